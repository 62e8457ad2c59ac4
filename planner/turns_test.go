package planner_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner"
)

func TestPlansWithTurnsAreLegalHaveTrueBoundsAndMostlyAreTheOptimum(t *testing.T) {
	var asked, missed int
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 7, 4)
		flowtest.DrawTurns(t, n, 4)
		q := drawQuestion(t, n.Len(), true)
		_, best := optimum(n, q)
		for _, rule := range []planner.TreeRule{planner.Widest, planner.Shortest, planner.Search} {
			p, err := planner.Solve(t.Context(), n, q, planner.Options{Tree: rule})
			if err != nil && !errors.Is(err, planner.ErrNoPlan) {
				t.Fatalf("%s: %v", rule, err)
			}
			isOptimum := err == nil && checkPlan(t, n, q, p)
			if rule == planner.Search && best != brute.Impossible {
				if asked++; !isOptimum {
					missed++
				}
			}
		}
	})
	if t.Logf("the search missed %d of %d optima", missed, asked); missed > 2+asked/20 {
		t.Fail()
	}
}

// A lane of 1,000 people sets the time. The 800 of a second place have a short road and a long one, and are out
// in time by the short one alone; with turns they are to use both.
func TestBranchesThatDoNotSetTheTimeKeepTimeToSpare(t *testing.T) {
	arc := func(from, to flow.Node, time flow.Steps) flow.Arc {
		return flow.Arc{From: from, To: to, Link: flow.Link{Time: time, Capacity: 1}}
	}
	n := &flow.Network{
		Supply: []flow.Units{0, 1000, 400, 400, 0},
		Arcs:   []flow.Arc{arc(1, 0, 1), arc(2, 0, 1), arc(3, 2, 1), arc(3, 4, 5), arc(4, 0, 5)},
		Turns:  []flow.Turn{{From: 2, To: 1, Link: flow.Link{Capacity: 1}, Shared: 1}},
	}
	p := solve(t, n, planner.Question{Exits: []flow.Node{0}}, planner.Options{})
	if p.Time != 1000 || !p.Optimal || p.Next[3] != 3 {
		t.Errorf("time %d, optimal %v, and node 3 takes arc %d; want 1000, proved, and the long road", p.Time, p.Optimal, p.Next[3])
	}
}

// One corner may be no exit. The others are still chosen by the exact solver, not just spread out.
func TestWithNearlyAllNodesAsCandidatesOneTreeIsAsGoodAsWithAll(t *testing.T) {
	n, method := flowtest.Grid(12, 1), planner.Options{Tree: planner.Shortest}
	free := solve(t, n, planner.Question{K: 3}, method)
	var candidates []flow.Node
	for v := range flow.Node(n.Len() - 1) {
		candidates = append(candidates, v)
	}
	if got := solve(t, n, planner.Question{K: 3, Candidates: candidates}, method); got.Time != free.Time {
		t.Errorf("%d steps, against %d with every node", got.Time, free.Time)
	}
}
