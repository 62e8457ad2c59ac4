package store

import (
	"fmt"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/ewkb"
)

const wgs84 = 4326

// A shape is a geometry on its way to or from PostGIS, where it travels as EWKB.
type shape[G orb.Geometry] struct{ geometry *G }

func shapeOf[G orb.Geometry](geometry *G) shape[G] { return shape[G]{geometry} }

// ScanBytes decodes the result of ST_AsEWKB.
func (s shape[G]) ScanBytes(data []byte) error {
	decoded, err := ewkb.Unmarshal(data)
	if err != nil {
		return err
	}
	geometry, ok := toOrb(decoded).(G)
	if !ok {
		return fmt.Errorf("unexpected geometry %T", decoded)
	}
	*s.geometry = geometry
	return nil
}

// encode returns the EWKB of a geometry of any type that the store writes.
func encode(geometry orb.Geometry) ([]byte, error) {
	var encodable geom.T
	switch g := geometry.(type) {
	case orb.Point:
		encodable = geom.NewPointFlat(geom.XY, g[:]).SetSRID(wgs84)
	case orb.MultiPoint:
		encodable = geom.NewMultiPointFlat(geom.XY, appendFlat(nil, g)).SetSRID(wgs84)
	case orb.LineString:
		encodable = geom.NewLineStringFlat(geom.XY, appendFlat(make([]float64, 0, 2*len(g)), g)).SetSRID(wgs84)
	case orb.MultiLineString:
		flat, ends := appendParts(nil, g)
		encodable = geom.NewMultiLineStringFlat(geom.XY, flat, ends).SetSRID(wgs84)
	case orb.Polygon:
		flat, ends := appendParts(nil, g)
		encodable = geom.NewPolygonFlat(geom.XY, flat, ends).SetSRID(wgs84)
	case orb.MultiPolygon:
		var flat []float64
		ends := make([][]int, len(g))
		for i, polygon := range g {
			flat, ends[i] = appendParts(flat, polygon)
		}
		encodable = geom.NewMultiPolygonFlat(geom.XY, flat, ends).SetSRID(wgs84)
	default:
		return nil, fmt.Errorf("cannot store a geometry of type %T", geometry)
	}
	return ewkb.Marshal(encodable, ewkb.NDR)
}

func appendFlat(flat []float64, points []orb.Point) []float64 {
	for _, p := range points {
		flat = append(flat, p[0], p[1])
	}
	return flat
}

func appendParts[Part ~[]orb.Point](flat []float64, parts []Part) ([]float64, []int) {
	ends := make([]int, len(parts))
	for i, part := range parts {
		flat = appendFlat(flat, part)
		ends[i] = len(flat)
	}
	return flat, ends
}

// toOrb converts a geometry in two dimensions. It returns nil for an empty point.
func toOrb(geometry geom.T) orb.Geometry {
	switch g := geometry.(type) {
	case *geom.Point:
		if !g.Empty() {
			return orb.Point(g.FlatCoords())
		}
	case *geom.MultiPoint:
		return orb.MultiPoint(pointsOf(g.FlatCoords()))
	case *geom.LineString:
		return orb.LineString(pointsOf(g.FlatCoords()))
	case *geom.MultiLineString:
		return orb.MultiLineString(partsOf[orb.LineString](g.FlatCoords(), g.Ends()))
	case *geom.Polygon:
		return orb.Polygon(partsOf[orb.Ring](g.FlatCoords(), g.Ends()))
	case *geom.MultiPolygon:
		var polygons orb.MultiPolygon
		for i := range g.NumPolygons() {
			polygon := g.Polygon(i)
			polygons = append(polygons, partsOf[orb.Ring](polygon.FlatCoords(), polygon.Ends()))
		}
		return polygons
	case *geom.GeometryCollection:
		var members orb.Collection
		for _, member := range g.Geoms() {
			if !member.Empty() {
				members = append(members, toOrb(member))
			}
		}
		return members
	}
	return nil
}

func pointsOf(flat []float64) []orb.Point {
	points := make([]orb.Point, len(flat)/2)
	for i := range points {
		points[i] = orb.Point(flat[2*i:])
	}
	return points
}

func partsOf[Part ~[]orb.Point](flat []float64, ends []int) []Part {
	parts := make([]Part, len(ends))
	start := 0
	for i, end := range ends {
		parts[i], start = pointsOf(flat[start:end]), end
	}
	return parts
}
