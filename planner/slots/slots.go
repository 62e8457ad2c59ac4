// Package slots solves k-sink evacuation on a tree or forest exactly.
//
// It applies the peaking and reaching criteria of Chen and Golin, "Minmax Tree Facility Location
// and Sink Evacuation with Dynamic Confluent Flows", but in place of an oracle it keeps both up
// to date in one pass from the leaves to the roots. A subtree hands its parent either the load
// that it could not serve, or the slots that its sinks still have free. A search over deadlines
// finds the optimum.
package slots

import (
	"context"
	"errors"
	"fmt"

	"wayout/flow"
)

// ErrTooFewSinks means that closed links leave somebody without a sink, however long they take.
var ErrTooFewSinks = errors.New("too few sinks")

// A Solver answers questions about one tree. It is not safe for concurrent use.
type Solver struct {
	program *program
	passes  []*pass
}

// New prepares t, in which the given nodes are sinks already. The Solver does not refer to t.
func New(t *flow.Tree, given ...flow.Node) (*Solver, error) {
	if err := t.Validate(); err != nil {
		return nil, err
	}
	for _, v := range given {
		if v < 0 || int(v) >= t.Len() {
			return nil, fmt.Errorf("sink %d is not among the tree's %d nodes", v, t.Len())
		}
	}
	p := compile(t, given)
	return &Solver{program: p, passes: []*pass{newPass(p)}}, nil
}

// Cover returns a partition that meets the deadline with the fewest sinks, the given ones among them.
func (s *Solver) Cover(ctx context.Context, deadline flow.Steps) (flow.Partition, error) {
	if deadline < 0 {
		return flow.Partition{}, fmt.Errorf("the deadline %d is negative", deadline)
	}
	p := s.passes[0]
	if _, err := p.run(ctx, min(deadline, s.program.horizon), len(p.visits)); err != nil {
		return flow.Partition{}, err
	}
	return s.program.partition(p.verdicts), nil
}

// Solve returns the least evacuation time with up to k sinks besides the given ones, and a
// partition that takes this time with as few sinks as possible.
func (s *Solver) Solve(ctx context.Context, k int) (flow.Steps, flow.Partition, error) {
	return s.solve(ctx, newBracket(k, s.program.horizon))
}

// SolveNear is Solve, and quicker if the answer is the guess or a little less.
func (s *Solver) SolveNear(ctx context.Context, k int, guess flow.Steps) (flow.Steps, flow.Partition, error) {
	b := newBracket(k, s.program.horizon)
	b.guess = min(guess, s.program.horizon)
	return s.solve(ctx, b)
}

func (s *Solver) solve(ctx context.Context, b *bracket) (flow.Steps, flow.Partition, error) {
	if b.k < 0 {
		return 0, flow.Partition{}, fmt.Errorf("k = %d is negative", b.k)
	}
	verdicts, err := s.narrow(ctx, b)
	if err != nil {
		return 0, flow.Partition{}, err
	}
	if b.met.deadline > s.program.horizon {
		return 0, flow.Partition{}, ErrTooFewSinks
	}
	return b.met.deadline, s.program.partition(verdicts), nil
}
