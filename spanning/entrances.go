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
		touchesHazard := func(p orb.Point) bool { return b.hazard.Contains(p) || b.hazard.Near(p, 0.1) }
		if outline = slices.DeleteFunc(outline, touchesHazard); len(outline) == 0 {
			return site, "in the hazard area"
		}
	}
	d := b.nearestTo(outline, func(v int32) bool { return b.enterable[v] })
	if !d.found() {
		d = b.nearestTo(outline, func(v int32) bool { return !b.before.isolated(v) })
	}
	switch {
	case !d.found() && d.obstacle != "":
		return site, reasonObstacle + obstacleNames[d.obstacle]
	case !d.found():
		return site, fmt.Sprintf("more than %v m from a usable road", b.MaxSnapM)
	}
	for _, door := range b.bothSides(d) {
		b.siteDoorsteps = append(b.siteDoorsteps, door)
		node, ok := b.nodeAfterClosures(door)
		if !ok || b.after.isolated(node) {
			b.lostSites = append(b.lostSites, door.node)
			continue
		}
		site.offRoad = site.offRoad || len(site.doors) > 0 || door.metres > siteSlackM || b.inHazard(node) || b.underground[node]
		site.doors, site.entrances = append(site.doors, door), append(site.entrances, node)
	}
	if len(site.entrances) == 0 {
		return site, "on a closed road"
	}
	return site, ""
}

// onSpeck reports whether the hazard closely surrounds all of a site.
func (b *builder) onSpeck(site placedSite) bool {
	if site.offRoad {
		return b.hazard != nil && b.isEnclosed(site.doors[0].from)
	}
	return b.hazard != nil && !slices.ContainsFunc(site.entrances, func(v int32) bool { return !b.isUnsafe(v) })
}

// placeExit is placeSite, with a warning for a site on a speck: the user may know it to be high.
func (b *builder) placeExit(place road.Place) (placedSite, string) {
	site, cause := b.placeSite(place)
	if cause == "" && b.onSpeck(site) {
		b.warn("the hazard closely surrounds the exit %s; check that it is safe, and has room", labelOf(place))
	}
	return site, cause
}

// placeCandidate is placeSite, and leaves out a site on a speck.
func (b *builder) placeCandidate(place road.Place) (placedSite, string) {
	site, cause := b.placeSite(place)
	if cause == "" && b.onSpeck(site) {
		return placedSite{}, "on a speck that the hazard surrounds"
	}
	return site, cause
}

// bothSides returns a site's doorstep, and on a divided road that on the other carriageway.
func (b *builder) bothSides(d doorstep) []doorstep {
	other, _ := b.snap.beside(d.segment, d.along)
	if other == nil || b.Mode != road.Drive {
		return []doorstep{d}
	}
	s := &b.roads.Segments[other.segment]
	far := doorstep{node: s.From, segment: other.segment, along: other.along, from: d.from, at: nearby.At(b.frame.line(s.Shape), other.along)}
	if far.metres = nearby.Metres(far.from, far.at); far.along > 0.5 {
		far.node = s.To
	}
	return []doorstep{d, far}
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
		return b.siteDoorstep(outline[0], usable)
	}
	best := noDoorstep
	for _, p := range outline {
		if d := b.join(p, min(b.MaxSnapM, best.metres), usable, true); d.metres < best.metres || !best.found() && d.obstacle != "" {
			best = d
		}
	}
	return best
}

// nodeInGrounds moves whoever joins the roads inside an exit's grounds to its nearest entrance: they are out.
func (b *builder) nodeInGrounds(v int32) int32 {
	at := b.snap.node(v)
	for _, site := range b.exitSites {
		if site.grounds != nil && !b.inHazard(v) && site.grounds.Contains(at) {
			return b.nearestOf(site.entrances, at, b.roads.Nodes)
		}
	}
	return v
}

func (b *builder) nearestOf(some []int32, p orb.Point, nodes []road.Node) int32 {
	metres := func(v int32) float64 { return nearby.Metres(p, b.frame.point(nodes[v].At)) }
	return slices.MinFunc(some, func(u, v int32) int { return cmp.Compare(metres(u), metres(v)) })
}
