package slots_test

import (
	"testing"

	"wayout/flow"
	"wayout/ingest"
	"wayout/internal/graph"
	"wayout/internal/testkit/flowtest"
	"wayout/internal/testkit/meter"
	"wayout/internal/testkit/plantest"
	"wayout/internal/testkit/sample"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
	"wayout/road"
	"wayout/spanning"
)

const (
	smallTree, largeTree = 100_000, 1_000_000
	fewSinks, manySinks  = 50, 5000
)

// BenchmarkTrees sets the solver beside the paper's, which must find the same time.
func BenchmarkTrees(b *testing.B) {
	for _, shape := range flowtest.Shapes() {
		b.Run(shape.Name, func(b *testing.B) { compare(b, shape.Tree(smallTree, 1), shape.Tree(largeTree, 1)) })
	}
	for _, mode := range []road.Mode{road.Drive, road.Walk} {
		b.Run("roads-"+string(mode), func(b *testing.B) {
			n := plantest.Model(b, sample.Delaware(b), ingest.Options{}, mode).Network
			roads := &spanning.Shortest(n, graph.New(n).Anchors(nil, nil).Sites...).Tree
			compare(b, repeated(roads, smallTree), repeated(roads, largeTree))
		})
	}
}

func compare(b *testing.B, small, large *flow.Tree) {
	measure := func(tree *flow.Tree, k int) (time flow.Steps, c meter.Cost) {
		c = meter.Least(3, func() {
			var err error
			if time, _, err = newSolver(b, tree).Solve(b.Context(), k); err != nil {
				b.Fatal(err)
			}
		})
		return time, c
	}
	for b.Loop() {
		time, ours := measure(small, fewSinks)
		_, many := measure(small, manySinks)
		_, tenfold := measure(large, fewSinks)
		paper := meter.Once(func() {
			s, err := minmax.Minimize(b.Context(), minmax.Problem[int64]{Tree: small, Oracle: cost.Evacuation(small)}, fewSinks, minmax.Layered)
			if err != nil || s.Cost != int64(time) {
				b.Fatalf("the paper's solver does not find %d: %v", time, err)
			}
		})
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(ours.Seconds, "100k-s")
		b.ReportMetric(many.Seconds, "100k-k5000-s")
		b.ReportMetric(paper.Seconds, "100k-paper-s")
		b.ReportMetric(paper.Seconds/ours.Seconds, "x-paper")
		b.ReportMetric(tenfold.Seconds, "1M-s")
		b.ReportMetric(tenfold.HeapMB, "1M-heap-MB")
		b.ReportMetric(tenfold.Seconds/ours.Seconds, "x-time")
	}
}

// repeated returns so many nodes of copies of a forest. Each root hangs by a street from the node before it.
func repeated(t *flow.Tree, nodes int) *flow.Tree {
	street, out := flow.Link{Time: 10, Capacity: 1800}, new(flow.Tree)
	for v := range nodes {
		i := v % t.Len()
		parent, up, down := flow.Node(v-i)+t.Parent[i], t.Up[i], t.Down[i]
		if t.Parent[i] == flow.NoNode {
			parent, up, down = flow.Node(v-1), street, street
		}
		out.Parent, out.Supply = append(out.Parent, parent), append(out.Supply, t.Supply[i])
		out.Up, out.Down = append(out.Up, up), append(out.Down, down)
	}
	return out
}
