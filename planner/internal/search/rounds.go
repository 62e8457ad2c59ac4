package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
	"wayout/planner/slots"
	"wayout/spanning"
)

var (
	firstDoublings, lastDoublings = 15.0, 80.0
	firstTolerance                = 0.004
	mostRounds                    = int64(40)
	fewestTasks                   = int(4)
	// roundWork is the least work of a round, for each node.
	roundWork = int64(1500)
	groupSize = 4.0
)

// shakeRounds improves a plan region by region, and returns where it ended.
func (r *run) shakeRounds(ctx context.Context, now *anneal.Outcome) *anneal.Outcome {
	rounds := min(max(r.share(shakeShare)/(roundWork*int64(r.g.Len())), 1), mostRounds)
	for round := range rounds {
		if r.over(ctx) {
			break
		}
		done := float64(round) / float64(rounds)
		st := stage{
			sharpness: firstDoublings * math.Pow(lastDoublings/firstDoublings, done) / float64(r.best.Time),
			tolerance: firstTolerance * (1 - done),
		}
		now = r.shakeRound(ctx, r.fillUp(now), st, r.share(shakeShare)/rounds)
		now = r.retree(ctx, now)
		r.Report(startShare+shakeShare*float64(round+1)/float64(rounds), r.best.Time)
	}
	return now
}

// shakeRound divides the plan into regions and shakes them. A slow region is shaken by several tasks, of which the best counts.
func (r *run) shakeRound(ctx context.Context, now *anneal.Outcome, st stage, work int64) *anneal.Outcome {
	random := r.randoms(1)[0]
	// Mostly a few catchments, which is cheap; now and then many, so that exits can move far.
	size := int(min(groupSize*0.6/math.Pow(1-random.Float64(), 0.7), float64(len(now.Exits))))
	d := divide(r.g, now, size, st.sharpness/4, random)
	groups := allot(d.heat, max(fewestTasks, (len(d.heat)+1)&^1), random)
	regions := make([]*region, len(d.heat))
	parallel.For(len(regions), func(group int) {
		if slices.Contains(groups, group) {
			regions[group] = r.cut(d, group, r.fixed)
		}
	})
	outcomes, randoms := make([]*anneal.Outcome, len(groups)), r.randoms(len(groups))
	parallel.For(len(groups), func(task int) {
		outcomes[task] = regions[groups[task]].shake(ctx, st, work/int64(len(groups)), randoms[task])
	})
	whole := now.Clone()
	for first, last := 0, 0; first < len(groups); first = last {
		for last < len(groups) && groups[last] == groups[first] {
			last++
		}
		best := slices.MinFunc(outcomes[first:last], func(a, b *anneal.Outcome) int { return cmp.Compare(a.Soft(st.sharpness), b.Soft(st.sharpness)) })
		regions[groups[first]].paste(best.Routing, &whole)
	}
	return r.judge(signs.Repair(r.g, whole.Exits, whole.Next))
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

// retree joins the catchments into a spanning tree at random and solves it exactly. It returns that plan if it is quicker.
func (r *run) retree(ctx context.Context, now *anneal.Outcome) *anneal.Outcome {
	var joints []flow.ArcID
	exitOf := signs.Catchments(r.g, now.Routing)
	for id, a := range r.g.Arcs {
		if exitOf[a.From] != exitOf[a.To] {
			joints = append(joints, flow.ArcID(id))
		}
	}
	r.randoms(1)[0].Shuffle(len(joints), func(i, j int) { joints[i], joints[j] = joints[j], joints[i] })
	tree, given, k := spanning.Around(r.g.Network, now.Routing, joints...), r.given, r.K
	if r.Stay || len(r.sites)+len(r.given) < r.g.Len() { // the solver knows no candidates
		given, k = now.Exits, 0
	}
	solver, err := slots.New(&tree.Tree, tree.Places(given)...)
	if err != nil {
		return now
	}
	time, partition, err := solver.SolveNear(ctx, k, now.Time)
	if err != nil || time >= now.Time {
		return now
	}
	routing := tree.Routing(partition)
	better := r.judge(signs.Repair(r.g, routing.Exits, routing.Next))
	if sharpness := lastDoublings / float64(now.Time); better.Soft(sharpness) > now.Soft(sharpness) {
		return now // it only makes the slowest branch quicker by making many as slow
	}
	return better
}
