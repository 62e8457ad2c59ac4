package simulate

import (
	"cmp"
	"math"
	"slices"

	"wayout/internal/sumo"
	"wayout/road"
)

// A car makes one journey.
type car struct {
	*journey
	setsOutS int64
	trip     sumo.Trip // unless it never takes one of SUMO's edges
}

// A fleet is all the cars of a plan.
type fleet []car

// fleet has the cars set out as the departures say. Their turns are dealt by the golden ratio, so that the
// cars of each node, and of each stretch of nodes, cover the curve evenly.
func (l *layout) fleet() (f fleet) {
	for _, j := range l.journeys {
		f = append(f, slices.Repeat(fleet{{journey: j}}, j.cars)...)
	}
	order := make([]int, len(f))
	for i := range order {
		order[i] = i
	}
	lot := func(i int) float64 { return math.Mod(float64(i)*math.Phi, 1) }
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(lot(a), lot(b)) })
	for turn, i := range order {
		f[i].setsOutS = timeOfShare(l.plan.Departures, float64(turn+1)/float64(len(f)))
	}
	return f
}

// timeOfShare returns when a share above 0 has set out.
func timeOfShare(curve road.Departures, share float64) int64 {
	var before road.Departure
	for _, p := range curve {
		if p.Share >= share {
			return before.TimeS + int64(math.Round(float64(p.TimeS-before.TimeS)*(share-before.Share)/(p.Share-before.Share)))
		}
		before = p
	}
	return before.TimeS
}

// onRoads returns the cars that SUMO drives.
func (f fleet) onRoads() (cars []sumo.Car) {
	for _, c := range f {
		if len(c.edges) > 0 {
			cars = append(cars, sumo.Car{DepartS: c.setsOutS + c.beforeS, Route: c.edges, FromM: c.fromM, ToM: c.toM})
		}
	}
	return cars
}

// setTrips takes those of the cars that onRoads returned.
func (f fleet) setTrips(trips []sumo.Trip) {
	for i := range f {
		if len(f[i].edges) > 0 {
			f[i].trip, trips = trips[0], trips[1:]
		}
	}
}

// An arrival is a car at an exit, or a person who starts there.
type arrival struct {
	timeS, exit int64
	resident    bool
}

// arrivals returns those of the cars that got out.
func (f fleet) arrivals(goals goals) (all []arrival) {
	for _, c := range f {
		switch goal := goals[c.trip.Last]; {
		case len(c.edges) == 0:
			all = append(all, arrival{timeS: c.setsOutS + c.beforeS, exit: c.first.Exit})
		case c.trip.Arrived && goals == nil:
			all = append(all, arrival{timeS: c.trip.ArrivalS + c.afterS, exit: c.first.Exit})
		case c.trip.Arrived:
			all = append(all, arrival{timeS: max(c.trip.ArrivalS+int64(goal.afterS), c.setsOutS+c.beforeS+c.trip.WaitS), exit: goal.exit})
		}
	}
	return all
}

// arrivalCurve adds those who start at an exit, and lets everyone through its gate. The queue there takes no room on the road.
func (p *plan) arrivalCurve(all []arrival) []road.Arrival {
	intake, freeS := map[int64]float64{}, map[int64]float64{}
	for _, e := range p.exits {
		intake[e.Node] = float64(e.IntakePPH) / 3600
		for i := range e.PeopleHere {
			all = append(all, arrival{timeOfShare(p.Departures, float64(i+1)/float64(e.PeopleHere)), e.Node, true})
		}
	}
	byTime := func(a, b arrival) int { return cmp.Compare(a.timeS, b.timeS) }
	slices.SortStableFunc(all, byTime)
	for i, a := range all {
		people := 1.0
		if !a.resident {
			people = float64(p.moving) / float64(p.carCount())
		}
		if intake[a.exit] > 0 {
			freeS[a.exit] = max(freeS[a.exit], float64(a.timeS)) + people/intake[a.exit]
			all[i].timeS = int64(math.Round(freeS[a.exit]))
		}
	}
	slices.SortStableFunc(all, byTime)
	curve, cars, residents := []road.Arrival{{}}, 0, int64(0)
	for _, a := range all {
		if a.resident {
			residents++
		} else {
			cars++
		}
		curve = append(curve, road.Arrival{TimeS: a.timeS, People: residents + p.peopleIn(cars)})
	}
	return curve
}
