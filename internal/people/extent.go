package people

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/road"
)

// mapMargin is how many metres beyond its outermost roads a map is taken to reach.
const mapMargin = 250

// Mapped returns the land that a map is taken to cover, in the form of Boxes.
func Mapped(roads *road.Network) []orb.Bound {
	const perDegree = 10_000 // so that a message can give the box exactly
	points := make(orb.MultiPoint, len(roads.Nodes))
	for i, node := range roads.Nodes {
		points[i] = node.At
	}
	boxes := Boxes(points)
	for i := range boxes {
		b := geo.BoundPad(boxes[i], mapMargin)
		boxes[i] = orb.Bound{Min: orb.Round(b.Min, perDegree).(orb.Point), Max: orb.Round(b.Max, perDegree).(orb.Point)}
	}
	return boxes
}

// Boxes returns the box around some points. If they lie on both sides of longitude 180, it returns
// its half to the west of that, and its half to the east.
func Boxes(points orb.MultiPoint) []orb.Bound {
	all := points.Bound()
	if all.Max[0]-all.Min[0] <= 180 {
		return []orb.Bound{all}
	}
	west, east := all, all
	west.Min[0], west.Max[0], east.Min[0], east.Max[0] = 180, 180, -180, -180
	for _, p := range points {
		if p[0] >= 0 {
			west.Min[0] = math.Min(west.Min[0], p[0])
		} else {
			east.Max[0] = math.Max(east.Max[0], p[0])
		}
	}
	return []orb.Bound{west, east}
}
