// Package graph holds the classic algorithms that planning needs on a flow network:
// shortest paths, strongly connected parts, the fewest sites that everyone can reach, and legal signs.
package graph

import "wayout/flow"

// A Hop is an open arc as seen from one of its ends.
type Hop struct {
	Node flow.Node // the other end
	Arc  flow.ArcID
	flow.Link
}

// An Adjacency lists the hops of each node in one direction.
type Adjacency struct {
	first []int32
	hops  []Hop
}

// Of returns the hops of v.
func (a *Adjacency) Of(v flow.Node) []Hop { return a.hops[a.first[v]:a.first[v+1]] }

// A Graph is a network with its open arcs, less the loops, indexed by both ends.
type Graph struct {
	*flow.Network
	Out, In Adjacency
	turnIndex

	// Lead is, by node, how long the last of its people need to get there from nodes that were folded into it. It may be nil.
	Lead []flow.Steps
}

// New indexes n, which must be valid.
func New(n *flow.Network) *Graph {
	g := &Graph{
		Network: n,
		Out:     index(n, func(a flow.Arc) (here, there flow.Node) { return a.From, a.To }),
		In:      index(n, func(a flow.Arc) (here, there flow.Node) { return a.To, a.From }),
	}
	g.indexTurns()
	return g
}

// LeadAt returns the Lead of a node.
func (g *Graph) LeadAt(v flow.Node) flow.Steps {
	if g.Lead == nil {
		return 0
	}
	return g.Lead[v]
}

// Usable reports whether a can be part of a route.
func Usable(a flow.Arc) bool { return a.Open() && a.From != a.To }

func index(n *flow.Network, ends func(flow.Arc) (here, there flow.Node)) Adjacency {
	first := make([]int32, n.Len()+2)
	for _, a := range n.Arcs {
		if here, _ := ends(a); Usable(a) {
			first[here+2]++
		}
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	hops := make([]Hop, first[n.Len()+1])
	for id, a := range n.Arcs {
		if here, there := ends(a); Usable(a) {
			hops[first[here+1]] = Hop{there, flow.ArcID(id), a.Link}
			first[here+1]++
		}
	}
	return Adjacency{first[:n.Len()+1], hops}
}

// Mark returns, for each of n nodes, whether it is listed.
func Mark(n int, listed []flow.Node) []bool {
	marked := make([]bool, n)
	for _, v := range listed {
		marked[v] = true
	}
	return marked
}

// Sets is a union-find structure over the numbers below its length.
type Sets []int32

// NewSets returns n sets of one.
func NewSets(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the representative of i's set.
func (s Sets) Find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join unites the sets of i and j, and reports whether they were apart.
func (s Sets) Join(i, j int32) bool {
	i, j = s.Find(i), s.Find(j)
	s[max(i, j)] = min(i, j)
	return i != j
}
