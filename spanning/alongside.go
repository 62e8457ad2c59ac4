package spanning

import (
	"math"

	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// How far from a carriageway's centre line the other parts of its road may lie.
const (
	medianM = 60 // the other carriageway, if it has the same name
	vergeM  = 20 // one that has not, or a pavement
)

// A neighbour is a spot on a segment that runs beside another.
type neighbour struct {
	segment       int32
	along, metres float64
}

// beside looks left and right from a spot on a road for cars. It returns the other carriageway, if
// the road is divided, and the pavements that are mapped as ways of their own.
func (s *snapper) beside(segment int32, along float64) (carriageway *neighbour, pavements []neighbour) {
	const parallel = 0.87 // the cosine of 30°
	own, line := &s.roads.Ways[s.roads.Segments[segment].Way], s.line(s.roads.Segments[segment].Shape)
	if !carriesCars(own) {
		return nil, nil
	}
	at := nearby.At(line, along)
	east, north := nearby.Heading(line, along)
	left, right := nearby.Step(at, -medianM*north, medianM*east), nearby.Step(at, medianM*north, -medianM*east)
	s.index.Crossed(left, right, func(line int32, across, along float64, _ bool) {
		n := neighbour{s.segments[line], along, math.Abs(2*across-1) * medianM}
		way := &s.roads.Ways[s.roads.Segments[n.segment].Way]
		e, no := nearby.Heading(s.lines[line], along)
		cosine := e*east + no*north
		switch {
		case n.segment == segment || math.Abs(cosine) < parallel || isUnderground(way) != isUnderground(own):
		case !carriesCars(way):
			if n.metres <= vergeM && (way.Bridge == own.Bridge || n.metres <= onRoadM) {
				pavements = append(pavements, n)
			}
		case cosine*flowSign(way)*flowSign(own) < 0 && isOneRoad(own, way, n.metres):
			if carriageway == nil || n.metres < carriageway.metres {
				carriageway = &n
			}
		}
	})
	return carriageway, pavements
}

func carriesCars(w *road.Way) bool { return w.Forward.Cars || w.Backward.Cars }

// flowSign is 1 for a one-way road in the order of its nodes, -1 for one against it, and else 0.
func flowSign(w *road.Way) float64 {
	switch {
	case w.Forward.Cars == w.Backward.Cars || w.Roundabout:
		return 0
	case w.Forward.Cars:
		return 1
	}
	return -1
}

func isOneRoad(a, b *road.Way, metres float64) bool {
	if a.Name != "" && a.Name == b.Name {
		return true
	}
	return a.Highway == b.Highway && a.Highway != "service" && (metres <= vergeM || a.Name == b.Name && a.Highway != "residential")
}
