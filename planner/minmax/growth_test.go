package minmax_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"wayout/flow"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
)

var shapes = []string{"path", "caterpillar", "binary", "deep", "random"}

// shapedTree has 1 to 30 people a node, times of 1 to 60 and capacities of 1 to 15.
func shapedTree(shape string, n int) *flow.Tree {
	random := rand.New(rand.NewPCG(1, 2))
	tree := &flow.Tree{}
	for v := range n {
		parent := v - 1
		switch {
		case v == 0:
		case shape == "caterpillar":
			parent = (v - 1) &^ 1
		case shape == "binary":
			parent = (v - 1) / 2
		case shape == "deep":
			parent = v - 1 - random.IntN(min(v, 10))
		case shape == "random":
			parent = random.IntN(v)
		}
		link := flow.Link{Time: 1 + flow.Steps(random.IntN(60)), Capacity: 1 + flow.Units(random.IntN(15))}
		tree.Parent, tree.Up, tree.Down = append(tree.Parent, flow.Node(parent)), append(tree.Up, link), append(tree.Down, link)
		tree.Supply = append(tree.Supply, 1+flow.Units(random.IntN(30)))
	}
	return tree
}

func BenchmarkMinimize(b *testing.B) {
	const k = 50
	for _, n := range []int{10_000, 100_000} {
		for _, shape := range shapes {
			tree := shapedTree(shape, n)
			for _, name := range []string{"layered", "bisection"} {
				b.Run(fmt.Sprintf("%s/%d/%s", shape, n, name), func(b *testing.B) {
					for b.Loop() {
						s, err := minmax.Minimize(b.Context(), minmax.Problem[int64]{Tree: tree, Oracle: cost.Evacuation(tree)}, k, methods[name])
						if err != nil {
							b.Fatal(err)
						}
						b.ReportMetric(float64(s.Tests), "tests")
						b.ReportMetric(float64(s.OracleCalls), "calls")
						b.ReportMetric(float64(s.NodesEvaluated)/float64(n), "amortised-calls")
					}
				})
			}
		}
	}
}
