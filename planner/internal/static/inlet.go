package static

import (
	"context"
	"math"

	"wayout/flow"
	"wayout/planner/internal/parallel"
)

// mostAugmentations ends the search for an inlet of a site with very many arcs.
const mostAugmentations = 64

// Inlet returns a narrow ring around v, for this deadline and later ones, with up to about so many vertices inside.
// It pulls flow from the far end of a search of that size, until the search is shut in. p must be empty and have no sinks.
func (p *Preflow) Inlet(v flow.Node, size int, deadline flow.Steps) Ring {
	defer p.Undo(p.Moves())
	site := []flow.Node{v}
	p.search(site, math.Inf(1), 1)
	best := p.ring(deadline)
	for range mostAugmentations {
		if p.search(site, math.Inf(1), size); len(p.queue) < size {
			if ring := p.ring(deadline); ring.By(deadline) < best.By(deadline) {
				return ring
			}
			break
		}
		if p.pullFrom(p.queue[len(p.queue)-1]); p.excess[v] >= best.Rate-p.epsilon {
			break
		}
	}
	return best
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
func (p *Preflow) ring(earliest flow.Steps) (ring Ring) {
	for _, v := range p.queue {
		ring.People += p.people(v)
		for e := p.first[v]; e < p.first[v+1]; e++ {
			if p.level[p.edges[e].from] < p.base {
				ring.add(p.capacity[e], p.delay[e], earliest)
			}
		}
	}
	return ring
}

// Inlets returns the rate of each site's Inlet, by node. It is 0 for other nodes, and positive for all sites.
func (n *Network) Inlets(ctx context.Context, sites []flow.Node, size int, deadline flow.Steps) []float64 {
	const batch = 256
	inlets := make([]float64, n.g.Len())
	parallel.With((len(sites)+batch-1)/batch, n.NewPreflow, func(p *Preflow, i int) {
		size := size
		if ctx.Err() != nil {
			size = 0 // the site's own arcs are a ring too
		}
		for _, v := range sites[i*batch : min((i+1)*batch, len(sites))] {
			ring := p.Inlet(v, size, deadline)
			if ring.Rate == 0 { // it holds a whole island, and says nothing of how fast that empties
				ring = p.Inlet(v, 0, deadline)
			}
			inlets[v] = max(ring.Rate, p.epsilon)
		}
	})
	return inlets
}
