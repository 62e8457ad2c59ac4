package graph_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
)

func drawSigns(t *rapid.T, n *flow.Network) []flow.ArcID {
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) flow.ArcID {
		return flow.ArcID(rapid.IntRange(-1, len(n.Arcs)).Draw(t, "arc"))
	}), n.Len(), n.Len()).Draw(t, "signs")
}

func TestRepairMakesAnySignsLegal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 12, 10)
		g, exits := graph.New(n), flowtest.DrawNodes(t, n.Len(), 3)
		r, complete := g.Repair(exits, drawSigns(t, n))
		for v, distance := range g.Toward(exits...).Distance {
			if want := distance < graph.Far && !slices.Contains(exits, flow.Node(v)); want != (r.Next[v] != flow.NoArc) {
				t.Fatalf("node %d at distance %d has the sign %d", v, distance, r.Next[v])
			}
		}
		if replayed := brute.Replay(n, r); complete != (replayed != brute.Impossible) {
			t.Fatalf("complete is %v, but the replay takes %d", complete, replayed)
		}
	})
}

func TestRepairFindsSignsAroundBansNearlyWheneverThereAreAny(t *testing.T) {
	var possible, missed int
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 7, 6)
		flowtest.DrawTurns(t, n, 12)
		g, exits := graph.New(n), flowtest.DrawNodes(t, n.Len(), 2)
		r, complete := g.Repair(exits, drawSigns(t, n))
		if _, err := n.Order(r); complete != (err == nil) || complete != (brute.Replay(n, r) != brute.Impossible) {
			t.Fatalf("complete is %v, but the signs %v give: %v", complete, r.Next, err)
		}
		if brute.Times(n, exits, []flow.Node{})[0] != brute.Impossible {
			if possible++; !complete {
				missed++
			}
		}
	})
	if missed > 1+possible/100 {
		t.Errorf("no signs were found for %d of %d networks that have some", missed, possible)
	}
}

// Node 1 would point straight to the exit, but those from node 2 may only go on by node 3.
func TestRepairTurnsASignForThoseWithNoOtherWay(t *testing.T) {
	link := flow.Link{Time: 1, Capacity: 1}
	n := &flow.Network{
		Supply: []flow.Units{0, 1, 1, 0}, Bans: []flow.Ban{{0, 1}},
		Arcs: []flow.Arc{{From: 2, To: 1, Link: link}, {From: 1, To: 0, Link: link}, {From: 1, To: 3, Link: link}, {From: 3, To: 0, Link: link}},
	}
	if r, complete := graph.New(n).Repair([]flow.Node{0}, nil); !complete || !slices.Equal(r.Next, []flow.ArcID{flow.NoArc, 2, 0, 3}) {
		t.Errorf("signs %v, complete %v", r.Next, complete)
	}
}

func TestNoRoutingIsSlowerOnTheRelaxedNetworkOrBeatsTheShortestTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 15, 10)
		flowtest.DrawTurns(t, n, 3)
		g, r := graph.New(n), flowtest.DrawRouting(t, n)
		e, err := n.Evacuate(r)
		if err != nil {
			return
		}
		if relaxed := brute.Replay(g.Relaxed(graph.Mark(n.Len(), r.Exits)).Network, r); relaxed > e.Time || e.Time != brute.Replay(n, r) {
			t.Fatalf("%d steps with turns, %d by replay, and %d relaxed", e.Time, brute.Replay(n, r), relaxed)
		}
		for v, trip := range g.ShortestTrips(r.Exits) {
			if trip > e.Nodes[v].Trip {
				t.Fatalf("the shortest trip from node %d is %d, but the routing's is %d", v, trip, e.Nodes[v].Trip)
			}
		}
	})
}
