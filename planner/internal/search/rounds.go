package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// A criterion says how a round judges plans.
type criterion struct {
	sharpness float64 // of the soft maximum, per step
	tolerance float64 // the mean share by which a worse plan is accepted
}

// newCriterion returns the criterion when a share of the rounds is done. Ever more only the slowest branch counts.
func newCriterion(done, focus float64, best *signs.Outcome) criterion {
	doublings := tuning.FirstSharpness * math.Pow(tuning.LastSharpness/tuning.FirstSharpness, done) * math.Pow(focus, 1-done/2)
	return criterion{sharpness: doublings / float64(max(best.Time, 1)), tolerance: tuning.FirstTolerance * (1 - done) / focus}
}

func (c criterion) compare(a, b *signs.Outcome) int {
	return cmp.Compare(a.SoftMax(c.sharpness), b.SoftMax(c.sharpness))
}

// findFocus returns the best time divided by what queues add to the last departure and the longest trip. Where it is high, distance
// decides, and plans must be told apart more finely.
func (r *run) findFocus() float64 {
	_, radius := r.Graph.Farthest(r.Graph.Toward(r.best.Exits...))
	return 1 / max(1-float64(r.Graph.Departures.Last()+radius)/float64(r.best.Time+1), 1.0/tuning.GreatestFocus)
}

// improve runs the large-neighbourhood search from the most promising of some plans, and returns where it ended.
func (r *run) improve(ctx context.Context, plans []*signs.Outcome) *signs.Outcome {
	if r.over(ctx) || r.skips(Neighbourhoods) {
		return r.best
	}
	r.focus = r.findFocus()
	begun, nodes := r.done, int64(r.Graph.Len())
	share := 1 - r.finishShare - begun
	budget, now := max(r.work(share), 1), slices.MinFunc(plans, newCriterion(0, r.focus, r.best).compare)
	var progress plateau
	for spent := int64(0); spent < budget && !r.over(ctx) && !r.nearBound(); {
		c, work := newCriterion(float64(spent)/float64(budget), r.focus, r.best), max(budget/tuning.MostRounds, min(budget, tuning.LeastRoundWork*nodes))
		now, work = r.round(ctx, r.openSpareExits(now), c, work)
		r.note(now)
		spent = min(spent+work+tuning.RoundVisits*nodes, budget)
		if float64(spent) >= tuning.EscapeUntil*float64(budget) {
			now = r.unlessBehind(now)
		} else if !r.skips(Escape) && progress.reached(now.Time) && hasSlack(now) {
			now, work = r.escape(ctx, now)
			spent, progress = min(spent+work, budget), plateau{}
		}
		r.advance(begun + share*float64(spent)/float64(budget))
	}
	return now
}

func (r *run) nearBound() bool { return r.best.Cost() < float64(r.Bound)*(1+tuning.NearBound) }

// openSpareExits opens the exits that a plan has to spare, each at the widest site of a slow branch.
func (r *run) openSpareExits(o *signs.Outcome) *signs.Outcome {
	for spare := r.K + len(r.Given) - len(o.Exits); spare > 0 && !r.Stay; {
		slow := slices.SortedStableFunc(slices.Values(o.Branches), func(a, b signs.Branch) int { return cmp.Compare(b.Time, a.Time) })
		forest, exits := signs.NewForest(r.Graph, o.Routing), slices.Clone(o.Exits)
		for _, b := range slow {
			relief := func(v flow.Node) float64 { return r.rates[v] * float64(min(forest.Load(v), b.Load-forest.Load(v)+1)) }
			site := slices.MaxFunc(forest.Subtree(b.Top), func(u, v flow.Node) int { return cmp.Compare(relief(u), relief(v)) })
			if spare > 0 && relief(site) > 0 {
				exits, spare = append(exits, site), spare-1
			}
		}
		if len(exits) == len(o.Exits) {
			break
		}
		o = signs.Evaluate(r.Graph, r.Graph.Tidy(flow.Routing{Exits: exits, Next: o.Next}))
	}
	return o
}

// round divides the plan into regions and improves them with about so much work, and returns the
// work that it took. A slow region gets several tasks, of which the best counts.
func (r *run) round(ctx context.Context, now *signs.Outcome, c criterion, work int64) (improved *signs.Outcome, spent int64) {
	size := int(min(tuning.RegionExits/math.Pow(1-r.random.Float64(), tuning.RegionTail), float64(len(now.Exits))))
	d := divide(r.Graph, now, size, c.sharpness/tuning.UrgencyBlunting, r.random)
	groups := allot(d.urgency, max(tuning.FewestTasks, (len(d.urgency)+1)&^1), r.random)
	regions := make([]*region, len(d.urgency))
	parallel.For(len(regions), func(group int) {
		if slices.Contains(groups, group) {
			regions[group] = r.cut(d, group)
		}
	})
	outcomes, works, seed := make([]*signs.Outcome, len(groups)), make([]int64, len(groups)), r.random.Uint64()
	parallel.For(len(groups), func(task int) {
		outcomes[task], works[task] = regions[groups[task]].improve(ctx, c, work/int64(len(groups)), stream(seed, task))
	})
	whole := now.Clone()
	for first, last := 0, 0; first < len(groups); first = last {
		for ; last < len(groups) && groups[last] == groups[first]; last++ {
			spent += works[last]
		}
		regions[groups[first]].paste(slices.MinFunc(outcomes[first:last], c.compare).Routing, &whole)
	}
	return signs.Evaluate(r.Graph, r.Graph.Tidy(whole)), spent
}

// allot returns the group of each task, ascending, in proportion to the groups' urgency.
func allot(urgency []float64, tasks int, random *rand.Rand) (groups []int) {
	var total, passed float64
	for _, u := range urgency {
		total += u
	}
	next := random.Float64()
	for group, u := range urgency {
		for passed += u / total * float64(tasks); next < passed; next++ {
			groups = append(groups, group)
		}
	}
	return groups
}
