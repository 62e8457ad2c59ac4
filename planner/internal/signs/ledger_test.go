package signs_test

import (
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

func TestScoresAgreeWithAReplayWhileSignsAreTurned(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 14, 14)
		if rapid.Bool().Draw(t, "turns") {
			flowtest.DrawTurns(t, n, 0)
		}
		if flowtest.DrawConditions(t, n); n.Departures != nil {
			n.Departures = flowtest.DrawDepartures(t, 2) // too short for lumps
		}
		ledger := signs.NewLedger(signs.NewForest(graph.New(n), flowtest.DrawRouting(t, n)))
		for id, a := range n.Arcs {
			if !a.Open() || a.To >= a.From || ledger.Next[a.From] == flow.NoArc {
				continue
			}
			ledger.Turn(a.From, flow.ArcID(id))
			switch ledger.Score(); rapid.IntRange(0, 2).Draw(t, "then") {
			case 0:
				ledger.Keep()
			case 1:
				ledger.Undo()
			}
			if want, _ := brute.Judge(n, ledger.Routing); brute.Verdict(ledger.Score()) != want {
				t.Fatalf("score %+v, want %+v", ledger.Score(), want)
			}
		}
	})
}

func TestLongDeparturesAreEstimatedToWithinALump(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 30, 5)
		flowtest.DrawConditions(t, n)
		n.Departures = flowtest.DrawDepartures(t, 60)
		g, r := graph.New(n), flowtest.DrawRouting(t, n)
		want, _ := brute.Judge(n, r)
		if exact := signs.Exact(g, r); brute.Verdict(exact) != want {
			t.Fatalf("exact score %+v, want %+v", exact, want)
		}
		lump := (n.Departures.Last() - n.Departures[0].At) / tuning.LumpsPerCurve
		if estimate := signs.Evaluate(g, r).Time; estimate < want.Time-lump || estimate > want.Time+lump {
			t.Fatalf("estimate %d, want %d to within %d", estimate, want.Time, lump)
		}
	})
}
