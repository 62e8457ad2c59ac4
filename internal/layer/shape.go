package layer

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/project"

	"wayout/internal/fault"
)

// Parts calls visit for each Point, LineString and Polygon that a shape is made of.
func Parts(shape orb.Geometry, visit func(orb.Geometry)) {
	switch s := shape.(type) {
	case orb.MultiPoint:
		eachPart(s, visit)
	case orb.MultiLineString:
		eachPart(s, visit)
	case orb.MultiPolygon:
		eachPart(s, visit)
	case orb.Collection:
		eachPart(s, visit)
	case orb.Ring:
		visit(orb.Polygon{s})
	case orb.Bound:
		visit(s.ToPolygon())
	case orb.Point, orb.LineString, orb.Polygon:
		visit(s)
	}
}

func eachPart[Part orb.Geometry](parts []Part, visit func(orb.Geometry)) {
	for _, part := range parts {
		Parts(part, visit)
	}
}

// Polygons returns the polygons among the parts of a shape.
func Polygons(shape orb.Geometry) (polygons orb.MultiPolygon) {
	Parts(shape, func(part orb.Geometry) {
		if polygon, ok := part.(orb.Polygon); ok {
			polygons = append(polygons, polygon)
		}
	})
	return polygons
}

// eachPoint replaces every point of a shape, in place where it can, and returns the shape.
func eachPoint(shape orb.Geometry, change func(orb.Point) orb.Point) orb.Geometry {
	return project.Geometry(shape, change)
}

func isEmpty(shape orb.Geometry) bool {
	empty := true
	eachPoint(shape, func(p orb.Point) orb.Point { empty = false; return p })
	return empty
}

// cutAt180 returns a small ring as a polygon, or as two if it lies across longitude 180.
func cutAt180(ring orb.Ring) (parts orb.MultiPolygon) {
	if b := ring.Bound(); b.Min[0] >= -180 && b.Max[0] <= 180 && b.Max[0]-b.Min[0] < 180 {
		return orb.MultiPolygon{{ring}}
	}
	for _, side := range []float64{-180, 180} {
		moved := project.Ring(ring.Clone(), func(p orb.Point) orb.Point { return orb.Point{side + math.Remainder(p[0]-side, 360), p[1]} })
		if part := clip.Ring(orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}, moved); len(part) >= 4 {
			parts = append(parts, orb.Polygon{part})
		}
	}
	return parts
}

var (
	errNoShape    = errors.New("it has no coordinates; give it a place or remove it")
	errFewCorners = errors.New("a polygon's ring has fewer than three corners; mend it or remove it")
	errJumps      = errors.New("the shape jumps across longitude 180, where it must be cut")
	errProjected  = errors.New("the coordinates look projected")
)

// CheckShape refuses a shape that is empty, has too few points, or is not in degrees.
func CheckShape(shape orb.Geometry) error {
	var err error
	parts := 0
	Parts(shape, func(part orb.Geometry) {
		if parts++; err == nil {
			err = checkPart(part)
		}
	})
	if parts == 0 {
		err = errNoShape
	}
	return fault.Input(err)
}

func checkPart(part orb.Geometry) error {
	switch p := part.(type) {
	case orb.Point:
		return checkDegrees(p)
	case orb.LineString:
		if len(p) < 2 {
			return errors.New("a line has fewer than two points; mend it or remove it")
		}
		return checkPath(p)
	case orb.Polygon:
		if len(p) == 0 {
			return errNoShape
		}
		for _, ring := range p {
			if len(ring) < 4 {
				return errFewCorners
			}
			if err := checkPath(ring); err != nil {
				return err
			}
		}
	}
	return nil
}

func checkPath(points []orb.Point) error {
	err := checkDegrees(points...)
	if err == nil && jumps(points) {
		return errJumps
	}
	return err
}

func jumps(points []orb.Point) bool {
	const near = 170 // degrees; an edge between two such longitudes cannot mean the long way round
	for i := 1; i < len(points); i++ {
		if west, east := min(points[i-1][0], points[i][0]), max(points[i-1][0], points[i][0]); west < -near && east > near && east-west < 359.99999 {
			return true
		}
	}
	return false
}

func checkDegrees(points ...orb.Point) error {
	const slack = 1e-6 // world grids overshoot by rounding
	for _, p := range points {
		lon, lat := math.Abs(p[0]), math.Abs(p[1])
		switch {
		case lon <= 180+slack && lat <= 90+slack:
		case lon <= 90 && lat <= 180:
			return fmt.Errorf("%.10g is no latitude: longitude and latitude look swapped; %s", p[1], swapRemedy)
		case p[0] > 0 && lon <= 360 && lat <= 90:
			return fmt.Errorf("longitude %.10g is beyond 180; use -180 to 180, with west negative", p[0])
		default:
			return fmt.Errorf("%.10g, %.10g are not degrees: %w", p[0], p[1], errProjected)
		}
	}
	return nil
}

const swapRemedy = "put longitude first, or in a table swap the names of the two columns"

// CheckOverlap refuses shapes of which none comes near the roads, and says whether they would with
// longitude and latitude swapped. The error does not name the file.
func CheckOverlap(shapes []orb.Geometry, roads orb.Bound) error {
	const margin = 0.05 // degrees
	near, swapped := roads.Pad(margin), false
	if len(shapes) == 0 {
		return nil
	}
	all := shapes[0].Bound()
	for _, shape := range shapes {
		b := shape.Bound()
		if near.Intersects(b) {
			return nil
		}
		swapped = swapped || near.Intersects(orb.Bound{Min: orb.Point{b.Min[1], b.Min[0]}, Max: orb.Point{b.Max[1], b.Max[0]}})
		all = all.Union(b)
	}
	where := fmt.Sprintf("it lies at %s and the roads at %s (west,south,east,north in degrees)", describe(all), describe(roads))
	if swapped {
		return fault.Input(fmt.Errorf("longitude and latitude look swapped: %s; %s", where, swapRemedy))
	}
	return fault.Input(fmt.Errorf("none of it is near the roads: %s; use files of the same place, in WGS 84 degrees", where))
}

func describe(b orb.Bound) string {
	return fmt.Sprintf("%.3f,%.3f,%.3f,%.3f", b.Min[0], b.Min[1], b.Max[0], b.Max[1])
}
