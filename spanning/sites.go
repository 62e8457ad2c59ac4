package spanning

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb/geojson"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/graph"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// A placedSite is an exit or a candidate on the roads.
type placedSite struct {
	name      string
	entrances []int32        // nodes; none if it was left out
	grounds   *nearby.Shapes // nil unless roads lead into it
	doors     []doorstep     // by entrance, unless it has grounds
	offRoad   bool           // it needs a node of its own
	limit     flow.ExitLimit
	refuge    bool // it is marked as one, and lies in the hazard area
}

// placeSites puts the scenario's exits and candidates on the roads. With a hazard, what the scenario
// leaves open is filled in from outside it: every road out as an exit, or every node as a candidate.
func (b *builder) placeSites() (err error) {
	if len(b.Exits)+len(b.Candidates) > 0 || b.OSMCandidates {
		b.findEnterable()
	}
	if b.exitSites, err = b.placeGiven(b.Exits, "exits", b.placeExit); err != nil {
		return err
	}
	b.warnOfHiddenWaysOut()
	switch {
	case b.exitsMayOpenAnywhere():
		b.candidates = b.openGround()
	case !b.NoNewExits:
		err = b.placeCandidates()
	}
	if b.byAnyRoad = b.namesNoSafeGround(); b.byAnyRoad {
		b.waysOut = b.roadsOut()
	}
	b.exits = append(entrancesOf(b.exitSites), b.waysOut...)
	return err
}

// namesNoSafeGround reports whether a scenario with a hazard says nothing of where to go outside it:
// it has no sites, or only refuges. Those then add to the roads out.
func (b *builder) namesNoSafeGround() bool {
	given, placed := b.Exits, slices.Concat(b.exitSites, b.candidateSites)
	if !b.NoNewExits {
		given = slices.Concat(b.Exits, b.Candidates)
	}
	switch {
	case b.hazard == nil, b.exitsMayOpenAnywhere(), b.OSMCandidates && !b.NoNewExits:
		return false
	case slices.ContainsFunc(given, func(p road.Place) bool { return !p.Refuge }):
		return false
	}
	return len(given) == 0 || slices.ContainsFunc(placed, func(s placedSite) bool { return s.refuge })
}

func (b *builder) exitsMayOpenAnywhere() bool {
	return !b.NoNewExits && len(b.Candidates) == 0 && !b.OSMCandidates
}

// openGround lists the nodes where one can get out. Unless people flee a hazard, it takes from the
// margin of the map only where they start, and where roads end up that never return. It is never nil.
func (b *builder) openGround() []int32 {
	var inArea []int32
	for v := range int32(b.after.Len()) {
		if !b.inMargin(v) {
			inArea = append(inArea, v)
		}
	}
	wanted, returns := graph.Mark(b.after.Len(), asNodes(inArea)), b.after.reachable(inArea, &b.after.In)
	for _, part := range b.after.parts[1:] {
		wanted[part.core] = wanted[part.core] || !returns[part.core]
	}
	for _, h := range b.households {
		if h.found() {
			v, _ := b.nodeAfterClosures(h.doorstep)
			wanted[v] = true
		}
	}
	nodes := []int32{}
	for v := range int32(b.after.Len()) {
		if !b.after.isolated(v) && !b.isUnsafe(v) && !b.underground[v] && (b.hazard != nil || wanted[v]) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// findEnterable marks where a site is of use to a whole part: nodes that its core leads to. A part
// of one-way roads with no way round has no real core, so there it is the nodes that its people can get to.
func (b *builder) findEnterable() {
	var cores []int32
	for i, part := range b.before.parts {
		if b.settled[i] {
			cores = append(cores, part.core)
		}
	}
	for _, h := range b.households {
		if h.found() && !b.before.hasWayRound(b.before.partOf[h.node]) {
			cores = append(cores, h.node)
		}
	}
	b.enterable, b.atGrade = b.before.reachable(cores, &b.before.Out), make([]bool, b.before.Len())
	b.before.eachArc(func(segment, from, to int32, _ bool) {
		if isOrdinary(&b.roads.Ways[b.roads.Segments[segment].Way]) {
			b.atGrade[from], b.atGrade[to] = true, true
		}
	})
}

func (b *builder) placeCandidates() error {
	sites, err := b.placeGiven(b.Candidates, "candidates", b.placeCandidate)
	if err != nil {
		return err
	}
	if b.OSMCandidates {
		for _, s := range b.roads.Sites {
			site, _ := b.placeCandidate(road.Place{Name: s.Name, Shape: geojson.NewGeometry(s.Shape), Capacity: s.Capacity})
			sites = append(sites, site)
		}
	}
	if b.candidateSites, b.candidates = sites, entrancesOf(sites); len(b.candidates) == 0 {
		return fault.Input(fmt.Errorf("the map has no assembly point, shelter, school or park that can be used (of %d in all); give --candidates FILE", len(b.roads.Sites)))
	}
	return nil
}

// placeGiven places the user's sites, and names those that it leaves out in one warning for each cause.
func (b *builder) placeGiven(places []road.Place, what string, put func(road.Place) (placedSite, string)) ([]placedSite, error) {
	var sites []placedSite
	var causes []string
	leftOut := map[string][]string{}
	for _, place := range places {
		site, cause := put(place)
		if cause == "" {
			sites = append(sites, site)
			continue
		}
		if leftOut[cause] == nil {
			causes = append(causes, cause)
		}
		leftOut[cause] = append(leftOut[cause], labelOf(place))
	}
	if len(sites) == 0 && slices.Equal(causes, []string{inHazardArea}) {
		return nil, fault.Input(fmt.Errorf("none of the %s can be used: they lie %s, such as %s; move them, or give those that are safe there a column refuge that says true",
			what, inHazardArea, leftOut[inHazardArea][0]))
	}
	if len(sites) == 0 && len(places) > 0 {
		return nil, fault.Input(fmt.Errorf("none of the %s can be used: they lie %s, such as %s; check their longitude and latitude, or %s",
			what, strings.Join(causes, " or "), leftOut[causes[0]][0], b.reachFarther()))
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

func entrancesOf(sites []placedSite) (nodes []int32) {
	for _, site := range sites {
		nodes = append(nodes, site.entrances...)
	}
	return nodes
}
