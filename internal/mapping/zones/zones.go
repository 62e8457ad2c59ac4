// Package zones draws the catchment of each exit around the streets that lead to it.
//
// Points along the streets carry their zone, and a fence of points around them carries none.
// The points are triangulated, and a border crosses every edge whose ends differ. Neighbours
// share each border point for point, and all arithmetic that decides the topology is exact,
// so zones are valid and never overlap, whatever the streets look like.
package zones

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A Zone is an index into the exits.
type Zone int32

// outside is the zone of points that belong to no exit.
const outside Zone = -1

// A Street is a line whose first half lies in one zone and whose second half lies in the same or another.
type Street struct {
	Line     orb.LineString
	From, To Zone
}

// Draw returns one shape for each exit, never empty, with rings wound as RFC 7946 asks.
// Coordinates have seven decimals, and no shape crosses longitude 180.
func Draw(exits []orb.Point, streets []Street) []orb.MultiPolygon {
	if len(exits) == 0 {
		return nil
	}
	l := newLattice(exits)
	sites := newGrid(l, cellSize(l, exits, streets)).sites(exits, streets)
	m := triangulate(sites)
	m.fillSmallHoles()
	return m.trace(l, m.smoothBorders(), len(exits))
}

// cellSize returns the grain of the drawing, which is also how far a zone reaches beyond its
// streets. It grows with the zones, so that they look alike at the scale at which they are
// seen, and with the network, so that the work stays bounded.
func cellSize(l lattice, exits []orb.Point, streets []Street) int32 {
	const (
		finestM, coarsestM = 40, 250
		cellsPerRadius     = 50
		mostCells          = 150_000
	)
	var length float64
	radius := make([]float64, len(exits))
	for _, s := range streets {
		from, to := l.place(s.Line[0]), l.place(s.Line[len(s.Line)-1])
		length += l.distance(from, to)
		radius[s.From] = max(radius[s.From], l.distance(from, l.place(exits[s.From])))
	}
	slices.Sort(radius)
	size := min(max(radius[len(radius)/2]/cellsPerRadius, finestM/latticeM), coarsestM/latticeM)
	return int32(math.Ceil(max(size, length/mostCells)))
}
