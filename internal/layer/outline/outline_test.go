package outline_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"

	"wayout/internal/layer/outline"
	"wayout/internal/polygon"
)

func drawGrid(t *rapid.T) outline.Grid {
	width, height := rapid.IntRange(1, 7).Draw(t, "width"), rapid.IntRange(1, 7).Draw(t, "height")
	values := rapid.SampledFrom([]int32{7, 7, 7, 20, outline.None})
	return outline.Grid{Width: width, Cells: rapid.SliceOfN(values, width*height, width*height).Draw(t, "cells")}
}

func TestEachCellLiesInTheSoundPolygonsOfItsValueAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGrid(t)
		shapes, corners := g.Trace(), map[orb.Point]bool{}
		for value, shape := range shapes {
			for i, cell := range g.Cells {
				if planar.MultiPolygonContains(shape, orb.Point{float64(i%g.Width) + 0.5, float64(i/g.Width) + 0.5}) != (cell == value) {
					t.Fatalf("cell %d is on the wrong side of %v", i, shape)
				}
			}
			if slices.ContainsFunc(shape, func(p orb.Polygon) bool { return !polygon.IsSound(p) }) {
				t.Fatalf("%v is not sound", shape)
			}
			for _, p := range slices.Concat(slices.Concat(shape...)...) {
				corners[p] = true
			}
		}
		if len(corners) != g.Corners() || slices.ContainsFunc(g.Cells, func(v int32) bool { return v != outline.None && shapes[v] == nil }) {
			t.Fatalf("%v has %d corners, not %d, or lacks a value", shapes, len(corners), g.Corners())
		}
	})
}

func TestASimplerGridIsNowhereLater(t *testing.T) {
	g := outline.Grid{Width: 3, Cells: []int32{19, 25, outline.None, 31, outline.None, outline.None, outline.None, 47, 8}}
	g.RoundDown(10)
	if got := g.Halved(); got.Width != 2 || !slices.Equal(got.Cells, []int32{10, outline.None, 40, 0}) {
		t.Errorf("got %v", got)
	}
}
