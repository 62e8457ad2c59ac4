// Package locality numbers a network anew, so that neighbours lie side by side in memory. A map's
// nodes come in the order in which they were drawn, and on a large one most steps then miss the cache.
package locality

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// patchSize is how many nodes around a seed are numbered before the next seed is taken from their rim.
const patchSize = 256

// A Numbering gives nodes and arcs other numbers.
type Numbering struct {
	node []flow.Node
	arc  []flow.ArcID
}

// New numbers the nodes of a valid network patch by patch, and the arcs by the nodes that they enter.
func New(n *flow.Network) *Numbering {
	g := graph.New(&flow.Network{Supply: n.Supply, Arcs: n.Arcs})
	m := &Numbering{node: slices.Repeat([]flow.Node{flow.NoNode}, n.Len()), arc: make([]flow.ArcID, len(n.Arcs))}
	var (
		nodes        flow.Node
		arcs         flow.ArcID
		seeds, queue []flow.Node
	)
	for start := range flow.Node(n.Len()) {
		for seeds = append(seeds, start); len(seeds) > 0; {
			queue, seeds = append(queue[:0], seeds[len(seeds)-1]), seeds[:len(seeds)-1]
			i := 0
			for end := nodes + patchSize; i < len(queue) && nodes < end; i++ {
				if v := queue[i]; m.node[v] == flow.NoNode {
					m.node[v], nodes = nodes, nodes+1
					for _, hop := range g.In.Of(v) {
						m.arc[hop.Arc], arcs, queue = arcs, arcs+1, append(queue, hop.Node)
					}
					for _, hop := range g.Out.Of(v) {
						queue = append(queue, hop.Node)
					}
				}
			}
			seeds = append(seeds, queue[i:]...)
		}
	}
	for id, a := range n.Arcs {
		if !graph.Usable(a) {
			m.arc[id], arcs = arcs, arcs+1
		}
	}
	return m
}

// Inverse returns the Numbering that undoes m.
func (m *Numbering) Inverse() *Numbering { return &Numbering{inverse(m.node), inverse(m.arc)} }

func inverse[T ~int32](to []T) []T {
	from := make([]T, len(to))
	for i, j := range to {
		from[j] = T(i)
	}
	return from
}

// Node returns v's number, or NoNode if there is no such node.
func (m *Numbering) Node(v flow.Node) flow.Node { return at(m.node, v) }

// Nodes returns their numbers, ascending. It keeps nil.
func (m *Numbering) Nodes(nodes []flow.Node) []flow.Node {
	nodes = each(m.node, nodes)
	slices.Sort(nodes)
	return nodes
}

// Routing returns r in the new numbers. It must have a sign, or NoArc, for each node.
func (m *Numbering) Routing(r flow.Routing) flow.Routing {
	return flow.Routing{Exits: m.Nodes(r.Exits), Next: moved(m.node, each(m.arc, r.Next))}
}

// Network returns n in the new numbers.
func (m *Numbering) Network(n *flow.Network) *flow.Network {
	out := *n
	out.Supply, out.Limits = moved(m.node, n.Supply), moved(m.node, n.Limits)
	out.Arcs, out.Closes = moved(m.arc, n.Arcs), moved(m.arc, n.Closes)
	out.Turns, out.Bans = slices.Clone(n.Turns), slices.Clone(n.Bans)
	for i, a := range out.Arcs {
		out.Arcs[i].From, out.Arcs[i].To = m.node[a.From], m.node[a.To]
	}
	for i, t := range out.Turns {
		out.Turns[i].From, out.Turns[i].To = m.arc[t.From], m.arc[t.To]
	}
	slices.SortFunc(out.Turns, flow.Turn.Compare)
	for i, ban := range out.Bans {
		out.Bans[i] = each(m.arc, ban)
	}
	return &out
}

// at returns -1, which is NoNode and NoArc, for what is out of range.
func at[T ~int32](to []T, i T) T {
	if i < 0 || int(i) >= len(to) {
		return -1
	}
	return to[i]
}

func each[T ~int32](to, list []T) []T {
	list = slices.Clone(list)
	for i, x := range list {
		list[i] = at(to, x)
	}
	return list
}

// moved puts each value in its new place. It keeps nil.
func moved[T ~int32, V any](to []T, values []V) []V {
	out := slices.Clone(values)
	for i, value := range values {
		out[to[i]] = value
	}
	return out
}
