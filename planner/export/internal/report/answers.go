package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"wayout/internal/wording"
	"wayout/road"
)

// A headline says what the plan achieves, and what must be read with that.
type headline struct {
	Travel, Claim, Time, End string
	Condition, Caution       string
	Hazard                   string // the name that all its parts share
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
	who := wording.Plural(s.PeoplePlanned, "person reaches", "people reach") + " " + exits + " in about"
	var end string
	if caught := overtaken(s); caught > 0 {
		who, end = wording.Plural(s.PeoplePlanned, "person needs", "people need")+" about", " to get out, and the hazard overtakes "+wording.Count(caught)
	}
	if s.PopulationSource.IsEstimate() {
		who = "An estimated " + who
	}
	h := headline{Travel: travel(s.Settings.Mode), Claim: who, Time: wording.Minutes(s.EvacuationS), End: end}
	if parts := s.Settings.Hazard; len(parts) > 0 && !slices.ContainsFunc(parts, func(p road.Place) bool { return p.Name != parts[0].Name }) {
		h.Hazard = parts[0].Name
	}
	if a := p.Advice; a != nil && len(a.Measures) > 0 {
		h.Condition = fmt.Sprintf("That is with the %s advised here. As things stand it takes %s.",
			wording.Plural(int64(len(a.Measures)), "measure", "measures"), wording.Minutes(a.BeforeS))
		if caught := a.OvertakenBefore; caught != nil && *caught > 0 {
			h.Condition = strings.TrimSuffix(h.Condition, ".") + ", and the hazard overtakes " + wording.Count(*caught) + "."
		}
	}
	if s.PopulationSource == road.FromStreetLength {
		h.Caution = "The number of people is a rough guess from the length of streets. " + wording.StreetLengthCaution
	}
	return h
}

func overtaken(s road.Summary) int64 {
	if s.PeopleOvertaken == nil {
		return 0
	}
	return *s.PeopleOvertaken
}

// An answer meets one of the questions that a council asks first.
type answer struct {
	Question, Short, Long string
	Alert                 bool
}

func answers(p *road.Plan) []answer {
	list := []answer{howLong(p.Summary), howSure(p.Summary)}
	if p.Summary.EvacuationS > 0 && p.Summary.TimeSetBy != "" {
		list = append(list, whatSetsTheTime(p))
	}
	if p.Summary.PeopleOvertaken != nil {
		list = append(list, aheadOfTheHazard(p.Summary))
	}
	return list
}

func sentences(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

func howLong(s road.Summary) answer {
	start := "Everyone is taken to set out at once."
	if n := len(s.Departures); n > 0 {
		start = "Times count from the order; the last set out after " + wording.Minutes(s.Departures[n-1].TimeS) + "."
	}
	return answer{
		Question: "How long?",
		Short:    "Nine in ten are out in " + wording.Minutes(s.Clear90S),
		Long: sentences("The last are out in "+wording.Minutes(s.EvacuationS)+".", start,
			"With no queues the mean trip takes "+wording.Minutes(int64(math.Round(s.MeanTripS)))+"."),
	}
}

func howSure(s road.Summary) answer {
	a := answer{Question: "How sure?", Short: "No range is known"}
	var basis, guess, best string
	if s.EvacuationHighS > 0 {
		factors := s.Settings.Profile.RangeOf(s.Settings.Mode)
		a.Short = "Allow for " + wording.MinutesAtLeast(s.EvacuationLowS) + " to " + wording.Minutes(s.EvacuationHighS)
		basis = fmt.Sprintf("That is with roads at %.0f%% and at %.0f%% of their assumed capacity and speed.", 100*factors.High, 100*factors.Low)
	}
	if s.PopulationSource.IsEstimate() {
		guess = "The number of people is itself an estimate."
	}
	if s.Settings.WithinS > 0 || s.LowerBoundS >= s.EvacuationS {
		best = boundSentence(s)
	} else if s.LowerBoundS > 0 {
		best = "In this model no plan beats " + wording.MinutesAtLeast(s.LowerBoundS) + "."
	}
	a.Long = sentences(basis, guess, best)
	return a
}

func whatSetsTheTime(p *road.Plan) answer {
	s, a := p.Summary, answer{Question: "What sets the time?"}
	var noQueues, atOnce, worst string
	if s.NoQueuesS > 0 {
		noQueues = "With no queues at all it would take " + wording.Minutes(s.NoQueuesS) + "."
	}
	if s.AtOnceS > 0 {
		atOnce = "If all set out at once it would take " + wording.Minutes(s.AtOnceS) + "."
	}
	if len(p.Bottlenecks) > 0 {
		worst = "Most time is lost " + holdUp(p.Bottlenecks[0]) + "."
	}
	switch s.TimeSetBy {
	case road.ByRoads:
		a.Short, a.Long = "Queues on the roads", sentences(worst, noQueues, atOnce)
	case road.ByDepartures:
		a.Short, a.Long = "People who set out late", sentences(atOnce, noQueues)
	case road.ByIntake:
		a.Short, a.Long = "Queues at the exits", sentences("People come faster than they are let in.", noQueues, atOnce)
	case road.ByDistance:
		a.Short, a.Long = "The length of the way", sentences(noQueues, atOnce)
	}
	return a
}

func aheadOfTheHazard(s road.Summary) answer {
	a := answer{Question: "Ahead of the hazard?", Short: "Yes, everyone"}
	var unavoidable, margin, latest string
	if caught := overtaken(s); caught > 0 {
		a.Alert, a.Short = true, "No: "+wording.Plural(caught, "person is", "people are")+" overtaken"
		if least := s.PeopleOvertakenLowerBound; least != nil && *least > 0 {
			unavoidable = "In this model no plan loses fewer than " + wording.Count(*least) + "."
		}
		if s.MarginS != nil {
			margin = "The closest escape is by " + wording.MinutesAtLeast(*s.MarginS) + "."
		}
	} else if s.MarginS != nil {
		a.Short = "Yes, by " + wording.MinutesAtLeast(*s.MarginS) + " or more"
		if s.EvacuationHighS-s.EvacuationS > *s.MarginS {
			margin = "At the slow end of the range that may not be enough."
		}
	} else {
		margin = "It reaches no road that anyone takes."
	}
	if caught, known := overtaken(s) > 0, s.LatestOrderS != nil; known && *s.LatestOrderS < 0 {
		latest = "For nobody to be caught, the order must come " + wording.Minutes(-*s.LatestOrderS) + " sooner."
	} else if known && !caught {
		latest = "The order can come at most " + wording.MinutesAtLeast(*s.LatestOrderS) + " later than assumed, with nobody caught."
	}
	if a.Long = sentences(latest, unavoidable, margin); s.PeopleUnreached > 0 {
		a.Long = sentences(a.Long, "This does not count the people left out.")
	}
	return a
}
