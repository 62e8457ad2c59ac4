package spanning_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/flowtest"
	"wayout/spanning"
)

// bestWays relaxes the usable arcs until each node has its quickest time to a root, and its greatest bottleneck capacity.
func bestWays(n *flow.Network, roots []flow.Node, usable func(flow.ArcID) bool) (times []flow.Steps, widths []flow.Units) {
	times, widths = slices.Repeat([]flow.Steps{flow.Limit}, n.Len()), make([]flow.Units, n.Len())
	for _, v := range roots {
		times[v], widths[v] = 0, flow.Limit
	}
	for range n.Len() {
		for id, a := range n.Arcs {
			if a.Open() && usable(flow.ArcID(id)) {
				times[a.From] = min(times[a.From], times[a.To]+a.Time)
				widths[a.From] = max(widths[a.From], min(widths[a.To], a.Capacity))
			}
		}
	}
	return times, widths
}

func TestTreesHoldTheShortestAndTheWidestWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 15, 15)
		roots := flowtest.DrawNodes(t, n.Len(), 3)
		wantTimes, wantWidths := bestWays(n, roots, func(flow.ArcID) bool { return true })
		shortest, widest := spanning.Shortest(n, roots...), spanning.Widest(n, roots...)
		if times, _ := bestWays(n, roots, shortest.Holds); !slices.Equal(times, wantTimes) {
			t.Fatalf("times %v, want %v", times, wantTimes)
		}
		if _, widths := bestWays(n, roots, widest.Holds); !slices.Equal(widths, wantWidths) {
			t.Fatalf("widths %v, want %v", widths, wantWidths)
		}
		for _, tree := range []*spanning.Tree{shortest, widest} {
			if err := tree.Validate(); err != nil || tree.Len() != n.Len() {
				t.Fatalf("a tree of %d nodes: %v", tree.Len(), err)
			}
		}
	})
}

func TestForestTellsTreesFromCyclesAndParallelRoads(t *testing.T) {
	arc := func(from, to flow.Node, capacity flow.Units) flow.Arc {
		return flow.Arc{From: from, To: to, Link: flow.Link{Time: 1, Capacity: capacity}}
	}
	for name, c := range map[string]struct {
		extra flow.Arc
		want  bool
	}{
		"the way back":    {arc(1, 0, 5), true},
		"a loop":          {arc(1, 1, 5), true},
		"a closed chord":  {arc(2, 0, 0), true},
		"a chord":         {arc(2, 0, 5), false},
		"a parallel road": {arc(0, 1, 5), false},
	} {
		n := &flow.Network{Supply: make([]flow.Units, 4), Arcs: []flow.Arc{arc(0, 1, 1), arc(1, 2, 1), c.extra}}
		if _, got := spanning.Forest(n); got != c.want {
			t.Errorf("with %s: a forest = %v, want %v", name, got, c.want)
		}
	}
}
