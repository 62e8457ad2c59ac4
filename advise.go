package wayout

import (
	"context"

	"wayout/internal/advice"
)

// Advise is Plan with up to so many measures that together help most: contraflow, police, an opened gate or
// private road, and one more exit. The plan has them in its settings, and its Advice says what each saves and
// where the town is weak. If no measure helps, it is the plan that Plan gives.
func Advise(ctx context.Context, o Options, measures int) (*Result, error) {
	if err := advice.CheckCount(int64(measures)); err != nil {
		return nil, err
	}
	problem, snapshot, err := o.prepare(ctx)
	if err != nil {
		return nil, err
	}
	plan, err := problem.Plan(ctx, o.Start, o.searching())
	if err != nil {
		return nil, err
	}
	plan, model, err := advice.Advise(ctx, problem, plan, measures, o.report)
	if err != nil {
		return nil, err
	}
	return &Result{Plan: plan, Model: model, Snapshot: snapshot}, nil
}
