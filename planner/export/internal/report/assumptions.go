package report

import (
	"fmt"
	"slices"
	"strings"

	"wayout/internal/wording"
	"wayout/road"
)

type assumption struct{ Topic, Text string }

func assumptions(p *road.Plan) []assumption {
	s := p.Summary
	list := []assumption{{"Question", question(s.Settings)}}
	if text := scenario(s.Settings.Scenario); text != "" {
		list = append(list, assumption{"Scenario", text})
	}
	model := "Everyone follows the signs. Each junction has one way out. People queue where a road is full, and are safe on reaching an exit."
	missing := "Queues that block the junctions behind them, turn restrictions, traffic lights"
	if s.DrivingSide != "" {
		model += " Signals, signs, turn lanes and merges limit what a junction passes, and no sign asks for a turn that the map forbids. " +
			"Traffic keeps to the " + s.DrivingSide + "."
		missing = "Other traffic, the real programmes of signals"
	}
	return append(list,
		assumption{"People", population(s)},
		assumption{"Departures", departures(s)},
		assumption{"Traffic", traffic(s)},
		assumption{"Exits", limits(p.Exits)},
		assumption{"Model", model},
		assumption{"Best possible", boundSentence(s)},
		assumption{"Not modelled", missing + ", accidents, and people who need help to leave. A real evacuation may take much longer."},
	)
}

func departures(s road.Summary) string {
	if len(s.Departures) == 0 {
		return "Everyone sets out at the moment of the order. Real people take time to react; --departures adds that."
	}
	const mostListed = 12
	var points []string
	for i, d := range s.Departures {
		if left := len(s.Departures) - 1 - i; left%(len(s.Departures)/mostListed+1) == 0 {
			points = append(points, fmt.Sprintf("%.0f%% by %s", 100*d.Share, inWords(d.TimeS)))
		}
	}
	text := "The share who have set out is the same in every street: " + strings.Join(points, ", ") + "."
	if source := s.Settings.DeparturesSource; source != "" {
		text += " From " + strings.TrimSuffix(source, ".") + "."
	}
	return text
}

func limits(exits []road.Exit) string {
	if slices.ContainsFunc(exits, func(e road.Exit) bool { return e.Capacity > 0 || e.IntakePPH > 0 }) {
		return "No exit gets more people than it holds, or takes them in faster than its limit. One with no limit takes any number at once."
	}
	return "Each exit takes any number of people at once. For shelters, give --exit-capacity and --exit-intake."
}

func question(s road.Settings) string {
	more, sites := "", ""
	if len(s.Exits) > 0 {
		more = " besides the given ones"
	}
	if s.OSMCandidates {
		sites = ", among the assembly points, shelters, schools and parks on the map"
	} else if len(s.Candidates) > 0 {
		sites = ", among " + wording.Plural(int64(len(s.Candidates)), "candidate site", "candidate sites")
	}
	switch {
	case s.WithinS > 0:
		return "The fewest exits" + more + " that get everyone out within " + inWords(s.WithinS) + sites + "."
	case s.K > 0:
		return "The best places for up to " + wording.Plural(int64(s.K), "exit", "exits") + more + sites + "."
	case len(s.Exits) > 0:
		return "The best routes to the given exits."
	}
	return "The best routes out of the hazard area. Every road that leaves it is an exit."
}

func scenario(s road.Scenario) string {
	var parts []string
	if len(s.Hazard) > 0 {
		parts = append(parts, "Only the people inside the hazard area must leave.")
	}
	if times := arrivalTimes(s.Hazard); len(times) > 0 {
		parts = append(parts, "The hazard first arrives after "+inWords(times[0])+". Whoever is on a road when the hazard touches any part of it is overtaken; "+
			"the times still count everyone as getting through.")
	}
	if n := len(s.Closed) + len(s.ClosedWays); n > 0 {
		parts = append(parts, wording.Plural(int64(n), "road or area is", "roads or areas are")+" closed.")
	}
	return sentences(append(parts,
		selected(s.Contraflow, "All lanes run outward on %s roads."),
		selected(s.Police, "Someone directs the traffic at %s junctions."),
		selected(s.Open, "Everyone may use %s private or gated roads."))...)
}

// selected puts into a sentence how far a measure applies, and is empty if it does not.
func selected(s road.Selection, sentence string) string {
	switch {
	case s.All:
		return fmt.Sprintf(sentence, "all")
	case len(s.IDs)+len(s.Places) > 0:
		return fmt.Sprintf(sentence, "the chosen")
	}
	return ""
}

func population(s road.Summary) string {
	const caution = " Every count and time on this page depends on it."
	switch crowding := s.Settings.Profile.People; s.PopulationSource {
	case road.FromFloorArea:
		return fmt.Sprintf("An estimate, not a census: one person to %g m² of the homes on the map.", crowding.FloorM2PerPerson) + caution
	case road.FromStreetLength:
		return fmt.Sprintf("An estimate, not a census: %g people to a kilometre of residential street.", crowding.PerStreetKM) + caution
	case road.FromTotal:
		return "The total was given. Where people start is estimated from the homes and streets on the map."
	}
	return "Taken from the given population layer."
}

func traffic(s road.Summary) string {
	p := s.Settings.Profile
	pace := fmt.Sprintf("Each car is assumed to carry %g people.", p.Drive.PeoplePerCar)
	if s.Settings.Mode == road.Walk {
		pace = fmt.Sprintf("People walk at %g m/s, and %g pass each metre of width in a second.", p.Walk.Level.SpeedMS, p.Walk.Level.PeoplePerMS)
	}
	return fmt.Sprintf("%s The map gives the capacity of %.0f%% of the road length; the rest is assumed from the class of road.",
		pace, 100*s.TaggedCapacityShare)
}
