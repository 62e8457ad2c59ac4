package polygon

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
)

// A mosaic is the plane as some rings cut it up.
type mosaic struct {
	darts     []edge // the edges between all crossings; darts 2i and 2i+1 are one edge both ways
	clockwise []int  // by dart: the next that leaves the same point
	tileOf    []int  // by dart: what lies on its left
	tiles     []tile
}

// A tile is what lies to the left of one circuit of darts. The land around an island has a circuit
// for the island too, whose area is negative, so sums of areas come out right.
type tile struct {
	area   float64
	inside orb.Point
	rings  []int // that wind around it, in order
}

func (t tile) isIn(ring int) bool {
	_, found := slices.BinarySearch(t.rings, ring)
	return found
}

func newMosaic(rings []orb.Ring) (*mosaic, error) {
	drawn := newIndex(edgesOf(rings))
	if _, _, err := drawn.contacts(); err != nil {
		return nil, err
	}
	edges, err := cutAtCrossings(rings)
	if err != nil {
		return nil, err
	}
	m := &mosaic{}
	for _, e := range edges {
		m.darts = append(m.darts, e, e.reverse())
	}
	m.orderDarts()
	m.tileOf = make([]int, len(m.darts))
	cut := newIndex(edges)
	m.eachCircuit(func(int) bool { return true }, func(circuit []int) {
		inside := cut.leftOf(m.darts[slices.MaxFunc(circuit, func(a, b int) int { return cmp.Compare(m.darts[a].rise(), m.darts[b].rise()) })])
		for _, d := range circuit {
			m.tileOf[d] = len(m.tiles)
		}
		m.tiles = append(m.tiles, tile{signedArea(m.ring(circuit)), inside, drawn.around(inside)})
	})
	return m, nil
}

// cutAtCrossings returns the linework of the rings as edges that meet only at their ends.
func cutAtCrossings(rings []orb.Ring) (edges []edge, err error) {
	defer func() {
		if recover() != nil { // the library panics where rounding defeats it
			err = errTangled
		}
	}()
	rings = slices.DeleteFunc(slices.Clone(rings), func(r orb.Ring) bool { return len(r) == 0 || r.Bound().Min == r.Bound().Max })
	union, err := geom.UnaryUnion(geom.NewMultiLineString(lineStrings(rings)).AsGeometry())
	if err != nil {
		return nil, errTangled
	}
	for _, line := range union.Dump() {
		points := line.DumpCoordinates()
		for i := 1; i < points.Length(); i++ {
			a, b := points.GetXY(i-1), points.GetXY(i)
			if b.Less(a) {
				a, b = b, a
			}
			edges = append(edges, edge{from: orb.Point{a.X, a.Y}, to: orb.Point{b.X, b.Y}})
		}
	}
	slices.SortFunc(edges, func(a, b edge) int {
		return cmp.Or(slices.Compare(a.from[:], b.from[:]), slices.Compare(a.to[:], b.to[:]))
	})
	return slices.Compact(edges), nil
}

func lineStrings(rings []orb.Ring) []geom.LineString {
	lines := make([]geom.LineString, len(rings))
	for i, ring := range rings {
		var numbers []float64
		for _, p := range slices.Compact(slices.Concat(ring, ring[:min(len(ring), 1)])) {
			numbers = append(numbers, p[:]...)
		}
		lines[i] = geom.NewLineString(geom.NewSequence(numbers, geom.DimXY))
	}
	return lines
}

func (m *mosaic) orderDarts() {
	leaving := map[orb.Point][]int{}
	for d, e := range m.darts {
		leaving[e.from] = append(leaving[e.from], d)
	}
	m.clockwise = make([]int, len(m.darts))
	for _, fan := range leaving {
		slices.SortStableFunc(fan, func(a, b int) int { return cmp.Compare(m.darts[b].angle(), m.darts[a].angle()) })
		for i, d := range fan {
			m.clockwise[d] = fan[(i+1)%len(fan)]
		}
	}
}

// eachCircuit follows the wanted darts, always turning as far left as they allow. As many of them
// must leave each point as reach it.
func (m *mosaic) eachCircuit(wanted func(dart int) bool, visit func(circuit []int)) {
	seen := make([]bool, len(m.darts))
	for start := range m.darts {
		var circuit []int
		for d := start; wanted(d) && !seen[d]; {
			seen[d], circuit = true, append(circuit, d)
			for d = m.clockwise[d^1]; !wanted(d); {
				d = m.clockwise[d]
			}
		}
		if circuit != nil {
			visit(circuit)
		}
	}
}

func (m *mosaic) ring(circuit []int) orb.Ring {
	ring := orb.Ring{m.darts[circuit[0]].from}
	for _, d := range circuit {
		ring = append(ring, m.darts[d].to)
	}
	return ring
}

// loops splits a circuit wherever it comes back to a point.
func (m *mosaic) loops(circuit []int) (loops [][]int) {
	var path []int
	left := map[orb.Point]int{} // where on the path each point was left
	for _, d := range circuit {
		left[m.darts[d].from], path = len(path), append(path, d)
		if start, ok := left[m.darts[d].to]; ok {
			for _, passed := range path[start:] {
				delete(left, m.darts[passed].from)
			}
			loops, path = append(loops, slices.Clone(path[start:])), path[:start]
		}
	}
	return loops
}

// join returns the chosen tiles as polygons that neither cross themselves nor overlap.
func (m *mosaic) join(chosen func(tile) bool) (orb.MultiPolygon, error) {
	in := make([]bool, len(m.tiles))
	for i, t := range m.tiles {
		in[i] = chosen(t)
	}
	var shells []orb.Ring
	var areas []float64
	var holes [][]int
	m.eachCircuit(func(d int) bool { return in[m.tileOf[d]] && !in[m.tileOf[d^1]] }, func(circuit []int) {
		for _, loop := range m.loops(circuit) {
			if ring := m.ring(loop); signedArea(ring) > 0 {
				shells, areas = append(shells, ring), append(areas, signedArea(ring))
			} else if signedArea(ring) < 0 {
				holes = append(holes, loop)
			}
		}
	})
	polygons := make(orb.MultiPolygon, len(shells))
	for i, shell := range shells {
		polygons[i] = orb.Polygon{shell}
	}
	outlines := newIndex(edgesOf(shells))
	for _, hole := range holes {
		around := outlines.around(m.tiles[m.tileOf[hole[0]]].inside)
		if len(around) == 0 {
			return nil, errTangled
		}
		smallest := slices.MinFunc(around, func(a, b int) int { return cmp.Compare(areas[a], areas[b]) })
		polygons[smallest] = append(polygons[smallest], m.ring(hole))
	}
	return polygons, nil
}

// signedArea is positive for a closed ring that runs anticlockwise.
func signedArea(ring orb.Ring) (area float64) {
	for i := 2; i < len(ring); i++ {
		area += edge{from: ring[0], to: ring[i-1]}.side(ring[i]) / 2
	}
	return area
}
