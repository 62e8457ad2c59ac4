package advice

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"wayout/flow"
	"wayout/internal/mapping"
	"wayout/internal/wording"
	"wayout/road"
)

// describe returns the last measure of a trial, with what it saves over the trial before.
func describe(t, before *trial) road.Measure {
	last, roads := t.measures[len(t.measures)-1], t.Model.Roads
	m := road.Measure{Kind: last.kind, IDs: last.ids, SavesS: int64(before.time - t.time), EvacuationS: int64(t.time)}
	m.PeopleOvertaken, m.MarginS = t.race()
	if last.kind == road.Contraflow || last.kind == road.OpenRoad {
		segments := segmentsOf(roads, last.ids)
		for _, s := range segments {
			m.Shape = append(m.Shape, mapping.Unwrap(s.Shape.Clone()))
		}
		m.Name, m.At = corridorName(roads, segments), middleOf(m.Shape)
		return m
	}
	node := int32(slices.IndexFunc(roads.Nodes, func(n road.Node) bool { return n.ID == last.ids[0] }))
	for _, s := range roads.Segments {
		if s.From == node || s.To == node {
			m.Shape = append(m.Shape, mapping.Unwrap(s.Shape.Clone()))
		}
	}
	m.Name, m.At = placeName(roads, node), roads.Nodes[node].At
	if v, found := slices.BinarySearch(t.Model.Nodes, node); found && last.kind == road.ExtraExit {
		m.Name = cmp.Or(t.Model.SiteNames[flow.Node(v)], m.Name)
	}
	return m
}

// middleOf returns the point of some lines that lies nearest to their centroid.
func middleOf(lines orb.MultiLineString) orb.Point {
	centre, _ := planar.CentroidArea(lines)
	p := slices.MinFunc(slices.Concat(lines...), func(p, q orb.Point) int {
		return cmp.Compare(planar.DistanceSquared(p, centre), planar.DistanceSquared(q, centre))
	})
	return orb.Point{math.Remainder(p.Lon(), 360), p.Lat()}
}

// segmentsOf returns those of the ways, in their order.
func segmentsOf(roads *road.Network, ways []int64) (segments []road.Segment) {
	position := func(s road.Segment) int { return slices.Index(ways, roads.Ways[s.Way].ID) }
	for _, s := range roads.Segments {
		if position(s) >= 0 {
			segments = append(segments, s)
		}
	}
	slices.SortStableFunc(segments, func(s, t road.Segment) int { return cmp.Compare(position(s), position(t)) })
	return segments
}

// corridorName gives a corridor's streets, and those that cross it at its ends. Whole ways may fork or leave gaps, and then have no two ends.
func corridorName(roads *road.Network, segments []road.Segment) string {
	var streets []string
	var nodes []int32
	touches := map[int32]int{}
	for _, s := range segments {
		if name := roads.Ways[s.Way].Name; name != "" {
			streets = append(streets, wording.Name(name))
		}
		nodes = append(nodes, s.From, s.To)
		touches[s.From]++
		touches[s.To]++
	}
	streets = distinct(streets)
	ends := slices.DeleteFunc(nodes, func(v int32) bool { return touches[v] != 1 })
	var crossing []string
	for _, v := range ends {
		others := slices.DeleteFunc(streetsAt(roads, v), func(name string) bool { return slices.Contains(streets, name) })
		if len(others) > 0 && len(ends) == 2 {
			crossing = append(crossing, others[0])
		}
	}
	crossing = distinct(crossing)
	switch name := cmp.Or(list(streets), "an unnamed road"); {
	case len(crossing) == 2:
		return fmt.Sprintf("%s between %s and %s", name, crossing[0], crossing[1])
	case len(crossing) == 1:
		return fmt.Sprintf("%s as far as %s", name, crossing[0])
	case len(streets) > 0:
		return name
	}
	return roadName(roads, &segments[0])
}

// list joins names as a sentence does.
func list(names []string) string {
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// placeName names a node for the streets that meet there, or for the nearest.
func placeName(roads *road.Network, v int32) string {
	const most = 3
	if streets := streetsAt(roads, v); len(streets) > 0 {
		return list(streets[:min(most, len(streets))])
	}
	if street := streetNear(roads, v); street != "" {
		return "a junction near " + street
	}
	return fmt.Sprint("node ", roads.Nodes[v].ID)
}

// roadName names a segment for its street, or for the nearest.
func roadName(roads *road.Network, s *road.Segment) string {
	way := &roads.Ways[s.Way]
	if way.Name != "" {
		return wording.Name(way.Name)
	}
	if street := streetNear(roads, s.From, s.To); street != "" {
		return "an unnamed road near " + street
	}
	return fmt.Sprint("way ", way.ID)
}

func streetsAt(roads *road.Network, v int32) (names []string) {
	for _, s := range roads.Segments {
		if name := roads.Ways[s.Way].Name; (s.From == v || s.To == v) && name != "" {
			names = append(names, wording.Name(name))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// streetNear returns the name of a street within a few blocks of the nodes, or nothing.
func streetNear(roads *road.Network, nodes ...int32) string {
	const blocks = 4
	for range blocks {
		var farther []int32
		for i := range roads.Segments {
			if s := &roads.Segments[i]; slices.Contains(nodes, s.From) || slices.Contains(nodes, s.To) {
				if name := roads.Ways[s.Way].Name; name != "" {
					return wording.Name(name)
				}
				farther = append(farther, s.From, s.To)
			}
		}
		nodes = distinct(farther)
	}
	return ""
}
