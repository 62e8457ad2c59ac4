package graph

import (
	"iter"
	"slices"

	"wayout/flow"
)

// Far is the distance of a node that was not reached.
const Far = flow.Steps(1 << 62)

// Paths runs Dijkstra's algorithm again and again, each time paying only for the nodes that it touches.
type Paths struct {
	Distance []flow.Steps
	Arc      []flow.ArcID // by which each node was reached; NoArc at the sources
	touched  []flow.Node
	heap     heap
}

// NewPaths returns Paths for graphs of n nodes.
func NewPaths(n int) *Paths {
	return &Paths{
		Distance: slices.Repeat([]flow.Steps{Far}, n),
		Arc:      slices.Repeat([]flow.ArcID{flow.NoArc}, n),
	}
}

// Reset forgets all nodes.
func (p *Paths) Reset() {
	for _, v := range p.touched {
		p.Distance[v], p.Arc[v] = Far, flow.NoArc
	}
	p.touched, p.heap = p.touched[:0], p.heap[:0]
}

// Offer reaches v by the arc at the distance, if that is an improvement.
func (p *Paths) Offer(v flow.Node, distance flow.Steps, arc flow.ArcID) {
	if distance >= p.Distance[v] {
		return
	}
	if p.Distance[v] == Far {
		p.touched = append(p.touched, v)
	}
	p.Distance[v], p.Arc[v] = distance, arc
	p.heap.push(entry{distance, v})
}

// Settle yields the offered nodes, nearest first. The caller offers their neighbours.
func (p *Paths) Settle() iter.Seq2[flow.Node, flow.Steps] {
	return func(yield func(flow.Node, flow.Steps) bool) {
		for len(p.heap) > 0 {
			if e := p.heap.pop(); e.distance == p.Distance[e.node] && !yield(e.node, e.distance) {
				return
			}
		}
	}
}

// From starts afresh and yields the nodes, nearest to a source first. Over Graph.In the
// distances are those toward the sources, and Arc is the shortest way there.
func (p *Paths) From(along *Adjacency, sources ...flow.Node) iter.Seq2[flow.Node, flow.Steps] {
	return func(yield func(flow.Node, flow.Steps) bool) {
		p.Reset()
		for _, v := range sources {
			p.Offer(v, 0, flow.NoArc)
		}
		for v, distance := range p.Settle() {
			if !yield(v, distance) {
				return
			}
			p.relax(along, v)
		}
	}
}

// Add makes more nodes sources, and settles all that gain by it.
func (p *Paths) Add(along *Adjacency, sources ...flow.Node) {
	for _, v := range sources {
		p.Offer(v, 0, flow.NoArc)
		p.Arc[v] = flow.NoArc
	}
	for v := range p.Settle() {
		p.relax(along, v)
	}
}

func (p *Paths) relax(along *Adjacency, v flow.Node) {
	distance := p.Distance[v]
	for _, hop := range along.Of(v) {
		if next := distance + hop.Time; next < p.Distance[hop.Node] {
			p.Offer(hop.Node, next, hop.Arc)
		}
	}
}

// Toward returns everyone's shortest way to the nearest of the targets.
func (g *Graph) Toward(targets ...flow.Node) *Paths {
	p := NewPaths(g.Len())
	p.Add(&g.In, targets...)
	return p
}

// Farthest returns the populated node with the greatest distance in p, or NoNode if there are no people.
func (g *Graph) Farthest(p *Paths) (flow.Node, flow.Steps) {
	farthest, distance := flow.NoNode, flow.Steps(0)
	for v, w := range g.Supply {
		if trip := p.Distance[v] + g.LeadAt(flow.Node(v)); w > 0 && (farthest == flow.NoNode || trip > distance) {
			farthest, distance = flow.Node(v), trip
		}
	}
	return farthest, distance
}
