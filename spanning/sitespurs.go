package spanning

import (
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// apartM is how far a site's own node lies from its entrance at least, so that its spur is a line.
const apartM = 0.5

// addSites returns the nodes of the sites, and records whose they are. A node that sites share
// belongs to the first that has a name.
func (s *spurs) addSites(sites []placedSite) (nodes []int32) {
	for i := range sites {
		site := &sites[i]
		if site.offRoad {
			site.entrances = []int32{s.addSite(site)}
		}
		for _, v := range site.entrances {
			if nodes = append(nodes, v); s.sites[v] == nil || s.sites[v].name == "" {
				s.sites[v] = site
			}
		}
	}
	return nodes
}

// addSite gives a site a node of its own. The way there from an entrance takes no time: who is at one has arrived.
func (s *spurs) addSite(site *placedSite) int32 {
	at := s.middleOf(site)
	if slices.ContainsFunc(site.entrances, func(v int32) bool { return nearby.Metres(at, s.snap.node(v)) < apartM }) {
		at = nearby.Step(at, 0, 2*apartM)
	}
	v := s.addNode(at, site.entrances[0])
	for i, entrance := range site.entrances {
		if site.grounds == nil {
			s.addSegment(v, site.doors[i], entrance, againstWay)
			continue
		}
		line := orb.LineString{s.network.Nodes[v].At, s.roads.Nodes[entrance].At}
		s.addLink(road.Segment{From: v, To: entrance, Length: nearby.Metres(at, s.snap.node(entrance)), Shape: line}, 0, againstWay)
	}
	return v
}

// middleOf returns the place of a site's own node: between its entrances if that is safe ground of the
// site, or else at the first of them.
func (s *spurs) middleOf(site *placedSite) orb.Point {
	if site.grounds == nil {
		return site.doors[0].from
	}
	var box orb.MultiPoint
	for _, v := range site.entrances {
		box = append(box, s.snap.node(v))
	}
	if middle := box.Bound().Center(); site.grounds.Contains(middle) && (site.refuge || !s.touchesHazard(middle)) {
		return middle
	}
	return box[0]
}

// startAtExit moves a household to a given exit if it lives there, and there is room.
func (s *spurs) startAtExit(h *household) bool {
	for i := range s.exitSites {
		site, units := &s.exitSites[i], flow.Units(h.people)*UnitsPerPerson
		livesThere := site.grounds != nil && site.grounds.Contains(h.from) ||
			site.grounds == nil && site.offRoad && nearby.Metres(h.from, site.doors[0].from) <= siteSlackM
		if livesThere && (s.hazard == nil || site.refuge) && site.limit.Excess(s.inside[site]+units) == 0 {
			h.start = s.nearestOf(site.entrances, h.from, s.network.Nodes)
			s.inside[site] += units
			return true
		}
	}
	return false
}
