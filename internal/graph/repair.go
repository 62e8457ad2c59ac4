package graph

import (
	"slices"

	"wayout/flow"
)

// Repair returns a legal routing to the exits, and whether it has a way out for everyone. People
// keep the ways in next that are legal and end at an exit. All other nodes point along the
// quickest way out that those signs leave, or have no sign if there is none. next may be nil.
func (g *Graph) Repair(exits []flow.Node, next []flow.ArcID) (r flow.Routing, complete bool) {
	r = g.Tidy(flow.Routing{Exits: exits, Next: next})
	stranded := g.Stranded(r)
	if len(stranded) > 0 && len(g.Bans) > 0 {
		r.Next, stranded = g.negotiate(r, stranded)
	}
	return r, len(stranded) == 0
}

// Tidy is Repair for signs that have a legal way out for everyone already.
func (g *Graph) Tidy(r flow.Routing) flow.Routing {
	exits := slices.Compact(slices.Sorted(slices.Values(r.Exits)))
	return flow.Routing{Exits: exits, Next: g.fillIn(exits, r.Next)}
}

// Stranded lists the populated nodes that are no exits and have no sign.
func (g *Graph) Stranded(r flow.Routing) (nodes []flow.Node) {
	for v, w := range g.Supply {
		if w > 0 && r.Next[v] == flow.NoArc {
			if _, isExit := slices.BinarySearch(r.Exits, flow.Node(v)); !isExit {
				nodes = append(nodes, flow.Node(v))
			}
		}
	}
	return nodes
}

// fillIn keeps the legal ways that people take, and grows the quickest ways from there.
func (g *Graph) fillIn(exits []flow.Node, next []flow.ArcID) []flow.ArcID {
	paths, kept, order := NewPaths(g.Len()), Mark(g.Len(), exits), exits
	if next != nil {
		next = slices.Clone(next)
		for _, e := range exits {
			next[e] = flow.NoArc
		}
		order = g.outward(flow.Routing{Exits: exits, Next: next})
	}
	for _, v := range slices.Backward(order[len(exits):]) {
		if kept[v] = kept[v] || g.Supply[v] > 0; kept[v] {
			kept[g.Arcs[next[v]].To] = true
		}
	}
	for i, v := range order {
		if i < len(exits) {
			paths.Offer(v, 0, flow.NoArc)
		} else if kept[v] {
			paths.Offer(v, paths.Distance[g.Arcs[next[v]].To]+g.Travel(next, next[v]), next[v])
		}
	}
	for v, trip := range paths.Settle() {
		for _, hop := range g.In.Of(v) {
			if !kept[hop.Node] && !g.Banned(paths.Arc, hop.Arc) {
				paths.Offer(hop.Node, trip+hop.Time+g.Turn(hop.Arc, paths.Arc[v]).Time, hop.Arc)
			}
		}
	}
	return paths.Arc
}

// outward returns the exits, and then the nodes whose signs lead legally to them, each after its successor.
func (g *Graph) outward(r flow.Routing) []flow.Node {
	order := append(make([]flow.Node, 0, g.Len()), r.Exits...)
	for i := 0; i < len(order); i++ {
		for _, hop := range g.In.Of(order[i]) {
			if r.Next[hop.Node] == hop.Arc && !g.Banned(r.Next, hop.Arc) {
				order = append(order, hop.Node)
			}
		}
	}
	return order
}
