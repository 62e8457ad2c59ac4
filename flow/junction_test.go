package flow_test

import (
	"fmt"
	"testing"

	"wayout/flow"
)

// merge is two streets of 60 people each that meet at node 2, and a wide road on to the exit.
func merge() (*flow.Network, flow.Routing) {
	street := flow.Link{Time: 10, Capacity: 8}
	return &flow.Network{
		Supply: []flow.Units{60, 60, 0, 0},
		Arcs:   []flow.Arc{{From: 0, To: 2, Link: street}, {From: 1, To: 2, Link: street}, {From: 2, To: 3, Link: flow.Link{Time: 10, Capacity: 20}}},
		Turns:  []flow.Turn{{From: 0, To: 2, Link: flow.Link{Capacity: 7}, Shared: 6}, {From: 1, To: 2, Link: flow.Link{Time: 5, Capacity: 3}, Shared: 3}},
	}, flow.Routing{Exits: []flow.Node{3}, Next: []flow.ArcID{0, 1, 2, flow.NoArc}}
}

// The turns need 10 and 20 steps, so together 120 people pass in 30.
func ExampleNetwork_Links() {
	n, r := merge()
	fmt.Println(n.Links(r))
	// Output: [{10 7} {15 3} {10 4} {0 0}] <nil>
}

func TestSignsThroughABanAreRefusedEvenIfNobodyFollowsThem(t *testing.T) {
	n, r := merge()
	n.Bans, n.Supply[1] = []flow.Ban{{1, 2}}, 0
	if _, err := n.Order(r); err == nil {
		t.Error("the routing was accepted")
	}
	r.Next[1] = flow.NoArc
	if _, err := n.Order(r); err != nil {
		t.Error(err)
	}
}

func TestBadTurnsAndBansAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*flow.Network){
		"arcs apart":     func(n *flow.Network) { n.Turns[0].To = 1 },
		"unknown arc":    func(n *flow.Network) { n.Turns[1].To = 3 },
		"listed twice":   func(n *flow.Network) { n.Turns[1].From = 0 },
		"closed":         func(n *flow.Network) { n.Turns[0].Shared = 0 },
		"negative delay": func(n *flow.Network) { n.Turns[0].Time = -1 },
		"ban of one arc": func(n *flow.Network) { n.Bans = []flow.Ban{{0}} },
		"ban backward":   func(n *flow.Network) { n.Bans = []flow.Ban{{2, 0}} },
	} {
		n, _ := merge()
		if spoil(n); n.Validate() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
