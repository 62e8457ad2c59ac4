package spanning

import (
	"wayout/flow"
	"wayout/internal/graph"
	"wayout/road"
)

// directions says which ways a segment can be travelled.
type directions uint8

const (
	withWay directions = 1 << iota
	againstWay
)

// A streetGraph says who can get where on the roads of one mode. Its nodes are those of the map.
type streetGraph struct {
	roads        *road.Network
	open         []directions // by segment
	*graph.Graph              // whose times are lengths in metres
}

func newStreetGraph(roads *road.Network, open []directions) *streetGraph {
	g := &streetGraph{roads: roads, open: open}
	n := &flow.Network{Supply: make([]flow.Units, len(roads.Nodes)), Arcs: make([]flow.Arc, 0, 2*len(open))}
	g.eachArc(func(segment, from, to int32, _ bool) {
		link := flow.Link{Time: flow.Steps(roads.Segments[segment].Length) + 1, Capacity: 1}
		n.Arcs = append(n.Arcs, flow.Arc{From: flow.Node(from), To: flow.Node(to), Link: link})
	})
	g.Graph = graph.New(n)
	return g
}

// eachArc visits the open directions of all segments in order.
func (g *streetGraph) eachArc(visit func(segment, from, to int32, reversed bool)) {
	for i, open := range g.open {
		s := &g.roads.Segments[i]
		if open&withWay != 0 {
			visit(int32(i), s.From, s.To, false)
		}
		if open&againstWay != 0 {
			visit(int32(i), s.To, s.From, true)
		}
	}
}

func (g *streetGraph) isolated(v int32) bool {
	return len(g.Out.Of(flow.Node(v)))+len(g.In.Of(flow.Node(v))) == 0
}

// reachable marks the starts and all nodes that the given lists lead to from them.
func (g *streetGraph) reachable(starts []int32, lists ...*graph.Adjacency) []bool {
	marked := make([]bool, g.Len())
	var queue []int32
	for _, v := range starts {
		queue = flood(v, marked, queue, lists...)
	}
	return marked
}

// flood marks the unmarked nodes that the lists lead to from start, and returns them in the memory of found.
func flood(start int32, marked []bool, found []int32, lists ...*graph.Adjacency) []int32 {
	if marked[start] {
		return found[:0]
	}
	marked[start] = true
	found = append(found[:0], start)
	for i := 0; i < len(found); i++ {
		for _, list := range lists {
			for _, hop := range list.Of(flow.Node(found[i])) {
				if v := int32(hop.Node); !marked[v] {
					marked[v], found = true, append(found, v)
				}
			}
		}
	}
	return found
}
