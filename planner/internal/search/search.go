// Package search looks for a quick plan on a network with cycles.
//
// It starts from exits that the relaxations of package siting propose, and anneals the routes to
// them. A large-neighbourhood search then improves groups of neighbouring catchments, round after
// round, and a last annealing finishes the plan. All tasks have their own random numbers and their
// own share of the work, so the number of cores does not matter to the result.
package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// A Request is one search.
type Request struct {
	K      int            // new exits at most
	Starts []flow.Routing // at least one; each complete, with up to K new exits
	Stay   bool           // keep the exits of the first start
	Work   int64          // about the nodes to visit
	Enough flow.Steps     // a time at which to stop
	Bound  flow.Steps     // that no plan beats, or 0
	Report func(done float64, time flow.Steps)
}

// A run is the state of one search.
type run struct {
	*Searcher
	Request
	shares
	fixed    []bool // by node: an exit that must stay
	best     *signs.Outcome
	optimism flow.Steps // by which the coarse network has been found too quick
	focus    float64
	done     float64 // of the work
}

// Run returns a plan that is no slower than any start. If ctx ends, it returns early.
func (s *Searcher) Run(ctx context.Context, req Request) *signs.Outcome {
	r := &run{Searcher: s, Request: req, shares: s.divideWork(), fixed: graph.Mark(s.Graph.Len(), s.Given)}
	var best *signs.Outcome
	for _, start := range req.Starts {
		best = better(best, signs.Evaluate(s.fine, start))
		if coarse, complete := s.coarsened(start); complete {
			r.note(signs.Evaluate(s.Graph, coarse))
		}
	}
	if r.best == nil {
		anchored, complete := s.Graph.Repair(slices.Concat(s.Given, s.Anchors), nil)
		if !complete || req.Stay {
			return best
		}
		r.note(signs.Evaluate(s.Graph, anchored))
	}
	if req.Stay {
		r.fixed = graph.Mark(s.Graph.Len(), r.best.Exits)
	}
	if req.isMet(best) {
		return best
	}
	last := r.best
	if !r.over(ctx) {
		last = r.improve(ctx, r.start(ctx))
	}
	return better(best, r.finish(ctx, last))
}

// finish anneals the last plan and the best one until they are cold, and then the better on the fine network.
func (r *run) finish(ctx context.Context, last *signs.Outcome) *signs.Outcome {
	plans, seed := []*signs.Outcome{last, r.best}, r.random.Uint64()
	work := r.work(r.finishShare) / int64(len(plans))
	if !r.over(ctx) {
		parallel.For(len(plans), func(i int) {
			plans[i] = anneal.Run(ctx, r.Graph, plans[i].Routing, tuning.FinishSchedule, work, stream(seed, i))
		})
		r.note(plans...)
	}
	fine := signs.Evaluate(r.fine, r.coarse.Refine(r.best.Routing))
	if !r.isMet(fine) {
		parallel.For(len(plans), func(i int) {
			plans[i] = anneal.Run(ctx, r.fine, fine.Routing, tuning.RefineSchedules[i], r.work(tuning.RefineShare)/int64(len(plans)), stream(seed, len(plans)+i))
		})
		fine = better(plans[0], plans[1])
	}
	r.Report(1, fine.Time)
	return fine
}

func (req *Request) isMet(o *signs.Outcome) bool {
	return o.Overfill == 0 && o.Time <= req.Enough || !o.CanChange()
}

// better prefers the later of equal plans. The earlier may be nil.
func better(earlier, later *signs.Outcome) *signs.Outcome {
	if earlier != nil && earlier.Cost() < later.Cost() {
		return earlier
	}
	return later
}

// over reports whether the search can end. The coarse network may be too hopeful, and must then do better by as much.
func (r *run) over(ctx context.Context) bool {
	if r.best.Overfill == 0 && r.best.Time <= r.Enough-r.optimism {
		fine := signs.Evaluate(r.fine, r.coarse.Refine(r.best.Routing))
		if r.isMet(fine) {
			return true
		}
		r.optimism = max(fine.Time-r.best.Time, r.Enough-r.best.Time+1)
	}
	return !r.best.CanChange() || ctx.Err() != nil
}

// note keeps the quickest plan so far.
func (r *run) note(plans ...*signs.Outcome) {
	for _, o := range plans {
		r.best = better(r.best, o)
	}
}

// advance reports that so much of the work is done.
func (r *run) advance(done float64) {
	r.done = done
	r.Report(done, r.best.Time)
}

func (r *run) work(share float64) int64 { return int64(share * float64(r.Work)) }

// stream returns the random numbers of one task. The odd factors spread small numbers over all bits.
func stream(seed uint64, task int) *rand.Rand {
	return rand.New(rand.NewPCG(seed*0x9e3779b97f4a7c15+uint64(task), uint64(task+1)*0xd1342543de82ef95))
}
