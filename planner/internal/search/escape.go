package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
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
// to share out the people of the closed exit. It returns the most promising of some tries, or the
// plan that it started from if no exit can move.
func (r *run) escape(ctx context.Context, now *signs.Outcome) (moved *signs.Outcome, work int64) {
	from, seed := r.unlessBehind(now), r.random.Uint64()
	tries, works := make([]*signs.Outcome, tuning.EscapeTries), make([]int64, tuning.EscapeTries)
	parallel.For(len(tries), func(i int) { tries[i], works[i] = r.relocate(ctx, from, stream(seed, i)) })
	for _, w := range works {
		work += w
	}
	if tries = slices.DeleteFunc(tries, func(o *signs.Outcome) bool { return o == nil }); len(tries) == 0 {
		return from, work
	}
	r.note(tries...)
	return slices.MinFunc(tries, newCriterion(0, 1, from).compare), work
}

// unlessBehind returns now, or the best plan if now has fallen behind it.
func (r *run) unlessBehind(now *signs.Outcome) *signs.Outcome {
	if now.Cost() > r.best.Cost()*(1+tuning.EscapeBehind) {
		return r.best
	}
	return now
}

// relocate is one try of an escape. It returns nil if no exit can move.
func (r *run) relocate(ctx context.Context, from *signs.Outcome, random *rand.Rand) (moved *signs.Outcome, work int64) {
	b := siting.NewBalancer(r.Graph, r.static, r.rates, r.fixed, random)
	b.Follow(signs.NewForest(r.Graph, from.Routing), (1+tuning.EscapeSqueeze)/float64(from.Time))
	if ctx.Err() != nil || !b.Relocate(from.Time) {
		return nil, b.Work()
	}
	routing := from.Clone()
	b.Signs(routing.Next)
	routing, complete := r.Graph.Repair(b.Exits, routing.Next)
	if !complete {
		return nil, b.Work()
	}
	work = tuning.EscapeWork * int64(r.Graph.Len())
	return anneal.Run(ctx, r.Graph, routing, tuning.EscapeSchedule, work, random), b.Work() + work
}

// hasSlack reports whether most people's branches end well before the slowest one.
func hasSlack(o *signs.Outcome) bool {
	var slack, people float64
	for _, b := range o.Branches {
		slack, people = slack+float64(b.Load)*float64(o.Time-b.Time), people+float64(b.Load)
	}
	return slack > tuning.EscapeSlack*people*float64(o.Time)
}
