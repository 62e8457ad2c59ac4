package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
)

const (
	mostRounds = 60
	// For each node: the least work of a round, and what it costs to divide a plan, join it again and solve its tree.
	roundWork, roundOverhead = 700, 200
	// A round has at least so many tasks, to keep the cores busy.
	fewestTasks = 4
)

// A stage says how a round of shaking judges plans.
type stage struct {
	sharpness float64 // of the soft maximum, per step
	tolerance float64 // the mean share by which a worse plan is accepted
}

// newStage returns the stage when a share of the shaking is done. Ever more only the slowest branch counts.
func newStage(done, focus float64, best *anneal.Outcome) stage {
	const firstDoublings, lastDoublings, firstTolerance = 15, 300, 0.008
	doublings := firstDoublings * math.Pow(lastDoublings/firstDoublings, done) * math.Pow(focus, 1-done/2)
	return stage{sharpness: doublings / float64(best.Time), tolerance: firstTolerance * (1 - done) / focus}
}

func (st stage) compare(a, b *anneal.Outcome) int {
	return cmp.Compare(a.Soft(st.sharpness), b.Soft(st.sharpness))
}

// focus is the best time divided by what queues add to the longest trip. Where it is high, distance
// decides: plans must be told apart more finely, and shaking gains less than the finish does.
func (r *run) focus() float64 {
	const greatest = 12
	_, radius := r.g.Farthest(r.g.Toward(r.best.Exits...))
	return 1 / max(1-float64(radius)/float64(r.best.Time+1), 1.0/greatest)
}

// shakeRounds improves the most promising of some plans region by region, and returns where it ended.
func (r *run) shakeRounds(ctx context.Context, plans []*anneal.Outcome) *anneal.Outcome {
	if r.over(ctx) {
		return r.best
	}
	focus, begun, nodes := r.focus(), r.done, int64(r.g.Len())
	share := (1 - finishShare - begun) / math.Pow(focus, 0.4)
	budget, now := max(r.share(share), 1), slices.MinFunc(plans, newStage(0, focus, r.best).compare)
	var progress plateau
	for spent := int64(0); spent < budget && !r.over(ctx); {
		st := newStage(float64(spent)/float64(budget), focus, r.best)
		shaken, work := r.shakeRound(ctx, r.fillUp(now), st, max(budget/mostRounds, min(budget, roundWork*nodes)))
		r.note(shaken)
		now, spent = r.retree(ctx, shaken), min(spent+work+roundOverhead*nodes, budget)
		if progress.reached(now.Time) && spent < budget*9/10 && hasSlack(now) {
			now, work = r.transplant(ctx, now)
			spent, progress = min(spent+work, budget), plateau{}
		}
		r.advance(begun + share*float64(spent)/float64(budget))
	}
	return now
}

// shakeRound divides the plan into regions and shakes them with about so much work, and returns
// the work that it took. A slow region is shaken by several tasks, of which the best counts.
func (r *run) shakeRound(ctx context.Context, now *anneal.Outcome, st stage, work int64) (shaken *anneal.Outcome, spent int64) {
	// Mostly a few catchments, which is cheap; now and then many, so that exits can move far.
	size := int(min(3.5/math.Pow(1-r.random.Float64(), 0.7), float64(len(now.Exits))))
	d := divide(r.g, now, size, st.sharpness/4, r.random)
	groups := allot(d.heat, max(fewestTasks, (len(d.heat)+1)&^1), r.random)
	regions := make([]*region, len(d.heat))
	parallel.For(len(regions), func(group int) {
		if slices.Contains(groups, group) {
			regions[group] = r.cut(d, group, r.fixed)
		}
	})
	outcomes, works, seed := make([]*anneal.Outcome, len(groups)), make([]int64, len(groups)), r.random.Uint64()
	parallel.For(len(groups), func(task int) {
		outcomes[task], works[task] = regions[groups[task]].shake(ctx, st, work/int64(len(groups)), stream(seed, task))
	})
	whole := now.Clone()
	for first, last := 0, 0; first < len(groups); first = last {
		for ; last < len(groups) && groups[last] == groups[first]; last++ {
			spent += works[last]
		}
		regions[groups[first]].paste(slices.MinFunc(outcomes[first:last], st.compare).Routing, &whole)
	}
	return anneal.Judge(r.g, signs.Repair(r.g, whole.Exits, whole.Next)), spent
}

// allot returns the group of each task, ascending, in proportion to the groups' heat.
func allot(heat []float64, tasks int, random *rand.Rand) (groups []int) {
	var total, passed float64
	for _, h := range heat {
		total += h
	}
	next := random.Float64()
	for group, h := range heat {
		for passed += h / total * float64(tasks); next < passed; next++ {
			groups = append(groups, group)
		}
	}
	return groups
}
