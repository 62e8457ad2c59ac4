package spanning

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// onRoadM is how near to a road's centre line a point or a line must be to count as lying on it.
const onRoadM = 10

// A snapper finds the roads of one mode near a point.
type snapper struct {
	roads    *road.Network
	segments []int32 // by line of the index
	lines    []orb.LineString
	index    *nearby.Lines
	unwrap   bool // the map is near longitude 180, so western longitudes are counted on past it
}

func newSnapper(roads *road.Network, mode road.Mode) *snapper {
	s := &snapper{roads: roads}
	s.unwrap = slices.ContainsFunc(roads.Nodes, func(n road.Node) bool { return math.Abs(n.At[0]) > 170 })
	s.segments, s.lines = make([]int32, 0, len(roads.Segments)), make([]orb.LineString, 0, len(roads.Segments))
	for i, segment := range roads.Segments {
		if way := &roads.Ways[segment.Way]; admits(way.Forward, mode) || admits(way.Backward, mode) {
			line := segment.Shape
			if s.unwrap {
				line = project.LineString(line.Clone(), s.point)
			}
			s.segments, s.lines = append(s.segments, int32(i)), append(s.lines, line)
		}
	}
	s.index = nearby.NewLines(s.lines)
	return s
}

// point returns p in the snapper's coordinates, which all its methods take.
func (s *snapper) point(p orb.Point) orb.Point {
	if s.unwrap && p[0] < 0 {
		p[0] += 360
	}
	return p
}

func (s *snapper) node(v int32) orb.Point { return s.point(s.roads.Nodes[v].At) }

// shape returns what the user gave in the snapper's coordinates.
func (s *snapper) shape(p road.Place) orb.Geometry {
	if s.unwrap {
		return project.Geometry(orb.Clone(p.Shape.Geometry()), s.point)
	}
	return p.Shape.Geometry()
}

// A doorstep is where somebody joins the roads.
type doorstep struct {
	node    int32 // the end of the segment that they count at; -1 if no road is in reach
	segment int32
	along   float64 // share of the segment's length
	metres  float64
}

var noDoorstep = doorstep{node: -1, metres: math.Inf(1)}

func (d doorstep) found() bool { return d.node >= 0 }

// nearest returns the nearest doorstep within reach on a fitting way and at a usable node.
func (s *snapper) nearest(p orb.Point, reach float64, fits func(*road.Way) bool, usable func(node int32) bool) doorstep {
	spot, ok := s.index.Nearest(p, reach, func(line int32) bool {
		segment := &s.roads.Segments[s.segments[line]]
		return (usable(segment.From) || usable(segment.To)) && fits(&s.roads.Ways[segment.Way])
	})
	if !ok {
		return noDoorstep
	}
	segment := &s.roads.Segments[s.segments[spot.Line]]
	d := doorstep{node: segment.From, segment: s.segments[spot.Line], along: spot.Along, metres: spot.Metres}
	if !usable(segment.From) || spot.Along > 0.5 && usable(segment.To) {
		d.node = segment.To
	}
	return d
}

func isOrdinary(w *road.Way) bool { return !isSealed(w) }

// home snaps to an ordinary road, or failing that to any other on which p lies.
func (s *snapper) home(p orb.Point, reach float64, usable func(node int32) bool) doorstep {
	if d := s.nearest(p, reach, isOrdinary, usable); d.found() {
		return d
	}
	return s.nearest(p, min(reach, onRoadM), isSealed, usable)
}

// site snaps to an ordinary road, unless p was put right on a motorway or a bridge.
func (s *snapper) site(p orb.Point, reach float64, usable func(node int32) bool) doorstep {
	ordinary := s.nearest(p, reach, isOrdinary, usable)
	sealed := s.nearest(p, min(reach, onRoadM), func(w *road.Way) bool { return isSealed(w) && !w.Tunnel }, usable)
	if sealed.metres < ordinary.metres {
		return sealed
	}
	return ordinary
}
