package planner

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/graph/spantree"
	"wayout/planner/internal/search"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// best returns the best plan that it finds with up to k new exits. It is no slower than earlier, which may be nil.
func (j *job) best(ctx context.Context, k int, earlier *Plan, b budget) (*Plan, error) {
	r, bound, err := j.quickest(ctx, k, earlier, b)
	if err != nil {
		return nil, err
	}
	b.bound = bound
	return j.plan(ctx, r, k, earlier, b)
}

// quickest is best before the hazard is heeded. It also returns a time that no plan beats.
func (j *job) quickest(ctx context.Context, k int, earlier *Plan, b budget) (r result, bound flow.Steps, err error) {
	if err := j.checkExitCount(k); err != nil {
		return result{}, 0, err
	}
	if r, err = j.onFirstTree(ctx, k); err != nil {
		return result{}, 0, err
	}
	if earlier != nil && !j.exact && j.Cost == Evacuation {
		more := scored(j.g, earlier.Routing)
		if j.searches() {
			if more, err = j.around(ctx, more, k); err != nil {
				return result{}, 0, err
			}
		}
		if more.Compare(r.Score) < 0 {
			r = more
		}
	}
	b.bound = j.timeBound(ctx, k, r, b.share)
	if b.enough = b.bound; j.searches() {
		r, err = j.improveRobustly(ctx, k, r, b)
	}
	return r, b.bound, err
}

// withoutIdleExits closes the new exits that nobody uses.
func (j *job) withoutIdleExits(r result) result {
	if len(r.Exits) == 0 {
		return r
	}
	forest, isGiven := signs.NewForest(j.g, r.Routing), graph.Mark(j.g.Len(), j.Exits)
	exits := slices.DeleteFunc(slices.Clone(r.Exits), func(e flow.Node) bool { return forest.Load(e) == 0 && !isGiven[e] })
	return result{j.g.Tidy(flow.Routing{Exits: exits, Next: r.Next}), r.Score}
}

// stay, in place of a number of new exits, keeps those that a plan has.
const stay = -1

// improveRobustly is improve, and with turns then prefers a plan that has time to spare. That is no
// slower than first, and still meets its bound if it did.
func (j *job) improveRobustly(ctx context.Context, k int, first result, b budget) (result, error) {
	r, err := j.improve(ctx, k, first, b)
	if err != nil || !j.g.HasTurns() || r.Excess > 0 {
		return r, err
	}
	latest := r.Time
	if r.Time > b.bound {
		latest += flow.Steps(float64(r.Time) * tuning.RobustTolerance)
	}
	if first.Excess == 0 {
		latest = min(latest, first.Time)
	}
	limited, cancel := j.limited(ctx)
	defer cancel()
	robust := scored(j.g, j.searcher.Robust(limited, r.Routing, latest, int64(tuning.RobustShare*b.share*j.searchWork())).Routing)
	if !robust.Meets(latest) { // the search only estimates departures
		return r, nil
	}
	return j.withoutIdleExits(robust), nil
}

// improve searches from first. It keeps the exits of the starting plan if moving them gains little.
func (j *job) improve(ctx context.Context, k int, first result, b budget) (result, error) {
	start, ok := j.startingPlan()
	if !ok || len(start.Exits) > k+len(j.Exits) {
		return j.search(ctx, k, b, first.Routing)
	}
	if k == 0 && start.Exits != nil && j.Share < 1 { // no exit can move, and a trial has no work to spare
		return j.search(ctx, stay, b, start, first.Routing)
	}
	staying, moving := b.split(tuning.StayShare)
	kept, err := j.search(ctx, stay, staying, start)
	if err != nil {
		return result{}, err
	}
	moved, err := j.search(ctx, k, moving, first.Routing, kept.Routing)
	if kept.Compare(first.Score) <= 0 && kept.Meets(moved.Time+flow.Steps(float64(moved.Time)*tuning.WorthMoving)) || kept.Excess < moved.Excess {
		return kept, err
	}
	return moved, err
}

// startingPlan returns Options.Start, mended to fit the network and the question, or false if there is none that can be.
func (j *job) startingPlan() (flow.Routing, bool) {
	if j.Start == nil {
		return flow.Routing{}, false
	}
	exits := slices.DeleteFunc(slices.Clone(j.Start.Exits), func(v flow.Node) bool {
		_, isSite := slices.BinarySearch(j.sites, v)
		return !isSite
	})
	return j.g.Repair(append(exits, j.Exits...), j.Start.Next)
}

// search returns a plan with up to k new exits that is no slower than the starts, has short trips,
// and is not beaten by the exact solution of a tree that contains it.
func (j *job) search(ctx context.Context, k int, b budget, starts ...flow.Routing) (result, error) {
	limited, cancel := j.limited(ctx)
	defer cancel()
	if j.searcher == nil {
		problem := search.Problem{Graph: j.g, Given: j.Exits, Sites: j.sites, Sparse: !j.anywhere, Anchors: j.anchors.Sites, Without: j.without}
		if start, ok := j.startingPlan(); ok {
			problem.Kept = start.Exits
		}
		j.searcher = search.New(problem, max(k, j.K), max(b.bound, b.enough), j.Seed)
	}
	found := j.searcher.Run(limited, search.Request{
		K: max(k, 0), Stay: k == stay, Starts: starts, Work: int64(b.share * j.searchWork()), Enough: b.enough, Bound: b.bound,
		Report: func(done float64, time flow.Steps) {
			if j.Progress != nil {
				j.Progress(Progress{Done: b.from + (b.to-b.from)*done, Time: time + j.delay, LowerBound: b.bound + j.delay})
			}
		},
	})
	r := j.fit(limited, scored(j.g, j.g.Tidy(found.Routing)), k, b.share)
	for _, start := range starts { // the search goes by estimates, and trades room for time
		if start := scored(j.g, start); start.Compare(r.Score) < 0 {
			r = start
		}
	}
	for {
		r = j.withoutIdleExits(j.shorten(limited, r))
		exact, err := j.around(ctx, r, k)
		if err != nil || exact.Score == r.Score {
			return r, err
		}
		if r = exact; limited.Err() != nil {
			return r, nil
		}
	}
}

// shorten takes the detours out of r that buy no time. Without a search it keeps to the tree.
func (j *job) shorten(ctx context.Context, r result) result {
	if j.Cost != Evacuation {
		return r
	}
	allowed := j.tree.Holds
	if j.searches() {
		allowed = nil
	} else if !j.anywhere {
		allowed = spantree.Around(j.g.Network, r.Routing).Holds
	}
	return j.shortenOn(ctx, j.g, r, allowed)
}

// shortenOn does so with the allowed arcs of g. If estimated departures hid a delay, it tries again with that much to spare.
func (j *job) shortenOn(ctx context.Context, g *graph.Graph, r result, allowed func(flow.ArcID) bool) result {
	for spare, tries := flow.Steps(0), 0; tries < tuning.ShortenTries; tries++ {
		forest := signs.NewForest(g, r.Routing)
		forest.Shorten(ctx, spare, allowed, int64(tuning.ShortenWork(float64(g.Len()), j.searchWork())))
		shorter := scored(g, g.Tidy(forest.Routing))
		if shorter.Compare(r.Score) <= 0 && shorter.Time <= r.Time {
			return shorter
		}
		spare = 2*spare + 2*max(shorter.Time-r.Time, 1)
	}
	return r
}
