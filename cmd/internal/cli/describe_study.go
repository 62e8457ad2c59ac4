package cli

import (
	"cmp"
	"fmt"

	"wayout/internal/wording"
	"wayout/road"
)

// describeCause says what sets the time, and what it would be without that.
func describeCause(s road.Summary) (lines []string) {
	cause := map[road.Limit]string{
		road.ByRoads:      "Queues on the roads set",
		road.ByDepartures: "Those who set out late set",
		road.ByIntake:     "Queues at the exits set",
		road.ByDistance:   "The longest trip sets",
	}[s.TimeSetBy]
	if cause == "" || s.EvacuationS == 0 {
		return nil
	}
	line := fmt.Sprintf("%s the time: it would be %s with no queues", cause, wording.Minutes(s.NoQueuesS))
	if len(s.Departures) > 0 {
		line += fmt.Sprintf(", and %s if all set out at once", wording.Minutes(s.AtOnceS))
	}
	if lines = []string{line + "."}; s.Settings.DeparturesSource != "" {
		lines = append(lines, "Departures follow the preset "+s.Settings.DeparturesSource+".")
	}
	return lines
}

// describeRace says how the people fare against a hazard that moves.
func describeRace(s road.Summary) []string {
	switch {
	case s.PeopleOvertaken == nil:
		return nil
	case s.LatestOrderS == nil:
		return []string{"The hazard reaches no route that anyone takes."}
	case *s.PeopleOvertaken == 0:
		return []string{fmt.Sprintf("The hazard overtakes nobody. The least margin is %s, so the order can be given at most that much later.", duration(*s.LatestOrderS))}
	}
	line := fmt.Sprintf("The hazard overtakes %s, whom the times above count as getting out", wording.Plural(*s.PeopleOvertaken, "person", "people"))
	if least := s.PeopleOvertakenLowerBound; least != nil && *least > 0 {
		line += fmt.Sprintf("; in this model no plan loses fewer than %s", wording.Count(*least))
	}
	lines := []string{line + ".", fmt.Sprintf("For nobody to be lost on these routes, the order must be given %s sooner.", duration(-*s.LatestOrderS))}
	if s.MarginS != nil && *s.MarginS > 0 {
		lines[1] = fmt.Sprintf("The others stay at least %s ahead of it. %s", duration(*s.MarginS), lines[1])
	}
	return lines
}

func nameOrNode(name string, node int64) string {
	return cmp.Or(wording.Name(name), fmt.Sprintf("node %d", node))
}

// exitLabel names an exit, and says how full it is.
func exitLabel(exit road.Exit) string {
	label := nameOrNode(exit.Name, exit.Node)
	if exit.Refuge {
		label += ", a refuge"
	}
	if exit.Capacity > 0 {
		label += fmt.Sprintf(" (%d%% of %s)", 100*exit.People/exit.Capacity, wording.Plural(exit.Capacity, "place", "places"))
	}
	return label
}
