package verify_test

import (
	"testing"

	"wayout/cmd/internal/verify"
	"wayout/internal/mapping"
	"wayout/internal/testkit/plantest"
	"wayout/planner/export"
	"wayout/road"
)

// BenchmarkDelawareOutput times what follows the solver.
func BenchmarkDelawareOutput(b *testing.B) {
	model, routed, settings := plantest.Delaware(b)
	dir := b.TempDir()
	var plan *road.Plan
	for _, stage := range []struct {
		name string
		run  func() error
	}{
		{"mapping", func() (err error) { plan, err = mapping.Plan(model, routed, settings); return err }},
		{"writing", func() error { return export.Write(dir, plan) }},
		{"verifying", func() error { _, err := verify.Folder(dir); return err }},
	} {
		// A stage needs the one before it, also when that is not being timed.
		if err := stage.run(); err != nil {
			b.Fatal(err)
		}
		b.Run(stage.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := stage.run(); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(plan.Routes)), "routes")
		})
	}
}
