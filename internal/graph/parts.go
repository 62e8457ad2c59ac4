package graph

import (
	"slices"

	"wayout/flow"
)

// Parts are the strongly connected parts of a graph, numbered so that no arc leads to a higher number.
type Parts struct {
	Of    []int32 // by node
	Count int
	first []int32
	nodes []flow.Node
}

// Nodes returns the nodes of one part.
func (p *Parts) Nodes(part int32) []flow.Node { return p.nodes[p.first[part]:p.first[part+1]] }

// Parts finds them by Kosaraju's two searches.
func (g *Graph) Parts() *Parts {
	p := &Parts{Of: slices.Repeat([]int32{-1}, g.Len()), first: []int32{0}, nodes: make([]flow.Node, 0, g.Len())}
	for _, start := range slices.Backward(g.finishOrder()) {
		if p.Of[start] >= 0 {
			continue
		}
		next := len(p.nodes)
		p.Of[start], p.nodes = int32(p.Count), append(p.nodes, start)
		for ; next < len(p.nodes); next++ {
			for _, hop := range g.Out.Of(p.nodes[next]) {
				if p.Of[hop.Node] < 0 {
					p.Of[hop.Node], p.nodes = int32(p.Count), append(p.nodes, hop.Node)
				}
			}
		}
		p.Count, p.first = p.Count+1, append(p.first, int32(len(p.nodes)))
	}
	return p
}

// finishOrder lists the nodes as a depth-first search against the arcs finishes them.
func (g *Graph) finishOrder() []flow.Node {
	type visit struct {
		node flow.Node
		hop  int32
	}
	order, seen := make([]flow.Node, 0, g.Len()), make([]bool, g.Len())
	var stack []visit
	for start := range flow.Node(g.Len()) {
		if !seen[start] {
			seen[start], stack = true, append(stack, visit{node: start})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			hops := g.In.Of(top.node)
			if int(top.hop) == len(hops) {
				order, stack = append(order, top.node), stack[:len(stack)-1]
				continue
			}
			u := hops[top.hop].Node
			if top.hop++; !seen[u] {
				seen[u], stack = true, append(stack, visit{node: u})
			}
		}
	}
	return order
}

// leadsTo reports for each part whether a different part that is marked can be reached from it.
func (g *Graph) leadsTo(p *Parts, marked []bool) []bool {
	leads := make([]bool, p.Count)
	for _, v := range p.nodes {
		for _, hop := range g.Out.Of(v) {
			if next := p.Of[hop.Node]; next != p.Of[v] && (marked[next] || leads[next]) {
				leads[p.Of[v]] = true
			}
		}
	}
	return leads
}

// centreSweeps is how many far nodes a centre is held against.
const centreSweeps = 4

// centres returns for each chosen part the allowed node that its farthest nodes reach soonest.
func (g *Graph) centres(p *Parts, chosen []int32, allowed func(flow.Node) bool) []flow.Node {
	centres := make([]flow.Node, len(chosen))
	for i, part := range chosen {
		centres[i] = p.Nodes(part)[0]
	}
	paths, worst := NewPaths(g.Len()), make([]flow.Steps, g.Len())
	spread := func(along *Adjacency, sources []flow.Node) {
		paths.Reset()
		for _, v := range sources {
			paths.Offer(v, 0, flow.NoArc)
		}
		for v, distance := range paths.Settle() {
			for _, hop := range along.Of(v) {
				if p.Of[hop.Node] == p.Of[v] {
					paths.Offer(hop.Node, distance+hop.Time, hop.Arc)
				}
			}
		}
	}
	far := make([]flow.Node, len(chosen))
	for range centreSweeps {
		spread(&g.In, centres)
		for i, part := range chosen {
			far[i] = centres[i]
			for _, v := range p.Nodes(part) {
				if g.Supply[v] > 0 && paths.Distance[v] > paths.Distance[far[i]] {
					far[i] = v
				}
			}
		}
		spread(&g.Out, far)
		for i, part := range chosen {
			centres[i] = flow.NoNode
			for _, v := range p.Nodes(part) {
				worst[v] = max(worst[v], paths.Distance[v])
				if allowed(v) && (centres[i] == flow.NoNode || worst[v] < worst[centres[i]]) {
					centres[i] = v
				}
			}
		}
	}
	return centres
}
