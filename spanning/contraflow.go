package spanning

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"wayout/road"
	"wayout/spanning/internal/junction"
)

// applyContraflow widens the selected roads, and returns the directions that are open after that.
// Both directions of a two-way road get the lanes of the other, since one sign a node uses only one.
func (b *builder) applyContraflow(open []directions) []directions {
	m := &b.measures
	if m.selected == nil {
		return open
	}
	selected := m.selectedPieces(b.roads)
	m.twoWay, m.borrowed, m.reversed = make([]bool, len(open)), make([]float64, len(open)), make([]bool, len(open))
	for i, s := range b.roads.Segments {
		way := &b.roads.Ways[s.Way]
		m.twoWay[i] = selected[i] && way.Forward.Cars && way.Backward.Cars
	}
	lenders, undecided := b.findLenders(selected, open)
	if len(lenders) > 0 {
		open = b.closeLenders(lenders, open)
	}
	var needed []int32
	for segment, beside := range lenders {
		m.borrowed[segment] = math.Inf(1)
		for _, other := range beside {
			m.borrowed[segment] = min(m.borrowed[segment], b.lanesToLend(other, open[other]))
		}
		if m.borrowed[segment] == 0 {
			needed = append(needed, segment)
		}
	}
	b.warnOfWays(undecided, "both carriageways are selected, and only the plan will tell which runs outward; select that one, or give the exits")
	b.warnOfWays(needed, "people have no way out but the other carriageway; check that the selected one runs outward")
	if len(lenders)+len(undecided) == 0 && !slices.Contains(m.twoWay, true) {
		b.warn("--contraflow changes nothing: its roads are one-way, and no carriageway that is open runs the other way beside them")
	}
	return open
}

// selectedPieces carries the selection over to a map whose segments have been cut. Their pieces follow
// each other, and only the last ends at a node of the uncut map.
func (m *measures) selectedPieces(cut *road.Network) []bool {
	pieces, whole := make([]bool, len(cut.Segments)), 0
	for i, s := range cut.Segments {
		if pieces[i] = m.selected[whole]; s.To < m.uncut {
			whole++
		}
	}
	return pieces
}

func (b *builder) warnOfWays(segments []int32, reason string) {
	const most = 10
	ids := map[int64]bool{}
	for _, segment := range segments {
		ids[b.wayOf(segment).ID] = true
	}
	var names []string
	for _, id := range slices.Sorted(maps.Keys(ids))[:min(most, len(ids))] {
		names = append(names, fmt.Sprint(id))
	}
	if len(ids) > most {
		names = append(names, fmt.Sprintf("and %d more", len(ids)-most))
	}
	if len(ids) > 0 {
		b.warn("--contraflow adds no lane to all or part of way %s: %s", strings.Join(names, ", "), reason)
	}
}

func (b *builder) wayOf(segment int32) *road.Way { return &b.roads.Ways[b.roads.Segments[segment].Way] }

// classOn returns what one direction of a segment offers to cars, and how many of its lanes are its own.
func (b *builder) classOn(segment int32, reversed bool) (class road.Class, ownLanes float64) {
	m, p, way := &b.measures, &b.Profile.Drive, b.wayOf(segment)
	class = junction.ClassOf(way, b.tagsOf(segment, reversed), p)
	var borrowed float64
	switch {
	case int(segment) >= len(m.twoWay):
	case m.twoWay[segment]:
		borrowed = junction.ClassOf(way, b.tagsOf(segment, !reversed), p).Lanes
	case m.reversed[segment] && directionOf(reversed) != b.legal(segment):
		class.Lanes, borrowed = 0, min(class.Lanes, 1)
	default:
		borrowed = m.borrowed[segment]
	}
	ownLanes = class.Lanes
	class.Lanes += borrowed * p.Measures.ContraflowShare
	return class, ownLanes
}
