package report

import (
	"cmp"
	"fmt"
	"slices"

	"wayout/internal/wording"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

// An action is a thing for the town to do.
type action struct {
	What, Why string
	Section   string // the id of the part of the page that says more
}

// actions returns up to three: first for those in danger, then the measures whose saving is known, and
// then what the plan's own figures suggest.
func actions(p *road.Plan, exits []legend.Entry) []action {
	list := forTheOvertaken(p)
	if p.Advice != nil {
		for i, m := range p.Advice.Measures {
			list = append(list, action{order(m), benefit(p.Advice, i), "advice"})
		}
	}
	list = slices.Concat(list, againstTheLimit(p, exits), againstQueues(p), forTheLeftOut(p.Summary), againstWeakness(p.Advice))
	if p.Summary.EvacuationS > 0 {
		list = append(list, action{"Put up the signs, and tell each zone its exit", "The times hold only if people keep to these routes. Each zone has a sheet to print.", "sheets"})
	}
	return list[:min(3, len(list))]
}

func forTheOvertaken(p *road.Plan) []action {
	s, spots := p.Summary, dangerSpots(p.Routes)
	if len(spots) == 0 {
		return nil
	}
	why := fmt.Sprintf("The hazard catches %s on %s. A tower or safe building on their way may save them.", people(spots[0].People), inSentence(spots[0].Street))
	list := []action{{"Find a refuge for those overtaken", why, "overtaken"}}
	if n := len(s.Departures); n > 0 && s.LatestOrderS != nil && *s.LatestOrderS < 0 && -*s.LatestOrderS <= s.Departures[n-1].TimeS {
		sooner := action{"Get people moving " + wording.Minutes(-*s.LatestOrderS) + " sooner", "With that much earlier a start by all, nobody on these routes is overtaken.", "curve"}
		list = slices.Insert(list, 0, sooner)
	}
	return list
}

func forTheLeftOut(s road.Summary) []action {
	if s.PeopleUnreached == 0 {
		return nil
	}
	return []action{{"Find a way out for " + people(s.PeopleUnreached) + " left out", "They have no route in this plan. Check the map where they are, or arrange to fetch them.", "left-out"}}
}

func againstTheLimit(p *road.Plan, exits []legend.Entry) (list []action) {
	s := p.Summary
	if s.EvacuationS == 0 || len(exits) == 0 {
		return nil
	}
	if gain := s.EvacuationS - s.AtOnceS; s.AtOnceS > 0 && s.TimeSetBy == road.ByDepartures && overtaken(s) == 0 && gain >= 60 {
		why := "Warnings and drills can save up to " + wording.MinutesAtLeast(gain) + " on these routes."
		list = append(list, action{"Get people to set out sooner", why, "curve"})
	}
	clearS := func(e legend.Entry) int64 {
		if s.TimeSetBy == road.ByIntake && e.IntakePPH == 0 {
			return -1
		}
		return e.ClearS
	}
	last := slices.MaxFunc(exits, func(a, b legend.Entry) int { return cmp.Compare(clearS(a), clearS(b)) })
	switch s.TimeSetBy {
	case road.ByIntake:
		why := fmt.Sprintf("It must take %s, and lets in only %s an hour.", people(last.People), wording.Count(last.IntakePPH))
		list = append(list, action{"Let people in faster at " + last.Name, why, "exits"})
	case road.ByDistance:
		why := "Its people are the last out, and distance holds them back more than queues do."
		list = append(list, action{fmt.Sprintf("Look for a nearer exit for zone %d, %s", last.Number, last.Name), why, "exits"})
	}
	return list
}

func againstWeakness(a *road.Advice) (list []action) {
	if a != nil && len(a.WeakRoads) > 0 {
		list = append(list, action{"Keep " + inSentence(wording.Street(a.WeakRoads[0].Name, "")) + " open", loss(a.WeakRoads[0]), "weak"})
	}
	if a != nil && len(a.SingleEgress) > 0 {
		s := a.SingleEgress[0]
		list = append(list, action{"Find a second way out besides " + inSentence(wording.Street(s.Name, "")), "It is the only one for " + people(s.People) + ".", "weak"})
	}
	return list
}

// againstQueues suggests a remedy for each of the two worst bottlenecks. Where advice was asked for, those have been tried.
func againstQueues(p *road.Plan) (list []action) {
	if p.Advice != nil && p.Advice.Asked > 0 || cmp.Or(p.Summary.TimeSetBy, road.ByRoads) != road.ByRoads {
		return nil
	}
	for _, b := range p.Bottlenecks[:min(2, len(p.Bottlenecks))] {
		remedy := "Running all lanes outward may help."
		if p.Summary.Settings.Mode == road.Walk {
			remedy = "A wider way may help."
		} else if b.Junction != "" {
			remedy = "Someone who directs the traffic may help."
		}
		list = append(list, action{"Ease the queue " + holdUp(b), "Up to " + people(b.MaxQueue) + " wait there at once. " + remedy, "bottlenecks"})
	}
	return slices.CompactFunc(list, func(a, b action) bool { return a.What == b.What })
}
