package anneal

import (
	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// A move cuts a subtree off and hangs it from another node. The chain is the old way from the
// node that gets the new arc up to the subtree's old top; the signs along it are reversed.
type move struct {
	chain [tuning.LongestChain + 1]rehung
	last  int // index of the old top
	to    flow.Node
}

// A rehung node is one of a move's chain, as it is after the move.
type rehung struct {
	node
	id flow.Node
}

// propose fills in the move that sends v over the arc and reverses up to so many signs above it.
// It returns the change in weighted travel time along the chain.
func (m *Model) propose(mv *move, v flow.Node, sign flow.ArcID, to flow.Node, reversals int) (travel float64) {
	mv.chain[0].id, mv.chain[0].sign, mv.chain[0].parent, mv.last, mv.to = v, sign, to, 0, to
	for ; mv.last < reversals; mv.last++ {
		at := &m.nodes[v]
		if m.reverse[at.sign] == flow.NoArc || m.nodes[at.parent].sign == flow.NoArc {
			break
		}
		link := &mv.chain[mv.last+1]
		link.id, link.sign, link.parent, v = at.parent, m.reverse[at.sign], v, at.parent
	}
	whole, handedOn := m.nodes[v].load, 0.0
	for i := mv.last; i >= 0; i-- {
		link := &mv.chain[i]
		at := &m.nodes[link.id]
		link.arc, link.load, link.below, link.offset = m.arcs[link.sign], whole, at.below, at.offset
		if i > 0 {
			child := &m.nodes[link.parent]
			link.load, link.below = whole-child.load, positive(at.below-child.cost)
		}
		if m.turns != nil {
			travel += m.proposeTurns(mv, i)
		}
		link.below += handedOn
		link.cost = m.costOf(&link.arc, link.offset, link.load, link.below)
		handedOn = link.cost
		travel += float64(link.load)*float64(link.time) - float64(at.load)*float64(at.time)
	}
	m.Work += tuning.ProposalVisits
	return travel
}

// positive clears what rounding leaves when a large cost is taken from a sum.
func positive(x float64) float64 {
	if x < 0 {
		return 0
	}
	return x
}

// A side is how far a move's change has been carried up the old way or the new one.
type side struct {
	at    flow.Node
	cost  float64 // the change in that of at's children
	merge float32 // of the arc by which the way reaches at
}

func (m *Model) sides(mv *move) (from, to side, load int64) {
	top := &m.nodes[mv.chain[mv.last].id]
	return side{top.parent, -top.cost, top.merge}, side{mv.to, mv.chain[0].cost, mv.chain[0].merge}, top.load
}

// assess returns the move's change in cost, and in weighted travel time beyond its chain.
// It returns false if the move would close a cycle.
func (m *Model) assess(mv *move) (cost, travel float64, ok bool) {
	from, to, load := m.sides(mv)
	nodes, top, weight, steps := m.nodes, mv.chain[mv.last].id, float64(load), int64(tuning.ProposalVisits)
	for ; from.at != to.at; steps++ {
		if a, b := &nodes[from.at], &nodes[to.at]; a.load < b.load {
			lost := m.costOf(&a.arc, a.offset-weight*float64(from.merge), a.load-load, positive(a.below+from.cost)) - a.cost
			travel, from = travel-float64(a.time), side{a.parent, lost, a.merge}
		} else if to.at == top {
			m.Work += steps
			return 0, 0, false
		} else {
			gained := m.costOf(&b.arc, b.offset+weight*float64(to.merge), b.load+load, b.below+to.cost) - b.cost
			travel, to = travel+float64(b.time), side{b.parent, gained, b.merge}
		}
	}
	m.Work += steps
	_, own := m.meet(from, to, load)
	return (from.cost + to.cost + own) * m.margins[from.at].scale, travel * weight, true
}

// meet returns the changes in offset and own cost where the two ways meet, as the load turns in from another arc.
func (m *Model) meet(from, to side, load int64) (offset, cost float64) {
	if from.merge == to.merge || load <= m.nobody {
		return 0, 0
	}
	at := &m.nodes[from.at]
	exponent, offset := at.slope*float64(at.load)+at.offset, float64(load)*float64(to.merge-from.merge)
	return offset, exp2(exponent+offset) - exp2(exponent)
}

// apply makes a move that assess has allowed.
func (m *Model) apply(mv *move) {
	from, to, load := m.sides(mv)
	nodes := m.nodes
	for i := range mv.last + 1 {
		link := &mv.chain[i]
		nodes[link.id], m.routing.Next[link.id] = link.node, link.sign
		m.margins[link.id] = m.margins[link.parent]
		m.margins[link.id].scale *= link.growth
		m.margins[link.id].trip += float64(link.time)
	}
	if m.turns != nil {
		m.applyTurns(mv)
	}
	for from.at != to.at {
		if nodes[from.at].load < nodes[to.at].load {
			from = m.shift(from, -load)
		} else {
			to = m.shift(to, load)
		}
	}
	offset, own := m.meet(from, to, load)
	nodes[from.at].offset += offset
	change := from.cost + to.cost
	for v := from.at; v != m.root(); m.Work++ {
		at := &nodes[v]
		at.below = positive(at.below + change)
		change, own = (change+own)*at.growth, 0
		at.cost, v = positive(at.cost+change), at.parent
	}
	nodes[m.root()].below += change
}

// shift changes the load and the cost at a side's node, and returns the side one node further up.
func (m *Model) shift(s side, load int64) side {
	at := &m.nodes[s.at]
	old := at.cost
	at.load, at.below, at.offset = at.load+load, positive(at.below+s.cost), at.offset+float64(load)*float64(s.merge)
	at.cost = m.costOf(&at.arc, at.offset, at.load, at.below)
	m.Work++
	return side{at.parent, at.cost - old, at.merge}
}

// estimate is assess to second order, from the margins and so in constant time. It errs on the low side.
func (m *Model) estimate(mv *move) (cost, travel float64) {
	top, first := &m.nodes[mv.chain[mv.last].id], &mv.chain[0]
	from, to, load := &m.margins[top.parent], &m.margins[mv.to], float64(top.load)
	price := to.price + to.own*float64(first.merge) - from.price - from.own*float64(top.merge)
	cost = first.cost*to.scale - top.cost*from.scale + load*price
	if from.top != to.top {
		cost += load * load * to.curvature / 2
	}
	return cost, load * (to.trip - from.trip)
}
