package spanning

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// markUnsafe finds the nodes at which nobody is out: those in the hazard area, on the specks that it
// encloses, and in the tunnels that lead from either.
func (b *builder) markUnsafe() {
	b.underground = slices.Repeat([]bool{true}, len(b.roads.Nodes))
	for _, s := range b.roads.Segments {
		if !isUnderground(&b.roads.Ways[s.Way]) {
			b.underground[s.From], b.underground[s.To] = false, false
		}
	}
	if b.hazard == nil {
		return
	}
	b.endangered, b.unsafe = make([]bool, len(b.roads.Nodes)), make([]bool, len(b.roads.Nodes))
	inParallel(len(b.endangered), func(v int) {
		at := b.snap.node(int32(v))
		b.endangered[v] = b.hazard.Contains(at)
		b.unsafe[v] = b.endangered[v] || b.isEnclosed(at)
	})
	var ahead []flow.Node
	for v, unsafe := range b.unsafe {
		if unsafe {
			ahead = append(ahead, flow.Node(v))
		}
	}
	for i := 0; i < len(ahead); i++ {
		for _, hop := range b.before.Out.Of(ahead[i]) {
			if b.underground[hop.Node] && !b.unsafe[hop.Node] {
				b.unsafe[hop.Node], ahead = true, append(ahead, hop.Node)
			}
		}
	}
}

// isEnclosed reports whether the hazard is near in every direction.
func (b *builder) isEnclosed(p orb.Point) bool {
	const rays = 32
	reach := b.Profile.Access.RefugeAcrossM
	for ray := range rays {
		north, east := math.Sincos(2 * math.Pi * float64(ray*13%rays) / rays) // in an order that soon finds a gap
		if len(b.hazard.Crossings(orb.LineString{p, nearby.Step(p, reach*east, reach*north)})) == 0 {
			return false
		}
	}
	return true
}

func (b *builder) inHazard(v int32) bool { return b.endangered != nil && b.endangered[v] }

func (b *builder) isUnsafe(v int32) bool { return b.unsafe != nil && b.unsafe[v] }

// warnOfHiddenWaysOut speaks up if the hazard reaches past the roads that were kept.
func (b *builder) warnOfHiddenWaysOut() {
	for v := range b.endangered {
		if n := &b.roads.Nodes[v]; b.endangered[v] && n.Extent == road.AtEdge && !b.before.isolated(int32(v)) {
			b.warn("the hazard reaches past the edge of the roads that were kept, as at %.5f,%.5f, so a nearer way out may be missing; give a larger --bbox or --boundary", n.At[0], n.At[1])
			return
		}
	}
}

// roadsOut returns the first safe node of each road that leaves the hazard, and the nodes
// outside it whose road is the nearest to somebody inside.
func (b *builder) roadsOut() (exits []int32) {
	b.before.eachArc(func(segment, from, to int32, _ bool) {
		switch {
		case !b.isUnsafe(from) || b.isUnsafe(to):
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
		if v, ok := b.nodeAfterClosures(h.doorstep); ok && !b.isUnsafe(v) && !b.after.isolated(v) {
			exits = append(exits, v)
		}
	}
	return exits
}

// hazardRoads returns the open roads with an unsafe end.
func (b *builder) hazardRoads() *streetGraph {
	open := slices.Clone(b.after.open)
	for i, s := range b.roads.Segments {
		if !b.isUnsafe(s.From) && !b.isUnsafe(s.To) {
			open[i] = 0
		}
	}
	return newStreetGraph(b.roads, open)
}
