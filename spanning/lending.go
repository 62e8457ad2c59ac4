package spanning

import (
	"maps"
	"slices"

	"wayout/flow"
	"wayout/spanning/internal/junction"
	"wayout/spanning/internal/ration"
)

// lanesToLend is what a carriageway can spare, given the directions in which people need it.
func (b *builder) lanesToLend(segment int32, needed directions) float64 {
	lanes := junction.ClassOf(b.wayOf(segment), b.tagsOf(segment, false), &b.Profile.Drive).Lanes
	switch {
	case needed&b.legal(segment) != 0:
		return 0
	case needed != 0:
		return max(lanes-1, 0)
	}
	return lanes
}

// closeLenders closes the carriageways that lend their lanes. For those who have no other way, such as
// from a side street, one runs outward. If that gets them nowhere, it stays as it is, and nobody is cut off.
func (b *builder) closeLenders(lenders map[int32][]int32, before []directions) []directions {
	lent, closed, turned, either := make([]bool, len(before)), slices.Clone(before), slices.Clone(before), slices.Clone(before)
	b.measures.lent = map[int64]bool{}
	for _, segment := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(lenders))...)))) {
		b.measures.lent[b.wayOf(segment).ID] = true
		lent[segment], closed[segment], either[segment] = true, 0, withWay|againstWay
		turned[segment] = either[segment] &^ b.legal(segment)
		if tail, head := b.ends(segment); b.NoNewExits && len(b.Exits) == 0 && b.isUnsafe(head) && !b.isUnsafe(tail) {
			b.exits = append(b.exits, tail) // it is now a road out of the hazard
		}
	}
	g := newStreetGraph(b.roads, either)
	roads := ration.Roads{Graph: g.Graph, IsScrap: func(float64, float64) bool { return false }}
	g.eachArc(func(segment, _, _ int32, reversed bool) {
		grade := ration.Open
		if lent[segment] && directionOf(reversed) == b.legal(segment) {
			grade = ration.LastResort
		} else if lent[segment] {
			grade = ration.Spare
		}
		roads.Grades = append(roads.Grades, grade)
	})
	demand := b.demand(newStreetGraph(b.roads, before))
	demand.Sites, demand.Exits = nil, append(demand.Exits, b.farEnds(lenders, closed, turned)...)
	open := g.directionsOf(roads.Allot(demand))
	for segment := range int32(len(open)) {
		b.measures.reversed[segment] = lent[segment] && open[segment]&^b.legal(segment) != 0
	}
	return open
}

// farEnds returns the candidates to which contraflow leads with no way back. The plan must have an exit there,
// or the inbound carriageway would stay open to bring those who live there back into town.
func (b *builder) farEnds(lenders map[int32][]int32, closed, turned []directions) (ends []flow.Node) {
	var heads []int32
	for segment := range lenders {
		_, head := b.ends(segment)
		heads = append(heads, head)
	}
	without, with := newStreetGraph(b.roads, closed), newStreetGraph(b.roads, turned)
	ahead, parts := without.reachable(heads, &without.Out), with.Parts()
	for _, v := range asNodes(b.candidates) {
		if ahead[v] {
			ends = append(ends, v)
		}
	}
	leadsOn := make([]bool, parts.Count)
	for _, arc := range with.Arcs {
		leadsOn[parts.Of[arc.From]] = leadsOn[parts.Of[arc.From]] || parts.Of[arc.From] != parts.Of[arc.To]
	}
	return slices.DeleteFunc(ends, func(v flow.Node) bool { return leadsOn[parts.Of[v]] })
}
