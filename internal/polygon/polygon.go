// Package polygon gives a meaning to rings that cross or overlap, and measures how shapes overlap.
// It takes coordinates as points of a plane, and never changes those that it is given.
package polygon

import (
	"errors"
	"slices"

	"github.com/paulmach/orb"
)

var errTangled = errors.New("its rings cross too often to be repaired; draw it again, or run Fix geometries in QGIS")

// Repair returns sound polygons for the land that p was drawn around; a sound p is returned as it
// is. A ring takes in all that it winds around. A later ring is a hole if it lies inside an outline,
// an island if it lies inside a hole, and otherwise one more outline. The repair is doubtful if
// counting the rings between a place and the outside would give other land.
func Repair(p orb.Polygon) (repaired orb.MultiPolygon, doubtful bool, err error) {
	if IsSound(p) {
		return orb.MultiPolygon{p}, false, nil
	}
	m, err := newMosaic(p)
	if err != nil {
		return nil, false, err
	}
	land, drawn := m.nest(len(p)), newIndex(edgesOf(p))
	var all, disputed float64
	for _, t := range m.tiles {
		if land.holds(t) {
			all += t.area
		}
		if land.holds(t) != drawn.oddAround(t.inside) {
			disputed += t.area
		}
	}
	repaired, err = m.join(land.holds)
	return repaired, disputed > all*(1-nearlyAll), err
}

// Subtract returns what Repair makes of p, less all that a ring winds around, and whether the ring
// took anything away.
func Subtract(p orb.Polygon, ring orb.Ring) (rest orb.MultiPolygon, cut bool, err error) {
	m, err := newMosaic(append(slices.Clip(p), ring))
	if err != nil {
		return nil, false, err
	}
	land := m.nest(len(p))
	rest, err = m.join(func(t tile) bool { return land.holds(t) && !t.isIn(len(p)) })
	return rest, slices.ContainsFunc(m.tiles, func(t tile) bool { return land.holds(t) && t.isIn(len(p)) }), err
}

// A Piece is land that lies in the same shapes throughout.
type Piece struct {
	Area   float64 // negative for the gap that another piece leaves, so only sums have a meaning
	Shapes []int   // in order
}

// Overlay cuts shapes, each made of sound polygons that do not overlap, along one another's outlines.
func Overlay(shapes ...orb.MultiPolygon) (pieces []Piece, err error) {
	var rings []orb.Ring
	var shapeOf []int
	for i, shape := range shapes {
		for _, ring := range slices.Concat(shape...) {
			rings, shapeOf = append(rings, ring), append(shapeOf, i)
		}
	}
	m, err := newMosaic(rings)
	if err != nil {
		return nil, err
	}
	for _, t := range m.tiles {
		var in []int
		for _, r := range t.rings {
			if last := len(in) - 1; last >= 0 && in[last] == shapeOf[r] {
				in = in[:last]
			} else {
				in = append(in, shapeOf[r])
			}
		}
		if len(in) > 0 {
			pieces = append(pieces, Piece{t.area, in})
		}
	}
	return pieces, nil
}
