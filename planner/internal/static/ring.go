package static

import (
	"math"

	"wayout/flow"
)

// A Ring is the arcs into an area. Whoever leaves by an exit in the area lives there or crosses it.
type Ring struct {
	People float64 // inside
	Rate   float64 // the sum of the capacities
	Lost   float64 // the capacity of the last steps, in which it is too late to set out
}

// By returns the most that the exits inside can take in by a deadline, which must not be earlier
// than the one that the ring was measured for.
func (r Ring) By(deadline flow.Steps) float64 {
	const rounding = 1 + 1e-9
	return (r.People+r.Rate*float64(deadline+1))*rounding - r.Lost
}

func (r *Ring) add(capacity, delay float64, earliest flow.Steps) {
	r.Rate += capacity
	r.Lost += capacity * min(delay, float64(earliest+1))
}

func (n *Network) people(vertex int32) float64 {
	if int(vertex) >= n.g.Len() {
		return 0
	}
	return float64(n.g.Supply[vertex])
}

// A Basin is a growing area around sinks. Its ring is measured from the capacities themselves,
// so it holds whatever the errors of the flow that shaped it.
type Basin struct {
	flow     *Preflow
	since    []int32 // by vertex: from which call of Open on it is inside, counted from 1
	opened   int32
	shore    []int32 // the edges that enter it, and some that now lie inside
	people   float64
	toExit   []flow.Steps
	earliest flow.Steps
}

// NewBasin resets p and returns an empty Basin, for the deadline and later ones. From each node
// it must take at least toExit to reach any exit. share is as for Supply.
func (p *Preflow) NewBasin(share float64, toExit []flow.Steps, earliest flow.Steps) *Basin {
	p.Reset()
	p.Supply(share)
	return &Basin{flow: p, since: make([]int32, len(p.node)), toExit: toExit, earliest: earliest}
}

// Holds reports whether v is inside.
func (b *Basin) Holds(v flow.Node) bool { return b.since[v] > 0 }

// Since returns how many calls of Open came before the one that took v in.
func (b *Basin) Since(v flow.Node) int { return int(b.since[v]) - 1 }

// Open adds sinks and all that they can drain, and returns the new ring.
func (b *Basin) Open(sinks ...flow.Node) Ring {
	p := b.flow
	b.opened++
	for _, v := range sinks {
		p.SetSink(v, true)
	}
	p.Drain(sinks...)
	p.Commit()
	p.search(sinks, math.Inf(1), len(p.node)+1)
	for _, v := range p.queue {
		if b.since[v] > 0 {
			continue
		}
		b.since[v], b.people = b.opened, b.people+p.people(v)
		p.SetSink(flow.Node(v), true) // nothing more is to be had here, so later searches stop at it
		for e := p.first[v]; e < p.first[v+1]; e++ {
			b.shore = append(b.shore, e)
		}
	}
	ring, shore := Ring{People: b.people}, b.shore[:0]
	for _, e := range b.shore {
		if b.since[p.edges[e].from] == 0 {
			shore = append(shore, e)
			ring.add(p.capacity[e], p.delay[e]+float64(b.toExit[p.node[p.edges[p.edges[e].twin].from]]), b.earliest)
		}
	}
	b.shore = shore
	p.Work += int64(len(shore))
	return ring
}
