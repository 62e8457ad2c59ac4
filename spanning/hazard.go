package spanning

import (
	"slices"

	"github.com/paulmach/orb"

	"wayout/spanning/internal/nearby"
)

func (b *builder) markHazard() {
	if len(b.Hazard) == 0 {
		return
	}
	var areas orb.Collection
	for _, place := range b.Hazard {
		areas = append(areas, b.snap.shape(place))
	}
	b.hazard, b.endangered = nearby.NewShapes(areas), make([]bool, len(b.roads.Nodes))
	inParallel(len(b.endangered), func(v int) { b.endangered[v] = b.hazard.Contains(b.snap.node(int32(v))) })
}

func (b *builder) inHazard(v int32) bool { return b.endangered != nil && b.endangered[v] }

// startInsideHazard moves people on a road across the hazard's edge to its inner end, so that they
// do not count as safe before they have moved.
func (b *builder) startInsideHazard(h *household) {
	if b.hazard == nil || !h.found() || b.inHazard(h.node) {
		return
	}
	s := &b.roads.Segments[h.segment]
	if other := s.From + s.To - h.node; b.inHazard(other) && b.before.partOf[other] == b.before.partOf[h.node] {
		h.node = other
	}
}

// roadsOut returns the first node outside the hazard of each road that leaves it, and the nodes
// outside it whose road is the nearest to somebody inside.
func (b *builder) roadsOut() (exits []int32) {
	b.before.eachArc(func(segment, from, to int32, _ bool) {
		switch {
		case !b.inHazard(from) || b.inHazard(to):
		case b.after.open[segment] == 0:
			b.lostSites = append(b.lostSites, to)
		default:
			exits = append(exits, to)
		}
	})
	for _, h := range b.households {
		if !h.found() {
			continue
		}
		if v, ok := b.nodeAfterClosures(h.doorstep); ok && !b.inHazard(v) && !b.after.isolated(v) {
			exits = append(exits, v)
		}
	}
	return exits
}

// hazardRoads returns the open roads with an end in the hazard area.
func (b *builder) hazardRoads() *streetGraph {
	open := slices.Clone(b.after.open)
	for i, s := range b.roads.Segments {
		if !b.inHazard(s.From) && !b.inHazard(s.To) {
			open[i] = 0
		}
	}
	return newStreetGraph(b.roads, open)
}
