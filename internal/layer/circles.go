package layer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// metresIn holds the units of a radius, folded.
var metresIn = map[string]float64{
	"m": 1, "meter": 1, "meters": 1, "metre": 1, "metres": 1,
	"km": 1000, "kilometer": 1000, "kilometers": 1000, "kilometre": 1000, "kilometres": 1000,
	"ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "mi": 1609.344, "mile": 1609.344, "miles": 1609.344, "nm": 1852,
}

var (
	radiusRole = role{key: "radius", what: "radius", usual: usual(
		`mradius|(circle|buffer)?radius(in)?(m|km|ft|feet|mi|miles|nm|(kilo)?(meters|metres))`, `(circle|buffer)?radius|rayon|raggio`)}
	unitOfColumn = regexp.MustCompile(`radius(?:in)?(.+)$`)
	unitOfValue  = regexp.MustCompile(`^(.*\d)\s*(\pL+)$`)
)

// drawCircles makes a polygon of each point that has a radius, which is how web maps save a circle.
func (t *table) drawCircles() error {
	isPoint := func(r row) bool { return r.Shape.Dimensions() == 0 }
	if !slices.ContainsFunc(t.rows, isPoint) {
		return nil
	}
	column, err := t.optional(radiusRole)
	if column < 0 {
		return err
	}
	const suspect = 20 // a radius below this may well be kilometres or pixels
	units, warned := max(t.columnCalled("radiusunits"), t.columnCalled("radiusunit"), t.columnCalled("units"), t.columnCalled("unit")), false
	for i := range t.rows {
		r := &t.rows[i]
		if !isPoint(*r) || r.cell(column).text == "" || slices.ContainsFunc(r.cells, isMarker) {
			continue
		}
		metres, hasUnit, err := t.radius(r.cell(column), t.columns[column], r.cell(units).text)
		if err == nil && metres > 0 {
			r.Shape = circles(r.Shape, metres)
			err = CheckShape(r.Shape)
		}
		if err != nil {
			return r.locate(err)
		}
		if !hasUnit && !warned && metres > 0 && metres < suspect {
			warned = true
			t.warn("the radius of %s is taken as %g m; if it is in kilometres, call the column radius_km", r.position(), metres)
		}
	}
	return nil
}

// isMarker recognises Leaflet's dot, whose radius is in pixels.
func isMarker(c cell) bool { return fold(c.text) == "circlemarker" }

// radius takes the unit from the value, the name of its column or another cell, and else is in metres.
func (t *table) radius(c cell, column, unit string) (metres float64, hasUnit bool, err error) {
	const longest = 1_000_000 // metres
	written := c.text
	if found := unitOfColumn.FindStringSubmatch(fold(column)); found != nil && metresIn[found[1]] > 0 {
		unit = found[1]
	}
	if found := unitOfValue.FindStringSubmatch(c.text); found != nil {
		c.text, unit = found[1], found[2]
	}
	x, ok := t.decimal(c)
	scale := metresIn[cmp.Or(fold(unit), "m")]
	switch {
	case scale == 0:
		return 0, false, fmt.Errorf("the radius is in %s; give it in m, km, ft or mi", quote(unit))
	case !ok || x < 0 || x*scale > longest:
		return 0, false, fmt.Errorf("the radius %s is no plain length of up to %d km; write it as in 1200 or 1.2 km", quote(written), longest/1000)
	}
	return x * scale, unit != "", nil
}

func circles(centres orb.Geometry, metres float64) (discs orb.MultiPolygon) {
	const (
		corners     = 128 // the sides then stay within 0.03% of the circle
		earthRadius = 6371008.8
	)
	eachPoint(centres, func(centre orb.Point) orb.Point {
		ring := make(orb.Ring, corners)
		for i := range ring {
			ring[i] = geo.PointAtBearingAndDistance(centre, -360*float64(i)/corners, metres*orb.EarthRadius/earthRadius)
		}
		discs = append(discs, cutAt180(closed(ring))...)
		return centre
	})
	return discs
}
