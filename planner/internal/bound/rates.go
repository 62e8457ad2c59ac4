package bound

import (
	"cmp"
	"slices"

	"wayout/flow"
)

const (
	visitsPerNode   = 6    // of the narrowing, which is true whenever it stops
	worthPassingOn  = 0.98 // an arc that keeps more of its rate is no news for those after it
	largestJunction = 256  // in turns; a hub keeps the rates of its arcs
)

// A span is the deadlines that a certificate is made for. The closer they are, the sharper it is.
type span struct{ first, last flow.Steps }

// A rates bounds the load of each arc, in any plan that meets a deadline of the span, as a multiple
// of the steps up to that deadline.
type rates struct {
	*Prover
	span
	arc     []float64
	perUnit float64 // the rate that a unit of supply amounts to at most
	feeders []feeder
}

// A feeder is the rate that can take a turn, and what passes during its go at a merge.
type feeder struct{ rate, shared float64 }

// newRates starts from the capacities, for the steps in which they are of use. Then it narrows each arc to what the
// people behind it and the junctions at its ends allow, and passes that on.
func (p *Prover) newRates(s span) *rates {
	r := &rates{Prover: p, span: s, arc: make([]float64, len(p.Graph.Arcs)), perUnit: p.Share / float64(s.first+1)}
	g, everyone := p.Graph, r.perUnit*float64(p.total)
	queue, waits := make([]flow.Node, g.Len()), make([]bool, g.Len())
	for v := range flow.Node(g.Len()) {
		queue[v], waits[v] = v, true
		for _, hop := range g.Out.Of(v) {
			if !p.isGiven[v] {
				r.arc[hop.Arc] = min(everyone, float64(hop.Capacity)*r.inUse(hop.Time, hop.Node))
			}
		}
	}
	narrow := func(arc flow.ArcID, rate float64, next flow.Node) {
		if rate < r.arc[arc]*worthPassingOn && !waits[next] {
			queue, waits[next] = append(queue, next), true
		}
		r.arc[arc] = min(r.arc[arc], rate)
	}
	for visits := visitsPerNode * g.Len(); visits > 0 && len(queue) > 0; visits-- {
		v := queue[0]
		queue, waits[v] = queue[1:], false
		r.visit(v, narrow)
	}
	return r
}

// inUse returns the share of the steps in which it is not too late to set out on a way that takes so long to v.
func (r *rates) inUse(time flow.Steps, v flow.Node) float64 {
	return max(0, float64(r.last+1-time-r.toExit[v])) / float64(r.last+1)
}

// visit narrows the arcs out of v and, unless v may be an exit, those into it.
func (r *rates) visit(v flow.Node, narrow func(arc flow.ArcID, rate float64, next flow.Node)) {
	g := r.Graph
	ins, outs := g.In.Of(v), g.Out.Of(v)
	if len(ins)*max(len(outs), 1) > largestJunction {
		return
	}
	var passes [largestJunction]float64 // by hop in: the most that goes on from it
	for _, out := range outs {
		r.feeders = r.feeders[:0]
		for i, in := range ins {
			if in.Node == out.Node || g.Forbids(in.Arc, out.Arc) {
				continue
			}
			turn := g.Turn(in.Arc, out.Arc)
			rate := min(r.arc[in.Arc], float64(min(in.Capacity, turn.Capacity))*r.inUse(in.Time+turn.Time+out.Time, out.Node))
			r.feeders, passes[i] = append(r.feeders, feeder{rate, float64(turn.Shared)}), max(passes[i], min(rate, r.arc[out.Arc]))
		}
		narrow(out.Arc, r.perUnit*float64(g.Supply[v])+r.fed(r.inUse(out.Time, out.Node)), out.Node)
	}
	if !r.isGiven[v] && !r.isSite[v] {
		for i, in := range ins {
			narrow(in.Arc, passes[i], in.Node)
		}
	}
}

// fed returns the most that the feeders deliver in a share of the steps: one alone, or several that take turns, the
// quickest first. The model rounds the steps of each down.
func (r *rates) fed(share float64) float64 {
	if len(r.feeders) > 1 && r.Graph.HasTurns() {
		slices.SortFunc(r.feeders, func(a, b feeder) int { return cmp.Compare(b.shared, a.shared) })
	}
	var alone, merged float64
	share += float64(len(r.feeders)) / float64(r.first+1)
	for _, f := range r.feeders {
		passed := min(f.rate, share*f.shared)
		alone, merged, share = max(alone, f.rate), merged+passed, max(0, share-passed/f.shared)
	}
	return max(alone, merged)
}
