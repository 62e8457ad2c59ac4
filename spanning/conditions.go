package spanning

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
)

func validateConditions(s road.Scenario) error {
	const most = 1 << 40 // in people or seconds; it leaves room for the units
	inRange := func(n int64) bool { return 0 <= n && n <= most }
	for _, p := range slices.Concat(s.Exits, s.Candidates, s.Hazard, []road.Place{{Capacity: s.ExitCapacity, IntakePPH: s.ExitIntakePPH}}) {
		if !inRange(p.Capacity) || !inRange(p.IntakePPH) || p.ArrivesS != nil && !inRange(*p.ArrivesS) {
			return fmt.Errorf("every capacity, intake and time of arrival must be from 0 to %d", int64(most))
		}
	}
	if point, err := s.Departures.Validate(); err != nil {
		return fmt.Errorf("point %d of the departures: %w", point+1, err)
	}
	return nil
}

// limitOf fills in the scenario's limits where a place has none.
func (b *builder) limitOf(p road.Place) flow.ExitLimit {
	return flow.ExitLimit{Room: flow.Units(cmp.Or(p.Capacity, b.ExitCapacity)) * UnitsPerPerson, Intake: flow.Units(cmp.Or(p.IntakePPH, b.ExitIntakePPH))}
}

// addConditions says when people set out, what the exits take, and when the roads close. It needs all nodes and arcs.
func (b *builder) addConditions(m *Model) {
	n := m.Network
	n.Departures = departureRates(b.Departures, n.Total())
	limits := slices.Repeat([]flow.ExitLimit{b.limitOf(road.Place{})}, n.Len())
	for v, index := range m.Nodes {
		if site := b.sites[index]; site != nil {
			if limits[v] = site.limit; site.refuge {
				m.Refuges = append(m.Refuges, flow.Node(v))
			}
		}
	}
	if slices.ContainsFunc(limits, func(l flow.ExitLimit) bool { return l != flow.ExitLimit{} }) {
		n.Limits = limits
	}
	if b.front == nil {
		return
	}
	n.Closes = make([]flow.Steps, len(n.Arcs))
	inParallel(len(n.Arcs), func(a int) {
		arc := &n.Arcs[a]
		n.Closes[a] = b.front.Touches(b.frame.line(m.Roads.Segments[m.Arcs[a].Segment].Shape))
		// Those who queue at the door of a refuge are not safe yet, so they queue for its spur.
		if _, atRefuge := slices.BinarySearch(m.Refuges, arc.To); atRefuge && limits[arc.To].Intake > 0 {
			arc.Capacity = min(arc.Capacity, limits[arc.To].Intake)
		}
	})
}

// departureRates gives each straight piece of a curve one whole rate, and each jump a rate for one step.
// The rates cut a unit into as few parts as will follow the curve closely.
func departureRates(curve road.Departures, supply flow.Units) (rates flow.Profile) {
	if len(curve) == 0 {
		return nil
	}
	const fewest, perStep = 1 << 24, 1 << 12 // rounding the rates then moves no share by more than 0.03%
	parts := float64(min(max(fewest, perStep*flow.Units(curve[len(curve)-1].TimeS)), flow.Limit/max(supply, 1)/2))
	var before road.Departure
	var common flow.Units
	for _, p := range curve {
		if p.Share > before.Share {
			steps := max(p.TimeS-before.TimeS, 1)
			rate := flow.Units(max(1, math.Round((p.Share-before.Share)*parts/float64(steps))))
			rates = flow.Sum(nil, rates, flow.Profile{{At: flow.Steps(p.TimeS - steps + 1), Rate: rate}, {At: flow.Steps(p.TimeS + 1)}})
			common = greatestDivisor(common, rate)
		}
		before = p
	}
	for i := range rates {
		rates[i].Rate /= common
	}
	return rates
}

func greatestDivisor(a, b flow.Units) flow.Units {
	for b > 0 {
		a, b = b, a%b
	}
	return a
}
