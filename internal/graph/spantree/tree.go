// Package spantree picks spanning forests of a flow network, and carries plans on them back to it.
package spantree

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A Tree is a spanning forest of a flow network, with the way back to it.
type Tree struct {
	flow.Tree
	arcs     []flow.Arc  // of the network
	node     []flow.Node // of the network, by node of the tree
	place    []flow.Node // the inverse
	up, down []flow.ArcID
}

// Places returns where nodes of the network are in the tree.
func (t *Tree) Places(nodes []flow.Node) []flow.Node {
	places := make([]flow.Node, len(nodes))
	for i, v := range nodes {
		places[i] = t.place[v]
	}
	return places
}

// Holds reports whether an arc of the network is a direction of one of the tree's edges.
func (t *Tree) Holds(id flow.ArcID) bool {
	a := t.arcs[id]
	return t.up[t.place[a.From]] == id || t.down[t.place[a.To]] == id
}

// Routing returns a partition of the tree as a routing of the network.
func (t *Tree) Routing(p flow.Partition) flow.Routing {
	r := flow.Routing{Next: make([]flow.ArcID, t.Len())}
	for _, v := range p.Sinks {
		r.Exits = append(r.Exits, t.node[v])
	}
	slices.Sort(r.Exits)
	for v, next := range p.Next {
		switch next {
		case flow.NoNode:
			r.Next[t.node[v]] = flow.NoArc
		case t.Parent[v]:
			r.Next[t.node[v]] = t.up[v]
		default:
			r.Next[t.node[v]] = t.down[next]
		}
	}
	return r
}

// Forest returns n itself as a Tree, or false if its open arcs offer any choice of ways.
// Opposite arcs are one edge. Like all functions that make trees, it needs a valid network.
func Forest(n *flow.Network) (*Tree, bool) {
	t := span(n, nil, nil)
	for id, a := range n.Arcs {
		if graph.Usable(a) && !t.Holds(flow.ArcID(id)) {
			return nil, false
		}
	}
	return t, true
}

// Around returns a spanning forest that contains the legal routing r. The catchments are joined
// by the first of the preferred arcs that fit, and then by any.
func Around(n *flow.Network, r flow.Routing, preferred ...flow.ArcID) *Tree {
	return span(n, r.Next, preferred)
}

func span(n *flow.Network, next, preferred []flow.ArcID) *Tree {
	joined, edges := graph.NewSets(n.Len()), make([]flow.ArcID, 0, n.Len())
	add := func(id flow.ArcID) {
		if a := n.Arcs[id]; graph.Usable(a) && joined.Join(int32(a.From), int32(a.To)) {
			edges = append(edges, id)
		}
	}
	for _, id := range slices.Concat(next, preferred) {
		if id != flow.NoArc {
			add(id)
		}
	}
	for id := range n.Arcs {
		add(flow.ArcID(id))
	}
	t := hang(n, edges)
	t.link(n, edges)
	return t
}

// hang numbers the forest of the edges depth first.
func hang(n *flow.Network, edges []flow.ArcID) *Tree {
	// End 2i of edge i is its From, and end 2i+1 its To. Each node has a chain of its ends.
	first, following := slices.Repeat([]int32{-1}, n.Len()), make([]int32, 2*len(edges))
	nodeAt := make([]flow.Node, 2*len(edges))
	for i, id := range edges {
		nodeAt[2*i], nodeAt[2*i+1] = n.Arcs[id].From, n.Arcs[id].To
	}
	for end, v := range nodeAt {
		following[end], first[v] = first[v], int32(end)
	}
	t := &Tree{arcs: n.Arcs, node: make([]flow.Node, 0, n.Len()), place: slices.Repeat([]flow.Node{flow.NoNode}, n.Len())}
	t.Parent, t.Supply = make([]flow.Node, 0, n.Len()), make([]flow.Units, 0, n.Len())
	type pending struct{ node, parent flow.Node }
	var stack []pending
	for root := range flow.Node(n.Len()) {
		if t.place[root] == flow.NoNode {
			stack = append(stack, pending{root, flow.NoNode})
		}
		for len(stack) > 0 {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			t.place[top.node] = flow.Node(t.Len())
			t.node, t.Parent, t.Supply = append(t.node, top.node), append(t.Parent, top.parent), append(t.Supply, n.Supply[top.node])
			for end := first[top.node]; end >= 0; end = following[end] {
				if u := nodeAt[end^1]; t.place[u] == flow.NoNode {
					stack = append(stack, pending{u, t.place[top.node]})
				}
			}
		}
	}
	return t
}

// link gives each edge of t its two directions: the chosen arc, and the widest one back.
func (t *Tree) link(n *flow.Network, chosen []flow.ArcID) {
	t.Up, t.Down = make([]flow.Link, t.Len()), make([]flow.Link, t.Len())
	t.up, t.down = slices.Repeat([]flow.ArcID{flow.NoArc}, t.Len()), slices.Repeat([]flow.ArcID{flow.NoArc}, t.Len())
	set := func(id flow.ArcID, always bool) {
		a := n.Arcs[id]
		switch from, to := t.place[a.From], t.place[a.To]; {
		case t.Parent[from] == to && (always || a.Capacity > t.Up[from].Capacity):
			t.Up[from], t.up[from] = a.Link, id
		case t.Parent[to] == from && (always || a.Capacity > t.Down[to].Capacity):
			t.Down[to], t.down[to] = a.Link, id
		}
	}
	for id := range n.Arcs {
		set(flow.ArcID(id), false)
	}
	for _, id := range chosen {
		set(id, true)
	}
}
