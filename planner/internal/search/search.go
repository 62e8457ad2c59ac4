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
	"wayout/planner/internal/static"
)

// The shares of the work. Shaking gets the rest, or leaves some of it to the finish.
const (
	coverShare   = 0.08
	balanceShare = 0.14
	coolShare    = 0.09
	finishShare  = 0.1
)

// largestInlet is in nodes.
const largestInlet = 300

// A Searcher holds what all searches on one network share.
type Searcher struct {
	g       *graph.Graph
	static  *static.Network
	given   []flow.Node
	sites   []flow.Node
	anchors []flow.Node
	rates   []float64  // of the inlet of each site and given exit; else 0
	random  *rand.Rand // gives tasks their seeds
}

// New prepares searches for plans with the given exits and about k new ones among the sites.
// Everyone can reach a given exit or one of the anchors, which are sites, within about the time.
func New(ctx context.Context, g *graph.Graph, n *static.Network, given, sites, anchors []flow.Node, k int, time flow.Steps, seed uint64) *Searcher {
	size := min(largestInlet, g.Len()/max(2*(k+len(given)), 1))
	return &Searcher{
		g: g, static: n, given: given, sites: sites, anchors: anchors,
		rates: n.Inlets(ctx, slices.Concat(given, sites), size, time), random: stream(seed, 0),
	}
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
	fixed []bool // by node: an exit that must stay
	best  *anneal.Outcome
	done  float64 // of the work
}

// Run returns a plan that is no slower than any start, and its time. If ctx ends, it returns early.
func (s *Searcher) Run(ctx context.Context, req Request) (flow.Routing, flow.Steps) {
	r := &run{Searcher: s, Request: req, fixed: graph.Mark(s.g.Len(), s.given)}
	if req.Stay {
		r.fixed = graph.Mark(s.g.Len(), req.Starts[0].Exits)
	}
	for _, start := range req.Starts {
		r.note(anneal.Judge(s.g, start))
	}
	if r.over(ctx) {
		return r.best.Routing, r.best.Time
	}
	r.finish(ctx, r.shakeRounds(ctx, r.start(ctx)))
	return r.best.Routing, r.best.Time
}

func (r *run) over(ctx context.Context) bool { return r.best.Time <= r.Enough || ctx.Err() != nil }

// note keeps the quickest plan so far.
func (r *run) note(plans ...*anneal.Outcome) {
	for _, o := range plans {
		if r.best == nil || o.Time <= r.best.Time {
			r.best = o
		}
	}
}

// advance reports that so much of the work is done.
func (r *run) advance(done float64) {
	r.done = done
	r.Report(done, r.best.Time)
}

func (r *run) share(share float64) int64 { return int64(share * float64(r.Work)) }

// stream returns the random numbers of one task. The odd factors spread small numbers over all bits.
func stream(seed uint64, task int) *rand.Rand {
	return rand.New(rand.NewPCG(seed*0x9e3779b97f4a7c15+uint64(task), uint64(task+1)*0xd1342543de82ef95))
}
