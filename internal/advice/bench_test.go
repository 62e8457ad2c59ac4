package advice_test

import (
	"testing"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/advice"
	"wayout/internal/pipeline"
	"wayout/internal/testkit/meter"
	"wayout/internal/testkit/sample"
	"wayout/planner"
	"wayout/road"
)

// BenchmarkAdvice gives what five measures save by car, and how many plans' time they take, that of the first plan included.
func BenchmarkAdvice(b *testing.B) {
	box := orb.Bound{Min: orb.Point{-75.560, 39.130}, Max: orb.Point{-75.500, 39.185}}
	benchmarkAdvice(b, sample.Town{Name: "Central Dover", Extract: sample.Delaware, Box: box, People: 14_000}, 3)
	for _, town := range sample.Towns() {
		benchmarkAdvice(b, town, 6)
	}
}

func benchmarkAdvice(b *testing.B, place sample.Town, exits int) {
	b.Run(place.Name, func(b *testing.B) {
		roads, err := ingest.ReadFile(b.Context(), place.Extract(b), ingest.Options{Box: &place.Box, People: place.People})
		if err != nil {
			b.Fatal(err)
		}
		t := town{*roads, road.Settings{K: exits, Effort: planner.DefaultEffort, Scenario: road.DefaultScenario(road.Drive)}}
		for b.Loop() {
			var problem *pipeline.Problem
			var plan *road.Plan
			planning := meter.Once(func() {
				problem = t.prepare(b, t.Settings)
				plan, err = problem.Plan(b.Context(), nil, nil)
			})
			if err != nil {
				b.Fatal(err)
			}
			advising := meter.Once(func() { plan, _, err = advice.Advise(b.Context(), problem, plan, 5, func(string, float64) {}) })
			if err != nil {
				b.Fatal(err)
			}
			before, after := float64(plan.Advice.BeforeS), float64(plan.Summary.EvacuationS)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(before/60, "before-min")
			b.ReportMetric(after/60, "after-min")
			b.ReportMetric(100*(1-after/before), "%-saved")
			b.ReportMetric(float64(len(plan.Advice.Measures)), "measures")
			b.ReportMetric(1+advising.Seconds/planning.Seconds, "x-plan")
		}
	})
}
