package static

import (
	"slices"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// Follow starts again with a share of everyone's people, which it sends along a routing as far as
// there is room. Nodes that send more than a few trickles are held to their arc.
// order lists the routed nodes, each before all that send to it, and passes says what their arcs take after their turns.
func (p *Preflow) Follow(r flow.Routing, order []flow.Node, share float64, passes func(flow.Node) flow.Units) {
	p.Reset()
	for _, e := range r.Exits {
		p.isSink[e] = true
	}
	p.Supply(share)
	for _, v := range slices.Backward(order) {
		if r.Next[v] == flow.NoArc {
			continue
		}
		u, e := p.outlet[v], p.carrier[r.Next[v]]
		if p.excess[v] > p.trickle && p.g.HasTurns() {
			p.perform(push{edge: e, amount: min(0, float64(passes(v))-p.limit[e]), resize: true})
		}
		amount := min(p.excess[v], p.room[e])
		for back := p.first[u]; back < p.first[u+1]; back++ {
			if other := p.edges[back].twin; p.edges[back].from == int32(v) {
				p.perform(push{edge: back, amount: amount})
			} else if other != e && amount > tuning.TrunkTrickles*p.trickle {
				p.perform(push{edge: other, amount: -p.limit[other], resize: true})
			}
		}
		p.perform(push{edge: e, amount: amount})
	}
	p.Work += 2 * int64(len(order))
}

// MainArcs returns for each node the arc over which it sends most, or NoArc if it sends nothing.
func (p *Preflow) MainArcs() []flow.ArcID {
	next := make([]flow.ArcID, p.g.Len())
	for v := range next {
		next[v] = p.mainArc(flow.Node(v))
	}
	return next
}

func (p *Preflow) mainArc(v flow.Node) flow.ArcID {
	arc, most := flow.NoArc, 0.0
	for _, hop := range p.g.Out.Of(v) {
		if sent := p.sent(p.carrier[hop.Arc]); sent > p.epsilon && min(sent, float64(hop.Capacity)) > most {
			arc, most = hop.Arc, min(sent, float64(hop.Capacity))
		}
	}
	return arc
}
