// Package offroad says what lies in the way of somebody who walks straight from one point to another.
package offroad

import (
	"slices"

	"github.com/paulmach/orb"

	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// Motorway is the kind of obstacle that the roads themselves make.
const Motorway road.ObstacleKind = "motorway"

// An obstacle this near to either end of a way may lie on either side of it, for all the map's precision.
const slackM = 2

// Land is an index of obstacles. It is safe for concurrent use.
type Land struct {
	lines *nearby.Lines
	kinds []road.ObstacleKind // by line
}

// New indexes the obstacles, but for ferries.
func New(obstacles []road.Obstacle) *Land {
	const mostEdges = 8 // keeps the boxes of the index small
	var land Land
	var lines []orb.LineString
	for _, o := range obstacles {
		for _, line := range o.Lines {
			for i := 0; i < len(line)-1 && o.Kind != road.Ferry; i += mostEdges {
				lines, land.kinds = append(lines, line[i:min(i+mostEdges+1, len(line))]), append(land.kinds, o.Kind)
			}
		}
	}
	land.lines = nearby.NewLines(lines)
	return &land
}

// Between returns the first obstacle between a and b, or "". It returns an enclosure only if there
// is nothing worse. Whoever is put in the water by the data may come ashore.
func (l *Land) Between(a, b orb.Point) (first road.ObstacleKind) {
	slack := slackM / nearby.Metres(a, b)
	if slack >= 0.5 {
		return ""
	}
	nearest, enclosed := 1.0, false
	var shores []float64
	l.lines.Crossed(a, b, func(line int32, share, _ float64, fromLeft bool) {
		switch kind := l.kinds[line]; {
		case kind == road.Shore:
			shores = append(shores, share)
		case share < slack || share > 1-slack || kind == road.Coast && !fromLeft:
		case kind == road.Enclosure:
			enclosed = true
		case share < nearest:
			first, nearest = kind, share
		}
	})
	switch {
	case len(shores) > 1 && slices.Max(shores)-slices.Min(shores) > slack && slices.Min(shores) < nearest:
		return road.Shore
	case first == "" && enclosed:
		return road.Enclosure
	}
	return first
}
