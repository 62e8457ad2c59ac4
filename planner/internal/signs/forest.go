package signs

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/curve"
)

// A Forest is a routing that is being changed. A branch is all that enters an exit over one arc,
// and is named after its top, the node that this arc leaves. Branches do not delay each other.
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

// changesPerVisit changes of a profile count as much work as a node.
const changesPerVisit = 4

type openLoad struct {
	curve.Load
	at flow.Node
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

// Reset starts again from a copy of r, and returns the exits and the routed nodes depth first,
// each before all that send to it. The next call reuses that memory.
func (f *Forest) Reset(r flow.Routing) []flow.Node {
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
			f.trip[v] = f.trip[p] + f.g.Arcs[f.Next[v]].Time
		}
	}
	for _, v := range slices.Backward(f.routed) {
		if p := f.parent[v]; p != flow.NoNode {
			f.load[p] += f.load[v]
		}
	}
	return f.routed
}

// Load returns how many start at v or pass it.
func (f *Forest) Load(v flow.Node) flow.Units { return f.load[v] }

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
		f.trip[u] = f.trip[f.parent[u]] + f.g.Arcs[f.Next[u]].Time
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

// A Watcher is shown, for each node that anyone leaves, how many do and when they reach the next node.
type Watcher func(v flow.Node, load flow.Units, arrivals *curve.Load)

// Time returns the evacuation time. watch may be nil.
func (f *Forest) Time(watch Watcher) (time flow.Steps) {
	for _, top := range f.tops() {
		time = max(time, f.branchTime(top, watch))
	}
	return time
}

func (f *Forest) branchTime(top flow.Node, watch Watcher) flow.Steps {
	depth := 0
	for _, v := range slices.Backward(f.Subtree(top)) {
		if f.load[v] == 0 {
			continue
		}
		if depth == 0 || f.open[depth-1].at != v {
			if depth++; depth > len(f.open) {
				f.open = append(f.open, openLoad{})
			}
			f.open[depth-1].Clear()
		}
		l := &f.open[depth-1]
		f.scratch, l.at = l.Cross(f.g.Supply[v], f.g.Arcs[f.Next[v]].Link, f.scratch), f.parent[v]
		f.Work += int64(len(f.scratch) / changesPerVisit)
		if watch != nil {
			watch(v, f.load[v], &l.Load)
		}
		if depth > 1 && f.open[depth-2].at == l.at {
			depth--
			f.scratch = f.open[depth-1].Absorb(&l.Load, f.scratch)
			f.Work += int64(len(f.scratch) / changesPerVisit)
		}
	}
	if depth == 0 {
		return 0
	}
	return f.open[0].Last()
}

// mayMeet is a quick test that v's way out, after a change of its sign, is not plainly too slow for the deadline.
func (f *Forest) mayMeet(v flow.Node, deadline flow.Steps) bool {
	for u := v; f.parent[u] != flow.NoNode; u = f.parent[u] {
		a := &f.g.Arcs[f.Next[u]]
		if f.load[u] > 0 && flow.Steps((f.load[u]-1)/a.Capacity)+a.Time+f.trip[a.To] > deadline {
			return false
		}
	}
	return true
}
