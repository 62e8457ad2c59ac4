package simulate_test

import (
	"os"
	"path/filepath"
	"testing"

	"wayout"
	"wayout/cmd/internal/simulate"
	"wayout/ingest"
	"wayout/internal/testkit/sample"
	"wayout/planner/export"
	"wayout/road"
)

// BenchmarkPlannedAgainstDriven plans four exits for 6,000 people in each town, and drives the plan.
// That is enough people for queues at the exits, and few enough for SUMO to take a minute or two in all.
func BenchmarkPlannedAgainstDriven(b *testing.B) {
	for _, town := range sample.Towns() {
		b.Run(town.Name, func(b *testing.B) {
			planned, err := wayout.Plan(b.Context(), wayout.Options{
				Extract: town.Extract(b), Input: ingest.Options{Box: &town.Box, People: 6000}, Settings: road.Settings{K: 4},
			})
			if err != nil {
				b.Fatal(err)
			}
			dir := filepath.Join(b.TempDir(), "plan")
			if err := export.Write(dir, planned.Plan); err != nil {
				b.Fatal(err)
			}
			var r *simulate.Result
			for b.Loop() {
				r = driveTown(b, dir, town.Extract(b))
			}
			for name, seconds := range map[string]*int64{
				"planned90": r.Planned.Clear90S, "planned100": r.Planned.EvacuationS, "driven90": r.Signs.Clear90S, "driven100": r.Signs.EvacuationS,
			} {
				b.ReportMetric(float64(*seconds)/60, name+"-min")
			}
			b.ReportMetric(float64(*r.Signs.Clear90S)/float64(*r.Planned.Clear90S), "driven/planned90")
			b.ReportMetric(float64(len(r.AddedTurns)), "turns-added")
		})
	}
}

func driveTown(b *testing.B, dir, extract string) *simulate.Result {
	b.Helper()
	file, err := os.Open(extract)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	r, err := simulate.Folder(b.Context(), dir, simulate.Options{Extract: file, ExtractName: extract})
	if err != nil {
		b.Fatal(err)
	}
	if r.Signs.PeopleLeft > 0 {
		b.Fatalf("%d people never got out", r.Signs.PeopleLeft)
	}
	return r
}
