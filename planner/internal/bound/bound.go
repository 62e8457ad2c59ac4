// Package bound proves how long any plan on a network must take, and how many exits it must have.
//
// There are two proofs. One counts what exits can take in through the streets around them; the
// other weighs people who live too far apart to share an exit. Each yields a certificate that is
// evaluated on the network itself, so stopping early or rounding badly only weakens a bound.
package bound

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A Problem describes the plans to be bounded: those that give everyone room at an exit. The graph's
// turns, bans and limits count. Its departures and closing times do not.
type Problem struct {
	Graph        *graph.Graph
	Given, Sites []flow.Node // everyone must be able to reach one of them
	Anchors      []flow.Node // few sites with which they can
	Share        float64     // of each node's people, who are taken to set out at step 0; the others are left out
	Work         int64       // of each proof, in visits to nodes
}

// A Prover bounds the plans of one problem.
type Prover struct {
	Problem
	total           flow.Units
	isGiven, isSite []bool
	toExit          []flow.Steps // by node: the least time to a given exit or a site
}

// New returns a Prover.
func New(p Problem) *Prover {
	g := p.Graph
	toExit := make([]flow.Steps, g.Len())
	if len(p.Given)+len(p.Sites) < g.Len() {
		toExit = g.ShortestTrips(slices.Concat(p.Given, p.Sites))
	}
	return &Prover{Problem: p, total: g.Total(), isGiven: graph.Mark(g.Len(), p.Given), isSite: graph.Mark(g.Len(), p.Sites), toExit: toExit}
}

// Time returns a time that no plan with up to k new exits beats. It is no later than the known time.
func (p *Prover) Time(ctx context.Context, k int, known flow.Steps) flow.Steps {
	if known <= 0 {
		return 0
	}
	in := p.newIntake(k)
	proved := in.firstOpen(p.newRates(span{min(in.plainTime(), known), known - 1}))
	proved = min(known, max(proved, p.farthest(p.toExit, func(v flow.Node) bool { return p.isGiven[v] || p.isSite[v] })))
	// The proof that is likely to be the stronger goes first, which leaves the other little to do.
	ceiling := min(known, p.ceiling(k))
	if ceiling/2 < proved {
		return p.timeByDistance(ctx, k, in.raise(ctx, proved, known), ceiling)
	}
	return in.raise(ctx, p.timeByDistance(ctx, k, proved, ceiling), known)
}

// Exits returns a number of new exits that every plan needs to meet the deadline. Some plan must do so with the known number.
func (p *Prover) Exits(ctx context.Context, deadline flow.Steps, known int) int {
	if known == 0 {
		return 0
	}
	return p.exitsByDistance(ctx, deadline, p.newIntake(known-1).need(ctx, deadline), known)
}

// firstPossible returns the least time in [low, high] that is not ruled out, or high.
func firstPossible(low, high flow.Steps, ruledOut func(flow.Steps) bool) flow.Steps {
	for low < high {
		if middle := low + (high-low)/2; ruledOut(middle) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}
