package anneal

import (
	"slices"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

type turn struct {
	delay float32
	merge float32 // the steps by which a unit of weight holds up the arc onward, beyond those that passing it takes
}

func (m *Model) priceTurns() {
	if !m.g.HasTurns() {
		return
	}
	m.turns = make([]turn, len(m.g.TurnTable))
	for v := range flow.Node(m.g.Len()) {
		for _, in := range m.g.In.Of(v) {
			for _, out := range m.g.Out.Of(v) {
				id := m.g.TurnID(in.Arc, out.Arc)
				t := m.g.TurnTable[id]
				m.turns[id] = turn{float32(t.Time), float32(max(0, 1/float64(t.Shared)-1/float64(out.Capacity)) / m.perUnit)}
			}
		}
	}
}

// turning returns an arc with the turn at its end.
func (m *Model) turning(sign, onward flow.ArcID) arc {
	a := m.arcs[sign]
	if m.turns != nil {
		t := m.turns[m.g.TurnID(sign, onward)]
		a.growth, a.time, a.merge = a.growth*exp2(m.sharpness*float64(t.delay)), a.time+t.delay, float32(m.perBusy)*t.merge
	}
	return a
}

// proposeTurns fills in what the turns at both ends of a new sign do, for the chain's node i.
// It returns the change in weighted delay of the senders that are not on the chain.
func (m *Model) proposeTurns(mv *move, i int) (travel float64) {
	link, onward := &mv.chain[i], m.nodes[mv.to].sign
	if i > 0 {
		onward = mv.chain[i-1].sign
	}
	link.arc, link.below, link.offset = m.turning(link.sign, onward), m.late[link.id], m.idle[link.id]
	if i < mv.last {
		link.offset += float64(mv.chain[i+1].load) * float64(mv.chain[i+1].merge)
	}
	for _, hop := range m.g.In.Of(link.id) {
		if child := &m.nodes[hop.Node]; child.sign == hop.Arc && hop.Node != link.parent && child.load > m.nobody {
			a, load := m.turning(hop.Arc, link.sign), float64(child.load)
			link.below, link.offset = link.below+child.cost*a.growth/child.growth, link.offset+load*float64(a.merge)
			travel += load * float64(a.time-child.time)
		}
	}
	m.Work += tuning.TurnVisits
	return travel
}

// applyTurns gives those who send to the chain their new turns.
func (m *Model) applyTurns(mv *move) {
	for i := range mv.last + 1 {
		link := &mv.chain[i]
		for _, hop := range m.g.In.Of(link.id) {
			if child := &m.nodes[hop.Node]; child.sign == hop.Arc {
				a := m.turning(hop.Arc, link.sign)
				child.cost, child.arc = child.cost*a.growth/child.growth, a
			}
		}
	}
}

// breaksBan reports whether the move may send somebody through a ban.
func (m *Model) breaksBan(mv *move) (breaks bool) {
	if len(m.g.Bans) == 0 || mv.chain[0].load <= m.nobody {
		return false
	}
	next, chain := m.routing.Next, mv.chain[:mv.last+1]
	for i := range chain {
		next[chain[i].id] = chain[i].sign
	}
	for i := range chain {
		breaks = breaks || slices.ContainsFunc(m.g.BansOn(chain[i].sign), func(ban flow.Ban) bool {
			return (ban[0] == chain[i].sign || m.nodes[m.g.Arcs[ban[0]].From].load > m.nobody) && m.g.Follows(next, ban)
		})
	}
	for at := &m.nodes[mv.to]; at.load <= m.nobody && at.sign != flow.NoArc; at = &m.nodes[at.parent] {
		breaks = breaks || m.g.Banned(next, at.sign)
	}
	for i := range chain {
		next[chain[i].id] = m.nodes[chain[i].id].sign
	}
	return breaks
}
