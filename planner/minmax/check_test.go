package minmax_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/minmax"
)

func TestOurOraclesHaveTheFourProperties(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree, seed := flowtest.DrawTree(t, 40), rapid.Uint64().Draw(t, "seed")
		for name, m := range measures {
			if err := minmax.Check(t.Context(), minmax.Problem[int64]{Tree: tree, Oracle: m.oracle(tree)}, 50, seed); err != nil {
				t.Fatalf("%s: %v", name, err)
			}
		}
		if err := minmax.Check(t.Context(), minmax.Problem[float64]{Tree: tree, Oracle: weighted.oracle(tree)}, 50, seed); err != nil {
			t.Fatalf("real costs: %v", err)
		}
	})
}

func TestCheckNamesTheBrokenProperty(t *testing.T) {
	shape := flowtest.Shapes()[2].Tree(30, 1)
	// farthest returns the largest value among the nodes that a sink serves.
	farthest := func(value func(b minmax.Block, i, hops int) float64) minmax.Oracle[float64] {
		return func(b minmax.Block) (worst float64) {
			hops := make([]int, len(b.Nodes))
			for i := 1; i < len(b.Nodes); i++ {
				hops[i] = hops[b.Next[i]] + 1
				worst = max(worst, value(b, i, hops[i]))
			}
			return worst
		}
	}
	hops := farthest(func(_ minmax.Block, _, hops int) float64 { return float64(hops) })
	for want, p := range map[string]minmax.Problem[float64]{
		"must serve itself for 0":   {Tree: shape, Oracle: func(b minmax.Block) float64 { return hops(b) + 1 }},
		"against max composition":   {Tree: shape, Oracle: func(b minmax.Block) float64 { return float64(len(b.Nodes) - 1) }},
		"against path monotonicity": {Tree: shape, Oracle: farthest(func(b minmax.Block, _, _ int) float64 { return float64(b.Nodes[0]) })},
		"against set monotonicity":  {Tree: shape, Oracle: nearestLeaves},
		"has no supply":             {Tree: &flow.Tree{Parent: shape.Parent, Supply: make([]flow.Units, shape.Len())}, Oracle: hops},
		"costs must be 0 or more":   {Tree: shape, Oracle: func(minmax.Block) float64 { return -1 }},
	} {
		if err := minmax.Check(t.Context(), p, 500, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

// nearestLeaves charges each branch of a sink the hops to its nearest leaf, so a new leaf can lower the cost.
func nearestLeaves(b minmax.Block) (worst float64) {
	hops := make([]float64, len(b.Nodes))
	for i := len(b.Nodes) - 1; i > 0; i-- {
		if next := b.Next[i]; next == 0 {
			worst = max(worst, hops[i]+1)
		} else if hops[next] == 0 || hops[i]+1 < hops[next] {
			hops[next] = hops[i] + 1
		}
	}
	return worst
}
