// Package static relaxes an evacuation to a flow without time, which may split. That is quick to
// solve, and shows how much a site can take in, and which streets limit it.
package static

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/tuning"
)

// A Network is a graph prepared for maximum flows. A node sends everyone over one arc, so no more
// pass it than its widest arc takes. Where that can matter the node is split: vertex v takes the
// arcs in, and hands on to a second vertex that has the arcs out.
type Network struct {
	g        *graph.Graph
	first    []int32 // edge, by vertex
	edges    []edge
	capacity []float64 // by edge
	delay    []float64 // by edge: the time of its quickest arc
	outlet   []int32   // the vertex that a node's arcs leave
	carrier  []int32   // the edge of each usable arc
	node     []flow.Node
	epsilon  float64 // less room than this counts as none
	trickle  float64 // a flow that may split off, since a few homes can make up for it
}

// An edge is stored at the vertex that it enters, since flow is pulled toward the sinks.
type edge struct {
	from, twin int32
}

// NewNetwork prepares g.
func NewNetwork(g *graph.Graph) *Network {
	n := &Network{g: g, outlet: make([]int32, g.Len()), carrier: make([]int32, len(g.Arcs)), trickle: tuning.TrickleShare * medianCapacity(g)}
	for v := range flow.Node(g.Len()) {
		n.node = append(n.node, v)
	}
	links, narrowest := pairs{known: make(map[pair]int32, len(g.Arcs))}, flow.Units(flow.Limit)
	for v := range flow.Node(g.Len()) {
		if n.outlet[v] = int32(v); needsSplit(g, v) {
			n.outlet[v], n.node = int32(len(n.node)), append(n.node, v)
			links.connect(int32(v), n.outlet[v], widest(g.Out.Of(v)))
		}
		for _, hop := range g.Out.Of(v) {
			n.carrier[hop.Arc], narrowest = links.connect(n.outlet[v], int32(hop.Node), hop.Capacity), min(narrowest, hop.Capacity)
		}
	}
	n.epsilon = float64(narrowest) / 1000
	position := n.layOut(&links)
	for id, a := range g.Arcs {
		if graph.Usable(a) {
			n.carrier[id] = position[n.carrier[id]]
			n.delay[n.carrier[id]] = float64(a.Time)
		}
	}
	for id, a := range g.Arcs {
		if graph.Usable(a) {
			n.delay[n.carrier[id]] = min(n.delay[n.carrier[id]], float64(a.Time))
		}
	}
	return n
}

type pair struct{ low, high int32 }

// pairs collects the edges between vertices. Pair i has edge 2i toward its low vertex, and 2i+1 toward its high one.
type pairs struct {
	all        []pair
	capacities []float64
	known      map[pair]int32
}

// connect returns the edge that it adds or widens. Of parallel arcs only one is used, so the widest counts.
func (ps *pairs) connect(from, to int32, capacity flow.Units) int32 {
	p := pair{min(from, to), max(from, to)}
	e, ok := ps.known[p]
	if !ok {
		e = int32(len(ps.capacities))
		ps.known[p], ps.all, ps.capacities = e, append(ps.all, p), append(ps.capacities, 0, 0)
	}
	if to == p.high {
		e++
	}
	ps.capacities[e] = max(ps.capacities[e], float64(capacity))
	return e
}

// layOut stores the edges by the vertex that they enter, and returns where each went.
func (n *Network) layOut(ps *pairs) (position []int32) {
	n.first = make([]int32, len(n.node)+1)
	for _, p := range ps.all {
		n.first[p.low+1]++
		n.first[p.high+1]++
	}
	for v := range n.node {
		n.first[v+1] += n.first[v]
	}
	count := len(ps.capacities)
	free, position := slices.Clone(n.first), make([]int32, count)
	n.edges, n.capacity, n.delay = make([]edge, count), make([]float64, count), make([]float64, count)
	for i, p := range ps.all {
		low, high := free[p.low], free[p.high]
		free[p.low], free[p.high], position[2*i], position[2*i+1] = low+1, high+1, low, high
		n.edges[low], n.edges[high] = edge{p.high, high}, edge{p.low, low}
		n.capacity[low], n.capacity[high] = ps.capacities[2*i], ps.capacities[2*i+1]
	}
	return position
}

// needsSplit reports whether much more could pass v than its widest arc takes.
func needsSplit(g *graph.Graph, v flow.Node) bool {
	in, out := g.In.Of(v), g.Out.Of(v)
	return len(out) > 1 && (len(out) > 3 || len(in) > 1 && oneWay(g, v) || widest(in) > widest(out))
}

func widest(hops []graph.Hop) (capacity flow.Units) {
	for _, hop := range hops {
		capacity = max(capacity, hop.Capacity)
	}
	return capacity
}

// oneWay reports whether v can be entered from a node that it cannot send to. v must have few arcs out.
func oneWay(g *graph.Graph, v flow.Node) bool {
	return slices.ContainsFunc(g.In.Of(v), func(in graph.Hop) bool {
		return !slices.ContainsFunc(g.Out.Of(v), func(out graph.Hop) bool { return out.Node == in.Node })
	})
}

func medianCapacity(g *graph.Graph) float64 {
	capacities := []flow.Units{1}
	for _, a := range g.Arcs {
		if graph.Usable(a) {
			capacities = append(capacities, a.Capacity)
		}
	}
	slices.Sort(capacities)
	return float64(capacities[len(capacities)/2])
}
