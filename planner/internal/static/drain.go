package static

import (
	"slices"

	"wayout/flow"
)

// mostWaves ends a Drain that keeps finding ever smaller trickles.
const mostWaves = 200

// Drain moves as much excess as it can to these sinks. Each wave searches back from them until
// it has met enough excess, and sweeps that toward them.
func (p *Preflow) Drain(sinks ...flow.Node) {
	for range mostWaves {
		var wanted float64
		for _, s := range sinks {
			for e := p.first[s]; e < p.first[s+1]; e++ {
				wanted += p.room[e]
			}
		}
		if p.search(sinks, min(wanted, p.loose-p.epsilon), len(p.node)) <= p.epsilon {
			return
		}
		p.sweep()
	}
}

// search lists in the queue the vertices that can send to the sinks, nearest first, until they
// hold more than the wanted excess or are as many as the limit. It returns the excess that they hold.
func (p *Preflow) search(sinks []flow.Node, wanted float64, limit int) (found float64) {
	queue := p.restart()
	for _, s := range sinks {
		p.level[s], queue = p.base, append(queue, int32(s))
	}
	level, base, room, epsilon := p.level, p.base, p.room, p.epsilon
	n, queue := len(queue), queue[:cap(queue)]
	for i, wanted := 0, max(wanted, epsilon); i < n && found <= wanted && n < limit; i++ {
		v := queue[i]
		next := level[v] + 1
		for e, end := p.first[v], p.first[v+1]; e < end; e++ { // without a branch, which no processor would predict
			u := p.edges[e].from
			meets := bit(level[u] < base) & bit(room[e] > epsilon) &^ bit(p.isSink[u])
			level[u] += (next - level[u]) & -meets
			queue[n], n = u, n+int(meets)
			found += p.excess[u] * float64(meets)
		}
	}
	queue = queue[:n]
	p.queue = queue
	p.Work += int64(len(queue))
	return found
}

// restart forgets the last search and returns its queue, emptied.
func (p *Preflow) restart() []int32 {
	if n := len(p.queue); n > 0 {
		p.base = p.level[p.queue[n-1]]
	}
	if p.base++; p.base > 1<<30 {
		clear(p.level)
		p.base = 1
	}
	return p.queue[:0]
}

// sweep pushes the excess in the queue down the levels, farthest first.
func (p *Preflow) sweep() {
	for _, v := range slices.Backward(p.queue) {
		if p.excess[v] <= 0 || p.isSink[v] {
			continue
		}
		for back := p.first[v]; back < p.first[v+1] && p.excess[v] > 0; back++ {
			e, to := p.edges[back].twin, p.edges[back].from
			if p.level[to] >= p.base && p.level[to] < p.level[v] && p.room[e] > p.epsilon {
				p.do(push{edge: e, amount: min(p.room[e], p.excess[v])})
			}
		}
	}
}

func bit(b bool) int32 {
	if b {
		return 1
	}
	return 0
}
