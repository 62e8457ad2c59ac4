package wayout_test

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout"
	"wayout/ingest"
	"wayout/road"
)

func TestRingsThatOverlapAreNoSafeGround(t *testing.T) {
	between := func(west, east, north float64) orb.Ring {
		return orb.Bound{Min: orb.Point{west, 49.999}, Max: orb.Point{east, north}}.ToRing()
	}
	// The rings share the middle home, and only the second holds the last.
	drawn := orb.Polygon{between(9.999, 10.003, 50.001), between(10.001, 10.005, 50.002)}
	before := drawn.Clone()
	var census []ingest.Census
	for _, lon := range []float64{10, 10.002, 10.004, 10.022} {
		census = append(census, ingest.Census{Shape: orb.Point{lon, 50}, People: 100})
	}
	for what, o := range map[string]wayout.Options{
		"the hazard":           {Input: ingest.Options{Population: census}, Settings: road.Settings{Scenario: road.Scenario{Hazard: []road.Place{{Shape: geojson.NewGeometry(drawn)}}}}},
		"the boundary":         {Input: ingest.Options{Population: census, Boundary: orb.MultiPolygon{drawn}}, Settings: road.Settings{K: 1}},
		"the population layer": {Input: ingest.Options{Population: []ingest.Census{{Shape: drawn, People: 300}}}, Settings: road.Settings{K: 1}},
	} {
		o.Extract = village().Extract
		s := mustPlan(t, o).Plan.Summary
		if s.PeopleTotal != 300 || !strings.Contains(strings.Join(s.Warnings, "\n"), what+" has 1 shape whose rings cross") || !drawn.Equal(before) {
			t.Errorf("%s: %d people, warnings %q", what, s.PeopleTotal, s.Warnings)
		}
	}
}
