package signs

import (
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/curve"
	"wayout/planner/internal/setout"
	"wayout/planner/internal/tuning"
)

// A Forest is a routing that is being changed. A branch is all that enters an exit over one arc, or through
// its gate. Branches do not delay each other, and are named after their tops: that arc's node, or that exit.
type Forest struct {
	flow.Routing
	Work int64 // nodes visited so far

	g              *graph.Graph
	parent         []flow.Node
	child, sibling []flow.Node
	load           []flow.Units
	trip           []flow.Steps

	total      flow.Units
	departures setout.Curve
	earliest   flow.Steps // that the evacuation can end
	lumpWithin flow.Steps // negative for exact times

	routed, order []flow.Node
	lastChance    []flow.Steps
	open          []Arrivals
	released      curve.Load
	scratch       flow.Profile
}

// NewForest takes a copy of r, which must be legal.
func NewForest(g *graph.Graph, r flow.Routing) *Forest {
	n := g.Len()
	f := &Forest{
		g: g, load: make([]flow.Units, n), trip: make([]flow.Steps, n),
		parent: make([]flow.Node, n), child: make([]flow.Node, n), sibling: make([]flow.Node, n),
		total: g.Total(), departures: setout.Of(g.Network),
	}
	if f.lumpWithin = (f.departures.Last() - f.departures.Profile[0].At) / tuning.LumpsPerCurve; f.total > 0 {
		f.earliest = f.departures.Last()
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

// Parent returns the node that v sends to, or flow.NoNode.
func (f *Forest) Parent(v flow.Node) flow.Node { return f.parent[v] }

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

// Somebody draws the home of one of those who start at v or pass it. There must be some.
func (f *Forest) Somebody(v flow.Node, random *rand.Rand) flow.Node {
	for left := flow.Units(random.Int64N(int64(f.load[v]))); left >= f.g.Supply[v]; f.Work++ {
		left -= f.g.Supply[v]
		for v = f.child[v]; left >= f.load[v]; v = f.sibling[v] {
			left -= f.load[v]
		}
	}
	return v
}

// Passes returns the capacity of v's arc, as the turns at its two ends leave it.
func (f *Forest) Passes(v flow.Node) flow.Units { return f.wayOut(v).Capacity }

// Queue returns the steps that v's arc takes to pass its load.
func (f *Forest) Queue(v flow.Node) float64 { return float64(f.load[v]) / float64(f.Passes(v)) }

// Top returns the top of v's branch. v must have a route, or be an exit.
func (f *Forest) Top(v flow.Node) flow.Node {
	for p := f.parent[v]; p != flow.NoNode && (f.parent[p] != flow.NoNode || f.hasGate(p)); p = f.parent[v] {
		v = p
	}
	return v
}

func (f *Forest) hasGate(exit flow.Node) bool { return f.g.LimitAt(exit).Intake > 0 }

// tops lists the branches.
func (f *Forest) tops() (tops []flow.Node) {
	for _, e := range f.Exits {
		if f.hasGate(e) {
			tops = append(tops, e)
			continue
		}
		for v := f.child[e]; v != flow.NoNode; v = f.sibling[v] {
			tops = append(tops, v)
		}
	}
	return tops
}

// Excess returns how many find no room at their exits.
func (f *Forest) Excess() (excess flow.Units) {
	if f.g.Limits != nil {
		for _, e := range f.Exits {
			excess += f.g.Limits[e].Excess(f.load[e])
		}
	}
	return excess
}
