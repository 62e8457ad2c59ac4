package legend_test

import (
	"testing"

	"github.com/paulmach/orb"

	"wayout/planner/export/internal/legend"
	"wayout/road"
)

func TestBusiestComeFirstAndNeighboursDiffer(t *testing.T) {
	const side = 7 // so that dealing out the colours in turn would paint whole columns alike
	plan := &road.Plan{}
	for i := range int64(side * side) {
		x, y := float64(i%side), float64(i/side)
		square := orb.Bound{Min: orb.Point{x, y}, Max: orb.Point{x + 1, y + 1}}.ToPolygon()
		plan.Exits = append(plan.Exits, road.Exit{Node: i, People: i})
		plan.Zones = append(plan.Zones, road.Zone{ExitNode: i, Shape: orb.MultiPolygon{square}})
	}
	entries := legend.Of(plan)
	for i, e := range entries {
		if e.Number != i+1 || e.People != int64(side*side-1-i) {
			t.Errorf("entry %d is %+v", i, e)
		}
		if i%side > 0 && e.Colour == entries[i-1].Colour || i >= side && e.Colour == entries[i-side].Colour {
			t.Errorf("exit %d has a neighbour's colour", e.Number)
		}
	}
}
