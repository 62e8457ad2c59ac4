package cost_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
)

// Twenty people walk to node 1 and then, behind the eight who start there, to node 0.
func Example() {
	edges := []flow.Link{{}, {Time: 5, Capacity: 4}, {Time: 1, Capacity: 6}}
	tree := &flow.Tree{Parent: []flow.Node{flow.NoNode, 0, 1}, Up: edges, Down: edges, Supply: []flow.Units{0, 8, 20}}
	all := minmax.Block{Nodes: []flow.Node{0, 1, 2}, Next: []int32{-1, 0, 1}}
	fmt.Println(cost.Evacuation(tree)(all), cost.Center(tree)(all), cost.Load(tree)(all))
	// Output: 11 6 28
}

// wholeTree returns the block in which the root serves everyone.
func wholeTree(tree *flow.Tree) (b minmax.Block) {
	for v, parent := range tree.Parent {
		b.Nodes, b.Next = append(b.Nodes, flow.Node(v)), append(b.Next, int32(parent))
	}
	return b
}

// grow returns a tree of n nodes whose root is its only one without an edge.
func grow(n int, node func(v int) (parent int, up flow.Link, supply flow.Units)) *flow.Tree {
	tree := &flow.Tree{Parent: []flow.Node{flow.NoNode}, Up: make([]flow.Link, 1), Down: make([]flow.Link, n), Supply: []flow.Units{9}}
	for v := 1; v < n; v++ {
		parent, up, supply := node(v)
		tree.Parent, tree.Up, tree.Supply = append(tree.Parent, flow.Node(parent)), append(tree.Up, up), append(tree.Supply, supply)
	}
	return tree
}

// flow.Network.Evacuate queues at every edge, so it shares neither the gates nor their order.
func TestEvacuationAgreesWithAQueueAtEveryEdge(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		scale := func(label string) int64 { return rapid.SampledFrom([]int64{2, 10, 300, 1 << 40}).Draw(t, label) }
		n, reach := rapid.IntRange(1, 400).Draw(t, "nodes"), rapid.SampledFrom([]int{1, 3, 400}).Draw(t, "reach")
		times, capacities, supplies := scale("times"), scale("capacities"), scale("supplies")
		widening := rapid.IntRange(0, 2).Draw(t, "widening toward the sink")
		tree := grow(n, func(v int) (int, flow.Link, flow.Units) {
			up := flow.Link{
				Time:     flow.Steps(random.Int64N(times) >> (30 * random.IntN(2))), // trips that bunch up
				Capacity: flow.Units(1 + random.Int64N(capacities) + int64(widening*(n-v))),
			}
			return v - 1 - random.IntN(min(v, reach)), up, flow.Units(random.Int64N(supplies))
		})
		want, err := flowtest.Network(tree).Evacuate(flowtest.Routing(tree, flow.Partition{Sinks: []flow.Node{0}, Next: tree.Parent}))
		if err != nil {
			t.Fatal(err)
		}
		if got := cost.Evacuation(tree)(wholeTree(tree)); got != int64(want.Time) {
			t.Fatalf("time = %d, want %d", got, want.Time)
		}
	})
}

// BenchmarkEvacuation shows the time for each node of a block as blocks grow. Where capacities widen
// toward the sink, every edge is a gate.
func BenchmarkEvacuation(b *testing.B) {
	for _, shape := range []string{"path", "narrowing path", "widening path", "widening caterpillar", "widening binary", "random"} {
		for _, n := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", shape, n), func(b *testing.B) {
				tree := benchmarkTree(shape, n)
				oracle, block := cost.Evacuation(tree), wholeTree(tree)
				oracle(block)
				for b.Loop() {
					oracle(block)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/node")
			})
		}
	}
}

func benchmarkTree(shape string, n int) *flow.Tree {
	random := rand.New(rand.NewPCG(1, 2))
	return grow(n, func(v int) (int, flow.Link, flow.Units) {
		parent, capacity := v-1, n-v
		switch shape {
		case "path":
			capacity = 1 + random.IntN(15)
		case "narrowing path":
			capacity = v
		case "widening caterpillar":
			parent = (v - 1) &^ 1
		case "widening binary":
			parent = (v - 1) / 2
		case "random":
			parent, capacity = random.IntN(v), 1+random.IntN(15)
		}
		return parent, flow.Link{Time: flow.Steps(1 + random.IntN(60)), Capacity: flow.Units(capacity)}, flow.Units(1 + random.IntN(3*n))
	})
}
