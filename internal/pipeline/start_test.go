package pipeline

import (
	"reflect"
	"testing"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

func TestStartingPlanIsCarriedOverByOSMIDs(t *testing.T) {
	arc := func(from, to flow.Node) flow.Arc {
		return flow.Arc{From: from, To: to, Link: flow.Link{Time: 5, Capacity: 1}}
	}
	model := &spanning.Model{
		Roads: &road.Network{
			Nodes:    []road.Node{{ID: 10}, {ID: 15}, {ID: 20}, {ID: 30}},
			Ways:     []road.Way{{ID: 1}, {ID: 2}},
			Segments: []road.Segment{{Way: 0}, {Way: 1}, {Way: 1}},
		},
		Nodes:   []int32{0, 2, 3},
		Network: &flow.Network{Arcs: []flow.Arc{arc(0, 1), arc(0, 1), arc(2, 1)}},
		Arcs:    []spanning.Origin{{Segment: 0}, {Segment: 1}, {Segment: 2}},
	}
	earlier := &road.Plan{
		Exits: []road.Exit{{Node: 15}, {Node: 20}},
		Routes: []road.Route{
			{FromNode: 10, ToNode: 20, Way: 2, TravelS: 5}, // the second of two parallel roads
			{FromNode: 30, ToNode: 15, Way: 2},             // leads to a node that is gone
			{FromNode: 99, ToNode: 20},
		},
	}
	want := &flow.Routing{Exits: []flow.Node{1}, Next: []flow.ArcID{1, flow.NoArc, flow.NoArc}}
	if got := routingOf(earlier, model); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
