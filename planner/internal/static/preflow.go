package static

import (
	"slices"

	"wayout/flow"
)

// mostWaves ends a Drain that keeps finding ever smaller trickles.
const mostWaves = 200

// A Preflow moves people toward sinks at steady rates. Those who cannot get there stay as excess,
// wherever they got stuck. Changes can be undone back to the last Commit.
type Preflow struct {
	*Network
	Work int64 // vertices visited so far

	reach  int       // of a search ahead, in vertices
	limit  []float64 // by edge: its capacity, or 0 where a node is held to another one
	room   []float64 // by edge
	excess []float64 // by vertex; at a sink, what it takes in
	isSink []bool
	level  []int32 // from base up, the vertex was met in the present search
	base   int32
	queue  []int32
	pushes []push
	via    []int32 // by vertex: the edge by which a search ahead met it
	loose  float64 // the excess outside sinks
	seen   []bool  // by node; false between uses
}

// A push moves an amount over an edge, or changes its limit by it.
type push struct {
	edge   int32
	resize bool
	amount float64
}

// NewPreflow returns a preflow with nobody in it.
func (n *Network) NewPreflow() *Preflow {
	size := len(n.node)
	return &Preflow{Network: n, limit: slices.Clone(n.capacity), room: slices.Clone(n.capacity), via: make([]int32, size), seen: make([]bool, size), excess: make([]float64, size), isSink: make([]bool, size), level: make([]int32, size)}
}

// Supply adds, at each node, so much of its people to the rate that is to leave.
func (p *Preflow) Supply(share float64) {
	for v, w := range p.g.Supply {
		p.add(int32(v), float64(w)*share)
	}
}

// SetSink opens or closes a sink. What a closed one took in becomes excess.
func (p *Preflow) SetSink(v flow.Node, open bool) {
	held := p.excess[v]
	p.add(int32(v), -held)
	p.isSink[v] = open
	p.add(int32(v), held)
}

func (p *Preflow) add(v int32, excess float64) {
	if p.excess[v] += excess; !p.isSink[v] {
		p.loose += excess
	}
}

// Intake returns the rate that the sink v takes in.
func (p *Preflow) Intake(v flow.Node) float64 { return p.excess[v] }

// Excess returns the rate that reaches no sink.
func (p *Preflow) Excess() float64 { return p.loose }

// Commit makes the moves so far final.
func (p *Preflow) Commit() { p.pushes = p.pushes[:0] }

// Moves returns a mark to which Undo can go back.
func (p *Preflow) Moves() int { return len(p.pushes) }

// Undo takes back the moves since the mark. It leaves the sinks and the supply as they are.
func (p *Preflow) Undo(mark int) {
	for _, done := range slices.Backward(p.pushes[mark:]) {
		done.amount = -done.amount
		p.perform(done)
	}
	p.pushes = p.pushes[:mark]
}

func (p *Preflow) do(step push) {
	p.pushes = append(p.pushes, step)
	p.perform(step)
}

func (p *Preflow) perform(step push) {
	e, amount := step.edge, step.amount
	if step.resize {
		p.limit[e] += amount
		p.room[e] += amount
		return
	}
	twin := p.edges[e].twin
	p.room[e] -= amount
	p.room[twin] += amount
	p.add(p.edges[e].from, -amount)
	p.add(p.edges[twin].from, amount)
}

// sent returns the flow over an edge, which is negative if it runs the other way.
func (p *Preflow) sent(e int32) float64 { return p.limit[e] - p.room[e] }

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
	level, base, room := p.level, p.base, p.room
	for i := 0; i < len(queue) && (found <= wanted || found <= p.epsilon) && len(queue) < limit; i++ {
		v := queue[i]
		for e := p.first[v]; e < p.first[v+1]; e++ {
			if u := p.edges[e].from; level[u] < base && room[e] > p.epsilon && !p.isSink[u] {
				level[u], queue = level[v]+1, append(queue, u)
				found += p.excess[u]
			}
		}
	}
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

// Stuck returns, for each node, the excess of the congested area that it lies in: an upper
// estimate of what a new sink there could take. The preflow must have been drained.
func (p *Preflow) Stuck(stuck []float64) {
	clear(stuck)
	area := make([]int32, len(p.node))
	totals, merged := []float64{0}, []int32{0}
	find := func(a int32) int32 {
		for merged[a] != a {
			merged[a] = merged[merged[a]]
			a = merged[a]
		}
		return a
	}
	var queue []int32
	for start, x := range p.excess {
		if x <= 0 || p.isSink[start] || area[start] > 0 {
			continue
		}
		id := int32(len(totals))
		totals, merged, area[start], queue = append(totals, 0), append(merged, id), id, append(queue[:0], int32(start))
		for i := 0; i < len(queue); i++ {
			v := queue[i]
			totals[id] += p.excess[v]
			for back := p.first[v]; back < p.first[v+1]; back++ {
				to := p.edges[back].from
				if p.room[p.edges[back].twin] <= p.epsilon || p.isSink[to] {
					continue
				}
				if area[to] == 0 {
					area[to], queue = id, append(queue, to)
				} else if other := find(area[to]); other != id {
					merged[other], totals[id] = id, totals[id]+totals[other]
				}
			}
		}
		p.Work += int64(len(queue))
	}
	for v := range stuck {
		stuck[v] = totals[find(area[v])]
	}
}

// MainArcs returns for each node the arc over which it sends most, or NoArc if it sends nothing.
func (p *Preflow) MainArcs() []flow.ArcID {
	next := make([]flow.ArcID, p.g.Len())
	for v := range flow.Node(len(next)) {
		next[v] = flow.NoArc
		most := p.epsilon
		for _, hop := range p.g.Out.Of(v) {
			e := p.carrier[hop.Arc]
			if sent := min(p.sent(e), float64(hop.Capacity)); sent > most {
				next[v], most = hop.Arc, sent
			}
		}
	}
	return next
}

// Drained reports whether the excess is too small to matter.
func (p *Preflow) Drained() bool { return p.Excess() <= p.trickle/2 }

// Reset empties p and closes all sinks.
func (p *Preflow) Reset() {
	copy(p.limit, p.capacity)
	copy(p.room, p.capacity)
	clear(p.excess)
	clear(p.isSink)
	p.loose = 0
	p.Commit()
}

// Follow starts again with a share of everyone's people, which it sends along a routing as far as
// there is room. Nodes that send more than a few trickles are held to their arc.
// order lists the routed nodes, each before all that send to it.
func (p *Preflow) Follow(r flow.Routing, order []flow.Node, share float64) {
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
		amount := min(p.excess[v], p.room[e])
		for back := p.first[u]; back < p.first[u+1]; back++ {
			if other := p.edges[back].twin; p.edges[back].from == int32(v) {
				p.perform(push{edge: back, amount: amount})
			} else if other != e && amount > trunk*p.trickle {
				p.perform(push{edge: other, amount: -p.limit[other], resize: true})
			}
		}
		p.perform(push{edge: e, amount: amount})
	}
	p.Work += 2 * int64(len(order))
}

var trunk = 3.0
