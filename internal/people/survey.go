package people

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"wayout/road"
)

// survey returns the sorted spots of an area: its buildings, and its streets in pieces of about the
// given length.
func survey(roads *road.Network, buildings []Building, area *region, pieceMetres float64) []spot {
	spots := make([]spot, 0, len(buildings)+len(roads.Nodes))
	builtUp := builtUpLand{}
	for _, b := range buildings {
		if b.FloorArea > 0 && !math.IsInf(b.FloorArea, 0) && area.contains(b.At) {
			spots = append(spots, spot{cell: spotGrid.cell(b.At), at: b.At, amount: b.FloorArea, basis: onBuildings})
			builtUp[landGrid.cell(b.At)] = true
		}
	}
	for _, s := range frontages(roads, pieceMetres) {
		if s.amount > 0 && area.contains(s.at) {
			s.cell, s.bare = spotGrid.cell(s.at), s.basis == onResidentialStreets && !builtUp.isNear(s.at)
			spots = append(spots, s)
		}
	}
	sortSpots(spots)
	return spots
}

// frontages cuts each segment into pieces and gives half of a piece to each of its ends. A node
// counts only the best class of street that meets there.
func frontages(roads *road.Network, pieceMetres float64) []spot {
	const mostPieces = 100
	spots := make([]spot, len(roads.Nodes))
	for _, segment := range roads.Segments {
		b := basisOf(roads.Ways[segment.Way].Highway)
		pieces := min(max(math.Round(segment.Length/pieceMetres), 1), mostPieces)
		piece := segment.Length / pieces
		for _, v := range [...]int32{segment.From, segment.To} {
			if max(roads.Nodes[segment.From].Extent, roads.Nodes[segment.To].Extent) != road.InArea {
				break
			}
			if s := &spots[v]; s.amount == 0 || b < s.basis {
				*s = spot{at: roads.Nodes[v].At, amount: piece / 2, basis: b}
			} else if b == s.basis {
				s.amount += piece / 2
			}
		}
		for i := 1.0; i < pieces; i++ {
			spots = append(spots, spot{at: along(segment.Shape, i/pieces), amount: piece, basis: b})
		}
	}
	return spots
}

// along returns the point at a share of the length of a line, which may run past longitude 180.
func along(line orb.LineString, share float64) orb.Point {
	left := share * planar.Length(line)
	for len(line) > 2 && left > planar.Distance(line[0], line[1]) {
		left, line = left-planar.Distance(line[0], line[1]), line[1:]
	}
	p := line[0]
	if left > 0 {
		part := min(left/planar.Distance(p, line[1]), 1)
		p = orb.Point{p[0] + part*(line[1][0]-p[0]), p[1] + part*(line[1][1]-p[1])}
	}
	return orb.Point{math.Remainder(p[0], 360), p[1]}
}

var landGrid = gridOf(60)

// builtUpLand holds the cells of landGrid that have a home in them.
type builtUpLand map[cell]bool

// isNear reports whether the cell of p, or one next to it, has a home.
func (land builtUpLand) isNear(p orb.Point) bool {
	for row := landGrid.row(p[1]) - 1; len(land) > 0 && row <= landGrid.row(p[1])+1; row++ {
		if c := landGrid.cellInRow(row, p[0]); land[c] || land[c-1] || land[c+1] {
			return true
		}
	}
	return false
}
