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
	"wayout/planner/internal/static"
	"wayout/planner/internal/tuning"
)

// A Problem is what all searches on one network have in common.
type Problem struct {
	Graph   *graph.Graph
	Given   []flow.Node // exits
	Sites   []flow.Node // where new ones may open
	Anchors []flow.Node // sites that, with the given exits, everyone can reach
	Without Stage       // for measuring what stages are worth
}

// A Searcher runs searches on one network.
type Searcher struct {
	Problem
	static *static.Network
	rates  []float64  // of the inlet of each site and given exit; else 0
	random *rand.Rand // gives tasks their seeds
}

// New prepares searches for plans with about k new exits that take about so long.
func New(ctx context.Context, p Problem, k int, time flow.Steps, seed uint64) *Searcher {
	size := min(tuning.LargestInlet, p.Graph.Len()/max(2*(k+len(p.Given)), 1))
	if p.skips(Inlets) {
		size = 0
	}
	n := static.NewNetwork(p.Graph.Crowded())
	rates := n.Inlets(ctx, slices.Concat(p.Given, p.Sites), size, time)
	// A site that holds less than its share of the people counts as that much narrower than the widest.
	perRoom := slices.Max(rates) * float64(k+len(p.Given)) / float64(max(p.Graph.Total(), 1))
	for v, limit := range p.Graph.Limits {
		if limit.Intake > 0 {
			rates[v] = min(rates[v], float64(limit.Intake))
		}
		if limit.Room > 0 {
			rates[v] = min(rates[v], perRoom*float64(limit.Room))
		}
	}
	return &Searcher{Problem: p, static: n, rates: rates, random: stream(seed, 0)}
}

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
	fixed []bool // by node: an exit that must stay
	best  *signs.Outcome
	done  float64 // of the work
}

// Run returns a plan that is no slower than any start. If ctx ends, it returns early.
func (s *Searcher) Run(ctx context.Context, req Request) *signs.Outcome {
	r := &run{Searcher: s, Request: req, shares: s.divideWork(), fixed: graph.Mark(s.Graph.Len(), s.Given)}
	if req.Stay {
		r.fixed = graph.Mark(s.Graph.Len(), req.Starts[0].Exits)
	}
	for _, start := range req.Starts {
		r.note(signs.Evaluate(s.Graph, start))
	}
	if !r.over(ctx) {
		r.finish(ctx, r.improve(ctx, r.start(ctx)))
	}
	return r.best
}

// finish anneals the last plan and the best one until they are cold.
func (r *run) finish(ctx context.Context, last *signs.Outcome) {
	if r.over(ctx) {
		return
	}
	plans, seed := []*signs.Outcome{last, r.best}, r.random.Uint64()
	work := r.work(min(1-r.done, 2*r.finishShare)) / int64(len(plans))
	parallel.For(len(plans), func(i int) {
		plans[i] = anneal.Run(ctx, r.Graph, plans[i].Routing, tuning.FinishSchedule, work, stream(seed, i))
	})
	r.note(plans...)
	r.advance(1)
}

func (r *run) over(ctx context.Context) bool {
	return r.best.Overfill == 0 && r.best.Time <= r.Enough || !r.best.CanChange() || ctx.Err() != nil
}

// note keeps the quickest plan so far.
func (r *run) note(plans ...*signs.Outcome) {
	for _, o := range plans {
		if r.best == nil || o.Cost() <= r.best.Cost() {
			r.best = o
		}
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
