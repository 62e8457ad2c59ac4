package report

import (
	"fmt"
	"html/template"
	"math"
	"regexp"
	"strings"

	"wayout/internal/wording"
	"wayout/road"
)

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

func people(n int64) string { return wording.Plural(n, "person", "people") }

// distance writes a length as exactly as one can pace or drive it.
func distance(metres float64) string {
	if metres < 995 {
		return fmt.Sprintf("%.0f m", max(10, 10*math.Round(metres/10)))
	}
	return fmt.Sprintf("%.1f km", metres/1000)
}

var spanOfTime = regexp.MustCompile(`\d+ (h|min|s)\b( \d+ (min|s)\b)?`)

// unbroken keeps each time in a text on one line.
func unbroken(text string) template.HTML {
	return template.HTML(spanOfTime.ReplaceAllString(template.HTMLEscapeString(text), `<span class="unbroken">$0</span>`))
}

// inSentence gives a street that is named by its class its article.
func inSentence(street string) string {
	if strings.HasPrefix(street, "unnamed ") {
		return "an " + street
	}
	return street
}

// holdUp says where a bottleneck is, in words that can follow "the queue".
func holdUp(b road.Bottleneck) string {
	if b.Junction == "" {
		return "on " + inSentence(wording.Street(b.Name, b.Highway))
	}
	return "at " + wording.Name(b.Junction)
}

// loss says what it costs to lose a weak road.
func loss(w road.WeakRoad) string {
	if w.PeopleCutOff > 0 {
		return "Without it there is no way to safety for " + people(w.PeopleCutOff) + "."
	}
	var caught string
	if w.PeopleOvertaken != nil && *w.PeopleOvertaken > 0 {
		caught = ", and the hazard overtakes " + people(*w.PeopleOvertaken)
	}
	return "Without it the best plan found takes " + wording.Minutes(w.EvacuationS) + caught + "."
}
