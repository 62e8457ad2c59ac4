package spanning

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// placeSite returns the site's entrances, or where it lies that it has none. Roads that lead into
// a polygon are its entrances; any other site is entered from the nearest road.
func (b *builder) placeSite(place road.Place) (site placedSite, cause string) {
	site.name = place.Name
	parts := nearby.Split(b.snap.shape(place))
	if len(parts.Polygons) > 0 {
		grounds := nearby.NewShapes(parts.Polygons)
		if site.entrances = b.roadsInto(grounds, parts.Polygons.Bound()); len(site.entrances) > 0 {
			site.grounds = grounds
			return site, ""
		}
	}
	outline := outlineOf(parts)
	if b.hazard != nil {
		if outline = slices.DeleteFunc(outline, b.hazard.Contains); len(outline) == 0 {
			return site, "in the hazard area"
		}
	}
	d := b.nearestTo(outline, func(v int32) bool { return b.enterable[v] && !b.inHazard(v) })
	if !d.found() {
		d = b.nearestTo(outline, func(v int32) bool { return !b.before.isolated(v) && !b.inHazard(v) })
	}
	if !d.found() {
		return site, fmt.Sprintf("more than %v m from a usable road", b.MaxSnapM)
	}
	node, ok := b.nodeAfterClosures(d)
	if !ok || b.after.isolated(node) || b.inHazard(node) {
		b.lostSites = append(b.lostSites, d.node)
		return site, "on a closed road"
	}
	site.entrances = []int32{node}
	return site, ""
}

// roadsInto returns the first node on the grounds of each open road that enters them. A tunnel, a
// bridge or a motorway enters only where it meets an ordinary road.
func (b *builder) roadsInto(grounds *nearby.Shapes, box orb.Bound) (entrances []int32) {
	arrived := func(v int32) bool { return b.atGrade[v] && !b.inHazard(v) && grounds.Contains(b.snap.node(v)) }
	enter := func(from, to int32) {
		if b.enterable[from] && arrived(to) && !arrived(from) {
			entrances = append(entrances, to)
		}
	}
	b.snap.index.Search(box, func(line int32) {
		i := b.snap.segments[line]
		s := &b.roads.Segments[i]
		if b.after.open[i]&withWay != 0 {
			enter(s.From, s.To)
		}
		if b.after.open[i]&againstWay != 0 {
			enter(s.To, s.From)
		}
	})
	slices.Sort(entrances)
	return slices.Compact(entrances)
}

func outlineOf(parts nearby.Parts) []orb.Point {
	const stepM = 20
	points := slices.Clone(parts.Points)
	for _, line := range parts.Lines {
		points = append(points, nearby.Trace(line, stepM)...)
	}
	for _, polygon := range parts.Polygons {
		for _, ring := range polygon {
			points = append(points, nearby.Trace(ring, stepM)...)
		}
	}
	return points
}

func (b *builder) nearestTo(outline []orb.Point, usable func(int32) bool) doorstep {
	if len(outline) == 1 {
		return b.snap.site(outline[0], b.MaxSnapM, usable)
	}
	best := noDoorstep
	for _, p := range outline {
		if d := b.snap.nearest(p, min(b.MaxSnapM, best.metres), isOrdinary, usable); d.metres < best.metres {
			best = d
		}
	}
	return best
}

// nodeInGrounds moves whoever starts inside an exit's grounds to its nearest entrance: they are out.
func (b *builder) nodeInGrounds(v int32) int32 {
	at := b.snap.node(v)
	for _, site := range b.exitSites {
		if site.grounds != nil && !b.inHazard(v) && site.grounds.Contains(at) {
			return slices.MinFunc(site.entrances, func(x, y int32) int {
				return cmp.Compare(nearby.Metres(at, b.snap.node(x)), nearby.Metres(at, b.snap.node(y)))
			})
		}
	}
	return v
}
