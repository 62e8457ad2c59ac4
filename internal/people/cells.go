package people

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const metresPerDegree = 111_195

// A grid cuts the earth into rows, and these into cells about as wide as they are high.
type grid struct{ degrees float64 }

func gridOf(metres float64) grid { return grid{metres / metresPerDegree} }

// A cell is a row and a column in one number, ordered by row and then by column.
type cell int64

func (g grid) row(lat float64) int64 { return int64((lat + 90) / g.degrees) }

// columnsPerDegree is rounded so that the cells do not depend on the last bit of a cosine.
func (g grid) columnsPerDegree(row int64) float64 {
	lat := (float64(row)+0.5)*g.degrees - 90
	return math.Ceil(math.Abs(math.Cos(lat*math.Pi/180)) / g.degrees)
}

func (g grid) cellInRow(row int64, lon float64) cell {
	return cell(row<<32 + int64((lon+180)*g.columnsPerDegree(row)))
}

func (g grid) cell(p orb.Point) cell { return g.cellInRow(g.row(p[1]), p[0]) }

// A spot is a place with something to live in.
type spot struct {
	cell   cell
	at     orb.Point
	amount float64 // square metres of floor, or metres of street
	basis  basis
	bare   bool // a residential street with no mapped home near it
}

// spotGrid orders spots, and buildings in one of its cells become one home.
var spotGrid = gridOf(30)

func sortSpots(spots []spot) {
	slices.SortFunc(spots, func(a, b spot) int {
		if a.cell != b.cell {
			return cmp.Compare(a.cell, b.cell)
		}
		return cmp.Or(cmp.Compare(b.amount, a.amount), cmp.Compare(a.at[0], b.at[0]), cmp.Compare(a.at[1], b.at[1]), cmp.Compare(a.basis, b.basis))
	})
}

// within appends the sorted spots that lie in a region.
func within(found, spots []spot, r *region) []spot {
	from := func(c cell) {
		reach := 1 // the next cell that is wanted is seldom far
		for reach < len(spots) && spots[reach].cell < c {
			reach *= 2
		}
		i, _ := slices.BinarySearchFunc(spots[:min(reach, len(spots))], c, func(s spot, c cell) int { return cmp.Compare(s.cell, c) })
		spots = spots[i:]
	}
	b := r.bound
	from(cell(spotGrid.row(b.Min[1]) << 32))
	for lastRow := spotGrid.row(b.Max[1]); len(spots) > 0 && int64(spots[0].cell>>32) <= lastRow; {
		row := int64(spots[0].cell >> 32)
		from(spotGrid.cellInRow(row, b.Min[0]))
		for last := spotGrid.cellInRow(row, b.Max[0]); len(spots) > 0 && spots[0].cell <= last; spots = spots[1:] {
			if r.contains(spots[0].at) {
				found = append(found, spots[0])
			}
		}
		from(cell((row + 1) << 32))
	}
	return found
}
