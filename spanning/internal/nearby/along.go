package nearby

import (
	"slices"

	"github.com/paulmach/orb"
)

// At returns the point at a share of a line's length.
func At(line orb.LineString, share float64) orb.Point {
	_, p := locate(line, share)
	return p
}

// Slice returns a new line from one share of a line's length to another, which may be the lower.
func Slice(line orb.LineString, from, to float64) orb.LineString {
	first, start := locate(line, min(from, to))
	last, end := locate(line, max(from, to))
	piece := slices.Concat(orb.LineString{start}, line[first+1:last+1], orb.LineString{end})
	if from > to {
		piece.Reverse()
	}
	return piece
}

// locate returns the point at a share of a line's length, and the edge that it lies on.
func locate(line orb.LineString, share float64) (edge int, p orb.Point) {
	if share >= 1 {
		return len(line) - 2, line[len(line)-1]
	}
	pl, total := planeAt(line[0]), 0.0
	for i, p := range line[1:] {
		total += pl.between(line[i], p)
	}
	left := max(share, 0) * total
	for ; edge < len(line)-2 && left > pl.between(line[edge], line[edge+1]); edge++ {
		left -= pl.between(line[edge], line[edge+1])
	}
	if left == 0 {
		return edge, line[edge]
	}
	return edge, interpolate(line[edge], line[edge+1], min(left/pl.between(line[edge], line[edge+1]), 1))
}

func interpolate(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
}

// Heading returns the direction of a line at a share of its length, as a step of one metre east and north.
func Heading(line orb.LineString, share float64) (east, north float64) {
	edge, _ := locate(line, share)
	pl := planeAt(line[edge])
	east, north = pl.offset(line[edge+1])
	metres := max(pl.between(line[edge], line[edge+1]), 1e-9)
	return east / metres, north / metres
}

// Step returns the point so many metres east and north of p.
func Step(p orb.Point, east, north float64) orb.Point {
	return orb.Point{p[0] + east/planeAt(p).east, p[1] + north/metresPerDegree}
}

// Crossed visits each line that the straight way from a to b crosses or touches, with the share
// of that way, the share of the line, and whether it comes from the line's left.
func (l *Lines) Crossed(a, b orb.Point, visit func(line int32, ofWay, ofLine float64, fromLeft bool)) {
	l.tree.search(orb.LineString{a, b}.Bound(), func(i int32) {
		line := l.lines[i]
		for edge, d := range line[1:] {
			c := line[edge]
			if ofWay, ok := crossing(a, b, c, d); ok {
				ofEdge, _ := crossing(c, d, a, b)
				visit(i, ofWay, planeAt(c).along(line, edge, ofEdge), (d[0]-c[0])*(a[1]-c[1]) > (d[1]-c[1])*(a[0]-c[0]))
			}
		}
	})
}
