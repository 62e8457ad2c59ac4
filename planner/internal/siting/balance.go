package siting

import (
	"context"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/static"
	"wayout/planner/internal/tuning"
)

// A Balancer moves exits and signs so that a static flow leaves less excess.
type Balancer struct {
	Exits []flow.Node

	g           *graph.Graph
	flow        *static.Preflow
	rates       []float64 // of each node's inlet; 0 where no exit may open
	fixed       []bool    // by node: the exit must stay
	expected    []float64 // by node: the rate that an exit there is expected to add
	stuck       []float64 // by node: the excess around it
	score       []float64 // by node: how it ranks as a site
	confluent   bool      // only trickles may split off
	paths, near *graph.Paths
	random      *rand.Rand
	work        int64
}

// NewBalancer returns a Balancer that opens exits where the rate is positive, and closes none that is fixed.
// All exits have a positive rate.
func NewBalancer(g *graph.Graph, n *static.Network, rates []float64, fixed []bool, random *rand.Rand) *Balancer {
	return &Balancer{
		g: g, flow: n.NewPreflow(), rates: rates, fixed: fixed, expected: slices.Clone(rates),
		stuck: make([]float64, g.Len()), score: make([]float64, g.Len()), paths: graph.NewPaths(g.Len()), near: graph.NewPaths(g.Len()), random: random,
	}
}

// Work returns about the nodes visited so far.
func (b *Balancer) Work() int64 { return b.work + 2*b.flow.Work }

// Balance moves the exits so that a static flow empties the network ever sooner, while nobody gets
// much farther from an exit than that takes. At first the flow may split, and then it may not.
// It returns the exits with the flow to them as signs, which may be missing or form cycles.
func (b *Balancer) Balance(ctx context.Context, exits []flow.Node, work int64) flow.Routing {
	var rate float64
	for _, v := range exits {
		rate += b.rates[v]
	}
	b.Exits, b.confluent = slices.Clone(exits), false
	radius := b.radius()
	exits, share := b.raiseRate(ctx, rate/float64(b.g.Total())*tuning.FirstRate, radius, int64(float64(work)*tuning.SplitWork))
	if share*float64(radius) >= 1 { // distance decides, so the quickest ways are the better start
		return flow.Routing{Exits: exits}
	}
	b.Exits, b.confluent = exits, true
	b.raiseRate(ctx, share*tuning.ConfluentRate, radius, work)
	return flow.Routing{Exits: b.Exits, Next: b.flow.MainArcs()}
}

// raiseRate starts with a share of everyone's people a step, and raises it whenever they all get out,
// until Work reaches the limit or the flow takes less time than a trip of the radius.
// It returns the last exits and share with which they all got out; failing that, those that it ended with.
func (b *Balancer) raiseRate(ctx context.Context, first float64, radius flow.Steps, limit int64) (exits []flow.Node, reached float64) {
	b.flow.Reset()
	for _, v := range b.Exits {
		b.flow.SetSink(v, true)
	}
	var share float64
	raise := func(more float64) {
		share += more
		b.flow.Supply(more)
		b.settle()
		b.flow.Commit()
	}
	begun := b.Work()
	for raise(first); b.Work() < limit && ctx.Err() == nil && reached*float64(radius) < 1; {
		switch {
		case b.flow.Excess() <= b.flow.Trickle():
			exits, reached = slices.Clone(b.Exits), share
			b.work += int64(b.g.Len())
			raise(share * (tuning.LeastRaise + tuning.EarlyRaise*max(0, 1-3*float64(b.Work()-begun)/float64(limit-begun))))
		case b.confluent && b.random.IntN(2) == 0:
			b.Regrow()
		default:
			b.Swap(max(radius, flow.Steps(min(tuning.TripShare/share, flow.Limit))))
		}
	}
	if reached == 0 {
		return b.Exits, share
	}
	return exits, reached
}

// Follow starts from a routing, with so large a share of everyone's people a step that some are
// left as excess. From then on the flow stays confluent but for trickles.
func (b *Balancer) Follow(f *signs.Forest, share float64) {
	b.Exits, b.confluent = append(b.Exits[:0], f.Exits...), true
	b.flow.Follow(f.Routing, f.Routed(), share, f.Passes)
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
	reach := 20 + int(tuning.MergeReach*b.catchment())
	for range 2 {
		before := b.flow.Excess()
		if b.flow.Merge(reach, b.random); b.flow.Excess() <= before*(1+tuning.ExcessNoise) {
			return
		}
		b.flow.Drain(b.Exits...)
	}
	b.flow.Merge(reach, b.random)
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
	better := b.flow.Excess() < before*(1-tuning.ExcessNoise)
	if !better {
		b.flow.Undo(0)
	}
	b.flow.Commit()
	return better
}
