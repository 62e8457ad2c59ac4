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
	turns := ground.FindTurns(&b.Profile.Drive, m.Side)
	b.markPolice(m, ground, turns)
	untangled := junction.Untangle(m.Network, turns, ground.FindBans(b.restrictions()), m.Exits, m.Candidates)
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

// groundOf also marks the arcs that have contraflow.
func (b *builder) groundOf(m *Model) *junction.Map {
	ground, arms := &junction.Map{Graph: graph.New(m.Network)}, armsOf(m.Roads)
	ground.Streets = make([]junction.Street, 0, len(m.Arcs))
	for _, index := range m.Nodes {
		ground.Nodes, ground.Arms = append(ground.Nodes, &m.Roads.Nodes[index]), append(ground.Arms, arms[index])
		ground.Policed = append(ground.Policed, b.measures.isPoliced(index))
	}
	for a, origin := range m.Arcs {
		street := junction.Street{Way: b.wayOf(origin.Segment), Segment: &m.Roads.Segments[origin.Segment], Reversed: origin.Reversed}
		street.Class, street.OwnLanes = b.classOn(origin.Segment, origin.Reversed)
		ground.Streets, m.Arcs[a].Contraflow = append(ground.Streets, street), street.Lanes > street.OwnLanes
	}
	return ground
}

// armsOf counts the streets for cars that meet at each node.
func armsOf(roads *road.Network) []int {
	arms := make([]int, len(roads.Nodes))
	for _, s := range roads.Segments {
		if way := &roads.Ways[s.Way]; way.ID != 0 && carriesCars(way) {
			arms[s.From]++
			arms[s.To]++
		}
	}
	return arms
}

// markPolice marks the arcs at whose end an officer has traffic to direct.
func (b *builder) markPolice(m *Model, ground *junction.Map, turns []junction.Turn) {
	for _, t := range turns {
		m.Arcs[t.From].Police = ground.Policed[ground.Arcs[t.From].To]
	}
	if selects(b.Police) && !slices.ContainsFunc(m.Arcs, func(o Origin) bool { return o.Police }) {
		m.Warnings = append(m.Warnings, "--police changes nothing: none of its nodes is a junction, a signal or a sign that cars can pass on their way out")
	}
}

// restrictions leaves out those that would force cars into a carriageway that has lent its lanes.
func (b *builder) restrictions() []road.Restriction {
	return slices.DeleteFunc(slices.Clone(b.roads.Restrictions), func(r road.Restriction) bool {
		return r.Only && slices.ContainsFunc(r.To, func(way int64) bool { return b.measures.lent[way] })
	})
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
