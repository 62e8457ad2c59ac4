package legend_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/planner/export/internal/legend"
	"wayout/road"
)

func TestEachArrivalLiesInOneOfFewBands(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hazard := []road.Place{{}}
		for _, s := range rapid.SliceOfN(rapid.Int64Range(0, 1e9), 1, 6).Draw(t, "times") {
			hazard = append(hazard, road.Place{ArrivesS: &s})
		}
		bands := legend.Bands(hazard)
		for _, p := range hazard[1:] {
			holding := slices.DeleteFunc(slices.Clone(bands), func(b legend.Band) bool { return *p.ArrivesS < b.FromS || *p.ArrivesS > b.LastS })
			if len(holding) != 1 || len(bands) > 7 {
				t.Fatalf("%d s in %v", *p.ArrivesS, bands)
			}
		}
		if len(slices.CompactFunc(slices.Clone(bands), func(a, b legend.Band) bool { return a.Colour == b.Colour })) != len(bands) {
			t.Fatalf("colours repeat in %v", bands)
		}
	})
}

func TestBandsBeginAtRoundTimes(t *testing.T) {
	bands := legend.Bands([]road.Place{{ArrivesS: new(int64(2040))}, {ArrivesS: new(int64(3150))}})
	if len(bands) != 5 || bands[0].Label() != "30 min to 35 min" || legend.Bands([]road.Place{{}}) != nil {
		t.Errorf("got %v", bands)
	}
}
