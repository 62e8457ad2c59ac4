package signs_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/signs"
)

func TestTimeAgreesWithAReplay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 40, 20)
		if rapid.Bool().Draw(t, "turns") {
			flowtest.DrawTurns(t, n, 4)
		}
		r := flowtest.DrawRouting(t, n)
		got, want := signs.Evaluate(graph.New(n), r).Time, brute.Replay(n, r)
		if got != want && (got != signs.NotAllowed || want != brute.Impossible) {
			t.Fatalf("time %d, want %d", got, want)
		}
	})
}

func TestShortenNeverDelays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, turns := flowtest.DrawNetwork(t, 25, 25), rapid.Bool().Draw(t, "turns")
		if turns {
			flowtest.DrawTurns(t, n, 4)
		}
		g, drawn := graph.New(n), flowtest.DrawRouting(t, n)
		r, complete := g.Repair(drawn.Exits, drawn.Next)
		if !complete {
			return
		}
		f, before := signs.NewForest(g, r), brute.Replay(n, r)
		trips := slices.Clone(f.Trips())
		f.Shorten(t.Context(), 0, nil, math.MaxInt32)
		after := signs.NewForest(g, f.Routing).Trips()
		if time := brute.Replay(n, f.Routing); time > before || signs.MeanTrip(g, after) > signs.MeanTrip(g, trips) {
			t.Fatalf("%d steps became %d, and the trips %v became %v", before, time, trips, after)
		}
		for v, trip := range after {
			if trip > trips[v] && !turns {
				t.Fatalf("the trip from node %d grew from %d to %d", v, trips[v], trip)
			}
		}
	})
}
