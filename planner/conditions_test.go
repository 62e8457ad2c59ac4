package planner_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner"
)

// bestVerdict returns how many new exits q allows or needs, and the best verdict with those; false if no plan has room for all.
func bestVerdict(n *flow.Network, q planner.Question) (k int, best brute.Verdict, exists bool) {
	k, latest := min(q.K, n.Len()), flow.Never
	if q.Within != nil {
		latest = *q.Within
	}
	verdicts := brute.Verdicts(n, q.Exits, q.Candidates, latest)
	if q.Within != nil {
		k = max(0, slices.IndexFunc(verdicts, func(v brute.Verdict) bool { return v.Excess == 0 }))
	}
	return k, verdicts[k], verdicts[k].Excess == 0
}

// checkVerdict holds a plan's figures and claims against brute force, and reports whether it is the optimum.
func checkVerdict(t *rapid.T, n *flow.Network, q planner.Question, p *planner.Plan) (isOptimum bool) {
	got, legal := brute.Judge(n, p.Routing)
	if claimed := (brute.Verdict{Overtaken: p.Overtaken, Margin: p.Margin, Time: p.Time}); !legal || got != claimed {
		t.Fatalf("the plan claims %+v, and its replay gives %+v", claimed, got)
	}
	k, best, _ := bestVerdict(n, q)
	opened := len(p.Exits) - len(q.Exits)
	if q.Within == nil && opened > q.K || q.Within != nil && (p.Time > *q.Within || p.ExitsLowerBound > k+len(q.Exits)) {
		t.Fatalf("%d new exits in %d steps, with a bound of %d exits; the answer has %d", opened, p.Time, p.ExitsLowerBound, k)
	}
	isOptimum = got == best && opened <= k
	calm := *n
	calm.Closes = nil
	if _, quickest, _ := bestVerdict(&calm, q); p.LowerBound > quickest.Time || p.OvertakenLowerBound > best.Overtaken || p.Optimal && !isOptimum {
		t.Fatalf("the plan %+v claims too much: the best is %+v, and the quickest takes %d", p, best, quickest.Time)
	}
	return isOptimum
}

func TestPlansWithConditionsClaimOnlyWhatIsTrueAndMostlyAreTheOptimum(t *testing.T) {
	var asked, missed int
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 5, 3)
		if rapid.Bool().Draw(t, "turns") {
			flowtest.DrawTurns(t, n, 2)
		}
		flowtest.DrawConditions(t, n)
		q := drawQuestion(t, n.Len(), true)
		_, best, exists := bestVerdict(n, q)
		for _, rule := range []planner.TreeRule{planner.Shortest, planner.Search} {
			p, err := planner.Solve(t.Context(), n, q, planner.Options{Tree: rule})
			if err != nil && !errors.Is(err, planner.ErrNoPlan) {
				t.Fatalf("%s: %v", rule, err)
			}
			if room, ok := errors.AsType[*planner.RoomError](err); ok && room.Proved && room.Lacking > best.Excess {
				t.Fatalf("%v, but a plan lacks only %d", err, best.Excess)
			}
			if late, ok := errors.AsType[*planner.DeadlineError](err); ok && late.Bound > late.Deadline && exists {
				t.Fatalf("%v, but a plan takes %d", err, best.Time)
			}
			if isOptimum := err == nil && checkVerdict(t, n, q, p); rule == planner.Search && exists {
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

func TestTreesWithDeparturesAreSolvedExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.Network(flowtest.DrawTree(t, 6))
		n.Departures = flowtest.DrawDepartures(t, 12)
		q := drawQuestion(t, n.Len(), false)
		solver := rapid.SampledFrom([]planner.Solver{planner.Slots, planner.Climb}).Draw(t, "solver")
		p, err := planner.Solve(t.Context(), n, q, planner.Options{Solver: solver})
		if _, _, exists := bestVerdict(n, q); !exists && errors.Is(err, planner.ErrNoPlan) {
			return
		}
		if err != nil || !checkVerdict(t, n, q, p) || !p.Optimal {
			t.Fatalf("plan %+v, error %v", p, err)
		}
	})
}

func TestASweepSkipsTheCountsThatLackRoom(t *testing.T) {
	n := flowtest.Grid(6, 1)
	n.Limits = slices.Repeat([]flow.ExitLimit{{Room: n.Total() * 2 / 5}}, n.Len())
	rows, err := planner.Sweep(t.Context(), n, planner.Question{K: 4}, 1, planner.Options{Effort: 1})
	if err != nil || rows[1].Plan != nil || rows[2].Plan == nil || rows[3].Plan.Time > rows[2].Plan.Time {
		t.Fatalf("rows %+v, error %v; want plans from 3 exits on", rows, err)
	}
	_, err = planner.Solve(t.Context(), n, planner.Question{K: 2}, planner.Options{})
	if room, ok := errors.AsType[*planner.RoomError](err); !ok || !room.Proved || room.Lacking != n.Total()-2*n.Limits[0].Room {
		t.Errorf("with 2 exits: %v; want a proof that a fifth find no room", err)
	}
}

// There is room only if the people of node 4 walk far, past the exit beside them.
func TestRoomIsFoundHoweverLongDeparturesTake(t *testing.T) {
	n := &flow.Network{Supply: []flow.Units{300, 0, 400, 200, 100, 0}, Limits: slices.Repeat([]flow.ExitLimit{{Room: 450}}, 6)}
	for _, e := range [][3]int{{0, 1, 100}, {1, 5, 400}, {5, 2, 100}, {1, 3, 90}, {5, 4, 90}} {
		link, u, v := flow.Link{Time: flow.Steps(e[2]), Capacity: 5}, flow.Node(e[0]), flow.Node(e[1])
		n.Arcs = append(n.Arcs, flow.Arc{From: u, To: v, Link: link}, flow.Arc{From: v, To: u, Link: link})
	}
	for _, last := range []flow.Steps{10, 3000} {
		n.Departures = flow.Profile{{At: 0, Rate: 1}, {At: last, Rate: 0}}
		if _, err := planner.Solve(t.Context(), n, planner.Question{K: 3}, planner.Options{Tree: planner.Shortest}); err != nil {
			t.Errorf("with departures over %d steps: %v", last, err)
		}
	}
}
