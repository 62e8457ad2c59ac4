// Package signs changes a routing one "this way out" sign at a time, and judges each change by
// the exact evacuation time.
package signs

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// Repair returns a routing to the exits in which every node that can reach one has a sign.
// People keep the ways in next that are legal and end at an exit. All other nodes point along
// the quickest way out that those signs leave. next may be nil.
func Repair(g *graph.Graph, exits []flow.Node, next []flow.ArcID) flow.Routing {
	r := flow.Routing{Exits: slices.Compact(slices.Sorted(slices.Values(exits)))}
	paths, kept := graph.NewPaths(g.Len()), graph.Mark(g.Len(), exits)
	order := slices.Clone(r.Exits)
	if next != nil {
		order = treeOrder(g, r.Exits, next)
	}
	for _, v := range slices.Backward(order[len(r.Exits):]) {
		if kept[v] = kept[v] || g.Supply[v] > 0; kept[v] {
			kept[g.Arcs[next[v]].To] = true
		}
	}
	for i, v := range order {
		if i < len(r.Exits) {
			paths.Offer(v, 0, flow.NoArc)
		} else if a := g.Arcs[next[v]]; kept[v] {
			paths.Offer(v, paths.Distance[a.To]+a.Time, next[v])
		}
	}
	for v, trip := range paths.Settle() {
		for _, hop := range g.In.Of(v) {
			if !kept[hop.Node] {
				paths.Offer(hop.Node, trip+hop.Time, hop.Arc)
			}
		}
	}
	r.Next = paths.Arc
	return r
}

// treeOrder returns the exits, and then the nodes that next leads to them, each after its successor.
func treeOrder(g *graph.Graph, exits []flow.Node, next []flow.ArcID) []flow.Node {
	order, isExit := append(make([]flow.Node, 0, g.Len()), exits...), graph.Mark(g.Len(), exits)
	for i := 0; i < len(order); i++ {
		for _, hop := range g.In.Of(order[i]) {
			if next[hop.Node] == hop.Arc && !isExit[hop.Node] {
				order = append(order, hop.Node)
			}
		}
	}
	return order
}

// Trips returns each node's time to its exit without queues, or graph.Far if it has no route.
func Trips(g *graph.Graph, r flow.Routing) []flow.Steps {
	trips := slices.Repeat([]flow.Steps{graph.Far}, g.Len())
	for _, v := range treeOrder(g, r.Exits, r.Next) {
		if trips[v] = 0; r.Next[v] != flow.NoArc {
			a := g.Arcs[r.Next[v]]
			trips[v] = trips[a.To] + a.Time
		}
	}
	return trips
}

// MeanTrip averages a time over all people.
func MeanTrip(g *graph.Graph, trips []flow.Steps) float64 {
	var sum float64
	for v, w := range g.Supply {
		sum += float64(w) * float64(trips[v])
	}
	return sum / float64(max(g.Total(), 1))
}

// Complete reports whether a repaired routing has a way out for everyone.
func Complete(g *graph.Graph, r flow.Routing) bool {
	for v, w := range g.Supply {
		if w > 0 && r.Next[v] == flow.NoArc {
			if _, isExit := slices.BinarySearch(r.Exits, flow.Node(v)); !isExit {
				return false
			}
		}
	}
	return true
}

// Catchments returns for each node the index of its exit in r.Exits, or -1 if it has no route.
func Catchments(g *graph.Graph, r flow.Routing) []int32 {
	exitOf := slices.Repeat([]int32{-1}, g.Len())
	for i, v := range treeOrder(g, r.Exits, r.Next) {
		if exitOf[v] = int32(i); i >= len(r.Exits) {
			exitOf[v] = exitOf[g.Arcs[r.Next[v]].To]
		}
	}
	return exitOf
}
