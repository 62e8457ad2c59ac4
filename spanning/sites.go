package spanning

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/internal/fault"
	"wayout/internal/nearby"
	"wayout/road"
)

// A placedSite is an exit or a candidate on the roads.
type placedSite struct {
	name      string
	entrances []int32        // nodes; none if it was left out
	grounds   *nearby.Shapes // nil unless roads lead into it
}

// placeSites puts the scenario's exits and candidates on the roads. With a hazard, what the scenario
// leaves open is filled in from outside it: every road out as an exit, or every node as a candidate.
func (b *builder) placeSites() (err error) {
	if len(b.Exits)+len(b.Candidates) > 0 || b.OSMCandidates {
		b.findEnterable()
	}
	if b.exitSites, err = b.placeGiven(b.Exits, "exits"); err != nil {
		return err
	}
	b.exits = b.entrancesOf(b.exitSites)
	switch {
	case b.NoNewExits && len(b.Exits) == 0:
		b.exits = b.roadsOut()
	case b.NoNewExits:
	case len(b.Candidates) > 0 || b.OSMCandidates:
		return b.placeCandidates()
	case b.hazard != nil:
		b.candidates = b.nodesWhere(func(v int32) bool { return !b.inHazard(v) })
	}
	return nil
}

// findEnterable marks where a site is of use to a whole part: nodes that its core leads to.
func (b *builder) findEnterable() {
	var cores []int32
	for i, part := range b.before.parts {
		if b.settled[i] {
			cores = append(cores, part.core)
		}
	}
	b.enterable = b.before.reachable(cores, &b.before.Out)
}

func (b *builder) placeCandidates() error {
	sites, err := b.placeGiven(b.Candidates, "candidates")
	if err != nil {
		return err
	}
	if b.OSMCandidates {
		for _, s := range b.roads.Sites {
			site, _ := b.placeSite(road.Place{Name: s.Name, Shape: geojson.NewGeometry(s.Shape)})
			sites = append(sites, site)
		}
	}
	if b.candidates = b.entrancesOf(sites); len(b.candidates) == 0 {
		return fault.Input(fmt.Errorf("the map has no assembly point, shelter, school or park that can be used (of %d in all); give --candidates FILE", len(b.roads.Sites)))
	}
	return nil
}

// placeGiven places the user's sites, and names those that it leaves out in one warning for each cause.
func (b *builder) placeGiven(places []road.Place, what string) ([]placedSite, error) {
	var sites []placedSite
	var causes []string
	leftOut := map[string][]string{}
	for _, place := range places {
		site, cause := b.placeSite(place)
		if cause == "" {
			sites = append(sites, site)
			continue
		}
		if leftOut[cause] == nil {
			causes = append(causes, cause)
		}
		leftOut[cause] = append(leftOut[cause], labelOf(place))
	}
	if len(sites) == 0 && len(places) > 0 {
		return nil, fault.Input(fmt.Errorf("none of the %s can be used: they lie %s, such as %s; check their longitude and latitude, or raise --max-snap",
			what, strings.Join(causes, " or "), leftOut[causes[0]][0]))
	}
	for _, cause := range causes {
		b.warn("left out %d of the %d %s, %s: %s", len(leftOut[cause]), len(places), what, cause, strings.Join(leftOut[cause], "; "))
	}
	return sites, nil
}

func labelOf(place road.Place) string {
	if place.Name != "" {
		return place.Name
	}
	centre := place.Shape.Geometry().Bound().Center()
	return fmt.Sprintf("the one at %.5f,%.5f", centre[0], centre[1])
}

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

// roadsInto returns the first node inside the grounds of each open, ordinary road that enters them.
func (b *builder) roadsInto(grounds *nearby.Shapes, box orb.Bound) (entrances []int32) {
	enter := func(from, to int32) {
		if b.enterable[from] && !b.inHazard(to) && grounds.Contains(b.snap.node(to)) &&
			(!grounds.Contains(b.snap.node(from)) || b.inHazard(from)) {
			entrances = append(entrances, to)
		}
	}
	b.snap.index.Search(box, func(line int32) {
		i := b.snap.segments[line]
		s := &b.roads.Segments[i]
		if isSealed(&b.roads.Ways[s.Way]) {
			return
		}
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

// entrancesOf lists the sites' nodes and records their names. A node keeps the first name it gets.
func (b *builder) entrancesOf(sites []placedSite) (nodes []int32) {
	for _, site := range sites {
		nodes = append(nodes, site.entrances...)
		for _, v := range site.entrances {
			if b.names[v] == "" {
				b.names[v] = site.name
			}
		}
	}
	return nodes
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

// nodesWhere lists the nodes with an open road that pass the test. The list is never nil.
func (b *builder) nodesWhere(test func(int32) bool) []int32 {
	nodes := []int32{}
	for v := range int32(b.after.Len()) {
		if !b.after.isolated(v) && test(v) {
			nodes = append(nodes, v)
		}
	}
	return nodes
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
