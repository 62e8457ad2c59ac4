package spanning

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/road"
	"wayout/spanning/internal/ration"
)

// longestBendM is how far a road may run through the margin of the map and still be for everybody.
const longestBendM = 1500

// rules apply the profile to what may keep one mode from a way or a node.
type rules struct {
	mode                      road.Mode
	access                    *road.Access
	local, lastResort, closed road.Hindrances
	openWays, openNodes       []int64 // ascending
}

func newRules(mode road.Mode, a *road.Access) *rules {
	return &rules{
		mode: mode, access: a, local: a.With(road.UseLocal), lastResort: a.With(road.UseLastResort), closed: a.With(road.UseClosed),
		openWays: slices.Sorted(slices.Values(a.OpenWays)), openNodes: slices.Sorted(slices.Values(a.OpenNodes)),
	}
}

func listed(ascending []int64, id int64) bool {
	_, found := slices.BinarySearch(ascending, id)
	return found
}

func (r *rules) of(l road.Limits) road.Hindrances {
	under := func(limit float32, size float64) bool { return limit > 0 && limit < float32(size) }
	switch a := r.access; {
	case r.mode == road.Walk:
		return l.Walkers
	case under(l.WidthM, a.CarWidthM) || under(l.HeightM, a.CarHeightM) || under(l.WeightT, a.CarWeightT):
		return l.Cars | road.TooSmall
	}
	return l.Cars
}

func (r *rules) ofWay(w *road.Way) road.Hindrances {
	if listed(r.openWays, w.ID) {
		return 0
	}
	return r.of(w.Limits)
}

func (r *rules) ofNode(n *road.Node) road.Hindrances {
	if listed(r.openNodes, n.ID) {
		return 0
	}
	return r.of(n.Limits)
}

// ofSegment includes the hindrances of its ends, since whoever passes one takes a segment to it.
func (r *rules) ofSegment(roads *road.Network, segment int32) road.Hindrances {
	s := &roads.Segments[segment]
	return r.ofWay(&roads.Ways[s.Way]) | r.ofNode(&roads.Nodes[s.From]) | r.ofNode(&roads.Nodes[s.To])
}

// admitsWay reports whether anybody can be on a way.
func (r *rules) admitsWay(w *road.Way) bool {
	return (admits(w.Forward, r.mode) || admits(w.Backward, r.mode)) && r.ofWay(w)&r.closed == 0
}

func (r *rules) stops(n *road.Node) bool {
	return stops(n, r.mode) && !listed(r.openNodes, n.ID) || r.ofNode(n)&r.closed != 0
}

// openDirections leaves out the segments that end at a barrier, since nobody passes it.
func (r *rules) openDirections(roads *road.Network) []directions {
	open := make([]directions, len(roads.Segments))
	for i, s := range roads.Segments {
		way := &roads.Ways[s.Way]
		if !r.admitsWay(way) || r.stops(&roads.Nodes[s.From]) || r.stops(&roads.Nodes[s.To]) {
			continue
		}
		if admits(way.Forward, r.mode) {
			open[i] |= withWay
		}
		if admits(way.Backward, r.mode) {
			open[i] |= againstWay
		}
	}
	return open
}

// gradeOf makes the margin of the map spare, unless people may have to get out of a hazard through it.
func (b *builder) gradeOf(segment int32) ration.Grade {
	switch h, s := b.rules.ofSegment(b.roads, segment), &b.roads.Segments[segment]; {
	case h&b.rules.lastResort != 0:
		return ration.LastResort
	case h&b.rules.local != 0:
		return ration.Local
	case b.hazard == nil && (b.inMargin(s.From) || b.inMargin(s.To)):
		return ration.Spare
	}
	return ration.Open
}

func (b *builder) inMargin(v int32) bool { return b.roads.Nodes[v].Extent != road.InArea }

// rationRoads returns the directions of g that are for everybody, and those of the others that
// somebody needs, as contraflow leaves them.
func (b *builder) rationRoads(g *streetGraph) []directions {
	roads := ration.Roads{Graph: g.Graph, IsScrap: func(metres, longest float64) bool { return isScrap(metres, longest, b.ScrapLengthM) }}
	var seconds []flow.Steps
	g.eachArc(func(segment, _, _ int32, reversed bool) {
		roads.Grades = append(roads.Grades, b.gradeOf(segment))
		seconds = append(seconds, b.passageOn(segment, reversed).link(b.roads.Segments[segment].Length).Time)
	})
	demand := b.demand(g)
	anchor := graph.Mark(g.Len(), demand.Sites)
	for v := range int32(g.Len()) {
		anchor[v] = anchor[v] || !b.inMargin(v)
	}
	roads.OpenBends(anchor, func(a flow.ArcID) flow.Steps { return seconds[a] }, longestBendM)
	return b.applyContraflow(g.directionsOf(roads.Allot(demand)))
}

// directionsOf returns, by segment, the directions whose arcs are marked.
func (g *streetGraph) directionsOf(arcs []bool) []directions {
	open := make([]directions, len(g.open))
	g.eachArc(func(segment, _, _ int32, reversed bool) {
		if arcs[0] {
			open[segment] |= directionOf(reversed)
		}
		arcs = arcs[1:]
	})
	return open
}

func directionOf(reversed bool) directions {
	if reversed {
		return againstWay
	}
	return withWay
}

func (b *builder) demand(g *streetGraph) ration.Demand {
	d := ration.Demand{Exits: asNodes(b.exits), Candidates: asNodes(b.candidates)}
	for _, h := range b.households {
		if h.planned() {
			d.Starts = append(d.Starts, flow.Node(h.start))
		}
	}
	for _, site := range slices.Concat(b.exitSites, b.candidateSites) {
		d.Sites = append(d.Sites, asNodes(site.entrances)...)
	}
	isCandidate, seen := graph.Mark(g.Len(), d.Candidates), make([]bool, g.Len())
	for _, core := range b.islandCores {
		ahead := asNodes(flood(core, seen, nil, &g.Out))
		d.Choices = append(d.Choices, slices.DeleteFunc(ahead, func(v flow.Node) bool { return !isCandidate[v] }))
	}
	return d
}

func asNodes(indices []int32) []flow.Node {
	nodes := make([]flow.Node, len(indices))
	for i, v := range indices {
		nodes[i] = flow.Node(v)
	}
	return nodes
}
