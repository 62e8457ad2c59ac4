package static_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/static"
)

// leastExcess tries every set of nodes without a sink: its people, less what the arcs out of it take.
// Of parallel arcs only the widest counts.
func leastExcess(n *flow.Network, sinks []flow.Node) (excess float64) {
	for set := range 1 << n.Len() {
		inside := func(v flow.Node) bool { return set>>v&1 == 1 }
		if slices.ContainsFunc(sinks, inside) {
			continue
		}
		var stuck flow.Units
		for v, w := range n.Supply {
			if inside(flow.Node(v)) {
				stuck += w
			}
		}
		widest := map[[2]flow.Node]flow.Units{}
		for _, a := range n.Arcs {
			if ends := [2]flow.Node{a.From, a.To}; inside(a.From) && !inside(a.To) {
				widest[ends] = max(widest[ends], a.Capacity)
			}
		}
		for _, capacity := range widest {
			stuck -= capacity
		}
		excess = max(excess, float64(stuck))
	}
	return excess
}

// A flow that may split leaves at least what the tightest cut does, and no more than a confluent one.
func TestDrainLiesBetweenTheTightestCutAndARouting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 9, 8)
		r := flowtest.DrawRouting(t, n)
		var confluent float64
		held := slices.Clone(n.Supply)
		for v, arc := range slices.Backward(r.Next) { // a drawn routing leads to lower nodes
			if arc != flow.NoArc {
				sent := min(held[v], n.Arcs[arc].Capacity)
				held[n.Arcs[arc].To] += sent
				confluent += float64(held[v] - sent)
			}
		}
		p := static.NewNetwork(graph.New(n)).NewPreflow()
		for _, v := range r.Exits {
			p.SetSink(v, true)
		}
		p.Supply(1)
		p.Drain(r.Exits...)
		if least := leastExcess(n, r.Exits); p.Excess() < least-0.01 || p.Excess() > confluent+0.01 {
			t.Fatalf("the excess is %v, not between %v and %v", p.Excess(), least, confluent)
		}
	})
}

func TestUndoTakesBackDrainingAndMerging(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 20, 20)
		p := static.NewNetwork(graph.New(n)).NewPreflow()
		p.SetSink(0, true)
		p.Supply(0.2)
		before := p.Excess()
		p.Drain(0)
		drained := p.Excess()
		p.Merge(100, rand.New(rand.NewPCG(1, 0)))
		p.Undo(0)
		undone := p.Excess()
		if p.Drain(0); math.Abs(undone-before) > 1e-6 || math.Abs(p.Excess()-drained) > 0.01 {
			t.Fatalf("the excess went from %v to %v, back to %v and on to %v", before, drained, undone, p.Excess())
		}
	})
}
