package anneal

import (
	"math"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// lowestExponent gives a cost of next to nothing.
const lowestExponent = -1000

// measure finds the times of the routing, and how long each arc and gate stands idle.
func (m *Model) measure() {
	before, next, time := m.exact.Work, m.routing.Next, m.outcome.Time
	m.exact.Reset(m.routing)
	m.order, m.decisive = append(m.order[:0], m.exact.Routed()...), m.departures.Decisive(time)
	clear(m.idle)
	// Only those who set out from the decisive knot on count as an arc's load; it is idle until they come.
	left := m.departures.Share(m.decisive)
	idle := func(load flow.Units, busy float64, link flow.Link, arrivals *signs.Arrivals) float64 {
		if tuning.EarlyShare*busy <= float64(time)*tuning.LeastBusyShare {
			return 0
		}
		return max(0, float64(m.exact.Reaches(arrivals, load, 1-left*(1-tuning.EarlyShare))-link.Time)-tuning.EarlyShare*left*busy)
	}
	m.exact.Measure(&m.outcome, func(v flow.Node, load flow.Units, link flow.Link, arrivals *signs.Arrivals) {
		people := float64(load)
		if next[v] == flow.NoArc {
			m.gateIdle[v] = idle(load, people/float64(link.Capacity), link, arrivals)
			return
		}
		// Until now idle[v] has collected what the turns into v's arc add to its busy time.
		a := &m.g.Arcs[next[v]]
		m.idle[v] = idle(load, max(people/float64(link.Capacity), people/float64(a.Capacity)+m.idle[v]), link, arrivals)
		if next[a.To] != flow.NoArc && m.turns != nil {
			m.idle[a.To] += people * m.perUnit * float64(m.turns[m.g.TurnID(next[v], next[a.To])].merge)
		}
	})
	m.Work += (m.exact.Work - before) * tuning.ExactVisit
}

// calibrate fits the model to the last measure. The whole evacuation time is to double the cost so many times.
func (m *Model) calibrate(doublings float64) {
	m.sharpness = doublings / float64(max(m.outcome.Time, 1))
	m.perBusy = m.sharpness * m.departures.Share(m.decisive)
	for id, a := range m.g.Arcs {
		m.arcs[id] = arc{growth: exp2(m.sharpness * float64(a.Time)), slope: m.perBusy / (m.perUnit * float64(a.Capacity)), time: float32(a.Time)}
	}
	for v, sign := range m.routing.Next {
		at := &m.nodes[v]
		if late := m.departures.Last() + m.g.LeadAt(flow.Node(v)); late > 0 && m.weight[v] > m.nobody {
			m.late[v] = exp2(m.sharpness*float64(late) - doublings)
		}
		if at.sign, m.idle[v] = sign, m.sharpness*max(m.idle[v], float64(m.decisive.At))-doublings; sign == flow.NoArc {
			at.arc, m.idle[v], at.parent = arc{growth: 1}, lowestExponent, flow.NoNode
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
	mean := m.nodes[m.root()].below / float64(len(m.outcome.Branches))
	for _, b := range m.outcome.Branches {
		top := &m.nodes[b.Top]
		top.growth *= m.branchWeight(b) * exp2(m.sharpness*float64(b.Arrives)-doublings) * mean / top.cost
		m.arcs[top.sign].growth = top.growth
	}
	if m.g.Limits != nil {
		m.calibrateLimits(doublings, mean)
	}
	m.sumUp()
	m.Work += 2 * int64(len(m.g.Arcs))
}

// branchWeight is more for a wide branch. Its time rises slowly with its load, so it must count for more if all are to end together.
func (m *Model) branchWeight(b signs.Branch) float64 {
	return math.Sqrt(float64(b.Load) * m.perUnit / (1 << 61) * float64(len(m.outcome.Branches)))
}

// sumUp computes loads and costs anew, which also clears the errors of rounding.
func (m *Model) sumUp() {
	root := &m.nodes[m.root()]
	root.load, root.below = 1, 0
	for _, v := range m.order {
		at := &m.nodes[v]
		at.load, at.below, at.offset = m.weight[v], m.late[v], m.idle[v]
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
