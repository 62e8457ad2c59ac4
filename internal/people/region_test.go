package people

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"
)

// star returns a ragged polygon around a centre, wound either way, and at times with a hole.
func star(random *rand.Rand) orb.Polygon {
	east, north := 1000*random.Float64(), 1000*random.Float64()
	ring := func(least, most float64) (r orb.Ring) {
		corners := 5 + random.IntN(30)
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
			radius := least + (most-least)*random.Float64()
			r = append(r, at(east+radius*cos, north+radius*sin))
		}
		if r = append(r, r[0]); random.IntN(2) == 0 {
			r.Reverse()
		}
		return r
	}
	return orb.Polygon{ring(300, 700), ring(50, 200)}[:1+random.IntN(2)]
}

func TestRegionsAgreeWithTestingEveryPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		zone, area := star(random), orb.MultiPolygon{star(random), star(random)}
		const side = 90
		var spots, want []spot
		var shared float64
		isInside, b := Inside(area), zone.Bound()
		for i := range side * side {
			p := orb.Point{
				b.Min[0] + (b.Max[0]-b.Min[0])*(float64(i%side)+random.Float64())/side,
				b.Min[1] + (b.Max[1]-b.Min[1])*(float64(i/side)+random.Float64())/side,
			}
			spots = append(spots, spot{cell: spotGrid.cell(p), at: p})
			inArea := planar.MultiPolygonContains(area, p)
			if isInside(p) != inArea {
				t.Fatalf("%v is inside: %v, want %v", p, !inArea, inArea)
			}
			if planar.PolygonContains(zone, p) {
				if want = append(want, spots[i]); inArea {
					shared++
				}
			}
		}
		r := newRegion(orb.MultiPolygon{zone})
		sortSpots(spots)
		sortSpots(want)
		if got := within(nil, spots, r); !slices.Equal(got, want) {
			t.Fatalf("found %d spots, want %d", len(got), len(want))
		}
		share, p := r.overlap(newRegion(area))
		if sampled := shared / float64(len(want)); math.Abs(share-sampled) > 0.025 {
			t.Fatalf("share = %v, but %v of the points", share, sampled)
		}
		if share > 0 && (!planar.PolygonContains(zone, p) || !planar.MultiPolygonContains(area, p)) {
			t.Fatalf("%v is not in both", p)
		}
	})
}

func TestNeighboursShareNobodyAndLoseNobody(t *testing.T) {
	cells := orb.MultiPolygon{box(0, 0, 1, 1), box(1, 0, 2, 1), box(0, 1, 1, 2), box(1, 1, 2, 2)}
	for _, p := range []orb.Point{at(1, 1), at(1, 0.5), at(0.5, 1)} {
		owners := 0
		for _, cell := range cells {
			if Inside(orb.MultiPolygon{cell})(p) {
				owners++
			}
		}
		if owners != 1 || !Inside(cells)(p) {
			t.Errorf("%v is in %d cells, and in their union: %v", p, owners, Inside(cells)(p))
		}
	}
	if share, _ := newRegion(cells[:1]).overlap(newRegion(cells)); share != 1 {
		t.Errorf("a cell has the share %v in the union of all", share)
	}
}
