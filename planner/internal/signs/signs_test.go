package signs_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/signs"
)

func TestTimeAgreesWithAReplay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 40, 20)
		r := flowtest.DrawRouting(t, n)
		if got, want := signs.NewForest(graph.New(n), r).Time(nil), brute.Replay(n, r); got != want {
			t.Fatalf("time %d, want %d", got, want)
		}
	})
}

func TestRepairMakesAnySignsLegal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 12, 10)
		g, exits := graph.New(n), flowtest.DrawNodes(t, n.Len(), 3)
		next := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) flow.ArcID {
			return flow.ArcID(rapid.IntRange(-1, len(n.Arcs)).Draw(t, "arc"))
		}), n.Len(), n.Len()).Draw(t, "signs")
		r := signs.Repair(g, exits, next)
		for v, distance := range g.Toward(exits...).Distance {
			if want := distance < graph.Far && !slices.Contains(exits, flow.Node(v)); want != (r.Next[v] != flow.NoArc) {
				t.Fatalf("node %d at distance %d has the sign %d", v, distance, r.Next[v])
			}
		}
		if replayed := brute.Replay(n, r); signs.Complete(g, r) != (replayed != brute.Impossible) {
			t.Fatalf("complete is %v, but the replay takes %d", signs.Complete(g, r), replayed)
		}
	})
}

func TestPolishAndShortenNeverDelay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 25, 25)
		g, r := graph.New(n), flowtest.DrawRouting(t, n)
		f := signs.NewForest(g, r)
		f.Polish(t.Context(), math.MaxInt64)
		polished, trips := brute.Replay(n, f.Routing), signs.Trips(g, f.Routing)
		f.Shorten(t.Context(), polished, nil, math.MaxInt64)
		if before, after := brute.Replay(n, r), brute.Replay(n, f.Routing); polished > before || after > polished {
			t.Fatalf("%d steps became %d, and then %d", before, polished, after)
		}
		for v, trip := range signs.Trips(g, f.Routing) {
			if trip > trips[v] {
				t.Fatalf("the trip from node %d grew from %d to %d", v, trips[v], trip)
			}
		}
	})
}
