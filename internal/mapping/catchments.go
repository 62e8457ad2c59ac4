package mapping

import (
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/internal/zones"
	"wayout/spanning"
)

// catchments draws each exit's zone around all usable streets, not only those that are routes.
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
		if drawn[origin.Segment] || from == none || to == none {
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
