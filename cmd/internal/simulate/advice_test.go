package simulate_test

import (
	"path/filepath"
	"testing"

	"wayout"
	"wayout/ingest"
	"wayout/internal/testkit/sample"
	"wayout/planner/export"
	"wayout/road"
)

// BenchmarkAdviceDriven drives the plain plan and that with five measures, for three exits. With few
// people no measure helps, and with all of a town's SUMO takes too long.
func BenchmarkAdviceDriven(b *testing.B) {
	const people = 10_000
	for _, town := range sample.Towns() {
		b.Run(town.Name, func(b *testing.B) {
			job := wayout.Options{Extract: town.Extract(b), Input: ingest.Options{Box: &town.Box, People: people}, Settings: road.Settings{K: 3}}
			drive := func(r *wayout.Result, err error) (planned, driven [2]float64) {
				dir := filepath.Join(b.TempDir(), "plan")
				if err == nil {
					err = export.Write(dir, r.Plan)
				}
				if err != nil {
					b.Fatal(err)
				}
				times := driveTown(b, dir, job.Extract)
				return [...]float64{float64(*times.Planned.Clear90S), float64(*times.Planned.EvacuationS)},
					[...]float64{float64(*times.Signs.Clear90S), float64(*times.Signs.EvacuationS)}
			}
			for b.Loop() {
				planned, driven := drive(wayout.Plan(b.Context(), job))
				plannedAfter, drivenAfter := drive(wayout.Advise(b.Context(), job, 5))
				for i, share := range []string{"90", "100"} {
					b.ReportMetric(planned[i]/60, "planned"+share+"-min")
					b.ReportMetric((planned[i]-plannedAfter[i])/60, "planned"+share+"-min-saved")
					b.ReportMetric(driven[i]/60, "driven"+share+"-min")
					b.ReportMetric((driven[i]-drivenAfter[i])/60, "driven"+share+"-min-saved")
				}
			}
		})
	}
}
