package bound

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/static"
)

func newProver(n *flow.Network, given []flow.Node, work int64) *Prover {
	var sites []flow.Node
	for v := range flow.Node(n.Len()) {
		if !slices.Contains(given, v) {
			sites = append(sites, v)
		}
	}
	g := graph.New(n)
	return New(g, static.NewNetwork(g), given, sites, work)
}

// The known plan is made out to be much worse than the optimum, so that it hides no bound that is too high.
func TestEachProofStaysAtOrBelowTheOptimumWithAnyWork(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 7, 5)
		given := flowtest.DrawNodes(t, n.Len(), 2)
		p, times := newProver(n, given, 1<<rapid.IntRange(0, 16).Draw(t, "work")), brute.Times(n, given, nil)
		for k, best := range times {
			if best == brute.Impossible {
				continue
			}
			if a, b := p.timeByIntake(t.Context(), k, 1000), p.timeByDistance(t.Context(), k, 1000); max(a, b) > best {
				t.Fatalf("k = %d: bounds %d by intake and %d by distance, but the optimum is %d", k, a, b, best)
			}
			if a, b := p.exitsByIntake(t.Context(), best, 10), p.exitsByDistance(t.Context(), best, 10); max(a, b) > k {
				t.Fatalf("%d exits by intake and %d by distance, but %d meet the deadline %d", a, b, k, best)
			}
		}
	})
}

// ringRoad returns a cycle of two-way streets.
func ringRoad(nodes flow.Node, people flow.Units, street flow.Link) *flow.Network {
	n := &flow.Network{Supply: slices.Repeat([]flow.Units{people}, int(nodes))}
	for v := range nodes {
		n.Arcs = append(n.Arcs, flow.Arc{From: v, To: (v + 1) % nodes, Link: street}, flow.Arc{From: (v + 1) % nodes, To: v, Link: street})
	}
	return n
}

// Three exits on a ring of 33 nodes each take five nodes from either side.
func TestProofsAreTightOnARingRoad(t *testing.T) {
	if got := newProver(ringRoad(33, 1, flow.Link{Time: 10, Capacity: 100}), nil, 1e6).timeByDistance(t.Context(), 3, 1000); got != 50 {
		t.Errorf("with no queues the bound is %d, want 50", got)
	}
	if got := newProver(ringRoad(33, 100, flow.Link{Time: 1, Capacity: 1}), nil, 1e6).timeByIntake(t.Context(), 3, 1000); got != 500 {
		t.Errorf("with only queues the bound is %d, want 500", got)
	}
}

func TestAnIslandOfOnePersonTakesAWholeExit(t *testing.T) {
	n := ringRoad(33, 100, flow.Link{Time: 1, Capacity: 1})
	n.Supply = append(n.Supply, 1)
	p := newProver(n, nil, 1e6)
	if time, exits := p.Time(t.Context(), 4, 1000), p.Exits(t.Context(), 500, 10); time != 500 || exits != 4 {
		t.Errorf("bounds of %d steps and %d exits, want 500 and 4", time, exits)
	}
}
