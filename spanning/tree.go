package spanning

import (
	"wayout/flow"
	"wayout/internal/graph/spantree"
)

// A Tree is a spanning forest of a flow network, with the way back to it. It embeds a [flow.Tree].
type Tree spantree.Tree

// Places returns where nodes of the network are in the tree.
func (t *Tree) Places(nodes []flow.Node) []flow.Node { return (*spantree.Tree)(t).Places(nodes) }

// Holds reports whether an arc of the network is a direction of one of the tree's edges.
func (t *Tree) Holds(id flow.ArcID) bool { return (*spantree.Tree)(t).Holds(id) }

// Routing returns a partition of the tree as a routing of the network.
func (t *Tree) Routing(p flow.Partition) flow.Routing { return (*spantree.Tree)(t).Routing(p) }

// Forest returns n itself as a Tree, or false if its open arcs offer any choice of ways.
// Opposite arcs are one edge. Like all functions that make trees, it needs a valid network.
func Forest(n *flow.Network) (*Tree, bool) {
	t, ok := spantree.Forest(n)
	return (*Tree)(t), ok
}

// Around returns a spanning forest that contains the legal routing r. The catchments are joined
// by the first of the preferred arcs that fit, and then by any.
func Around(n *flow.Network, r flow.Routing, preferred ...flow.ArcID) *Tree {
	return (*Tree)(spantree.Around(n, r, preferred...))
}

// Shortest returns a spanning forest that holds everyone's quickest way to the nearest root.
// It follows arcs only in their direction, so the roots as exits always make a plan on it.
func Shortest(n *flow.Network, roots ...flow.Node) *Tree {
	return (*Tree)(spantree.Shortest(n, roots...))
}

// Widest returns a spanning forest that holds everyone's way of greatest bottleneck capacity to
// a root, following arcs only in their direction. Among equally wide ways it prefers quick ones.
func Widest(n *flow.Network, roots ...flow.Node) *Tree { return (*Tree)(spantree.Widest(n, roots...)) }
