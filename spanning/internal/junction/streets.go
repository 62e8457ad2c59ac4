// Package junction finds what junctions do to cars: how many pass each turn and with what delay,
// and which turns the map forbids.
package junction

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/road"
)

// A Street is the piece of road that an arc stands for.
type Street struct {
	Way      *road.Way
	Segment  *road.Segment
	Reversed bool
	road.Class
	OwnLanes float64 // the others are reversed ones
}

// ClassOf returns the class of a way with what the tags of one direction change in it.
func ClassOf(way *road.Way, d road.Direction, p *road.Driving) road.Class {
	class, listed := p.Classes[way.Highway]
	if !listed {
		class = p.Classes[road.OtherClass]
	}
	if d.Lanes > 0 {
		class.Lanes = float64(d.Lanes)
	}
	if limit := float64(d.MaxSpeed); limit > 0 {
		headway := func(kmh float64) float64 { return p.Following.GapS + p.Following.SpacingM/(kmh/3.6) }
		class.CarsPerLaneHour, class.SpeedKMH = class.CarsPerLaneHour*min(1, headway(class.SpeedKMH)/headway(limit)), limit
	}
	return class
}

// A Map is a flow network for cars, with what its arcs and nodes are on the ground.
type Map struct {
	*graph.Graph
	Streets []Street     // by arc
	Nodes   []*road.Node // by node
	Arms    []int        // by node: the streets for cars that meet there, also those that the network leaves out
	Policed []bool       // by node
}

// offRoad reports whether an arc is a way between a home or a site and its road.
func (m *Map) offRoad(a flow.ArcID) bool { return m.Streets[a].Way.ID == 0 }

// sameStreet reports whether two arcs lie on one segment.
func (m *Map) sameStreet(a, b flow.ArcID) bool { return m.Streets[a].Segment == m.Streets[b].Segment }

// onward lists the hops that are neither off the roads nor the arc's own street.
func (m *Map) onward(hops []graph.Hop, a flow.ArcID) (arcs []flow.ArcID) {
	for _, hop := range hops {
		if !m.offRoad(hop.Arc) && !m.sameStreet(hop.Arc, a) {
			arcs = append(arcs, hop.Arc)
		}
	}
	return arcs
}

func (m *Map) isJunction(v flow.Node) bool { return m.Arms[v] > 2 }

func (s *Street) borrowed() float64 { return s.Lanes - s.OwnLanes }

func (s *Street) direction() road.Direction {
	if s.Reversed {
		return s.Way.Backward
	}
	return s.Way.Forward
}

// headingM is how much of a street gives its heading, so that a kink at the junction does not.
const headingM = 12

// headings returns the direction of travel at the street's start and end, in degrees anticlockwise from east.
func (s *Street) headings() (start, end float64) {
	line := s.Segment.Shape
	first, last := heading(line, 0, 1), heading(line, len(line)-1, -1)
	if s.Reversed {
		return last, first + 180
	}
	return first, last + 180
}

// heading returns the direction in which a line leaves one of its ends.
func heading(line orb.LineString, end, step int) float64 {
	const metresPerDegree = 111_195
	var east, north float64
	for i := end + step; i >= 0 && i < len(line) && math.Hypot(east, north)*metresPerDegree < headingM; i += step {
		east = math.Remainder(line[i].Lon()-line[end].Lon(), 360) * math.Cos(line[end].Lat()*math.Pi/180)
		north = line[i].Lat() - line[end].Lat()
	}
	return math.Atan2(north, east) * 180 / math.Pi
}

// classes are in order of right of way, least first. Links rank with the lesser roads that they serve.
var classes = []string{
	"track", "service", "living_street", "residential", "unclassified",
	"tertiary_link", "secondary_link", "primary_link", "trunk_link", "motorway_link",
	"tertiary", "secondary", "primary", "trunk", "motorway",
}

// rank is higher for the street that has right of way where no sign says.
func (s *Street) rank() int {
	rank := slices.Index(classes, s.Way.Highway)
	if s.Way.Priority {
		rank += len(classes)
	}
	return rank
}
