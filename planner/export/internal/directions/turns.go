package directions

import (
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/road"
)

// sightM is the length over which a direction is judged, so that a kerb or a slip lane makes no turn.
const sightM = 25

// A Turn is what a traveller does at a junction.
type Turn string

// The turns.
const (
	Straight Turn = "straight"
	Left     Turn = "left"
	Right    Turn = "right"
	Back     Turn = "back"
	Off      Turn = "off" // the road, by a slip road that leaves it at a slight angle
)

// turn says how to get from the end of one route onto the start of a later one.
func (f forest) turn(from, onto *road.Route) Turn {
	const leastDegrees, mostDegrees = 40, 160
	switch angle := math.Remainder(f.leaving(onto)-f.arriving(from), 360); {
	case math.Abs(angle) < leastDegrees && isSlipRoad(onto) && !isSlipRoad(from):
		return Off
	case math.Abs(angle) < leastDegrees:
		return Straight
	case math.Abs(angle) > mostDegrees:
		return Back
	case angle < 0:
		return Left
	}
	return Right
}

func isSlipRoad(r *road.Route) bool { return strings.HasSuffix(r.Highway, "_link") }

// leaving returns the bearing at which r starts, in degrees from north.
func (f forest) leaving(r *road.Route) float64 {
	return geo.Bearing(r.Shape[0], inSight(r, f.after, false))
}

// arriving returns the bearing at which r ends.
func (f forest) arriving(r *road.Route) float64 {
	return geo.Bearing(inSight(r, f.before, true), r.Shape[len(r.Shape)-1])
}

// inSight returns the point sightM along the routes from one end of r, or where they stop.
func inSight(r *road.Route, next func(*road.Route) *road.Route, backwards bool) orb.Point {
	var line orb.LineString
	for ; r != nil && geo.Length(line) < sightM; r = next(r) {
		line = append(line, r.Shape...)
		if backwards {
			slices.Reverse(line[len(line)-len(r.Shape):])
		}
	}
	at, _ := geo.PointAtDistanceAlongLine(line, sightM)
	return at
}

// compass names the nearest of eight directions to a bearing.
func compass(bearing float64) string {
	points := [...]string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}
	return points[int(math.Round(bearing/45)+8)%8]
}
