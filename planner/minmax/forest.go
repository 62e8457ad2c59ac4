package minmax

import "wayout/flow"

// A node is an index into a forest.
type node int32

const none node = -1

// A forest is the input in the form that the paper assumes: every given sink is a leaf, and every
// tree needs a sink. It is numbered in preorder, so the subtree of v is the range from v to end[v].
type forest struct {
	parent, end []node
	label       []flow.Node // in the input
	given       []node

	input      *flow.Tree
	inputGiven []bool
}

// split cuts a tree at the given sinks. Each neighbour of one gets a copy of it as a leaf, which by
// max composition changes no cost. Pieces in which nobody needs a sink are left out.
func split(tree *flow.Tree, given []flow.Node) *forest {
	f := &forest{input: tree, inputGiven: make([]bool, tree.Len())}
	for _, s := range given {
		f.inputGiven[s] = true
	}
	size, needed, total := f.measurePieces()
	f.parent, f.end, f.label = make([]node, total), make([]node, total), make([]flow.Node, total)

	var nextRoot node
	placed, nextChild := make([]node, tree.Len()), make([]node, total)
	place := func(v flow.Node, parent, size node) node {
		next := &nextRoot
		if parent != none {
			next = &nextChild[parent]
		}
		at := *next
		*next += size
		f.parent[at], f.end[at], f.label[at], nextChild[at] = parent, at+size, v, at+1
		return at
	}
	for i, p := range tree.Parent {
		v, inner := flow.Node(i), f.isOrdinary(p) && placed[p] != none
		placed[v] = none
		switch {
		case inner && f.inputGiven[v]:
			f.given = append(f.given, place(v, placed[p], 1))
		case inner:
			placed[v] = place(v, placed[p], size[v])
		case !f.isOrdinary(p) && needed[v]:
			if placed[v] = place(v, none, size[v]); p != flow.NoNode {
				f.given = append(f.given, place(p, placed[v], 1))
			}
		}
	}
	return f
}

// isOrdinary reports whether v is a node of the input and no given sink.
func (f *forest) isOrdinary(v flow.Node) bool { return v != flow.NoNode && !f.inputGiven[v] }

// measurePieces returns, by node of the input, the size that its subtree has after the split and
// whether anyone in that needs a sink, and the size of the whole forest.
func (f *forest) measurePieces() (size []node, needed []bool, total node) {
	size, needed = make([]node, f.input.Len()), make([]bool, f.input.Len())
	for v := flow.Node(f.input.Len()) - 1; v >= 0; v-- {
		size[v]++
		if needed[v] = needed[v] || needsSink(f.input, v); f.inputGiven[v] {
			size[v], needed[v] = 1, false
		}
		switch p := f.input.Parent[v]; {
		case f.isOrdinary(p):
			size[p], needed[p] = size[p]+size[v], needed[p] || needed[v]
		case needed[v]:
			if p != flow.NoNode {
				size[v]++
			}
			total += size[v]
		}
	}
	return size, needed, total
}

func (f *forest) len() node { return node(len(f.parent)) }
