package report

import (
	"fmt"
	"math"
	"strings"

	"wayout/internal/wording"
	"wayout/road"
)

// A headline says what the plan achieves, and how sure it is that none is better.
type headline struct {
	Travel, Claim, Time, Range, Bound, Caution string
}

func newHeadline(p *road.Plan) headline {
	s, used := p.Summary, int64(0)
	for _, e := range p.Exits {
		used += min(e.People, 1)
	}
	exits := wording.Plural(int64(s.Exits), "exit", "exits")
	if used < int64(s.Exits) {
		exits = wording.Count(used) + " of " + exits
	}
	people := wording.Plural(s.PeoplePlanned, "person reaches", "people reach")
	var caution string
	if s.PopulationSource.IsEstimate() {
		people = "An estimated " + people
	}
	if s.PopulationSource == road.FromStreetLength {
		caution = "The number of people is a rough guess from the length of streets. " + wording.StreetLengthCaution
	}
	return headline{
		Caution: caution,
		Travel:  travel(s.Settings.Mode),
		Claim:   people + " " + exits + " in about",
		Time:    wording.Minutes(s.EvacuationS),
		Range:   wording.Range(s),
		Bound:   boundSentence(s),
	}
}

func boundSentence(s road.Summary) string {
	if deadline := inWords(s.Settings.WithinS); s.Settings.WithinS > 0 {
		if s.ExitsLowerBound >= s.Exits {
			return "In this model no plan meets the deadline of " + deadline + " with fewer exits: this is proved."
		}
		return "The deadline is " + deadline + ". Any plan that meets it needs at least " + wording.Plural(int64(max(s.ExitsLowerBound, 1)), "exit", "exits") + "."
	}
	switch {
	case s.LowerBoundS >= s.EvacuationS:
		return "In this model no plan for the same question is faster: this is proved."
	case s.LowerBoundS == 0:
		return "How close this is to the best possible plan in this model is not known."
	}
	return fmt.Sprintf("No plan for the same question can take less than %s, so this one is at most %s above the best possible in this model.",
		wording.MinutesAtLeast(s.LowerBoundS), wording.Gap(s.EvacuationS, s.LowerBoundS))
}

func travel(mode road.Mode) string {
	if mode == road.Walk {
		return "on foot"
	}
	return "by car"
}

// inWords writes seconds in two units. From an hour on it rounds up to the minute.
func inWords(seconds int64) string {
	if seconds < 60 || seconds >= 3600 || seconds%60 == 0 {
		return wording.Minutes(seconds)
	}
	return fmt.Sprintf("%d min %d s", seconds/60, seconds%60)
}

// waiting writes a sum of many people's time, in which minutes soon cease to matter.
func waiting(seconds int64) string {
	if seconds < 10*3600 {
		return inWords(seconds)
	}
	return wording.Count((seconds+1800)/3600) + " h"
}

func percent(part, whole int64) float64 {
	return math.Round(1000*float64(part)/float64(max(whole, 1))) / 10
}

// street names a road, by its class if it has no name.
func street(name, highway string) string {
	if name != "" {
		return wording.Name(name)
	}
	switch highway {
	case "trunk", "primary", "secondary", "tertiary", "residential", "unclassified", "service", "pedestrian":
		highway += " road"
	case road.OffRoad:
		highway = "way off the roads"
	case "":
		highway = "road"
	}
	return "unnamed " + strings.ReplaceAll(highway, "_", " ")
}
