package mapping

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/internal/mapping/zones"
	"wayout/spanning"
)

// catchments draws each exit's zone around the usable streets, not only those that are routes.
// In order, each node comes after those that send to it.
func catchments(m *spanning.Model, r flow.Routing, order []flow.Node) []orb.MultiPolygon {
	const none zones.Zone = -1
	zoneOf := slices.Repeat([]zones.Zone{none}, m.Network.Len())
	exits := make([]orb.Point, len(r.Exits))
	for i, v := range r.Exits {
		exits[i], zoneOf[v] = node(m, v).At, zones.Zone(i)
	}
	for _, v := range slices.Backward(order) {
		if a := r.Next[v]; a != flow.NoArc {
			zoneOf[v] = zoneOf[m.Network.Arcs[a].To]
		}
	}
	streets := make([]zones.Street, 0, min(len(m.Arcs), len(m.Roads.Segments)))
	drawn := make([]bool, len(m.Roads.Segments))
	for a, origin := range m.Arcs {
		from, to := zoneOf[m.Network.Arcs[a].From], zoneOf[m.Network.Arcs[a].To]
		if drawn[origin.Segment] || from == none || to == none || passesThrough(m, flow.ArcID(a)) {
			continue
		}
		if origin.Reversed {
			from, to = to, from
		}
		drawn[origin.Segment] = true
		streets = append(streets, zones.Street{Line: m.Roads.Segments[origin.Segment].Shape, From: from, To: to})
	}
	return zones.Draw(exits, streets)
}

// passesThrough reports whether an arc has nothing to do with the ground around it: a tunnel, bridge
// or highway at whose ends nobody starts. Such roads would cut slivers out of other zones.
func passesThrough(m *spanning.Model, a flow.ArcID) bool {
	if arc := m.Network.Arcs[a]; m.Network.Supply[arc.From] > 0 || m.Network.Supply[arc.To] > 0 {
		return false
	}
	way := &m.Roads.Ways[m.Roads.Segments[m.Arcs[a].Segment].Way]
	return way.Tunnel || way.Bridge || strings.HasPrefix(way.Highway, "motorway") || strings.HasPrefix(way.Highway, "trunk")
}
