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
	if err := j.checkExitCount(k); err != nil {
		return nil, err
	}
	first, err := j.onFirstTree(ctx, k)
	if err != nil {
		return nil, err
	}
	if earlier != nil && !j.exact && j.Cost == Evacuation {
		more := result{earlier.Routing, earlier.Time}
		if j.searches() {
			if more, err = j.around(ctx, more, k); err != nil {
				return nil, err
			}
		}
		if more.time < first.time {
			first = more
		}
	}
	b.bound = j.timeBound(ctx, k, first, b.share)
	if b.enough = b.bound; j.searches() {
		if first, err = j.improveRobustly(ctx, k, first, b); err != nil {
			return nil, err
		}
	}
	return j.plan(ctx, first, b.bound)
}

// withoutIdleExits closes the new exits that nobody uses.
func (j *job) withoutIdleExits(r result) result {
	if len(r.Exits) == 0 {
		return r
	}
	forest, isGiven := signs.NewForest(j.g, r.Routing), graph.Mark(j.g.Len(), j.Exits)
	exits := slices.DeleteFunc(slices.Clone(r.Exits), func(e flow.Node) bool { return forest.Load(e) == 0 && !isGiven[e] })
	return result{j.g.Tidy(flow.Routing{Exits: exits, Next: r.Next}), r.time}
}

// stay, in place of a number of new exits, keeps those that a plan has.
const stay = -1

// improveRobustly is improve, and with turns then prefers a plan that has time to spare. That is no
// slower than first, and still meets its bound if it did.
func (j *job) improveRobustly(ctx context.Context, k int, first result, b budget) (result, error) {
	r, err := j.improve(ctx, k, first, b)
	if err != nil || !j.g.HasTurns() {
		return r, err
	}
	latest := r.time
	if r.time > b.bound {
		latest = min(first.time, r.time+flow.Steps(float64(r.time)*tuning.RobustTolerance))
	}
	limited, cancel := j.limited(ctx)
	defer cancel()
	robust := j.searcher.Robust(limited, r.Routing, latest, int64(tuning.RobustShare*b.share*j.searchWork()))
	return j.withoutIdleExits(result{robust.Routing, robust.Time}), nil
}

// improve searches from first. It keeps the exits of the starting plan if moving them gains little.
func (j *job) improve(ctx context.Context, k int, first result, b budget) (result, error) {
	start, ok := j.startingPlan()
	if !ok || len(start.Exits) > k+len(j.Exits) {
		return j.search(ctx, k, b, first.Routing)
	}
	staying, moving := b.split(tuning.StayShare)
	kept, err := j.search(ctx, stay, staying, start)
	if err != nil {
		return result{}, err
	}
	moved, err := j.search(ctx, k, moving, first.Routing, kept.Routing)
	if kept.time <= min(first.time, moved.time+flow.Steps(float64(moved.time)*tuning.WorthMoving)) {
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
		problem := search.Problem{Graph: j.g, Given: j.Exits, Sites: j.sites, Anchors: j.anchors.Sites, Without: j.without}
		j.searcher = search.New(limited, problem, max(k, j.K), signs.Evaluate(j.g, starts[0]).Time, j.Seed)
	}
	j.used = 0
	found := j.searcher.Run(limited, search.Request{
		K: max(k, 0), Stay: k == stay, Starts: starts, Work: int64(b.share * j.searchWork()), Enough: b.enough, Bound: b.bound,
		Report: func(done float64, time flow.Steps) {
			if j.used = done; j.Progress != nil {
				j.Progress(Progress{Done: b.from + (b.to-b.from)*done, Time: time, LowerBound: b.bound})
			}
		},
	})
	for r := (result{j.g.Tidy(found.Routing), found.Time}); ; {
		r = j.withoutIdleExits(j.shorten(limited, r))
		exact, err := j.around(ctx, r, k)
		if err != nil || exact.time == r.time {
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
	forest, allowed := signs.NewForest(j.g, r.Routing), j.tree.Holds
	if j.searches() {
		allowed = nil
	} else if !j.anywhere {
		allowed = spantree.Around(j.g.Network, r.Routing).Holds
	}
	forest.Shorten(ctx, r.time, allowed, int64(tuning.ShortenWork(float64(j.g.Len()), j.searchWork())))
	// A shortcut may by chance make the slowest branch quicker too.
	return result{j.g.Tidy(forest.Routing), forest.Time(nil)}
}
