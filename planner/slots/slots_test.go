package slots_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/slots"
)

func newSolver(t rapid.TB, tree *flow.Tree, given ...flow.Node) *slots.Solver {
	t.Helper()
	s, err := slots.New(tree, given...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := flowtest.DrawTree(t, 7)
		given, network := flowtest.DrawNodes(t, tree.Len(), 2), flowtest.Network(tree)
		s := newSolver(t, tree, given...)
		for k, want := range brute.Times(network, given, nil) {
			got, partition, err := s.Solve(t.Context(), k)
			if want == brute.Impossible && errors.Is(err, slots.ErrTooFewSinks) {
				continue
			}
			if err != nil || got != want || len(partition.Sinks) > len(given)+k {
				t.Fatalf("k = %d: time %d with sinks %v, error %v; want time %d", k, got, partition.Sinks, err, want)
			}
			if replayed := brute.Replay(network, flowtest.Routing(tree, partition)); replayed != want {
				t.Fatalf("k = %d: the partition takes %d, want %d", k, replayed, want)
			}
		}
	})
}

func TestCoverOpensTheFewestSinks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := flowtest.DrawTree(t, 7)
		deadline := flow.Steps(rapid.IntRange(0, 40).Draw(t, "deadline"))
		want := slices.IndexFunc(brute.Times(flowtest.Network(tree), nil, nil), func(time flow.Steps) bool { return time <= deadline })
		partition, err := newSolver(t, tree).Cover(t.Context(), deadline)
		if err != nil || len(partition.Sinks) != want {
			t.Fatalf("sinks %v, error %v; want %d sinks", partition.Sinks, err, want)
		}
	})
}

// The pass starts from another root when a path is numbered from its other end,
// so loads and offers change places.
func TestLargerTreesTakeTheStatedTimeFromAnyRootAndGuess(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := flowtest.DrawTree(t, 120)
		k := rapid.IntRange(1, 40).Draw(t, "k")
		want, partition, err := newSolver(t, tree).Solve(t.Context(), k)
		if errors.Is(err, slots.ErrTooFewSinks) {
			return
		}
		if replayed := brute.Replay(flowtest.Network(tree), flowtest.Routing(tree, partition)); err != nil || replayed != want {
			t.Fatalf("the partition takes %d, not %d; error %v", replayed, want, err)
		}
		guess := flow.Steps(rapid.IntRange(0, 2*int(want)+2).Draw(t, "guess"))
		if got, _, err := newSolver(t, rerooted(tree)).SolveNear(t.Context(), k, guess); err != nil || got != want {
			t.Fatalf("from the other end: time %d, error %v; want %d", got, err, want)
		}
	})
}

// rerooted returns the same forest with each tree hanging from its last node.
func rerooted(t *flow.Tree) *flow.Tree {
	arcs, out := flowtest.Network(t).Arcs, new(flow.Tree)
	placed := make([]bool, t.Len())
	var place func(v, parent flow.Node, up, down flow.Link)
	place = func(v, parent flow.Node, up, down flow.Link) {
		id := flow.Node(out.Len())
		placed[v] = true
		out.Parent, out.Supply = append(out.Parent, parent), append(out.Supply, t.Supply[v])
		out.Up, out.Down = append(out.Up, up), append(out.Down, down)
		for a, arc := range arcs {
			if arc.From == v && !placed[arc.To] {
				place(arc.To, id, arcs[a^1].Link, arc.Link)
			}
		}
	}
	for v := t.Len() - 1; v >= 0; v-- {
		if !placed[v] {
			place(flow.Node(v), flow.NoNode, flow.Link{}, flow.Link{})
		}
	}
	return out
}

func TestLargeTreesTakeTheStatedTimeAndNoLess(t *testing.T) {
	for _, shape := range flowtest.Shapes() {
		tree := shape.Tree(20_000, 1)
		s := newSolver(t, tree)
		time, partition, err := s.Solve(t.Context(), 12)
		if err != nil {
			t.Fatal(err)
		}
		evacuation, err := flowtest.Network(tree).Evacuate(flowtest.Routing(tree, partition))
		if err != nil || evacuation.Time != time {
			t.Fatalf("%s: the partition does not take %d: error %v", shape.Name, time, err)
		}
		if faster, _ := s.Cover(t.Context(), time-1); len(faster.Sinks) <= 12 {
			t.Errorf("%s: %d sinks beat the optimum", shape.Name, len(faster.Sinks))
		}
	}
}

func TestHugeNumbersAreExactOrRefused(t *testing.T) {
	wide, narrow := flow.Link{Time: 1 << 50, Capacity: 1 << 62}, flow.Link{Time: 5, Capacity: 1}
	links := []flow.Link{{}, narrow, wide, wide}
	tree := &flow.Tree{Parent: []flow.Node{flow.NoNode, 0, 1, 2}, Up: links, Down: links, Supply: []flow.Units{1 << 58, 0, 7, 1 << 59}}
	// The first node's people trickle over the narrow edge and then cross both wide ones.
	if got, _, err := newSolver(t, tree, 3).Solve(t.Context(), 0); err != nil || got != 1<<58-1+5+1<<51 {
		t.Errorf("time %d, error %v", got, err)
	}
	tree.Supply[1] = 1 << 59
	if _, err := slots.New(tree); !errors.Is(err, flow.ErrOverflow) {
		t.Errorf("error %v, want an overflow", err)
	}
}

func TestCancelledSolveStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := newSolver(t, flowtest.Shapes()[0].Tree(10_000, 1)).Solve(ctx, 3); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v, want a cancellation", err)
	}
}

// Twenty people cross an edge of time 10 in groups of 6, 6, 6 and 2. The other way round,
// thirty people would take a step longer.
func ExampleSolver_Solve() {
	edge := []flow.Link{{}, {Time: 10, Capacity: 6}}
	tree := &flow.Tree{Parent: []flow.Node{flow.NoNode, 0}, Up: edge, Down: edge, Supply: []flow.Units{20, 30}}
	solver, err := slots.New(tree)
	if err != nil {
		fmt.Println(err)
		return
	}
	time, partition, err := solver.Solve(context.Background(), 1)
	fmt.Println(time, partition.Sinks, err)
	// Output: 13 [1] <nil>
}
