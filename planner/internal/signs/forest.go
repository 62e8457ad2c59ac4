package signs

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A Forest is a routing that is being changed. Its branches are named after their tops.
type Forest struct {
	flow.Routing
	Work int64 // nodes visited so far

	g              *graph.Graph
	parent         []flow.Node
	child, sibling []flow.Node
	load           []flow.Units
	trip           []flow.Steps

	routed, order []flow.Node
	open          []openLoad
	scratch       flow.Profile
}

// NewForest takes a copy of r, which must be legal.
func NewForest(g *graph.Graph, r flow.Routing) *Forest {
	n := g.Len()
	f := &Forest{
		g: g, load: make([]flow.Units, n), trip: make([]flow.Steps, n),
		parent: make([]flow.Node, n), child: make([]flow.Node, n), sibling: make([]flow.Node, n),
	}
	f.Reset(r)
	return f
}

// Reset starts again from a copy of r.
func (f *Forest) Reset(r flow.Routing) {
	f.Exits, f.Next = append(f.Exits[:0], r.Exits...), append(f.Next[:0], r.Next...)
	copy(f.load, f.g.Supply)
	for v := range f.parent {
		f.parent[v], f.child[v], f.trip[v] = flow.NoNode, flow.NoNode, graph.Far
	}
	for v, arc := range f.Next {
		if arc != flow.NoArc {
			f.link(flow.Node(v), arc)
		}
	}
	f.routed = f.routed[:0]
	for _, e := range f.Exits {
		f.trip[e], f.routed = 0, append(f.routed, f.Subtree(e)...)
	}
	for _, v := range f.routed {
		if p := f.parent[v]; p != flow.NoNode {
			f.trip[v] = f.trip[p] + f.g.Travel(f.Next, f.Next[v])
		}
	}
	for _, v := range slices.Backward(f.routed) {
		if p := f.parent[v]; p != flow.NoNode {
			f.load[p] += f.load[v]
		}
	}
}

// Routed returns the exits and the routed nodes as of the last Reset, depth first, each before all that send to it.
func (f *Forest) Routed() []flow.Node { return f.routed }

// Load returns how many start at v or pass it.
func (f *Forest) Load(v flow.Node) flow.Units { return f.load[v] }

// Trips returns each node's time to its exit without queues, or graph.Far if it has no route.
func (f *Forest) Trips() []flow.Steps { return f.trip }

func (f *Forest) link(v flow.Node, arc flow.ArcID) {
	p := f.g.Arcs[arc].To
	f.Next[v], f.parent[v] = arc, p
	f.sibling[v], f.child[p] = f.child[p], v
}

// point turns v's sign to an arc that does not lead back to v. Trips are out of date until retrip.
func (f *Forest) point(v flow.Node, arc flow.ArcID) {
	at := &f.child[f.parent[v]]
	for *at != v {
		at = &f.sibling[*at]
		f.Work++
	}
	*at = f.sibling[v]
	f.addAbove(v, -f.load[v])
	f.link(v, arc)
	f.addAbove(v, f.load[v])
}

func (f *Forest) addAbove(v flow.Node, load flow.Units) {
	for u := f.parent[v]; u != flow.NoNode; u = f.parent[u] {
		f.load[u] += load
		f.Work++
	}
}

func (f *Forest) retrip(v flow.Node) {
	for _, u := range f.Subtree(v) {
		f.trip[u] = f.trip[f.parent[u]] + f.g.Travel(f.Next, f.Next[u])
	}
}

// Subtree lists v and all that send to it, depth first, in memory that the next call reuses.
func (f *Forest) Subtree(v flow.Node) []flow.Node {
	f.order = append(f.order[:0], v)
	for u := f.child[v]; u != flow.NoNode; {
		f.order = append(f.order, u)
		if f.child[u] != flow.NoNode {
			u = f.child[u]
			continue
		}
		for u != v && f.sibling[u] == flow.NoNode {
			u = f.parent[u]
		}
		if u == v {
			break
		}
		u = f.sibling[u]
	}
	f.Work += int64(len(f.order))
	return f.order
}

// top returns the top of v's branch. v must have a sign.
func (f *Forest) top(v flow.Node) flow.Node {
	for f.parent[f.parent[v]] != flow.NoNode {
		v = f.parent[v]
	}
	return v
}

// tops lists the branches.
func (f *Forest) tops() (tops []flow.Node) {
	for _, e := range f.Exits {
		for v := f.child[e]; v != flow.NoNode; v = f.sibling[v] {
			tops = append(tops, v)
		}
	}
	return tops
}
