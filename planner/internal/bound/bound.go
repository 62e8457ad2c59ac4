// Package bound proves how long any plan on a network must take, and how many exits it must have.
//
// There are two proofs. One counts what exits can take in through the streets around them; the
// other weighs people who live too far apart to share an exit. Each yields a certificate that is
// evaluated on the network itself, so stopping early or rounding badly only weakens a bound.
package bound

import (
	"context"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/static"
)

// A Prover bounds the plans on one network. Everyone must be able to reach an exit or a site.
type Prover struct {
	g      *graph.Graph
	static *static.Network
	given  []flow.Node
	sites  []flow.Node
	isSite []bool
	work   int64
}

// New returns a Prover for plans with the given exits and new ones among the sites.
// Each of the two proofs visits about so many nodes.
func New(g *graph.Graph, n *static.Network, given, sites []flow.Node, work int64) *Prover {
	return &Prover{g: g, static: n, given: given, sites: sites, isSite: graph.Mark(g.Len(), sites), work: work}
}

// Time returns a time that no plan with up to k new exits beats. Some such plan must take the known time.
func (p *Prover) Time(ctx context.Context, k int, known flow.Steps) flow.Steps {
	if known == 0 {
		return 0
	}
	var times [2]flow.Steps
	proofs := []func(context.Context, int, flow.Steps) flow.Steps{p.timeByIntake, p.timeByDistance}
	parallel.For(len(proofs), func(i int) { times[i] = proofs[i](ctx, k, known) })
	return max(times[0], times[1])
}

// Exits returns a number of new exits that every plan needs to meet the deadline. Some plan must do so with the known number.
func (p *Prover) Exits(ctx context.Context, deadline flow.Steps, known int) int {
	if known == 0 {
		return 0
	}
	var counts [2]int
	proofs := []func(context.Context, flow.Steps, int) int{p.exitsByIntake, p.exitsByDistance}
	parallel.For(len(proofs), func(i int) { counts[i] = proofs[i](ctx, deadline, known) })
	return max(counts[0], counts[1])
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

// wholeExits rounds a fractional need up, with a margin for the errors of its sums.
func wholeExits(need float64) int {
	const most = 1 << 31
	need = min(need*(1-1e-9)-1e-6, most)
	if need <= 0 {
		return 0
	}
	return int(need) + 1
}
