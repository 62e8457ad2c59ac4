package anneal

import "wayout/flow"

// longestTurn is the most signs that one move reverses.
const longestTurn = 12

// A move cuts a subtree off and hangs it from another node. The chain is the old way from the
// node that gets the new arc up to the subtree's old top; the signs along it are reversed.
type move struct {
	chain [longestTurn + 1]rehung
	last  int // index of the old top
	to    flow.Node
}

// A rehung node is one of a move's chain, with its values after the move.
type rehung struct {
	id    flow.Node
	sign  flow.ArcID
	load  int64
	below float64
	heat  float64
}

// propose fills in the move that sends v over the arc and reverses up to so many signs above it.
// It returns the change in weighted travel time along the chain.
func (m *Model) propose(mv *move, v flow.Node, sign flow.ArcID, to flow.Node, turns int) (travel float64) {
	mv.chain[0].id, mv.chain[0].sign, mv.last, mv.to = v, sign, 0, to
	for ; mv.last < turns; mv.last++ {
		at := &m.nodes[v]
		if m.reverse[at.sign] == flow.NoArc || m.nodes[at.parent].sign == flow.NoArc {
			break
		}
		v = at.parent
		mv.chain[mv.last+1].id, mv.chain[mv.last+1].sign = v, m.reverse[at.sign]
	}
	whole, handedOn := m.nodes[v].load, 0.0
	for i := mv.last; i >= 0; i-- {
		link := &mv.chain[i]
		at, a := &m.nodes[link.id], &m.arcs[link.sign]
		link.load, link.below = whole, at.below
		if i > 0 {
			child := &m.nodes[mv.chain[i-1].id]
			link.load, link.below = whole-child.load, positive(at.below-child.heat)
		}
		link.below += handedOn
		link.heat = m.heatOf(a, at.offset, link.load, link.below)
		handedOn = link.heat
		travel += float64(link.load)*a.time - float64(at.load)*at.time
	}
	return travel
}

// positive clears what rounding leaves when a large heat is taken from a sum.
func positive(x float64) float64 {
	if x < 0 {
		return 0
	}
	return x
}

// assess returns the move's change in heat, and in weighted travel time beyond its chain.
// It returns false if the move would close a cycle.
func (m *Model) assess(mv *move) (heat, travel float64, ok bool) {
	nodes, top := m.nodes, mv.chain[mv.last].id
	load := nodes[top].load
	from, to, lost, gained := nodes[top].parent, mv.to, -nodes[top].heat, mv.chain[0].heat
	steps := int64(4)
	for ; from != to; steps++ {
		if a, b := &nodes[from], &nodes[to]; a.load < b.load {
			lost = m.heatOf(&a.arc, a.offset, a.load-load, positive(a.below+lost)) - a.heat
			travel, from = travel-a.time, a.parent
		} else if to == top {
			m.Work += steps
			return 0, 0, false
		} else {
			gained = m.heatOf(&b.arc, b.offset, b.load+load, b.below+gained) - b.heat
			travel, to = travel+b.time, b.parent
		}
	}
	m.Work += steps
	return (lost + gained) * m.margins[from].scale, travel * float64(load), true
}

// apply makes a move that assess has allowed.
func (m *Model) apply(mv *move) {
	nodes, top := m.nodes, &m.nodes[mv.chain[mv.last].id]
	load := top.load
	from, to, lost, gained := top.parent, mv.to, -top.heat, mv.chain[0].heat
	parent := mv.to
	for _, link := range mv.chain[:mv.last+1] {
		at := &nodes[link.id]
		at.load, at.below, at.heat = link.load, link.below, link.heat
		at.arc, at.sign, at.parent = m.arcs[link.sign], link.sign, parent
		m.margins[link.id] = m.margins[parent]
		m.margins[link.id].scale *= at.growth
		m.margins[link.id].trip += at.time
		m.routing.Next[link.id], parent = link.sign, link.id
	}
	for from != to {
		if nodes[from].load < nodes[to].load {
			from, lost = m.shift(from, -load, lost)
		} else {
			to, gained = m.shift(to, load, gained)
		}
	}
	change := lost + gained
	for v := from; v != m.root(); m.Work++ {
		at := &nodes[v]
		at.below = positive(at.below + change)
		change *= at.growth
		at.heat, v = positive(at.heat+change), at.parent
	}
	nodes[m.root()].below += change
}

// shift changes the load and the heat below v. It returns v's parent and the change in v's heat.
func (m *Model) shift(v flow.Node, load int64, below float64) (flow.Node, float64) {
	at := &m.nodes[v]
	old := at.heat
	at.load, at.below = at.load+load, positive(at.below+below)
	at.heat = m.heatOf(&at.arc, at.offset, at.load, at.below)
	m.Work++
	return at.parent, at.heat - old
}

// estimate is assess to second order, from the margins and so in constant time. It errs on the low side.
func (m *Model) estimate(mv *move) (heat, travel float64) {
	top := &m.nodes[mv.chain[mv.last].id]
	from, to, load := &m.margins[top.parent], &m.margins[mv.to], float64(top.load)
	heat = mv.chain[0].heat*to.scale - top.heat*from.scale + load*(to.price-from.price)
	if from.top != to.top {
		heat += load * load * to.curvature / 2
	}
	return heat, load * (to.trip - from.trip)
}
