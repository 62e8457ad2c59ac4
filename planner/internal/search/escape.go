package search

import (
	"context"

	"wayout/flow"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/siting"
	"wayout/planner/internal/tuning"
)

// A plateau watches the times of the rounds.
type plateau struct {
	time   flow.Steps // the last that was a gain
	rounds int        // since then
}

// reached reports whether some rounds have gained next to nothing.
func (p *plateau) reached(time flow.Steps) bool {
	if p.rounds++; p.time == 0 || float64(time) < float64(p.time)*(1-tuning.PlateauGain) {
		*p = plateau{time: time}
	}
	return p.rounds >= tuning.PlateauRounds
}

// escape leaves a local optimum: it moves an exit behind the longest queue, from wherever it can best
// be spared. A pocket with few ways out needs that, but it pays only after the rounds that it takes
// to share out the people of the closed exit. It returns now if no exit can move.
func (r *run) escape(ctx context.Context, now *signs.Outcome) (moved *signs.Outcome, work int64) {
	from := now
	if float64(now.Time) > float64(r.best.Time)*(1+tuning.EscapeBehind) {
		from = r.best
	}
	b := siting.NewBalancer(r.Graph, r.static, r.rates, r.fixed, r.random)
	b.Follow(from.Routing, signs.NewForest(r.Graph, from.Routing).Routed(), (1+tuning.EscapeSqueeze)/float64(from.Time))
	if ctx.Err() != nil || !b.Relocate(from.Time) {
		return now, b.Work()
	}
	routing := from.Clone()
	b.Signs(routing.Next)
	routing, complete := r.Graph.Repair(b.Exits, routing.Next)
	if !complete {
		return now, b.Work()
	}
	work = tuning.EscapeWork * int64(r.Graph.Len())
	moved = anneal.Run(ctx, r.Graph, routing, tuning.EscapeSchedule, work, r.random)
	r.note(moved)
	return moved, b.Work() + work
}

// hasSlack reports whether most people's branches end well before the slowest one.
func hasSlack(o *signs.Outcome) bool {
	var slack, people float64
	for _, b := range o.Branches {
		slack, people = slack+float64(b.Load)*float64(o.Time-b.Time), people+float64(b.Load)
	}
	return slack > tuning.EscapeSlack*people*float64(o.Time)
}
