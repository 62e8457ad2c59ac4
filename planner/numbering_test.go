package planner_test

import (
	"errors"
	"slices"
	"testing"

	"wayout/flow"
	"wayout/internal/testkit/flowtest"
	"wayout/planner"
)

// A network of this size is numbered anew, which no caller must notice.
func TestAnswersOnALargeNetworkAreInTheCallersNumbers(t *testing.T) {
	n, o := flowtest.Grid(142, 1), planner.Options{Tree: planner.Shortest}
	n.Arcs = slices.DeleteFunc(n.Arcs, func(a flow.Arc) bool { return a.From == 15000 || a.To == 15000 }) // an island
	q := planner.Question{K: 1, Exits: []flow.Node{5000}, Candidates: []flow.Node{15000}}
	rows, err := planner.Sweep(t.Context(), n, q, 1, o)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []*planner.Plan{rows[0].Plan, solve(t, n, q, o)} {
		if e, err := n.Evacuate(p.Routing); err != nil || e.Time != p.Time || !slices.Equal(p.Exits, []flow.Node{5000, 15000}) {
			t.Errorf("the plan with the exits %v does not take its %d steps: %v", p.Exits, p.Time, err)
		}
	}
	n.Limits = slices.Repeat([]flow.ExitLimit{{Room: 1000}}, n.Len())
	q, n.Supply[15000] = planner.Question{Exits: q.Exits}, 0
	_, solveErr := planner.Solve(t.Context(), n, q, o)
	_, sweepErr := planner.Sweep(t.Context(), n, q, 0, o)
	for _, err := range []error{solveErr, sweepErr} {
		if room, ok := errors.AsType[*planner.RoomError](err); !ok || !slices.Equal(room.Exits, q.Exits) {
			t.Errorf("error %v, want a lack of room at %v", err, q.Exits)
		}
	}
}
