package spanning

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

const inHazardArea = "in the hazard area"

// placeSite returns the site's entrances, or where it lies that it has none. Roads that lead into
// a polygon are its entrances; any other site is entered from the nearest road. A site with a limit
// is off the road, so that its entrances share the limit and traffic can pass it by.
func (b *builder) placeSite(place road.Place) (site placedSite, cause string) {
	site.name, site.limit = place.Name, b.limitOf(place)
	parts := nearby.Split(b.snap.shape(place))
	outline := outlineOf(parts)
	site.refuge = place.Refuge && slices.ContainsFunc(outline, func(p orb.Point) bool { return b.touchesHazard(p) || b.hazard != nil && b.isEnclosed(p) })
	site.offRoad = site.refuge || site.limit != flow.ExitLimit{}
	if len(parts.Polygons) > 0 {
		grounds := nearby.NewShapes(parts.Polygons)
		if site.entrances = b.roadsInto(grounds, parts.Polygons.Bound(), site.refuge); len(site.entrances) > 0 {
			site.grounds = grounds
			return site, ""
		}
	}
	if !site.refuge {
		if outline = slices.DeleteFunc(outline, b.touchesHazard); len(outline) == 0 {
			return site, inHazardArea
		}
	}
	if len(parts.Lines)+len(parts.Polygons) > 0 || !site.offRoad {
		cause = b.addDoors(&site, outline)
		return site, cause
	}
	for _, entrance := range outline {
		cause = b.addDoors(&site, []orb.Point{entrance})
	}
	if len(site.entrances) > 0 {
		cause = ""
	}
	return site, cause
}

func (b *builder) touchesHazard(p orb.Point) bool {
	return b.hazard != nil && (b.hazard.Contains(p) || b.hazard.Near(p, 0.1))
}

// addDoors joins a site to the road that is nearest to any of the points, or says where they lie that it cannot.
func (b *builder) addDoors(site *placedSite, outline []orb.Point) (cause string) {
	d := b.nearestTo(outline, func(v int32) bool { return b.enterable[v] }, !site.refuge)
	if !d.found() {
		d = b.nearestTo(outline, func(v int32) bool { return !b.before.isolated(v) }, !site.refuge)
	}
	switch {
	case !d.found() && d.obstacle != "":
		return reasonObstacle + obstacleNames[d.obstacle]
	case !d.found():
		return fmt.Sprintf("more than %v m from a usable road", b.MaxSnapM)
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
		return "on a closed road"
	}
	return ""
}

// onSpeck reports whether the hazard closely surrounds all of a site that is no refuge.
func (b *builder) onSpeck(site placedSite) bool {
	switch {
	case b.hazard == nil || site.refuge:
		return false
	case site.offRoad && site.grounds == nil:
		return b.isEnclosed(site.doors[0].from)
	}
	return !slices.ContainsFunc(site.entrances, func(v int32) bool { return !b.isUnsafe(v) })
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
func (b *builder) roadsInto(grounds *nearby.Shapes, box orb.Bound, refuge bool) (entrances []int32) {
	arrived := func(v int32) bool {
		return b.atGrade[v] && (refuge || !b.inHazard(v)) && grounds.Contains(b.snap.node(v))
	}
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

func (b *builder) nearestTo(outline []orb.Point, usable func(int32) bool, keepSafe bool) doorstep {
	if len(outline) == 1 {
		return b.siteDoorstep(outline[0], usable, keepSafe)
	}
	best := noDoorstep
	for _, p := range outline {
		if d := b.join(p, min(b.MaxSnapM, best.metres), usable, keepSafe); d.metres < best.metres || !best.found() && d.obstacle != "" {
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
