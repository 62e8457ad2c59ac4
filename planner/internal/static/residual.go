// Package static relaxes an evacuation to a flow without time, which may split. That is quick to
// solve, and shows how much a site can take in, and which streets limit it.
package static

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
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
	n := &Network{g: g, outlet: make([]int32, g.Len()), carrier: make([]int32, len(g.Arcs))}
	for v := range flow.Node(g.Len()) {
		n.node = append(n.node, v)
	}
	type pair struct{ low, high int32 }
	var pairs []pair
	var capacities []float64 // two for each pair: toward its low and toward its high vertex
	known := make(map[pair]int32, len(g.Arcs))
	connect := func(from, to int32, capacity flow.Units) int32 {
		p := pair{min(from, to), max(from, to)}
		i, ok := known[p]
		if !ok {
			i = int32(len(capacities))
			known[p], pairs, capacities = i, append(pairs, p), append(capacities, 0, 0)
		}
		if to == p.high {
			i++
		}
		capacities[i] = max(capacities[i], float64(capacity)) // of parallel arcs only one is used
		return i
	}
	narrowest := flow.Units(flow.Limit)
	for v := range flow.Node(g.Len()) {
		n.outlet[v] = int32(v)
		if out := g.Out.Of(v); len(out) > 1 && (len(out) > 3 || len(g.In.Of(v)) > 1 && oneWay(g, v) || widest(g.In.Of(v)) > widest(out)) {
			n.outlet[v], n.node = int32(len(n.node)), append(n.node, v)
			connect(int32(v), n.outlet[v], widest(out))
		}
		for _, hop := range g.Out.Of(v) {
			n.carrier[hop.Arc], narrowest = connect(n.outlet[v], int32(hop.Node), hop.Capacity), min(narrowest, hop.Capacity)
		}
	}
	n.epsilon, n.trickle = float64(narrowest)/1000, 0.15*medianCapacity(g)
	n.first = make([]int32, len(n.node)+1)
	for _, p := range pairs {
		n.first[p.low+1]++
		n.first[p.high+1]++
	}
	for v := range n.node {
		n.first[v+1] += n.first[v]
	}
	free, position := slices.Clone(n.first), make([]int32, len(capacities))
	n.edges, n.capacity = make([]edge, len(capacities)), make([]float64, len(capacities))
	n.delay = make([]float64, len(capacities))
	for i, p := range pairs {
		low, high := free[p.low], free[p.high]
		free[p.low], free[p.high], position[2*i], position[2*i+1] = low+1, high+1, low, high
		n.edges[low], n.edges[high] = edge{p.high, high}, edge{p.low, low}
		n.capacity[low], n.capacity[high] = capacities[2*i], capacities[2*i+1]
	}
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
