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

// NewNetwork prepares g. It knows no turns, so an arc passes what its best one does in a merge.
func NewNetwork(g *graph.Graph) *Network {
	rates := make([]float64, len(g.Arcs))
	for id, a := range g.Crowded().Arcs {
		rates[id] = float64(a.Capacity)
	}
	n := WithRates(g, rates)
	n.trickle = tuning.TrickleShare * medianCapacity(g)
	return n
}

// WithRates prepares g with other capacities, by arc.
func WithRates(g *graph.Graph, rates []float64) *Network {
	n := &Network{g: g, outlet: make([]int32, g.Len()), carrier: make([]int32, len(g.Arcs)), node: make([]flow.Node, g.Len())}
	links := pairs{all: make([]pair, 0, len(g.Arcs)), toward: make([]int32, g.Len())}
	narrowest := float64(flow.Limit)
	for v := range flow.Node(g.Len()) {
		n.node[v], n.outlet[v] = v, int32(v)
		if needsSplit(g, v, rates) {
			n.outlet[v], n.node = int32(len(n.node)), append(n.node, v)
			links.all = append(links.all, pair{int32(v), n.outlet[v], [2]float64{widest(g.Out.Of(v), rates)}})
		}
		n.connect(&links, v, rates)
		for _, hop := range g.Out.Of(v) {
			if rate := rates[hop.Arc]; rate > 0 {
				narrowest = min(narrowest, rate)
			}
		}
	}
	n.epsilon = narrowest / 1000
	position := n.layOut(links.all)
	for id, a := range g.Arcs {
		if graph.Usable(a) {
			n.carrier[id] = position[n.carrier[id]]
		}
	}
	return n
}

// Inlets returns, by node, the rate of each site's inlet: the arcs into it. It is 0 for other nodes, and positive for all sites.
func (n *Network) Inlets(sites []flow.Node) []float64 {
	inlets := make([]float64, n.g.Len())
	for _, v := range sites {
		var rate float64
		for _, capacity := range n.capacity[n.first[v]:n.first[v+1]] {
			rate += capacity
		}
		inlets[v] = max(rate, n.epsilon)
	}
	return inlets
}

// A pair is the two edges between two vertices. Pair i has edge 2i from its first vertex, and 2i+1 back.
type pair struct {
	first, second int32
	capacity      [2]float64
}

type pairs struct {
	all    []pair
	toward []int32 // by node: 1 + the edge to it from the node in hand, or 0
}

// connect gives the arcs out of v their edges, after those of all lower nodes. Of parallel arcs only one is used, so the widest counts.
func (n *Network) connect(ps *pairs, v flow.Node, rates []float64) {
	for _, in := range n.g.In.Of(v) {
		if in.Node < v && n.outlet[v] == int32(v) && n.outlet[in.Node] == int32(in.Node) {
			ps.toward[in.Node] = 1 + (n.carrier[in.Arc] ^ 1)
		}
	}
	for _, out := range n.g.Out.Of(v) {
		if ps.toward[out.Node] == 0 {
			ps.toward[out.Node], ps.all = 1+2*int32(len(ps.all)), append(ps.all, pair{first: n.outlet[v], second: int32(out.Node)})
		}
		e := ps.toward[out.Node] - 1
		capacity := &ps.all[e/2].capacity[e%2]
		n.carrier[out.Arc], *capacity = e, max(*capacity, rates[out.Arc])
	}
	for _, hops := range [][]graph.Hop{n.g.In.Of(v), n.g.Out.Of(v)} {
		for _, hop := range hops {
			ps.toward[hop.Node] = 0
		}
	}
}

// layOut stores the edges by the vertex that they enter, and returns where each went.
func (n *Network) layOut(all []pair) (position []int32) {
	n.first = make([]int32, len(n.node)+1)
	for _, p := range all {
		n.first[p.first+1]++
		n.first[p.second+1]++
	}
	for v := range n.node {
		n.first[v+1] += n.first[v]
	}
	free, position := slices.Clone(n.first), make([]int32, 2*len(all))
	n.edges, n.capacity = make([]edge, len(position)), make([]float64, len(position))
	for i, p := range all {
		forth, back := free[p.second], free[p.first]
		free[p.second], free[p.first], position[2*i], position[2*i+1] = forth+1, back+1, forth, back
		n.edges[forth], n.edges[back] = edge{p.first, back}, edge{p.second, forth}
		n.capacity[forth], n.capacity[back] = p.capacity[0], p.capacity[1]
	}
	return position
}

// needsSplit reports whether much more could pass v than its widest arc takes.
func needsSplit(g *graph.Graph, v flow.Node, rates []float64) bool {
	in, out := g.In.Of(v), g.Out.Of(v)
	return len(out) > 1 && (len(out) > 3 || len(in) > 1 && oneWay(g, v) || widest(in, rates) > widest(out, rates))
}

func widest(hops []graph.Hop, rates []float64) (rate float64) {
	for _, hop := range hops {
		rate = max(rate, rates[hop.Arc])
	}
	return rate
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
