// Package search looks for a quick plan on a network with cycles.
//
// It starts from exits that the relaxations of package siting propose, and anneals the routes to
// them. It then shakes groups of neighbouring catchments, round after round, and between rounds
// solves a spanning tree around the plan exactly. All tasks have their own random numbers and
// their own share of the work, so the number of cores does not matter to the result.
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
)

// The shares of the work.
var (
	startShare   = 0.25
	finishShare  = 0.1
	shakeShare   = 1 - startShare - finishShare
	largestInlet = int(300)
)

// A Searcher holds what all searches on one network share.
type Searcher struct {
	g       *graph.Graph
	static  *static.Network
	given   []flow.Node
	sites   []flow.Node
	anchors []flow.Node
	rates   []float64 // of the inlet of each site and given exit; else 0
	seed    uint64
	streams uint64
}

// New prepares searches for plans with the given exits and about k new ones among the sites.
// Everyone can reach a given exit or one of the anchors, which are sites, within about the time.
func New(ctx context.Context, g *graph.Graph, n *static.Network, given, sites, anchors []flow.Node, k int, time flow.Steps, seed uint64) *Searcher {
	size := min(largestInlet, g.Len()/max(2*(k+len(given)), 1))
	return &Searcher{g: g, static: n, given: given, sites: sites, anchors: anchors, seed: seed, rates: n.Inlets(ctx, slices.Concat(given, sites), size, time)}
}

// A Request is one search.
type Request struct {
	K      int            // new exits at most
	Starts []flow.Routing // at least one; each repaired and complete, with up to K new exits
	Stay   bool           // keep the exits of the first start
	Work   int64          // about the nodes to visit
	Enough flow.Steps     // a time at which to stop
	Report func(done float64, time flow.Steps)
}

// A run is the state of one search.
type run struct {
	*Searcher
	Request
	fixed []bool
	model *anneal.Model
	best  *anneal.Outcome
}

// Run returns a plan that is no slower than any start, and its time. If ctx ends, it returns early.
func (s *Searcher) Run(ctx context.Context, req Request) (flow.Routing, flow.Steps) {
	r := &run{Searcher: s, Request: req, fixed: graph.Mark(s.g.Len(), s.given), model: anneal.NewModel(s.g)}
	if req.Stay {
		r.fixed = graph.Mark(s.g.Len(), req.Starts[0].Exits)
	}
	for _, start := range req.Starts {
		r.judge(start)
	}
	if r.over(ctx) {
		return r.best.Routing, r.best.Time
	}
	now := r.shakeRounds(ctx, r.start(ctx))
	r.finish(ctx, now)
	return r.best.Routing, r.best.Time
}

func (r *run) over(ctx context.Context) bool { return r.best.Time <= r.Enough || ctx.Err() != nil }

// judge returns the exact times of a routing, and notes it if it is the best so far.
func (r *run) judge(routing flow.Routing) *anneal.Outcome {
	r.model.Load(routing, 0)
	return r.note(r.model.Outcome())
}

func (r *run) note(o *anneal.Outcome) *anneal.Outcome {
	if r.best == nil || o.Time <= r.best.Time {
		r.best = o
	}
	return o
}

func (r *run) share(share float64) int64 { return int64(share * float64(r.Work)) }

// randoms returns so many new streams of random numbers.
func (s *Searcher) randoms(n int) []*rand.Rand {
	streams := make([]*rand.Rand, n)
	for i := range streams {
		s.streams++
		streams[i] = rand.New(rand.NewPCG(s.seed*0x9e3779b97f4a7c15+s.streams, s.streams*0xd1342543de82ef95))
	}
	return streams
}

// finish anneals the last plan and the best one until they are cold, and polishes them.
func (r *run) finish(ctx context.Context, now *anneal.Outcome) {
	if r.over(ctx) {
		return
	}
	starts := []*anneal.Outcome{now, r.best}
	finished, randoms := make([]flow.Routing, len(starts)), r.randoms(len(starts))
	work := r.share(finishShare) / int64(len(starts))
	parallel.For(len(starts), func(i int) {
		model := anneal.NewModel(r.g)
		model.Load(starts[i].Routing, starts[i].Time)
		forest := signs.NewForest(r.g, model.Cool(ctx, mild, cold, work*3/4, randoms[i]).Routing)
		forest.Polish(ctx, work/4/exactWork)
		finished[i] = forest.Routing
	})
	for _, routing := range finished {
		r.judge(routing)
	}
	r.Report(1, r.best.Time)
}

// exactWork is what a node costs in an exact evaluation.
const exactWork = 6

var (
	hot  = anneal.Climate{Doublings: 10.0, Temperature: 0.2, TripWeight: 0.6}
	cool = anneal.Climate{Doublings: 60.0, Temperature: 0.005, TripWeight: 0.2}
	mild = anneal.Climate{Doublings: 60.0, Temperature: 0.03, TripWeight: 0.2}
	cold = anneal.Climate{Doublings: 300.0, Temperature: 0.001, TripWeight: 0.05}
)
