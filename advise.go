package wayout

import (
	"context"
	"fmt"

	"wayout/internal/advice"
	"wayout/internal/fault"
)

// mostMeasures is more than a town can order at once. The work grows with their number.
const mostMeasures = 20

// Advise is Plan with up to so many measures that together help most: contraflow, police, an opened gate or
// private road, and one more exit. The plan has them in its settings, and its Advice says what each saves and
// where the town is weak. If no measure helps, it is the plan that Plan gives.
func Advise(ctx context.Context, o Options, measures int) (*Result, error) {
	if measures < 0 || measures > mostMeasures {
		return nil, fault.Input(fmt.Errorf("%d measures were asked for, but the number must be from 0 to %d", measures, mostMeasures))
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
