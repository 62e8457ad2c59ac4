package spanning

import (
	"fmt"
	"slices"
	"strings"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/road"
	"wayout/spanning/internal/cutting"
	"wayout/spanning/internal/junction"
)

const reasonBanned = "every way out takes a forbidden turn"

// addJunctions gives a model for cars its turns and bans.
func (b *builder) addJunctions(m *Model) error {
	ground := b.groundOf(m)
	m.Side = b.drivingSide()
	untangled := junction.Untangle(m.Network, ground.FindTurns(&b.Profile.Drive, m.Side), ground.FindBans(m.Roads.Restrictions), m.Exits, m.Candidates)
	m.TurnCauses = untangled.Causes
	if m.Side == road.SideUnknown {
		if m.Side = road.SideRight; !m.Roads.Outdated && len(m.TurnCauses) > 0 {
			m.Warnings = append(m.Warnings, "the map does not tell which side traffic keeps to, so right is assumed; set drive.side in a profile to left or right")
		}
	}
	addSecondSigns(m, untangled)
	for _, t := range untangled.Trapped {
		m.Unreached = append(m.Unreached, road.Unreached{At: m.Roads.Nodes[m.Nodes[t.Node]].At, People: int64(t.People / UnitsPerPerson), Reason: reasonBanned})
	}
	if m.Network.Total() == 0 {
		return fmt.Errorf("%w: %s; add an exit before it, or check the turn restrictions on the map", ErrNoWayOut, reasonBanned)
	}
	return nil
}

func (b *builder) groundOf(m *Model) *junction.Map {
	ground := &junction.Map{Graph: graph.New(m.Network)}
	arms := make([]int, len(m.Roads.Nodes))
	for _, s := range m.Roads.Segments {
		if way := &m.Roads.Ways[s.Way]; way.ID != 0 && carriesCars(way) {
			arms[s.From]++
			arms[s.To]++
		}
	}
	for _, index := range m.Nodes {
		ground.Nodes, ground.Arms = append(ground.Nodes, &m.Roads.Nodes[index]), append(ground.Arms, arms[index])
	}
	for _, origin := range m.Arcs {
		segment := &m.Roads.Segments[origin.Segment]
		ground.Streets = append(ground.Streets, junction.NewStreet(&m.Roads.Ways[segment.Way], segment, origin.Reversed, &b.Profile.Drive))
	}
	return ground
}

func (b *builder) drivingSide() road.Side {
	switch b.Profile.Drive.Side {
	case "left":
		return road.SideLeft
	case "right":
		return road.SideRight
	}
	return b.roads.Side
}

// addSecondSigns puts the nodes and arcs that untangling added on the map, and names the places.
func addSecondSigns(m *Model, untangled *junction.Network) {
	if len(untangled.Own) == 0 {
		return
	}
	for a := len(m.Arcs); a < len(m.Network.Arcs); a++ {
		m.Arcs = append(m.Arcs, m.Arcs[untangled.Original(flow.ArcID(a))])
	}
	roads := *m.Roads
	m.Roads, roads.Nodes = &roads, slices.Clip(roads.Nodes)
	var places []string
	ids := cutting.NewIDs(roads.Nodes)
	for _, a := range untangled.Own {
		origin := m.Arcs[a]
		segment := &roads.Segments[origin.Segment]
		shared := roads.Nodes[segment.To]
		if origin.Reversed {
			shared = roads.Nodes[segment.From]
		}
		way := roads.Ways[segment.Way].ID
		places = append(places, fmt.Sprintf("node %d from way %d", shared.ID, way))
		m.Nodes, roads.Nodes = append(m.Nodes, int32(len(roads.Nodes))), append(roads.Nodes, road.Node{ID: ids.At(shared.At, way), At: shared.At})
	}
	m.Warnings = append(m.Warnings, "turn restrictions leave the approaches of some junctions no turn in common, so these have a sign of their own: "+strings.Join(places, ", "))
}
