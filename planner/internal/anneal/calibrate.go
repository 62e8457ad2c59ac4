package anneal

import (
	"math"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/curve"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// measure finds the exact times of the routing, and how long each arc stands idle.
func (m *Model) measure() {
	before, next := m.exact.Work, m.routing.Next
	m.exact.Reset(m.routing)
	m.order, m.branches = append(m.order[:0], m.exact.Routed()...), m.branches[:0]
	clear(m.idle)
	m.time = m.exact.Time(func(v flow.Node, load flow.Units, link flow.Link, arrivals *curve.Load) {
		a, people := &m.g.Arcs[next[v]], float64(load)
		// Until now idle[v] has collected what the turns into v's arc add to its busy time.
		busy := tuning.EarlyShare * max(people/float64(link.Capacity), people/float64(a.Capacity)+m.idle[v])
		if m.idle[v] = 0; busy > float64(m.time)*tuning.LeastBusyShare {
			m.idle[v] = max(0, float64(arrivals.Reaches(flow.Units(people*tuning.EarlyShare))-link.Time)-busy)
		}
		if next[a.To] == flow.NoArc {
			m.branches = append(m.branches, signs.Branch{Top: v, Load: load, Time: arrivals.Last()})
		} else if m.turns != nil {
			m.idle[a.To] += people * m.perUnit * float64(m.turns[m.g.TurnID(next[v], next[a.To])].merge)
		}
	})
	m.Work += (m.exact.Work - before) * tuning.ExactVisit
}

// calibrate fits the model to the last measure. The whole evacuation time is to double the cost so many times.
func (m *Model) calibrate(doublings float64) {
	m.sharpness = doublings / float64(max(m.time, 1))
	for id, a := range m.g.Arcs {
		m.arcs[id] = arc{growth: exp2(m.sharpness * float64(a.Time)), slope: m.sharpness / (m.perUnit * float64(a.Capacity)), time: float32(a.Time)}
	}
	for v, sign := range m.routing.Next {
		at := &m.nodes[v]
		if at.sign, m.idle[v] = sign, m.sharpness*m.idle[v]-doublings; sign == flow.NoArc {
			at.arc, m.idle[v], at.parent = arc{growth: 1}, -1000, flow.NoNode
		} else {
			at.parent = m.g.Arcs[sign].To
			at.arc = m.turning(sign, m.routing.Next[at.parent])
		}
	}
	for _, e := range m.routing.Exits {
		m.nodes[e].parent = m.root()
	}
	m.sumUp()
	// Each branch gets the cost of its exact time, whatever the model misses.
	mean := m.nodes[m.root()].below / float64(len(m.branches))
	for _, b := range m.branches {
		top := &m.nodes[b.Top]
		top.growth *= m.branchWeight(b) * exp2(m.sharpness*float64(b.Time)-doublings) * mean / top.cost
		m.arcs[top.sign].growth = top.growth
	}
	m.sumUp()
	m.Work += 2 * int64(len(m.g.Arcs))
}

// branchWeight is more for a wide branch. Its time rises slowly with its load, so it must count for more if all are to end together.
func (m *Model) branchWeight(b signs.Branch) float64 {
	return math.Sqrt(float64(b.Load) * m.perUnit / (1 << 61) * float64(len(m.branches)))
}

// sumUp computes loads and costs anew, which also clears the errors of rounding.
func (m *Model) sumUp() {
	root := &m.nodes[m.root()]
	root.load, root.below = 1, 0
	for _, v := range m.order {
		at := &m.nodes[v]
		at.load, at.below, at.offset = m.weight[v], 0, m.idle[v]
	}
	for _, v := range slices.Backward(m.order) {
		at := &m.nodes[v]
		at.cost = m.costOf(&at.arc, at.offset, at.load, at.below)
		parent := &m.nodes[at.parent]
		parent.load, parent.below, parent.offset = parent.load+at.load, parent.below+at.cost, parent.offset+float64(at.load)*float64(at.merge)
	}
	m.Work += int64(len(m.order))
}

// refresh computes the margins, and mends the order where moves have put a node before its parent.
func (m *Model) refresh() {
	const stale = -2
	for _, v := range m.order {
		m.margins[v].top = stale
	}
	m.margins[m.root()] = margin{scale: 1, top: flow.NoNode}
	order := m.spare[:0]
	for _, v := range m.order {
		first := len(order)
		for ; m.margins[v].top == stale; v = m.nodes[v].parent {
			order = append(order, v)
		}
		slices.Reverse(order[first:])
		for _, u := range order[first:] {
			at, mg := &m.nodes[u], m.margins[m.nodes[u].parent]
			mg.price += mg.own * float64(at.merge)
			mg.scale *= at.growth
			mg.own = mg.scale * exp2(at.slope*float64(at.load)+at.offset) * math.Ln2
			price := mg.own * at.slope
			mg.price, mg.curvature, mg.trip = mg.price+price, mg.curvature+price*at.slope*math.Ln2, mg.trip+float64(at.time)
			if at.sign == flow.NoArc || m.nodes[at.parent].sign == flow.NoArc {
				mg.top = u
			}
			m.margins[u] = mg
		}
	}
	m.spare = m.order
	m.order = order
	m.Work += 2 * int64(len(order))
}
