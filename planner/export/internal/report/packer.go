package report

import (
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"wayout/planner/export/internal/legend"
	"wayout/road"
)

// A packer writes numbers as signed varints, and each point as its step from the one before.
type packer struct {
	origin    orb.Point
	eastward  float64 // metres to a degree of longitude
	data      []byte
	last      [2]int64
	projected orb.LineString
}

const metresPerDegree = 111_195

func newPacker(origin orb.Point) packer {
	return packer{origin: origin, eastward: metresPerDegree * math.Cos(origin.Lat()*math.Pi/180)}
}

func (k *packer) metres(p orb.Point) [2]int64 {
	east := p.Lon() - k.origin.Lon()
	if math.Abs(east) > 180 {
		east -= math.Copysign(360, east)
	}
	return [2]int64{int64(math.Round(east * k.eastward)), int64(math.Round((k.origin.Lat() - p.Lat()) * metresPerDegree))}
}

func (k *packer) take() []byte {
	data := k.data
	k.data, k.last = nil, [2]int64{}
	return data
}

func (k *packer) numbers(numbers ...int64) {
	for _, n := range numbers {
		k.data = binary.AppendVarint(k.data, n)
	}
}

// line writes the number of points and the points, less those within a metre of the simpler line.
func (k *packer) line(line []orb.Point) {
	k.projected = k.projected[:0]
	for _, p := range line {
		at := k.metres(p)
		k.projected = append(k.projected, orb.Point{float64(at[0]), float64(at[1])})
	}
	points := simplify.DouglasPeucker(1).LineString(k.projected)
	k.numbers(int64(len(points)))
	for _, p := range points {
		at := [2]int64{int64(p.X()), int64(p.Y())}
		k.numbers(at[0]-k.last[0], at[1]-k.last[1])
		k.last = at
	}
}

// shape writes all lines and rings of g. A point is a line that goes nowhere.
func (k *packer) shape(g orb.Geometry) {
	switch g := g.(type) {
	case orb.Point:
		k.line([]orb.Point{g, g})
	case orb.LineString:
		k.line(g)
	case orb.Ring:
		k.line(g)
	case orb.MultiPoint:
		packEach(k, g)
	case orb.MultiLineString:
		packEach(k, g)
	case orb.Polygon:
		packEach(k, legend.Wound(g))
	case orb.MultiPolygon:
		packEach(k, g)
	case orb.Collection:
		packEach(k, g)
	}
}

func packEach[G orb.Geometry](k *packer, parts []G) {
	for _, part := range parts {
		k.shape(part)
	}
}

func (k *packer) places(places []road.Place) []byte {
	for _, p := range places {
		if p.Shape != nil {
			k.shape(p.Shape.Geometry())
		}
	}
	return k.take()
}
