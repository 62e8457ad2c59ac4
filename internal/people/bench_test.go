package people_test

import (
	"testing"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/layer"
	"wayout/internal/people"
	"wayout/internal/testkit/sample"
)

func BenchmarkPlaceInDelaware(b *testing.B) {
	roads, err := ingest.ReadFile(b.Context(), sample.Delaware(b), ingest.Options{})
	if err != nil {
		b.Fatal(err)
	}
	var houses []people.Building
	for _, node := range roads.Nodes {
		houses = append(houses, people.Building{At: orb.Point{node.At[0] + 1e-4, node.At[1]}, FloorArea: 150})
	}
	const side = 0.005 // degrees
	var grid []layer.Feature
	for i := range 150 * 280 {
		corner := orb.Point{-75.79 + side*float64(i%150), 38.45 + side*float64(i/150)}
		grid = append(grid, layer.Feature{Shape: orb.Bound{Min: corner, Max: orb.Point{corner[0] + side, corner[1] + side}}.ToPolygon(), Count: 25})
	}
	for _, c := range []struct {
		name string
		people.Input
	}{
		{"streets", people.Input{Roads: roads}},
		{"a house at every node", people.Input{Roads: roads, Buildings: houses, Total: 1_000_000}},
		{"42000 polygons", people.Input{Roads: roads, Layer: grid}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				population, _, err := people.Place(c.Input)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(population.Homes)), "homes")
			}
		})
	}
}
