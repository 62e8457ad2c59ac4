package ingest

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// inside returns the test for the union of polygons, of which none means the whole Earth.
func inside(polygons orb.MultiPolygon) func(orb.Point) bool {
	bound := polygons.Bound()
	return func(p orb.Point) bool {
		return len(polygons) == 0 || bound.Contains(p) && planar.MultiPolygonContains(polygons, p)
	}
}
