package static

import (
	"math"

	"wayout/flow"
)

// Flood opens sinks, drains into them, and returns the nodes that they could still take more from. Those
// become sinks too, since nothing more is to be had there, so a later Flood returns only others.
func (p *Preflow) Flood(sinks ...flow.Node) []flow.Node {
	for _, v := range sinks {
		p.SetSink(v, true)
	}
	p.Drain(sinks...)
	p.Commit()
	p.search(sinks, math.Inf(1), len(p.node)+1)
	for _, v := range p.queue {
		p.SetSink(flow.Node(v), true)
	}
	return p.searched()
}

// searched returns the nodes that the last search met.
func (p *Preflow) searched() (nodes []flow.Node) {
	for _, v := range p.queue {
		if int(v) < p.g.Len() {
			nodes = append(nodes, flow.Node(v))
		}
	}
	return nodes
}

// A Sign says that a node sends to a neighbour, or that it does not.
type Sign struct {
	From, To flow.Node
	Taken    bool
}

// Bars reports whether s keeps anyone from going from one node to the other.
func (s Sign) Bars(from, to flow.Node) bool { return s.From == from && (s.To == to) != s.Taken }

// Surround returns the nodes inside the narrowest ring around a site, people included, of up to about so many
// vertices, where the signs hold. It also returns the main way of the node at which the flow through
// that ring splits most, or false if it hardly does. p must have no sinks, and is left as it was.
func (p *Preflow) Surround(site flow.Node, size int, signs []Sign) (inside []flow.Node, fork Sign, splits bool) {
	mark, sinks := p.Moves(), []flow.Node{site}
	p.SetSink(site, true)
	defer p.SetSink(site, false)
	defer p.Undo(mark)
	for _, s := range signs {
		for _, hop := range p.g.Out.Of(s.From) {
			if e := p.carrier[hop.Arc]; s.Bars(s.From, hop.Node) {
				p.do(push{edge: e, amount: -p.limit[e], resize: true})
			}
		}
	}
	for range mostAugmentations {
		if found := p.search(sinks, math.Inf(1), size); len(p.queue) >= size && len(p.queue) > 1 {
			p.pullFrom(p.queue[len(p.queue)-1])
		} else if found > p.epsilon {
			p.sweep()
		} else {
			break
		}
	}
	fork, splits = p.widestFork(p.pushes[mark:], p.excess[site]*leastFork)
	return p.searched(), fork, splits
}

// leastFork is the share of a site's intake below which a split is not worth a closer look.
const leastFork = 0.01

// widestFork looks at the nodes that the pushes left. Of equal splits it prefers that of the earliest push.
func (p *Preflow) widestFork(pushes []push, least float64) (fork Sign, found bool) {
	for _, step := range pushes {
		if v := p.node[p.edges[step.edge].from]; p.splitOff(v) > least {
			fork, found, least = Sign{From: v, To: p.g.Arcs[p.mainArc(v)].To}, true, p.splitOff(v)*(1+leastFork)
		}
	}
	return fork, found
}

// mostAugmentations ends the search around a site with very many arcs.
const mostAugmentations = 64

// pullFrom sends all that fits along one way from u down the levels of the last search.
func (p *Preflow) pullFrom(u int32) {
	first, amount := len(p.pushes), math.Inf(1)
	for p.level[u] > p.base {
		best, next := int32(-1), u
		for back := p.first[u]; back < p.first[u+1]; back++ {
			e, to := p.edges[back].twin, p.edges[back].from
			if p.level[to] == p.level[u]-1 && (best < 0 || p.room[e] > p.room[best]) {
				best, next = e, to
			}
		}
		p.pushes, amount, u = append(p.pushes, push{edge: best}), min(amount, p.room[best]), next
	}
	for i := first; i < len(p.pushes); i++ {
		p.pushes[i].amount = amount
		p.perform(p.pushes[i])
	}
}
