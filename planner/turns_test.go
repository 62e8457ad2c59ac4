package planner_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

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
