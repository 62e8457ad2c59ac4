package nearby_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
	"pgregory.net/rapid"

	"wayout/spanning/internal/nearby"
)

// At this latitude a degree of longitude is half as long as one of latitude.
const latitude = 60

func point(t *rapid.T) orb.Point {
	return orb.Point{float64(rapid.IntRange(0, 400).Draw(t, "x")) / 1e4, latitude + float64(rapid.IntRange(0, 200).Draw(t, "y"))/1e4}
}

func line(least int) *rapid.Generator[orb.LineString] {
	return rapid.Custom(func(t *rapid.T) orb.LineString { return rapid.SliceOfN(rapid.Custom(point), least, 6).Draw(t, "line") })
}

func TestNearestAgreesWithMeasuringEveryLine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count := rapid.IntRange(0, 150).Draw(t, "count")
		lines, p := rapid.SliceOfN(line(2), count, count).Draw(t, "lines"), point(t)
		reach, every := rapid.Float64Range(1, 900).Draw(t, "reach"), rapid.IntRange(1, 9).Draw(t, "every")
		metres := func(q orb.Point) orb.Point {
			return orb.Point{(q[0] - p[0]) * 111195.08 * math.Cos(p[1]*math.Pi/180), (q[1] - p[1]) * 111195.08}
		}
		want := math.Inf(1)
		for i := 0; i < len(lines); i += every {
			want = min(want, planar.DistanceFrom(project.LineString(lines[i].Clone(), metres), orb.Point{}))
		}
		spot, ok := nearby.NewLines(lines).Nearest(p, reach, func(i int32) bool { return int(i)%every == 0 })
		if math.Abs(want-reach) > 0.01 && ok != (want < reach) || ok && (math.Abs(spot.Metres-want) > 0.01 || int(spot.Line)%every != 0) {
			t.Fatalf("spot %+v, %v; the nearest line is %v m away", spot, ok, want)
		}
	})
}

func TestContainsAgreesWithTestingEveryPolygon(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var polygons orb.MultiPolygon
		for _, ring := range rapid.SliceOfN(line(3), 0, 5).Draw(t, "rings") {
			polygons = append(polygons, orb.Polygon{append(orb.Ring(ring), ring[0])})
		}
		p := point(t)
		shapes := nearby.NewShapes(polygons)
		if shapes.Near(p, 0.001) {
			t.Skip("on an outline")
		}
		if got, want := shapes.Contains(p), planar.MultiPolygonContains(polygons, p); got != want {
			t.Fatalf("Contains = %v, want %v", got, want)
		}
	})
}

func TestHolesAndLinesContainNothing(t *testing.T) {
	square := func(low, high float64) orb.Ring {
		return orb.Bound{Min: orb.Point{low, low}, Max: orb.Point{high, high}}.ToRing()
	}
	shapes := nearby.NewShapes(orb.Collection{orb.Polygon{square(0, 3), square(1, 2)}, orb.LineString(square(5, 6))})
	for p, want := range map[orb.Point]bool{{0.5, 1.5}: true, {1.5, 1.5}: false, {5.5, 5.5}: false} {
		if shapes.Contains(p) != want {
			t.Errorf("Contains(%v) = %v", p, !want)
		}
	}
}

func TestPositionsAreSharesOfTheWholeLine(t *testing.T) {
	bend := orb.LineString{{0, 0}, {0.001, 0}, {0.001, 0.003}}
	spot, _ := nearby.NewLines([]orb.LineString{bend}).Nearest(orb.Point{0.002, 0.001}, 500, nil)
	shares := nearby.NewShapes(orb.LineString{{0, 0.002}, {0.002, 0.002}}).Crossings(bend)
	if !slices.EqualFunc(append(shares, spot.Along), []float64{0.75, 0.5}, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
		t.Errorf("crossed at %v and nearest at %v, want 0.75 and 0.5", shares, spot.Along)
	}
}
