package planner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
	"wayout/planner/minmax"
	"wayout/spanning"
)

// A job is one question on one network.
type job struct {
	Question
	Options
	g       *graph.Graph
	anchors graph.Anchors
	tree    *spanning.Tree
	exact   bool // the tree is the whole network, and any node may be an exit
	work    minmax.Work
}

// Solve answers q on n. The same arguments give the same plan on any number of cores, unless a
// time limit cuts the search short. If no plan exists, the error wraps ErrNoPlan.
func Solve(ctx context.Context, n *flow.Network, q Question, o Options) (*Plan, error) {
	j, err := newJob(n, q, o)
	if err != nil {
		return nil, err
	}
	if err := j.checkExitCount(j.K); err != nil {
		return nil, err
	}
	var r result
	if j.Within != nil {
		r, err = j.fewestOn(ctx, j.tree, j.Exits, *j.Within)
	} else {
		r, err = j.bestOn(ctx, j.tree, j.Exits, j.K)
	}
	if err != nil {
		return nil, err
	}
	p := &Plan{Routing: signs.Repair(j.g, r.Exits, r.Next), Time: r.time, Optimal: j.exact, OracleCalls: j.work.OracleCalls, NodesEvaluated: j.work.NodesEvaluated}
	if j.exact {
		p.LowerBound = r.time
	}
	p.MeanTrip = signs.MeanTrip(j.g, signs.Trips(j.g, p.Routing))
	p.MeanShortestTrip = signs.MeanTrip(j.g, j.g.Toward(p.Exits...).Distance)
	return p, nil
}

// A SweepRow is the best plan found with up to K new exits. Plan is nil if so few are not enough.
type SweepRow struct {
	K    int
	Plan *Plan
}

// Sweep answers q for each number of exits from firstK to q.K.
func Sweep(ctx context.Context, n *flow.Network, q Question, firstK int, o Options) ([]SweepRow, error) {
	var rows []SweepRow
	for k := firstK; k <= q.K; k++ {
		p, err := Solve(ctx, n, Question{K: k, Exits: q.Exits, Candidates: q.Candidates}, o)
		if err != nil && !errors.Is(err, ErrNoPlan) {
			return nil, err
		}
		rows = append(rows, SweepRow{k, p})
	}
	return rows, nil
}

func newJob(n *flow.Network, q Question, o Options) (*job, error) {
	q, badQuestion := q.checked(n.Len())
	o, badOptions := o.checked(n.Len())
	for _, err := range []error{n.Validate(), badQuestion, badOptions} {
		if err != nil {
			return nil, fault.Input(err)
		}
	}
	j := &job{Question: q, Options: o, g: graph.New(n)}
	j.anchors = j.g.Anchors(q.Exits, q.Candidates)
	if j.tree, j.exact = spanning.Forest(n); !j.exact {
		roots := slices.Concat(q.Exits, j.anchors.Sites)
		if j.tree = spanning.Shortest(n, roots...); o.Tree == Widest {
			j.tree = spanning.Widest(n, roots...)
		}
	}
	return j, nil
}

// checkExitCount says why k new exits cannot let everyone out, if they cannot.
func (j *job) checkExitCount(k int) error {
	needed := len(j.anchors.Sites)
	switch {
	case j.anchors.Stranded != flow.NoNode:
		return fmt.Errorf("%w: some people can reach no exit and no candidate site", ErrNoPlan)
	case j.Within != nil || k >= needed:
		return nil
	case k < j.anchors.Fewest:
		return &TooFewExitsError{Allowed: k, Needed: needed}
	}
	return fmt.Errorf("%w found with %d new exits, though one may exist; %d are enough", ErrNoPlan, k, needed)
}

// A TooFewExitsError says that islands or one-way streets call for more new exits. It wraps ErrNoPlan.
type TooFewExitsError struct {
	Allowed, Needed int
}

func (e *TooFewExitsError) Error() string {
	if e.Allowed == 0 {
		return fmt.Sprintf("%v: some people cannot reach the given exits; allow %d more", ErrNoPlan, e.Needed)
	}
	return fmt.Sprintf("%v with k = %d: islands or one-way streets keep people apart, so k must be at least %d", ErrNoPlan, e.Allowed, e.Needed)
}

func (e *TooFewExitsError) Unwrap() error { return ErrNoPlan }
