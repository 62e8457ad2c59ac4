package ingest

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"wayout/internal/people"
	"wayout/road"
)

// usualBeds is assumed of a care home that has neither a building nor a number of beds.
const usualBeds = 30

// A careHome is a node, a building or grounds.
type careHome struct {
	id      int64
	at      orb.Point
	grounds orb.MultiPolygon // nil for a node
	beds    float64          // 0 if no tag says
}

// buildingsOf returns the homes on the grounds of a care home, or around its node.
func (e *estate) buildingsOf(c careHome) []*block {
	if c.grounds != nil {
		return slices.DeleteFunc(e.homes.within(c.grounds.Bound()), func(b *block) bool {
			return b.centre != c.at && !planar.MultiPolygonContains(c.grounds, b.centre)
		})
	}
	const reach = 200 // metres from the centre of a building to its farthest wall
	return slices.DeleteFunc(e.homes.within(geo.NewBoundAroundPoint(c.at, reach)), func(b *block) bool {
		return !b.bound.Contains(c.at) || !planar.MultiPolygonContains(e.survey.draw(*b.outline), c.at)
	})
}

// markCareHomes joins a node to the grounds that it stands on, and keeps the buildings of all care
// homes, however large they are.
func (e *estate) markCareHomes() {
	nodes, areas := e.survey.careNodes, len(e.careHomes)
	slices.SortFunc(nodes, func(a, b careHome) int { return cmp.Compare(a.id, b.id) })
	for _, node := range slices.CompactFunc(nodes, func(a, b careHome) bool { return a.id == b.id }) {
		if i := slices.IndexFunc(e.careHomes[:areas], func(c careHome) bool { return planar.MultiPolygonContains(c.grounds, node.at) }); i >= 0 {
			e.careHomes[i].beds = cmp.Or(e.careHomes[i].beds, node.beds)
		} else {
			e.careHomes = append(e.careHomes, node)
		}
	}
	for _, c := range e.careHomes {
		for _, b := range e.buildingsOf(c) {
			b.housed = b.footprint >= smallestHome
		}
	}
}

// fillCareHomes gives each care home the floor area of its beds, where they are known, and returns
// those that have no building. A node may share its building with flats, so it only adds.
func (e *estate) fillCareHomes() (unbuilt []people.Building) {
	floorPerBed := road.DefaultProfile().People.FloorM2PerPerson
	for _, c := range e.careHomes {
		var floor float64
		buildings := e.buildingsOf(c)
		for _, b := range buildings {
			floor += b.floor
		}
		switch needed := c.beds * floorPerBed; {
		case floor <= 0:
			unbuilt = append(unbuilt, people.Building{At: c.at, FloorArea: cmp.Or(c.beds, usualBeds) * floorPerBed})
		case needed > floor, needed > 0 && c.grounds != nil:
			for _, b := range buildings {
				b.floor *= needed / floor
			}
		}
	}
	return unbuilt
}
