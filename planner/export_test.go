package planner

import (
	"context"

	"wayout/flow"
	"wayout/planner/internal/search"
)

// SolveWithout is Solve with some stages of the search switched off.
func SolveWithout(ctx context.Context, n *flow.Network, q Question, o Options, off search.Stage) (*Plan, error) {
	j, err := newJob(n, q, o)
	if err != nil {
		return nil, err
	}
	j.without = off
	return j.solve(ctx)
}
