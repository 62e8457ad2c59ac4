package report

import (
	"fmt"
	"strings"

	"wayout/internal/wording"
	"wayout/road"
)

type assumption struct{ Topic, Text string }

func assumptions(s road.Summary) []assumption {
	list := []assumption{{"Question", question(s.Settings)}}
	if text := scenario(s.Settings.Scenario); text != "" {
		list = append(list, assumption{"Scenario", text})
	}
	model := "Everyone leaves at the same moment and follows the signs. Each junction has one way out. " +
		"People queue where a road is full, and are safe on reaching an exit."
	missing := "Queues that block the junctions behind them, turn restrictions, traffic lights, the capacity of shelters"
	if s.DrivingSide != "" {
		model += " Signals, signs, turn lanes and merges limit what a junction passes, and no sign asks for a turn that the map forbids. " +
			"Traffic keeps to the " + s.DrivingSide + "."
		missing = "Other traffic, the real programmes of signals, the capacity of shelters"
	}
	return append(list,
		assumption{"People", population(s)},
		assumption{"Traffic", traffic(s)},
		assumption{"Model", model},
		assumption{"Not modelled", missing + ", accidents, and the time people take to react. A real evacuation may take much longer."},
	)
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
	var sentences []string
	if len(s.Hazard) > 0 {
		sentences = append(sentences, "Only the people inside the hazard area must leave.")
	}
	if n := len(s.Closed) + len(s.ClosedWays); n > 0 {
		sentences = append(sentences, wording.Plural(int64(n), "road or area is", "roads or areas are")+" closed.")
	}
	return strings.Join(sentences, " ")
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
