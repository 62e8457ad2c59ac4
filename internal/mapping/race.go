package mapping

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"wayout/flow"
	"wayout/internal/wording"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// addRace says how the people fare against a hazard that moves. The routes must be in order.
func (o outcome) addRace(plan *road.Plan, p *planner.Plan) {
	if o.model.Network.Closes == nil {
		return
	}
	s, overtaken := &plan.Summary, AnyPeople(o.race.Overtaken)
	s.PeopleOvertaken, s.PeopleOvertakenLowerBound, s.MarginS = &overtaken, new(AnyPeople(p.OvertakenLowerBound)), unlessNever(o.race.Margin)
	for _, r := range plan.Routes {
		if r.MarginS != nil && (s.LatestOrderS == nil || *r.MarginS < *s.LatestOrderS) {
			s.LatestOrderS = new(*r.MarginS)
		}
	}
	if overtaken == 0 {
		return
	}
	o.placeOvertaken(plan.Routes, overtaken)
	for i := range plan.Bottlenecks {
		plan.Bottlenecks[i].Route = *routeFrom(plan.Routes, plan.Bottlenecks[i].FromNode)
	}
	s.Warnings = append(s.Warnings, fmt.Sprintf("the hazard overtakes %s of the people on their way (%s even on empty roads); for all to get out by these routes, they must start %s sooner",
		wording.Count(overtaken), wording.Count(*s.PeopleOvertakenLowerBound), time.Duration(-*s.LatestOrderS)*time.Second))
}

// placeOvertaken gives the routes whole people that add up to the total, by the largest remainders.
func (o outcome) placeOvertaken(routes []road.Route, total int64) {
	var caught []flow.Node
	for v, lost := range o.race.Lost {
		if total -= people(lost); lost > 0 {
			caught = append(caught, flow.Node(v))
		}
	}
	remainder := func(v flow.Node) flow.Units { return o.race.Lost[v] % spanning.UnitsPerPerson }
	slices.SortStableFunc(caught, func(u, v flow.Node) int { return cmp.Compare(remainder(v), remainder(u)) })
	for rank, v := range caught {
		r := routeFrom(routes, node(o.model, v).ID)
		if r.Overtaken = people(o.race.Lost[v]); int64(rank) < total {
			r.Overtaken++
		}
	}
}

func routeFrom(routes []road.Route, node int64) *road.Route {
	i, _ := slices.BinarySearchFunc(routes, node, func(r road.Route, id int64) int { return cmp.Compare(r.FromNode, id) })
	return &routes[i]
}

// AnyPeople rounds up, so that 0 means nobody.
func AnyPeople(amount flow.Units) int64 { return people(amount + spanning.UnitsPerPerson - 1) }

func unlessNever(steps flow.Steps) *int64 {
	if steps == flow.Never {
		return nil
	}
	return new(int64(steps))
}
