package static

import (
	"wayout/flow"
	"wayout/internal/graph"
)

// Stuck sets, for each node, the excess of the congested area that it lies in: an upper
// estimate of what a new sink there could take. The preflow must have been drained.
func (p *Preflow) Stuck(stuck []float64) {
	areas, met := graph.NewSets(len(p.node)), make([]bool, len(p.node))
	var queue []int32
	for v, x := range p.excess {
		if x > 0 && !p.isSink[v] {
			met[v], queue = true, append(queue, int32(v))
		}
	}
	holders := len(queue)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for back := p.first[v]; back < p.first[v+1]; back++ {
			to := p.edges[back].from
			if p.room[p.edges[back].twin] <= p.epsilon || p.isSink[to] {
				continue
			}
			if areas.Join(v, to); !met[to] {
				met[to], queue = true, append(queue, to)
			}
		}
	}
	p.Work += int64(len(queue))
	totals := make([]float64, len(p.node))
	for _, v := range queue[:holders] {
		totals[areas.Find(v)] += p.excess[v]
	}
	for v := range stuck {
		stuck[v] = totals[areas.Find(int32(v))]
	}
}

// Culprits returns the nodes of congested areas that are held to one arc while another leads out of them.
func (p *Preflow) Culprits(stuck []float64) (culprits []flow.Node) {
	for e, limit := range p.limit {
		if limit < p.capacity[e] {
			from, to := p.node[p.edges[e].from], p.node[p.edges[p.edges[e].twin].from]
			if stuck[from] > p.epsilon && stuck[to] != stuck[from] {
				culprits = append(culprits, from)
			}
		}
	}
	return culprits
}
