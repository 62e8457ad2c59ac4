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

// addCauses says what sets the time. Late starters do if their absence would save more than that of all queues.
// Else it is whichever takes longest by itself: the longest trip, the busiest road or the busiest gate.
func (o outcome) addCauses(s *road.Summary) {
	n := o.model.Network
	var trip, onRoad, atGate int64
	for v, at := range o.evacuation.Nodes {
		if n.Supply[v] > 0 {
			trip = max(trip, int64(at.Trip))
		}
		if o.routing.Next[v] != flow.NoArc && at.Flow > 0 {
			onRoad = max(onRoad, int64(at.Flow/o.links[v].Capacity))
		} else if intake := n.LimitAt(flow.Node(v)).Intake; intake > 0 {
			atGate = max(atGate, int64(at.Flow/intake))
		}
	}
	s.NoQueuesS = min(int64(n.Departures.Last())+trip, s.EvacuationS)
	var lateStarts int64
	if len(n.Departures) > 0 {
		s.AtOnceS = o.replayed(func(n *flow.Network) { n.Departures = nil })
		lateStarts = s.EvacuationS - s.AtOnceS
	}
	switch queues := s.EvacuationS - s.NoQueuesS; {
	case lateStarts > queues && int64(n.Departures.Last()) > trip:
		s.TimeSetBy = road.ByDepartures
	case queues == 0 || trip >= max(onRoad, atGate):
		s.TimeSetBy = road.ByDistance
	case atGate >= onRoad:
		s.TimeSetBy = road.ByIntake
	default:
		s.TimeSetBy = road.ByRoads
	}
}
