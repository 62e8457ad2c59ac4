package ingest

import (
	"math"

	"github.com/paulmach/orb"
)

// A margin is the land around an area in which roads are kept too: a road may bend out of the area
// and back, or lead out of a hazard just beyond it. It is made of cells, and is 1 to 1.5 km wide.
type margin struct {
	columns      int // round the Earth
	cells        map[[2]int]bool
	south, north float64
}

const (
	marginCells = 2
	cellDegrees = 500 / (earthRadius * radiansPerDegree)
)

func newMargin(area orb.MultiPolygon) *margin {
	const reach = (marginCells + 1) * cellDegrees
	box := area.Bound()
	narrowest := max(math.Cos(max(-box.Min[1], box.Max[1])*radiansPerDegree), 0.1)
	m := &margin{columns: int(360 * narrowest / cellDegrees), cells: map[[2]int]bool{}, south: box.Min[1] - reach, north: box.Max[1] + reach}
	for _, polygon := range area {
		for _, ring := range polygon {
			m.trace(ring)
		}
	}
	return m
}

func (m *margin) trace(ring orb.Ring) {
	last := [2]int{-1, 0}
	for i := 1; i < len(ring); i++ {
		a, b := ring[i-1], ring[i]
		steps := math.Ceil(2*max(math.Abs(b[0]-a[0])*float64(m.columns)/360, math.Abs(b[1]-a[1])/cellDegrees)) + 1
		for step := 0.0; step <= steps; step++ {
			if c := m.cell(orb.Point{a[0] + (b[0]-a[0])*step/steps, a[1] + (b[1]-a[1])*step/steps}); c != last {
				m.surround(c)
				last = c
			}
		}
	}
}

func (m *margin) surround(c [2]int) {
	for x := c[0] - marginCells; x <= c[0]+marginCells; x++ {
		for y := c[1] - marginCells; y <= c[1]+marginCells; y++ {
			m.cells[[2]int{(x + m.columns) % m.columns, y}] = true
		}
	}
}

func (m *margin) cell(p orb.Point) [2]int {
	return [2]int{int((p[0]+540)/360*float64(m.columns)) % m.columns, int(math.Floor(p[1] / cellDegrees))}
}

// contains may be true of points in the area as well.
func (m *margin) contains(p orb.Point) bool {
	return m.south <= p[1] && p[1] <= m.north && m.cells[m.cell(p)]
}
