package nearby

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Shapes is an index of polygons and lines, which may overlap. It is safe for concurrent use.
type Shapes struct {
	edges   *Lines  // of two points each
	polygon []int32 // by edge: which polygon it bounds, or onLine
}

const onLine = -1

// NewShapes indexes the polygons and lines of g, and ignores its points.
func NewShapes(g orb.Geometry) *Shapes {
	var s Shapes
	var edges []orb.LineString
	add := func(line []orb.Point, polygon int32) {
		for i := 1; i < len(line); i++ {
			edges, s.polygon = append(edges, line[i-1:i+1]), append(s.polygon, polygon)
		}
	}
	parts := Split(g)
	for i, polygon := range parts.Polygons {
		for _, ring := range polygon {
			add(ring, int32(i))
			if n := len(ring); n > 2 && ring[0] != ring[n-1] {
				add([]orb.Point{ring[n-1], ring[0]}, int32(i))
			}
		}
	}
	for _, line := range parts.Lines {
		add(line, onLine)
	}
	s.edges = NewLines(edges)
	return &s
}

// Contains reports whether p lies in one of the polygons.
func (s *Shapes) Contains(p orb.Point) bool { return len(s.Around(p)) > 0 }

// Around returns the polygons in which p lies, numbered as Split lists them.
func (s *Shapes) Around(p orb.Point) []int32 {
	var odd []int32 // the polygons whose outline a ray to the east has crossed an odd number of times
	s.edges.tree.search(orb.Bound{Min: p, Max: orb.Point{math.Inf(1), p[1]}}, func(edge int32) {
		a, b, polygon := s.edges.lines[edge][0], s.edges.lines[edge][1], s.polygon[edge]
		if polygon == onLine || (a[1] > p[1]) == (b[1] > p[1]) || a[0]+(p[1]-a[1])/(b[1]-a[1])*(b[0]-a[0]) < p[0] {
			return
		}
		if i := slices.Index(odd, polygon); i >= 0 {
			odd = slices.Delete(odd, i, i+1)
		} else {
			odd = append(odd, polygon)
		}
	})
	return odd
}

// Near reports whether a line or an outline passes within reach metres of p.
func (s *Shapes) Near(p orb.Point, reach float64) bool {
	_, ok := s.edges.Nearest(p, reach, nil)
	return ok
}

// Crossings returns the shares of its length at which line crosses or touches a line or an outline.
func (s *Shapes) Crossings(line orb.LineString) []float64 {
	var shares []float64
	s.Crossed(line, func(_ int32, share float64) { shares = append(shares, share) })
	return shares
}

// Crossed visits each of the Crossings with the number of its polygon, which is negative for a line.
func (s *Shapes) Crossed(line orb.LineString, visit func(polygon int32, share float64)) {
	for i := range len(line) - 1 {
		s.edges.tree.search(line[i:i+2].Bound(), func(edge int32) {
			if share, ok := crossing(line[i], line[i+1], s.edges.lines[edge][0], s.edges.lines[edge][1]); ok {
				visit(s.polygon[edge], planeAt(line[0]).along(line, i, share))
			}
		})
	}
}

// crossing returns the share of ab at which cd meets it. Parallel edges do not meet.
func crossing(a, b, c, d orb.Point) (float64, bool) {
	side := func(from, to, p orb.Point) float64 {
		return (to[0]-from[0])*(p[1]-from[1]) - (to[1]-from[1])*(p[0]-from[0])
	}
	sideA, sideB := side(c, d, a), side(c, d, b)
	if sideA == sideB || sideA*sideB > 0 || side(a, b, c)*side(a, b, d) > 0 {
		return 0, false
	}
	return sideA / (sideA - sideB), true
}

// Parts are the simple geometries that make up a geometry.
type Parts struct {
	Points   orb.MultiPoint
	Lines    orb.MultiLineString
	Polygons orb.MultiPolygon
}

// Split returns the parts of g, which may be nil.
func Split(g orb.Geometry) Parts {
	var p Parts
	p.add(g)
	return p
}

func (p *Parts) add(g orb.Geometry) {
	switch g := g.(type) {
	case orb.Point:
		p.Points = append(p.Points, g)
	case orb.MultiPoint:
		p.Points = append(p.Points, g...)
	case orb.LineString:
		p.Lines = append(p.Lines, g)
	case orb.MultiLineString:
		p.Lines = append(p.Lines, g...)
	case orb.Ring:
		p.Polygons = append(p.Polygons, orb.Polygon{g})
	case orb.Bound:
		p.Polygons = append(p.Polygons, g.ToPolygon())
	case orb.Polygon:
		p.Polygons = append(p.Polygons, g)
	case orb.MultiPolygon:
		p.Polygons = append(p.Polygons, g...)
	case orb.Collection:
		for _, member := range g {
			p.add(member)
		}
	}
}

// Trace returns the points of a line, with more between them so that no gap exceeds step metres.
func Trace(line []orb.Point, step float64) []orb.Point {
	var points []orb.Point
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		pieces := math.Ceil(Metres(a, b) / step)
		for j := 0.0; j < pieces; j++ {
			points = append(points, orb.Point{a[0] + (b[0]-a[0])*j/pieces, a[1] + (b[1]-a[1])*j/pieces})
		}
	}
	return append(points, line[max(len(line)-1, 0):]...)
}
