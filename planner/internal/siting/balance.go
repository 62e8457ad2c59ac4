package siting

import (
	"context"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/static"
)

var (
	trials     = int(3) // sites tried in one swap
	mergeReach = 1.5    // in catchments
)

// A Balancer moves exits and signs so that a static flow leaves less excess.
type Balancer struct {
	Exits []flow.Node

	g           *graph.Graph
	flow        *static.Preflow
	rates       []float64 // of each node's inlet; 0 where no exit may open
	fixed       []bool    // by node: the exit must stay
	promise     []float64 // by node: the rate that an exit there is expected to add
	stuck       []float64
	hope        []float64
	confluent   bool
	paths, near *graph.Paths
	random      *rand.Rand
	work        int64
}

// NewBalancer returns a Balancer that opens exits where the rate is positive, and closes none that is fixed.
// All exits have a positive rate.
func NewBalancer(g *graph.Graph, n *static.Network, rates []float64, fixed []bool, random *rand.Rand) *Balancer {
	return &Balancer{
		g: g, flow: n.NewPreflow(), rates: rates, fixed: fixed, promise: slices.Clone(rates),
		stuck: make([]float64, g.Len()), hope: make([]float64, g.Len()), paths: graph.NewPaths(g.Len()), near: graph.NewPaths(g.Len()), random: random,
	}
}

// Work returns about the nodes visited so far.
func (b *Balancer) Work() int64 { return b.work + 2*b.flow.Work }

// Balance moves the exits so that a flow that may split empties the network ever sooner, while
// nobody gets much farther from an exit than that takes. It returns the best exits with a flow
// to them rounded to signs. Those may be missing or form cycles.
func (b *Balancer) Balance(ctx context.Context, exits []flow.Node, work int64) flow.Routing {
	b.Exits, b.confluent = slices.Clone(exits), false
	var rate float64
	for _, v := range exits {
		b.flow.SetSink(v, true)
		rate += b.rates[v]
	}
	radius, best := b.radius(), exits
	var share, reached float64
	raise := func(more float64) {
		share += more
		b.flow.Supply(more)
		b.flow.Drain(b.Exits...)
		b.flow.Commit()
	}
	// When the queues are short against the trips, there is nothing to balance.
	for raise(rate / float64(b.g.Total()) / 4); b.Work() < work && ctx.Err() == nil && share*float64(radius) < 2; {
		if b.flow.Drained() {
			best, reached = slices.Clone(b.Exits), share
			raise(share * (0.02 + 0.1*max(0, 1-2*float64(b.Work())/float64(work))))
		} else if !slices.ContainsFunc(b.Exits, b.movable) {
			break
		} else {
			b.Swap(max(radius, flow.Steps(min(0.7/share, flow.Limit))))
		}
	}
	if share*float64(radius) >= 2 {
		return flow.Routing{Exits: best}
	}
	return b.round(best, min(max(reached, share/2), 0.8/float64(radius)))
}

func (b *Balancer) movable(exit flow.Node) bool { return !b.fixed[exit] }

// round builds a fresh flow to the exits. Supplied bit by bit, it takes short ways where it can.
func (b *Balancer) round(exits []flow.Node, share float64) flow.Routing {
	const instalments = 4
	b.Exits, b.confluent = exits, true
	b.flow.Reset()
	for _, v := range exits {
		b.flow.SetSink(v, true)
	}
	for range instalments {
		b.flow.Supply(0.9 * share / instalments)
		b.flow.Drain(exits...)
	}
	b.settle()
	return flow.Routing{Exits: exits, Next: b.flow.MainArcs()}
}

// Follow starts from a routing, with so large a share of everyone's people a step that some are
// left as excess. From then on the flow stays confluent but for trickles.
func (b *Balancer) Follow(r flow.Routing, order []flow.Node, share float64) {
	b.Exits, b.confluent = append(b.Exits[:0], r.Exits...), true
	b.flow.Follow(r, order, share)
	b.flow.Drain(b.Exits...)
	b.flow.Commit()
}

// Excess returns the rate that reaches no exit.
func (b *Balancer) Excess() float64 { return b.flow.Excess() }

// Signs overwrites next wherever the flow has a main arc.
func (b *Balancer) Signs(next []flow.ArcID) {
	for v, arc := range b.flow.MainArcs() {
		if arc != flow.NoArc {
			next[v] = arc
		}
	}
}

func (b *Balancer) catchment() float64 { return float64(b.g.Len()) / float64(len(b.Exits)) }

// settle drains the flow and, if it is to be confluent, merges what that split.
func (b *Balancer) settle() {
	b.flow.Drain(b.Exits...)
	if !b.confluent {
		return
	}
	for range 2 {
		before := b.flow.Excess()
		if b.flow.Merge(20+int(mergeReach*b.catchment()), b.random); b.flow.Excess() <= before*1.01 {
			return
		}
		b.flow.Drain(b.Exits...)
	}
	b.flow.Merge(20+int(mergeReach*b.catchment()), b.random)
}

// release frees the signs around v, in up to so many catchments.
func (b *Balancer) release(v flow.Node, catchments float64) {
	if b.confluent {
		b.flow.Release(v, 10+int(catchments*b.random.Float64()*b.catchment()))
	}
}

// Regrow frees the signs around one that holds excess back, and settles them again.
// It keeps the change and reports so if less excess is left.
func (b *Balancer) Regrow() bool {
	before := b.flow.Excess()
	b.flow.Stuck(b.stuck)
	culprits := b.flow.Culprits(b.stuck)
	if b.work += int64(b.g.Len()); len(culprits) == 0 {
		return false
	}
	for range 1 + b.random.IntN(3) {
		b.release(culprits[b.random.IntN(len(culprits))], 0.5)
	}
	b.settle()
	better := b.flow.Excess() < before*0.99
	if !better {
		b.flow.Undo(0)
	}
	b.flow.Commit()
	return better
}
