package search

import (
	"context"

	"wayout/flow"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/siting"
)

// After a transplant the routes are annealed from warm to cool.
var warm = anneal.Climate{Doublings: 10, Temperature: 0.02, TripWeight: 0.3}

// A plateau watches the times of the rounds.
type plateau struct {
	time   flow.Steps // the last that was a gain
	rounds int        // since then
}

// reached reports whether some rounds have gained next to nothing.
func (p *plateau) reached(time flow.Steps) bool {
	const patience = 5
	if p.rounds++; p.time == 0 || time < p.time-p.time/300 {
		*p = plateau{time: time}
	}
	return p.rounds >= patience
}

// transplant moves an exit behind the longest queue, from wherever it can best be spared. A pocket
// with few ways out needs that, but it pays only after the rounds that it takes to share out the
// people of the closed exit. If now has fallen behind, it starts from the best plan.
// It returns now if no exit can move.
func (r *run) transplant(ctx context.Context, now *anneal.Outcome) (moved *anneal.Outcome, work int64) {
	const squeeze, coolWork = 1.08, 1000 // of the flow; for each node
	from := now
	if now.Time > r.best.Time+r.best.Time/50 {
		from = r.best
	}
	b := siting.NewBalancer(r.g, r.static, r.rates, r.fixed, r.random)
	b.Follow(from.Routing, signs.NewForest(r.g, flow.Routing{}).Reset(from.Routing), squeeze/float64(from.Time))
	if ctx.Err() != nil || !b.Transplant(from.Time) {
		return now, b.Work()
	}
	routing := from.Clone()
	b.Signs(routing.Next)
	model := anneal.NewModel(r.g)
	model.Load(signs.Repair(r.g, b.Exits, routing.Next), from.Time)
	moved = model.Cool(ctx, warm, cool, coolWork*int64(r.g.Len()), r.random)
	r.note(moved)
	return moved, b.Work() + model.Work
}

// hasSlack reports whether most people's branches end well before the slowest one.
func hasSlack(o *anneal.Outcome) bool {
	var slack, people float64
	for _, b := range o.Branches {
		slack, people = slack+float64(b.Load)*float64(o.Time-b.Time), people+float64(b.Load)
	}
	return slack > 0.03*people*float64(o.Time)
}
