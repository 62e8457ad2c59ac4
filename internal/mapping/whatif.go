package mapping

import (
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
)

// replayed returns the time of the routing with its turns written into the arcs, after a change to that network.
func (o outcome) replayed(change func(n *flow.Network)) int64 {
	n := o.model.Network
	n = &flow.Network{Supply: n.Supply, Arcs: slices.Clone(n.Arcs), Departures: n.Departures, Limits: n.Limits}
	for v, a := range o.routing.Next {
		if a != flow.NoArc {
			n.Arcs[a].Link = o.links[v]
		}
	}
	change(n)
	evacuation, _ := n.Evacuate(o.routing) // the routing has been found legal
	return int64(evacuation.Time)
}

// timeAt returns how long the routing takes with all roads' capacities and speeds times a factor.
func (o outcome) timeAt(factor float64) int64 {
	// Trips are rounded as wholes, or short roads would keep their times.
	trip := func(v flow.Node) flow.Steps {
		return flow.Steps(math.Round(float64(o.evacuation.Nodes[v].Trip) / factor))
	}
	return o.replayed(func(n *flow.Network) {
		for _, a := range o.routing.Next {
			if a != flow.NoArc {
				arc := &n.Arcs[a]
				arc.Time, arc.Capacity = trip(arc.From)-trip(arc.To), flow.Units(math.Ceil(float64(arc.Capacity)*factor))
			}
		}
	})
}

// addCauses says what sets the time: whichever would save most if it were gone, of the queues at
// the gates, those on the roads, the wait for the last departure and the longest trip.
func (o outcome) addCauses(s *road.Summary) {
	n := o.model.Network
	var longestTrip int64
	for v, at := range o.evacuation.Nodes {
		if n.Supply[v] > 0 {
			longestTrip = max(longestTrip, int64(at.Trip))
		}
	}
	s.NoQueuesS = min(int64(n.Departures.Last())+longestTrip, s.EvacuationS)
	queues, starts := s.EvacuationS-s.NoQueuesS, int64(0)
	if len(n.Departures) > 0 {
		s.AtOnceS = o.replayed(func(n *flow.Network) { n.Departures = nil })
		starts = s.EvacuationS - s.AtOnceS
	}
	switch {
	case starts > max(queues, longestTrip):
		s.TimeSetBy = road.ByDepartures
	case longestTrip >= queues:
		s.TimeSetBy = road.ByDistance
	case n.Limits != nil && 2*(s.EvacuationS-o.replayed(func(n *flow.Network) { n.Limits = nil })) > queues:
		s.TimeSetBy = road.ByIntake
	default:
		s.TimeSetBy = road.ByRoads
	}
}
