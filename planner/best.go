package planner

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/graph/spantree"
	"wayout/planner/internal/search"
	"wayout/planner/internal/signs"
)

const (
	// stayShare of the work goes to the routes to the exits of the starting plan.
	stayShare = 0.3
	// Exits of a starting plan move only if that saves more than one part in worthMoving of the time.
	worthMoving = 50
)

// best returns the best plan that it finds with up to k new exits. It is no slower than earlier, which may be nil.
func (j *job) best(ctx context.Context, k int, earlier *Plan, s stint) (*Plan, error) {
	if err := j.checkExitCount(k); err != nil {
		return nil, err
	}
	first, err := j.onFirstTree(ctx, k)
	if err != nil {
		return nil, err
	}
	if earlier != nil && !j.exact && j.Cost == Evacuation {
		more, err := j.around(ctx, result{earlier.Routing, earlier.Time}, k)
		if err != nil {
			return nil, err
		}
		if j.searches() && more.time < first.time {
			first = more
		} else if earlier.Time < first.time {
			first = result{earlier.Routing, earlier.Time}
		}
	}
	s.bound = j.timeBound(ctx, k, first, s.share)
	if s.enough = s.bound; j.searches() {
		if first, err = j.improve(ctx, k, first, s); err != nil {
			return nil, err
		}
	}
	return j.plan(ctx, first, s.bound)
}

// onFirstTree returns the exact optimum on one tree. Candidates are first chosen by distance.
func (j *job) onFirstTree(ctx context.Context, k int) (result, error) {
	if j.Candidates == nil {
		return j.bestOn(ctx, j.tree, j.Exits, k)
	}
	exits := j.g.Scatter(slices.Concat(j.Exits, j.anchors.Sites), j.sites, k+len(j.Exits))
	r, err := j.bestOn(ctx, j.treeToward(exits), exits, 0)
	return j.withoutIdleExits(r), err
}

// withoutIdleExits closes the new exits that nobody uses.
func (j *job) withoutIdleExits(r result) result {
	if len(r.Exits) == 0 {
		return r
	}
	forest, isGiven := signs.NewForest(j.g, r.Routing), graph.Mark(j.g.Len(), j.Exits)
	exits := slices.DeleteFunc(slices.Clone(r.Exits), func(e flow.Node) bool { return forest.Load(e) == 0 && !isGiven[e] })
	return result{signs.Repair(j.g, exits, r.Next), r.time}
}

// around returns the exact optimum with k new exits on a tree that contains r. Among candidates the exits stay as they are.
func (j *job) around(ctx context.Context, r result, k int) (result, error) {
	tree := spantree.Around(j.g.Network, r.Routing)
	if j.Candidates != nil || k == stay {
		return j.bestOn(ctx, tree, r.Exits, 0)
	}
	return j.bestOn(ctx, tree, j.Exits, k)
}

// stay, in place of a number of new exits, keeps those that a plan has.
const stay = -1

// improve searches from first. It keeps the exits of the starting plan if moving them gains little.
func (j *job) improve(ctx context.Context, k int, first result, s stint) (result, error) {
	start, ok := j.startingPlan()
	if !ok || len(start.Exits) > k+len(j.Exits) {
		return j.search(ctx, k, s, first.Routing)
	}
	staying, moving := s.split(stayShare)
	kept, err := j.search(ctx, stay, staying, start)
	if err != nil {
		return result{}, err
	}
	moved, err := j.search(ctx, k, moving, first.Routing, kept.Routing)
	if kept.time <= min(first.time, moved.time+moved.time/worthMoving) {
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
	r := signs.Repair(j.g, append(exits, j.Exits...), j.Start.Next)
	return r, signs.Complete(j.g, r)
}

// search returns a plan with up to k new exits that is no slower than the starts, has short trips,
// and is the optimum on a tree that contains it.
func (j *job) search(ctx context.Context, k int, s stint, starts ...flow.Routing) (result, error) {
	limited, cancel := j.limited(ctx)
	defer cancel()
	if j.searcher == nil {
		time := signs.NewForest(j.g, starts[0]).Time(nil)
		j.searcher = search.New(limited, j.g, j.relaxed(), j.Exits, j.sites, j.anchors.Sites, max(k, j.K), time, j.Seed)
	}
	var r result
	j.used = 0
	r.Routing, r.time = j.searcher.Run(limited, search.Request{
		K: max(k, 0), Stay: k == stay, Starts: starts, Work: int64(s.share * j.searchWork()), Enough: s.enough,
		Report: func(done float64, time flow.Steps) {
			if j.used = done; j.Progress != nil {
				j.Progress(Progress{Done: s.from + (s.to-s.from)*done, Time: time, LowerBound: s.bound})
			}
		},
	})
	for {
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
	forest, allowed, work := signs.NewForest(j.g, r.Routing), j.tree.Holds, 1e5+20*float64(j.g.Len())
	if j.searches() {
		allowed, work = nil, max(work, j.searchWork()/200)
	} else if j.Candidates != nil {
		allowed = spantree.Around(j.g.Network, r.Routing).Holds
	}
	forest.Shorten(ctx, r.time, allowed, int64(work))
	// A shortcut may by chance make the slowest branch quicker too.
	return result{signs.Repair(j.g, r.Exits, forest.Next), forest.Time(nil)}
}
