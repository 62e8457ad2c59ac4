package ration

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// openGatesTo opens the local roads to an exit among the sites from every public road around it.
// They lead nowhere else, as they could if a candidate that is not chosen stood in its place.
func (a *allotment) openGatesTo(exits, sites []flow.Node) {
	isSite := graph.Mark(a.Len(), sites)
	inner := slices.DeleteFunc(slices.Clone(exits), func(v flow.Node) bool { return !isSite[v] || a.public[v] })
	if len(inner) == 0 {
		return
	}
	cost := slices.Repeat([]flow.Steps{never}, a.Len())
	next := slices.Repeat([]flow.ArcID{flow.NoArc}, a.Len())
	a.search(&a.In, inner, cost, func(hop graph.Hop) bool {
		usable := a.Grades[hop.Arc] <= Local && !a.public[a.Arcs[hop.Arc].To]
		if usable {
			next[hop.Node] = hop.Arc
		}
		return usable
	})
	for gate, public := range a.public {
		for v := flow.Node(gate); public && next[v] != flow.NoArc; v = a.Arcs[next[v]].To {
			a.open[next[v]] = true
		}
	}
}

// leadTo opens the shortest way from the public roads to each site, unless it is a last resort.
func (a *allotment) leadTo(sites []flow.Node) {
	if len(sites) == 0 {
		return
	}
	var sources []flow.Node
	for v, public := range a.public {
		if public {
			sources = append(sources, flow.Node(v))
		}
	}
	cost := slices.Repeat([]flow.Steps{never}, a.Len())
	last := slices.Repeat([]flow.ArcID{flow.NoArc}, a.Len())
	a.search(&a.Out, sources, cost, func(hop graph.Hop) bool {
		last[hop.Node] = hop.Arc
		return true
	})
	for _, site := range sites {
		v := site
		for ; cost[site] < lastResort && last[v] != flow.NoArc; v = a.Arcs[last[v]].From {
			a.open[last[v]], a.public[v] = true, true
		}
		a.size[site] = max(a.size[site], a.size[v])
	}
}
