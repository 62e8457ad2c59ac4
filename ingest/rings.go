package ingest

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// closeRing returns nil for a line with fewer than three corners.
func closeRing(line orb.LineString) orb.Ring {
	line = slices.Compact(line)
	if len(line) > 0 && line[0] != line[len(line)-1] {
		line = append(line, line[0])
	}
	if len(line) < 4 {
		return nil
	}
	unwrap(line)
	return orb.Ring(line)
}

// joinRings joins lines end to end, in any order and direction. Chains that do not close are dropped.
func joinRings(lines []orb.LineString) []orb.Ring {
	endingAt := map[orb.Point][]int{}
	for i, line := range lines {
		for _, end := range [...]orb.Point{line[0], line[len(line)-1]} {
			endingAt[end] = append(endingAt[end], i)
		}
	}
	var rings []orb.Ring
	for i, chain := range lines {
		lines[i] = nil
		for chain != nil && chain[0] != chain[len(chain)-1] {
			chain = extend(chain, lines, endingAt)
		}
		if ring := closeRing(chain); ring != nil {
			rings = append(rings, ring)
		}
	}
	return rings
}

// extend moves a line that meets the chain's end from lines to the chain. Without one it returns nil.
func extend(chain orb.LineString, lines []orb.LineString, endingAt map[orb.Point][]int) orb.LineString {
	end := chain[len(chain)-1]
	for len(endingAt[end]) > 0 {
		i := endingAt[end][0]
		endingAt[end] = endingAt[end][1:]
		if next := lines[i]; next != nil {
			if lines[i] = nil; next[0] != end {
				next.Reverse()
			}
			return append(chain, next[1:]...)
		}
	}
	return nil
}

// nest gives each hole to the smallest shell around it.
func nest(shells, holes []orb.Ring) orb.MultiPolygon {
	const mostPairs = 1 << 20 // beyond which holes are ignored, to bound the time
	polygons := make(orb.MultiPolygon, len(shells))
	bounds := make([]orb.Bound, len(shells))
	for i, shell := range shells {
		polygons[i], bounds[i] = orb.Polygon{shell}, shell.Bound()
	}
	if len(shells)*len(holes) > mostPairs {
		return polygons
	}
	for _, hole := range holes {
		best, box := -1, hole.Bound()
		for i, b := range bounds {
			around := b.Contains(box.Min) && b.Contains(box.Max) && (len(shells) == 1 || planar.RingContains(shells[i], hole[0]))
			if around && (best < 0 || b.Right()-b.Left() < bounds[best].Right()-bounds[best].Left()) {
				best = i
			}
		}
		if best >= 0 {
			polygons[best] = append(polygons[best], hole)
		}
	}
	return polygons
}

// measure returns the centre of a small shape, and its area in square metres.
func measure(shape orb.MultiPolygon) (centre orb.Point, squareMetres float64) {
	origin := shape[0][0][0]
	var area, x, y float64 // in degrees from the origin
	for _, polygon := range shape {
		for i, ring := range polygon {
			c, a := planar.CentroidArea(ring)
			if a = math.Abs(a); i > 0 {
				a = -a
			}
			area, x, y = area+a, x+a*math.Remainder(c[0]-origin[0], 360), y+a*(c[1]-origin[1])
		}
	}
	if area <= 0 {
		return origin, 0
	}
	centre = orb.Point{onGrid(math.Remainder(origin[0]+x/area, 360)), onGrid(origin[1] + y/area)}
	const metresPerDegree = earthRadius * radiansPerDegree
	return centre, area * metresPerDegree * metresPerDegree * math.Cos(centre[1]*radiansPerDegree)
}

func onGrid(degrees float64) float64 { return math.Round(degrees*unitsPerDegree) / unitsPerDegree }
