package coarse_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/coarse"
	"wayout/planner/internal/signs"
)

var anything = coarse.Bounds{People: math.MaxInt32, Chain: math.MaxInt32, DeadEnd: math.MaxInt32}

// folded returns n with all folded but some exits that everyone can reach, and some routing to those, if it is complete.
func folded(t *rapid.T, n *flow.Network, b coarse.Bounds) (*coarse.Network, flow.Routing, bool) {
	g := graph.New(n)
	exits := flowtest.DrawNodes(t, n.Len(), 2)
	exits = append(exits, g.Anchors(exits, nil).Sites...)
	c := coarse.New(g, graph.Mark(n.Len(), exits), b)
	if err := c.Validate(); err != nil {
		t.Fatal(err)
	}
	r, complete := c.Repair(c.Kept(exits), flowtest.DrawRouting(t, c.Network).Next)
	if c.Total() != n.Total() || len(r.Exits) != len(exits) || !complete && len(n.Bans) == 0 {
		t.Fatalf("%d of %d people and exits %v of %v are left, complete %v", c.Total(), n.Total(), r.Exits, exits, complete)
	}
	return c, r, complete
}

func TestRefinedRoutingsAreLegalAndLoadTheExitsAlike(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 40, 12)
		if rapid.Bool().Draw(t, "turns") {
			flowtest.DrawTurns(t, n, 3)
		}
		c, r, complete := folded(t, n, anything)
		if !complete {
			return
		}
		fine := c.Refine(r)
		got, err := n.Evacuate(fine)
		if err != nil {
			t.Fatal(err)
		}
		want, _ := c.Evacuate(r)
		for i, e := range fine.Exits {
			if got.Nodes[e].Flow != want.Nodes[r.Exits[i]].Flow {
				t.Fatalf("exit %d takes %d, and took %d on the coarse network", e, got.Nodes[e].Flow, want.Nodes[r.Exits[i]].Flow)
			}
		}
	})
}

func TestOnWideRoadsFoldedDeadEndsChangeNoTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 40, 12)
		for i, a := range n.Arcs {
			n.Arcs[i].Link = flow.Link{Time: a.Time + 1, Capacity: a.Capacity * n.Total()}
		}
		// A home between two junctions that neither can enter is a chain with no way through.
		for _, a := range slices.Clone(n.Arcs) {
			n.Arcs = append(n.Arcs, flow.Arc{From: a.To, To: a.From, Link: a.Link})
		}
		c, r, _ := folded(t, n, coarse.Bounds{People: anything.People, DeadEnd: anything.DeadEnd})
		if got, want := signs.Evaluate(c.Graph, r).Time, brute.Replay(n, c.Refine(r)); got != want {
			t.Fatalf("the coarse network says %d, and the fine one takes %d", got, want)
		}
	})
}

func TestAStreetOfHomesBecomesOneArc(t *testing.T) {
	n := &flow.Network{Supply: []flow.Units{0, 5, 5, 5, 0}}
	for v, capacity := range []flow.Units{9, 4, 9, 9} {
		link := flow.Link{Time: 10, Capacity: capacity}
		n.Arcs = append(n.Arcs, flow.Arc{From: flow.Node(v), To: flow.Node(v + 1), Link: link}, flow.Arc{From: flow.Node(v + 1), To: flow.Node(v), Link: link})
	}
	c := coarse.New(graph.New(n), []bool{true, false, false, false, true}, anything)
	if want := (flow.Link{Time: 40, Capacity: 4}); c.Len() != 2 || len(c.Arcs) != 2 || c.Arcs[0].Link != want || c.Arcs[1].Link != want {
		t.Errorf("%d nodes with the arcs %v; want 2, joined both ways by %v", c.Len(), c.Arcs, want)
	}
}
