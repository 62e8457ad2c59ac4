package advice

import (
	"cmp"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/mapping"
	"wayout/road"
	"wayout/spanning"
)

// A lane is one direction of a segment, between nodes of the map.
type lane struct{ segment, from, to int32 }

// singleEgress finds the neighbourhoods of so many people or more that one road joins to every exit, and the
// outermost such road of each. A one-way street that is entered from elsewhere is no neighbourhood.
func singleEgress(m *spanning.Model, exits []flow.Node, leastPeople int64) (found []road.SingleEgress) {
	safety := int32(len(m.Roads.Nodes)) // one more node, to which all exits lead
	out, in := lanesOf(m, exits, safety)
	order, parent := dominators(out, in, safety)
	// A node's subtree is all whose every way out passes it. It hangs on one lane if only that leaves the subtree.
	inside := ancestry(order, parent)
	egress, top := map[int32]lane{}, slices.Repeat([]int32{-1}, len(out))
	for _, v := range order[1:] {
		if top[v] = top[parent[v]]; top[v] >= 0 {
			continue
		}
		leaving := slices.DeleteFunc(slices.Clone(out[v]), func(l lane) bool { return parent[l.to] < 0 || inside(l.to, v) })
		if len(leaving) == 1 && leaving[0].to != safety && m.Roads.Ways[m.Roads.Segments[leaving[0].segment].Way].ID != 0 {
			top[v], egress[v] = v, leaving[0]
		}
	}
	residents, entered, twoWay := make([]flow.Units, len(out)), make([]bool, len(out)), make([]bool, len(out))
	for v, supply := range m.Network.Supply {
		if home := m.Nodes[v]; top[home] >= 0 {
			residents[top[home]] += supply
		}
	}
	for _, v := range order {
		for _, l := range in[v] {
			if t := top[v]; t >= 0 {
				back := slices.Contains(out[v], lane{l.segment, l.to, l.from})
				twoWay[t], entered[t] = twoWay[t] || back, entered[t] || top[l.from] != t
			}
		}
	}
	for _, v := range order {
		if n := mapping.AnyPeople(residents[v]); top[v] == v && n >= max(leastPeople, 1) && (twoWay[v] || !entered[v]) {
			s := &m.Roads.Segments[egress[v].segment]
			found = append(found, road.SingleEgress{Way: m.Roads.Ways[s.Way].ID, Name: roadName(m.Roads, s), Shape: mapping.Unwrap(s.Shape.Clone()), People: n})
		}
	}
	slices.SortStableFunc(found, func(a, b road.SingleEgress) int {
		return cmp.Or(cmp.Compare(b.People, a.People), cmp.Compare(a.Way, b.Way))
	})
	return found
}

// lanesOf lists the lanes by their starts and by their ends. A junction with two signs is one node.
func lanesOf(m *spanning.Model, exits []flow.Node, safety int32) (out, in [][]lane) {
	out, in = make([][]lane, safety+1), make([][]lane, safety+1)
	add := func(l lane) {
		if !slices.Contains(out[l.from], l) {
			out[l.from], in[l.to] = append(out[l.from], l), append(in[l.to], l)
		}
	}
	isExit := graph.Mark(m.Network.Len(), exits)
	for _, v := range exits {
		add(lane{-1, m.Nodes[v], safety})
	}
	for arc, origin := range m.Arcs {
		s := &m.Roads.Segments[origin.Segment]
		l := lane{origin.Segment, s.From, s.To}
		if origin.Reversed {
			l.from, l.to = s.To, s.From
		}
		if add(l); isExit[m.Network.Arcs[arc].To] {
			add(lane{-1, l.to, safety})
		}
	}
	return out, in
}
