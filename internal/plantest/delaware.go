package plantest

import (
	"testing"

	"wayout/ingest"
	"wayout/internal/sample"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// Delaware returns the whole state by car, solved for 30 exits on one tree.
func Delaware(tb testing.TB) (*spanning.Model, *planner.Plan, road.Settings) {
	tb.Helper()
	settings := road.Settings{K: 30, Tree: string(planner.Shortest), Scenario: road.DefaultScenario(road.Drive)}
	roads, err := ingest.ReadFile(tb.Context(), sample.Delaware(tb), ingest.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	model, err := spanning.Build(roads, settings.Scenario)
	if err != nil {
		tb.Fatal(err)
	}
	plan, err := planner.Solve(tb.Context(), model.Network, planner.Question{K: settings.K}, planner.Options{Tree: planner.Shortest})
	if err != nil {
		tb.Fatal(err)
	}
	return model, plan, settings
}
