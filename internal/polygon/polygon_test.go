package polygon

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"
)

func ring(xy ...float64) (r orb.Ring) {
	for i := 0; i < len(xy); i += 2 {
		r = append(r, orb.Point{xy[i], xy[i+1]})
	}
	return append(r, r[0])
}

func square(x, y, side float64) orb.Ring {
	return ring(x, y, x+side, y, x+side, y+side, x, y+side)
}

func TestRepairKeepsWhatWasDrawnAround(t *testing.T) {
	for name, c := range map[string]struct {
		drawn    orb.Polygon
		area     float64
		doubtful bool
	}{
		"a hole":                    {orb.Polygon{square(0, 0, 4), square(1, 1, 1)}, 15, false},
		"holes that touch":          {orb.Polygon{square(0, 0, 4), square(1, 1, 1), square(2, 2, 1)}, 14, false},
		"a bow tie":                 {orb.Polygon{ring(0, 0, 2, 2, 2, 0, 0, 2)}, 2, false},
		"a keyhole":                 {orb.Polygon{ring(0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 1, 2, 2, 2, 2, 1, 1, 1)}, 15, false},
		"a loop inside":             {orb.Polygon{ring(0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 2, 1, 2, 2, 1, 2, 1, 1)}, 16, true},
		"twice around":              {orb.Polygon{append(square(0, 0, 2), square(0, 0, 2)...)}, 4, true},
		"the same ring twice":       {orb.Polygon{square(0, 0, 2), square(0, 0, 2)}, 4, true},
		"rings that overlap":        {orb.Polygon{square(0, 0, 2), square(1, 1, 2)}, 7, true},
		"rings side by side":        {orb.Polygon{square(0, 0, 2), square(3, 0, 1)}, 5, false},
		"the hole first":            {orb.Polygon{square(1, 1, 1), square(0, 0, 4)}, 16, true},
		"holes that overlap":        {orb.Polygon{square(0, 0, 5), square(1, 1, 2), square(2, 2, 2)}, 18, true},
		"the same hole twice":       {orb.Polygon{square(0, 0, 4), square(1, 1, 1), square(1, 1, 1)}, 15, true},
		"an island in a hole":       {orb.Polygon{square(0, 0, 5), square(1, 1, 3), square(2, 2, 1)}, 17, false},
		"a hole along the outline":  {orb.Polygon{square(0, 0, 4), square(0, 1, 1)}, 15, false},
		"a hole that sticks out":    {orb.Polygon{square(0, 0, 4), square(-1e-7, 1, 1)}, 15, false},
		"a hole a hair from others": {orb.Polygon{square(0, 0, 4), square(1e-10, 1, 1), square(9, 9, 1)}, 16, false},
		"no area":                   {orb.Polygon{ring(0, 0, 2, 0, 1, 0, 3, 0)}, 0, false},
	} {
		got, doubtful, err := Repair(c.drawn)
		if err != nil || math.Abs(planar.Area(got)-c.area) > 1e-6 || doubtful != c.doubtful {
			t.Errorf("%s: got %v of area %v, doubtful %v, %v", name, got, planar.Area(got), doubtful, err)
		}
	}
}

// turns adds up the angles under which p sees the sides of a ring.
func turns(r orb.Ring, p orb.Point) int {
	var sum float64
	for i := 1; i < len(r); i++ {
		sum += math.Remainder(math.Atan2(r[i][1]-p[1], r[i][0]-p[0])-math.Atan2(r[i-1][1]-p[1], r[i-1][0]-p[0]), 2*math.Pi)
	}
	return int(math.Round(sum / (2 * math.Pi)))
}

// place puts a point of a small grid on the map, where sums are rounded.
func place(x, y float64) orb.Point { return orb.Point{139.61 + x/1e3, -35.72 + y/1e3} }

// scribble draws corners from so few that many sides touch or run along each other.
func scribble(t *rapid.T) (r orb.Ring) {
	for range rapid.IntRange(3, 12).Draw(t, "corners") {
		r = append(r, place(float64(rapid.IntRange(0, 6).Draw(t, "x")), float64(rapid.IntRange(0, 6).Draw(t, "y"))))
	}
	return append(r, r[0])
}

func TestScribblesHoldWhatTheyWindAround(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		outline, hole := scribble(t), scribble(t)
		before := outline.Clone()
		whole, _, repairErr := Repair(orb.Polygon{outline})
		rest, _, subtractErr := Subtract(orb.Polygon{outline}, hole)
		if err := errors.Join(repairErr, subtractErr); err != nil || !reflect.DeepEqual(outline, before) {
			t.Fatalf("%v; the ring is now %v", err, outline)
		}
		for i := range 400 {
			p := place(float64(i%20)*0.3+math.Pi/30, float64(i/20)*0.3+math.E/20)
			inside := turns(outline, p) != 0
			if planar.MultiPolygonContains(whole, p) != inside || planar.MultiPolygonContains(rest, p) != (inside && turns(hole, p) == 0) {
				t.Fatalf("%v is on the wrong side of %v or %v", p, whole, rest)
			}
		}
		for _, p := range append(whole, rest...) {
			if !IsSound(p) {
				t.Fatalf("%v is not sound", p)
			}
		}
	})
}

func TestSoundPolygonsReadTheSameByEveryRule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		corners := rapid.SliceOfN(rapid.IntRange(0, 15), 3, 5)
		p := orb.Polygon{square(0, 0, 3)}[:rapid.IntRange(0, 1).Draw(t, "framed")]
		for _, drawn := range rapid.SliceOfN(corners, 1, 3).Draw(t, "rings") {
			var xy []float64
			for _, corner := range drawn {
				xy = append(xy, float64(corner%4), float64(corner/4))
			}
			p = append(p, ring(xy...))
		}
		for i := 0; i < 400 && IsSound(p); i++ {
			at, depth := orb.Point{float64(i%20)*0.15 + math.Pi/60, float64(i/20)*0.15 + math.E/40}, 0
			for _, r := range p {
				depth += max(turns(r, at), -turns(r, at))
			}
			if inOutline := turns(p[0], at); inOutline*inOutline > 1 || depth > 2*inOutline*inOutline {
				t.Fatalf("%v is called sound, but %v lies in %d rings", p, at, depth)
			}
		}
	})
}

func TestOverlayMeasuresWhatShapesShare(t *testing.T) {
	pieces, err := Overlay(orb.MultiPolygon{{square(0, 0, 5), square(1, 1, 1)}}, orb.MultiPolygon{{square(4, 4, 2)}, {square(3, 1, 1)}})
	got := map[int]float64{}
	for _, piece := range pieces {
		set := 0
		for _, shape := range piece.Shapes {
			set |= 1 << shape
		}
		got[set] = math.Round((got[set]+piece.Area)*1e6) / 1e6
	}
	if want := map[int]float64{1: 22, 2: 3, 3: 2}; err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func TestAHopelessTangleIsRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	tangle := make(orb.Ring, 5000)
	for i := range tangle {
		tangle[i] = orb.Point{random.Float64(), random.Float64()}
	}
	if _, _, err := Repair(orb.Polygon{tangle}); !errors.Is(err, errTangled) {
		t.Errorf("error = %v", err)
	}
}

func BenchmarkRepairCoast(b *testing.B) {
	const corners, holes = 100_000, 1000
	coast := make(orb.Ring, corners)
	for i := range coast {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		radius := 50 + math.Sin(float64(i)/7)/100
		coast[i] = place(radius*cos, radius*sin)
	}
	coast[10], coast[20] = coast[20], coast[10]
	flood := orb.Polygon{coast}
	for i := range holes {
		x, y := float64(i%32), float64(i/32)
		flood = append(flood, orb.Ring{place(x, y), place(x+0.5, y), place(x, y+0.5)})
	}
	for b.Loop() {
		if _, _, err := Repair(flood); err != nil {
			b.Fatal(err)
		}
	}
}
