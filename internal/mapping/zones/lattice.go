package zones

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	perDegree = 1e7 // the precision of OSM, and of the zones
	// A border crosses an edge at a whole number of notches, or passes a triangle's centroid. Both
	// fall on whole ten-millionths of a degree if the lattice's steps are multiples of grain.
	notches  = 20
	grain    = 3 * notches
	stepY    = 2 * grain
	latticeM = stepY / perDegree * 111_195
)

// A point lies on the lattice. Its coordinates are below 2^24 in size.
type point struct{ x, y int32 }

// A spot is a position in lattice steps that need not be whole.
type spot struct{ x, y float64 }

func (p point) spot() spot { return spot{float64(p.x), float64(p.y)} }

func (s spot) toward(t spot, share float64) spot {
	return spot{s.x + (t.x-s.x)*share, s.y + (t.y-s.y)*share}
}

// A lattice covers the world with points that form near squares around the exits.
type lattice struct {
	stepX int64   // in ten-millionths of a degree, like stepY
	scale spot    // steps to a degree
	edge  point   // the last column and row within the world
	turn  float64 // steps once around it
}

func newLattice(exits []orb.Point) lattice {
	const mostStretch = 12 // reached beyond latitude 85
	cos := math.Cos(orb.MultiPoint(exits).Bound().Center().Lat() * math.Pi / 180)
	stepX := grain * int64(math.Round(stepY/grain/max(cos, 1.0/mostStretch)))
	return lattice{
		stepX: stepX,
		scale: spot{perDegree / float64(stepX), perDegree / stepY},
		edge:  point{int32(180 * perDegree / stepX), 90 * perDegree / stepY},
		turn:  360 * perDegree / float64(stepX),
	}
}

func (l lattice) place(p orb.Point) spot { return spot{p.Lon() * l.scale.x, p.Lat() * l.scale.y} }

// beside returns s, moved by a whole turn if that brings it nearer to other.
func (l lattice) beside(s, other spot) spot {
	if d := s.x - other.x; math.Abs(d) > l.turn/2 {
		s.x -= math.Copysign(l.turn, d)
	}
	return s
}

func (l lattice) distance(a, b spot) float64 {
	b = l.beside(b, a)
	return math.Sqrt((b.x-a.x)*(b.x-a.x) + (b.y-a.y)*(b.y-a.y))
}

// snap returns the nearest point that leaves room for a fence before the edge of the world.
func (l lattice) snap(s spot) point {
	s = l.beside(s, spot{})
	return l.clamp(point{int32(math.Floor(s.x + 0.5)), int32(math.Floor(s.y + 0.5))}, 1)
}

func (l lattice) clamp(p point, margin int32) point {
	x, y := l.edge.x-margin, l.edge.y-margin
	return point{min(max(p.x, -x), x), min(max(p.y, -y), y)}
}

// degrees returns the place of (x/parts, y/parts), exactly if parts divides grain.
func (l lattice) degrees(x, y, parts int64) orb.Point {
	return orb.Point{float64(x*l.stepX/parts) / perDegree, float64(y*stepY/parts) / perDegree}
}
