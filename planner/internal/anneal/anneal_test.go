package anneal_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/signs"
)

var (
	hot  = anneal.Climate{Doublings: 10, Temperature: 1, TripWeight: 0.5}
	cold = anneal.Climate{Doublings: 100, Temperature: 0.001, TripWeight: 0.05}
)

func TestRelaxedRoutingsStayLegalAndTheirTimesExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 30, 30)
		m, random := anneal.NewModel(graph.New(n)), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		m.Load(flowtest.DrawRouting(t, n), 0)
		for _, climate := range []anneal.Climate{hot, hot, cold} {
			m.Relax(climate, 3, random)
			if o := m.Outcome(); brute.Replay(n, o.Routing) != o.Time {
				t.Fatalf("the routing takes %d, not %d", brute.Replay(n, o.Routing), o.Time)
			}
		}
	})
}

// Two homes of 100 share a street of one person a step, until one takes the longer way round.
func TestCoolingSpreadsAQueueOverTwoStreets(t *testing.T) {
	arc := func(from, to flow.Node, time flow.Steps) flow.Arc {
		return flow.Arc{From: from, To: to, Link: flow.Link{Time: time, Capacity: 1}}
	}
	g := graph.New(&flow.Network{Supply: []flow.Units{0, 100, 100}, Arcs: []flow.Arc{arc(1, 0, 1), arc(2, 1, 1), arc(2, 0, 10)}})
	m := anneal.NewModel(g)
	m.Load(signs.Repair(g, []flow.Node{0}, nil), 0)
	before := m.Outcome().Time
	if after := m.Cool(t.Context(), hot, cold, 10_000, rand.New(rand.NewPCG(1, 0))).Time; before != 200 || after != 109 {
		t.Errorf("%d steps became %d, want 200 and 109", before, after)
	}
}
