package legend

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/internal/wording"
	"wayout/road"
)

// greys run from soon to late. They leave all hues to the exits.
var greys = [...]string{"#96a1ae", "#a5aeb9", "#b3bbc4", "#c1c7cf", "#ced3d9", "#dadee3", "#e5e8eb"}

// A Band is the ground that a hazard takes between two times.
type Band struct {
	FromS  int64  `json:"from"`
	LastS  int64  `json:"last"`
	Colour string `json:"colour"`
}

// Label names the band's times.
func (b Band) Label() string {
	return wording.Minutes(b.FromS) + " to " + wording.Minutes(b.LastS+1)
}

// Bands cuts the advance of a hazard at round times, soonest first. A hazard that stands still has none.
func Bands(hazard []road.Place) (bands []Band) {
	first, last := int64(math.MaxInt64), int64(-1)
	for _, p := range hazard {
		if p.ArrivesS != nil {
			first, last = min(first, *p.ArrivesS), max(last, *p.ArrivesS)
		}
	}
	if last < first {
		return nil
	}
	step := int64(60)
	for i, factors := 0, []int64{20, 25, 20, 15, 20, 20, 20, 15, 20}; last/step-first/step >= int64(len(greys)); i++ {
		step = step * factors[min(i, len(factors)-1)] / 10 // 2, 5, 10, 15 and 30 minutes; 1, 2, 3, 6 and 12 hours
	}
	for from := first / step * step; from <= last; from += step {
		bands = append(bands, Band{FromS: from, LastS: from + step - 1})
	}
	for i := range bands {
		bands[i].Colour = greys[len(greys)/2]
		if len(bands) > 1 {
			bands[i].Colour = greys[i*(len(greys)-1)/(len(bands)-1)]
		}
	}
	return bands
}

// LatestFirst returns the parts of a hazard in the order of drawing, so that earlier ground lies over later.
// Those without a time come first.
func LatestFirst(hazard []road.Place) []road.Place {
	arrives := func(p road.Place) int64 { return *cmp.Or(p.ArrivesS, new(int64(math.MaxInt64))) }
	return slices.SortedStableFunc(slices.Values(hazard), func(a, b road.Place) int { return cmp.Compare(arrives(b), arrives(a)) })
}

// Ground returns the polygons of a place, each as Wound returns it.
func Ground(p road.Place) orb.MultiPolygon {
	if p.Shape == nil {
		return nil
	}
	return polygons(p.Shape.Geometry())
}

func polygons(g orb.Geometry) (all orb.MultiPolygon) {
	switch g := g.(type) {
	case orb.Polygon:
		all = append(all, Wound(g))
	case orb.MultiPolygon:
		for _, part := range g {
			all = append(all, Wound(part))
		}
	case orb.Collection:
		for _, part := range g {
			all = append(all, polygons(part)...)
		}
	}
	return all
}

// Wound returns the polygon with its outline against the clock and its holes with it. GeoJSON asks for
// that, and overlapping polygons then fill as their union.
func Wound(polygon orb.Polygon) orb.Polygon {
	polygon = polygon.Clone()
	for i, ring := range polygon {
		if len(ring) > 0 && (ring.Orientation() == orb.CCW) != (i == 0) {
			ring.Reverse()
		}
	}
	return polygon
}
