package spantree

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// Shortest returns a spanning forest that holds everyone's quickest way to the nearest root.
// It follows arcs only in their direction, so the roots as exits always make a plan on it.
func Shortest(n *flow.Network, roots ...flow.Node) *Tree {
	return span(n, graph.New(n).Toward(roots...).Arc, nil)
}

// Widest returns a spanning forest that holds everyone's way of greatest bottleneck capacity to
// a root, following arcs only in their direction. Among equally wide ways it prefers quick ones.
func Widest(n *flow.Network, roots ...flow.Node) *Tree {
	g, paths := graph.New(n), graph.NewPaths(n.Len())
	widths := make([]flow.Units, 0, len(n.Arcs))
	for _, a := range n.Arcs {
		widths = append(widths, a.Capacity)
	}
	slices.Sort(widths)
	widths = slices.Compact(widths)
	for _, v := range roots {
		paths.Offer(v, 0, flow.NoArc)
	}
	// The tree grows over the widest arcs first. Narrower ones wait for their turn.
	waiting, inTree := make([][]flow.ArcID, len(widths)), make([]bool, n.Len())
	offer := func(id flow.ArcID) {
		if a := n.Arcs[id]; !inTree[a.From] {
			paths.Offer(a.From, paths.Distance[a.To]+a.Time, id)
		}
	}
	for turn, width := range slices.Backward(widths) {
		for _, id := range waiting[turn] {
			offer(id)
		}
		for v := range paths.Settle() {
			inTree[v] = true
			for _, hop := range g.In.Of(v) {
				if hop.Capacity >= width {
					offer(hop.Arc)
				} else {
					later, _ := slices.BinarySearch(widths, hop.Capacity)
					waiting[later] = append(waiting[later], hop.Arc)
				}
			}
		}
	}
	return span(n, paths.Arc, nil)
}
