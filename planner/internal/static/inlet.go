package static

import (
	"context"
	"math"

	"wayout/flow"
	"wayout/planner/internal/parallel"
)

// mostAugmentations ends the search for an inlet of a site with very many arcs.
const mostAugmentations = 64

// A ring is the arcs into an area, and the people in it.
type ring struct{ people, rate float64 }

func (r ring) by(deadline flow.Steps) float64 { return r.people + r.rate*float64(deadline+1) }

// inlet returns the rate of a narrow ring around v with up to about so many vertices inside. It pulls flow from
// the far end of a search of that size, until the search is shut in. p must be empty and have no sinks.
func (p *Preflow) inlet(v flow.Node, size int, deadline flow.Steps) float64 {
	defer p.Undo(p.Moves())
	site := []flow.Node{v}
	p.search(site, math.Inf(1), 1)
	own := p.ring()
	for range mostAugmentations {
		if p.search(site, math.Inf(1), size); len(p.queue) < size {
			// A ring without arcs holds a whole island, and says nothing of how fast that empties.
			if r := p.ring(); r.rate > 0 && r.by(deadline) < own.by(deadline) {
				return r.rate
			}
			break
		}
		if p.pullFrom(p.queue[len(p.queue)-1]); p.excess[v] >= own.rate-p.epsilon {
			break
		}
	}
	return own.rate
}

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

// ring measures the ring around the vertices of the last search.
func (p *Preflow) ring() (r ring) {
	for _, v := range p.queue {
		if int(v) < p.g.Len() {
			r.people += float64(p.g.Supply[v])
		}
		for e := p.first[v]; e < p.first[v+1]; e++ {
			if p.level[p.edges[e].from] < p.base {
				r.rate += p.capacity[e]
			}
		}
	}
	return r
}

// Inlets returns the rate of each site's inlet, by node. It is 0 for other nodes, and positive for all sites.
func (n *Network) Inlets(ctx context.Context, sites []flow.Node, size int, deadline flow.Steps) []float64 {
	const batch = 256
	inlets := make([]float64, n.g.Len())
	parallel.With((len(sites)+batch-1)/batch, n.NewPreflow, func(p *Preflow, i int) {
		size := size
		if ctx.Err() != nil {
			size = 0 // the site's own arcs are a ring too
		}
		for _, v := range sites[i*batch : min((i+1)*batch, len(sites))] {
			inlets[v] = max(p.inlet(v, size, deadline), p.epsilon)
		}
	})
	return inlets
}
