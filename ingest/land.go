package ingest

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/internal/polygon"
	"wayout/road"
)

// drawLand returns the homes and sites, and the number of them that the file does not hold whole.
func (s *survey) drawLand() (homes *estate, sites []road.Site, broken int) {
	for _, n := range s.siteNodes {
		sites = append(sites, n.Site)
	}
	homes = &estate{survey: s}
	for i := range s.outlines {
		o := &s.outlines[i]
		shape := s.draw(*o)
		if len(shape) == 0 {
			if o.Levels > 0 && !o.IsPart() || o.SiteKind != "" {
				broken++
			}
			continue
		}
		if o.SiteKind != "" {
			sites = append(sites, road.Site{Name: o.SiteName, Kind: o.SiteKind, Shape: shape, Capacity: int64(o.SiteCapacity)})
		}
		homes.add(o, shape)
	}
	return homes, sites, broken
}

// draw returns polygons that do not cross themselves, or nothing for an outline of which too much
// is missing.
func (s *survey) draw(o outline) (shape orb.MultiPolygon) {
	var drawn orb.MultiPolygon
	if o.ring == nil {
		drawn = nest(joinRings(s.lines(o.outer)), joinRings(s.lines(o.inner)))
	} else if ring := closeRing(s.line(o.ring)); ring != nil {
		drawn = orb.MultiPolygon{{ring}}
	}
	if !slices.ContainsFunc(drawn, func(p orb.Polygon) bool { return !polygon.IsSound(p) }) {
		return drawn
	}
	for _, p := range drawn {
		repaired, _, _ := polygon.Repair(p) // a hopeless tangle is as good as missing
		shape = append(shape, repaired...)
	}
	return shape
}

func (s *survey) lines(ways []osm.WayID) []orb.LineString {
	var lines []orb.LineString
	for _, id := range ways {
		if line := s.line(s.members[id]); len(line) > 1 {
			lines = append(lines, line)
		}
	}
	return lines
}

// line leaves out the nodes that the file lacks.
func (s *survey) line(ids []osm.NodeID) orb.LineString {
	line := make(orb.LineString, 0, len(ids)+1)
	for _, id := range ids {
		table := &s.nodes
		i := table.find(id)
		if i == noNode {
			table = &s.beyond
			i = table.find(id)
		}
		if i != noNode {
			line = append(line, table.all[i].point())
		}
	}
	return line
}
