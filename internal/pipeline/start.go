package pipeline

import (
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

// routingOf carries an earlier plan over to a model by its OSM ids. What the model no longer has is
// left out, for the planner to repair.
func routingOf(plan *road.Plan, m *spanning.Model) *flow.Routing {
	nodes := make(map[int64]flow.Node, len(m.Nodes))
	for v, index := range m.Nodes {
		nodes[m.Roads.Nodes[index].ID] = flow.Node(v)
	}
	routing := &flow.Routing{Next: slices.Repeat([]flow.ArcID{flow.NoArc}, len(m.Nodes))}
	for _, exit := range plan.Exits {
		if v, ok := nodes[exit.Node]; ok {
			routing.Exits = append(routing.Exits, v)
		}
	}
	slices.Sort(routing.Exits)

	routes := make([]*road.Route, len(m.Nodes))
	for i := range plan.Routes {
		if v, ok := nodes[plan.Routes[i].FromNode]; ok {
			routes[v] = &plan.Routes[i]
		}
	}
	for a, arc := range m.Network.Arcs {
		route := routes[arc.From]
		if route == nil || m.Roads.Nodes[m.Nodes[arc.To]].ID != route.ToNode {
			continue
		}
		segment := &m.Roads.Segments[m.Arcs[a].Segment]
		way := m.Roads.Ways[segment.Way].ID
		if routing.Next[arc.From] == flow.NoArc || way == route.Way && math.Abs(segment.Length-route.LengthM) < 0.01 {
			routing.Next[arc.From] = flow.ArcID(a)
		}
	}
	return routing
}
