package signs_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/signs"
)

func TestDetoursLeaveEveryoneAWayOut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 25, 25)
		flowtest.DrawTurns(t, n, 0)
		g, drawn := graph.New(n), flowtest.DrawRouting(t, n)
		r, complete := g.Repair(drawn.Exits, drawn.Next)
		if !complete {
			return
		}
		detours, random := signs.NewDetours(signs.NewForest(g, r)), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for _, b := range signs.Evaluate(g, r).Branches {
			changed := r.Clone()
			if detours.Draw(b, changed.Next, random); brute.Replay(n, changed) == brute.Impossible {
				t.Fatalf("%v became %v", r, changed)
			}
		}
	})
}

// The crowd at 0 has a narrow road to the exit 3, and a wide one by 1 and 2. But the sign at 1 leads into a narrower turn still.
func TestADetourTurnsSeveralSignsAtOnce(t *testing.T) {
	arc := func(from, to flow.Node, capacity flow.Units) flow.Arc {
		return flow.Arc{From: from, To: to, Link: flow.Link{Time: 1, Capacity: capacity}}
	}
	n := &flow.Network{
		Supply: []flow.Units{100, 0, 0, 0},
		Arcs:   []flow.Arc{arc(0, 3, 2), arc(0, 1, 10), arc(1, 3, 10), arc(1, 2, 10), arc(2, 3, 10)},
		Turns:  []flow.Turn{{From: 1, To: 2, Link: flow.Link{Capacity: 1}, Shared: 1}},
	}
	g, r := graph.New(n), flow.Routing{Exits: []flow.Node{3}, Next: []flow.ArcID{0, 2, 4, flow.NoArc}}
	signs.NewDetours(signs.NewForest(g, r)).Draw(signs.Evaluate(g, r).Branches[0], r.Next, rand.New(rand.NewPCG(1, 1)))
	if got := brute.Replay(n, r); got != 12 {
		t.Errorf("the signs %v take %d steps, want 12", r.Next, got)
	}
}
