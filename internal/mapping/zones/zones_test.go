package zones_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"

	"wayout/internal/mapping/zones"
	"wayout/internal/testkit/pgtest"
)

// tangle draws streets that cross, overlap, repeat and shrink to points, at awkward places on the globe.
func tangle(t *rapid.T) (exits []orb.Point, streets []zones.Street) {
	corner := rapid.SampledFrom([]orb.Point{{7.4, 43.7}, {-0.002, -0.002}, {179.998, -16.8}, {15.6, 78.2}, {-70, -55}}).Draw(t, "corner")
	step := rapid.SampledFrom([]float64{1e-6, 2e-5, 3e-4, 1e-3}).Draw(t, "step")
	place := rapid.Custom(func(t *rapid.T) orb.Point {
		x, y := float64(rapid.IntRange(0, 20).Draw(t, "x")), float64(rapid.IntRange(0, 20).Draw(t, "y"))
		return orb.Point{math.Remainder(corner[0]+x*step, 360), corner[1] + y*step}
	})
	exits = rapid.SliceOfN(place, 1, 6).Draw(t, "exits")
	zone := rapid.IntRange(0, len(exits)-1)
	for range rapid.IntRange(0, 15).Draw(t, "streets") {
		line := rapid.SliceOfN(place, 2, 4).Draw(t, "line")
		streets = append(streets, zones.Street{Line: line, From: zones.Zone(zone.Draw(t, "from")), To: zones.Zone(zone.Draw(t, "to"))})
	}
	return exits, streets
}

func TestGEOSFindsZonesValidAndApart(t *testing.T) {
	db := pgtest.Connect(t, pgtest.URL(t))
	rapid.Check(t, func(r *rapid.T) {
		var shapes [][]byte
		for _, shape := range zones.Draw(tangle(r)) {
			shapes = append(shapes, wkb.MustMarshal(shape))
		}
		flaws := pgtest.Value[string](t, db, `
			WITH z AS (SELECT ST_GeomFromWKB(shape) g, n FROM unnest($1::bytea[]) WITH ORDINALITY u (shape, n))
			SELECT coalesce(string_agg(flaw, '; '), '') FROM (
				SELECT ST_IsValidReason(g) FROM z WHERE NOT ST_IsValid(g)
				UNION ALL SELECT 'empty' FROM z WHERE ST_IsEmpty(g)
				UNION ALL SELECT 'wound wrongly' FROM z WHERE NOT ST_IsPolygonCCW(g)
				UNION ALL SELECT 'off the world' FROM z WHERE ST_XMin(g) < -180 OR ST_XMax(g) > 180
				UNION ALL SELECT 'round the world' FROM z, ST_Dump(g) part WHERE ST_XMax(part.geom) - ST_XMin(part.geom) > 1
				UNION ALL SELECT 'overlap' FROM z a JOIN z b ON a.n < b.n
					WHERE CASE WHEN ST_IsValid(a.g) AND ST_IsValid(b.g) THEN ST_Relate(a.g, b.g, 'T********') END
			) flaws (flaw)`, shapes)
		if flaws != "" {
			r.Fatal(flaws)
		}
	})
}

type probe struct {
	at   orb.Point
	zone zones.Zone
	end  bool
}

// probes returns points every few metres along streets that lie in one zone each.
func probes(exits []orb.Point, streets []zones.Street) (all []probe) {
	for i, e := range exits {
		all = append(all, probe{e, zones.Zone(i), true})
	}
	for _, s := range streets {
		for i := 1; i < len(s.Line); i++ {
			a, b := s.Line[i-1], s.Line[i]
			n := math.Ceil(geo.Distance(a, b)/12) + 1
			for j := 0.0; j <= n; j++ {
				end := i == 1 && j == 0 || i == len(s.Line)-1 && j == n
				lon := math.Remainder(a[0]+math.Remainder(b[0]-a[0], 360)*j/n, 360)
				all = append(all, probe{orb.Point{lon, a[1] + (b[1]-a[1])*j/n}, s.From, end})
			}
		}
	}
	return all
}

// A street's ends lie in its zone. Between them a border may graze it.
func TestStreetsLieInTheirOwnZones(t *testing.T) {
	const (
		clearanceM = 30     // from other zones' streets and from longitude 180
		graze      = 0.0003 // degrees of latitude: less than the finest cell
	)
	rapid.Check(t, func(t *rapid.T) {
		exits, streets := tangle(t)
		for i := range streets {
			streets[i].To = streets[i].From
		}
		shapes, all := zones.Draw(exits, streets), probes(exits, streets)
		for _, p := range all {
			if planar.MultiPolygonContains(shapes[p.zone], p.at) || geo.Distance(p.at, orb.Point{180, p.at[1]}) < clearanceM ||
				slices.ContainsFunc(all, func(q probe) bool { return q.zone != p.zone && geo.Distance(p.at, q.at) < clearanceM }) {
				continue
			}
			if p.end || planar.DistanceFrom(shapes[p.zone], p.at) > graze/math.Cos(p.at[1]*math.Pi/180) {
				t.Fatalf("%+v lies outside its zone", p)
			}
		}
	})
}

func TestDeadEndBesideANarrowGapIsCovered(t *testing.T) {
	end := orb.Point{179.9989, -16.7976}
	shape := zones.Draw([]orb.Point{{179.998, -16.8}}, []zones.Street{
		{Line: orb.LineString{{179.998, -16.7976}, end}},
		{Line: orb.LineString{{179.9986, -16.8}, {-179.9999, -16.7979}}},
	})[0]
	if !planar.MultiPolygonContains(shape, end) {
		t.Error("the end lies outside")
	}
}

func TestStreetBetweenTwoZonesIsCutInTheMiddle(t *testing.T) {
	west, east := orb.Point{0, 0}, orb.Point{0.01, 0}
	shapes := zones.Draw([]orb.Point{west, east}, []zones.Street{{Line: orb.LineString{west, east}, From: 0, To: 1}})
	for i, inside := range []orb.Point{{0.0049, 0}, {0.0051, 0}} {
		if !planar.MultiPolygonContains(shapes[i], inside) {
			t.Errorf("zone %d lacks %v", i, inside)
		}
		if width := geo.BoundHeight(shapes[i].Bound()); len(shapes[i]) != 1 || width < 60 || width > 160 {
			t.Errorf("zone %d has %d parts and is %.0f m wide", i, len(shapes[i]), width)
		}
	}
}

func TestBlocksAreFilledButLakesAreNot(t *testing.T) {
	for side, wantRings := range map[float64]int{0.004: 1, 0.02: 2} {
		loop := orb.LineString{{0, 0}, {side, 0}, {side, side}, {0, side}, {0, 0}}
		shape := zones.Draw([]orb.Point{{0, 0}}, []zones.Street{{Line: loop}})[0]
		if len(shape) != 1 || len(shape[0]) != wantRings {
			t.Errorf("a loop of %v degrees gives %d polygons, the first with %d rings", side, len(shape), len(shape[0]))
		}
	}
}
