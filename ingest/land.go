package ingest

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/internal/people"
	"wayout/road"
)

// An untyped building is a home only if its footprint, in square metres, lies between a shed's
// and a warehouse's.
const smallestHome, largestHome = 25, 5000

// drawLand returns the homes and sites, and the number of them that the file does not hold whole.
func (s *survey) drawLand() (homes []people.Building, sites []road.Site, broken int) {
	for _, n := range s.siteNodes {
		sites = append(sites, n.Site)
	}
	var untyped []people.Building
	var vacant orb.MultiPolygon
	for _, o := range s.outlines {
		shape := s.draw(o)
		if len(shape) == 0 {
			if o.Levels > 0 || o.SiteKind != "" {
				broken++
			}
			continue
		}
		if o.Vacant {
			vacant = append(vacant, shape...)
		}
		if o.SiteKind != "" {
			sites = append(sites, road.Site{Name: o.SiteName, Kind: o.SiteKind, Shape: shape})
		}
		if o.Levels == 0 {
			continue
		}
		switch centre, footprint := measure(shape); {
		case footprint <= 0 || !s.area.contains(centre):
		case !o.Untyped:
			homes = append(homes, people.Building{At: centre, FloorArea: footprint * o.Levels})
		case footprint >= smallestHome && footprint <= largestHome:
			untyped = append(untyped, people.Building{At: centre, FloorArea: footprint * o.Levels})
		}
	}
	if len(vacant) > 0 {
		isVacant := people.Inside(vacant)
		untyped = slices.DeleteFunc(untyped, func(b people.Building) bool { return isVacant(b.At) })
	}
	return append(homes, untyped...), sites, broken
}

// draw returns nothing for an outline of which too much is missing.
func (s *survey) draw(o outline) orb.MultiPolygon {
	if o.ring != nil {
		if ring := closeRing(s.line(o.ring)); ring != nil {
			return orb.MultiPolygon{{ring}}
		}
		return nil
	}
	return nest(joinRings(s.lines(o.outer)), joinRings(s.lines(o.inner)))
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
