package plantest

import (
	"testing"

	"wayout/ingest"
	"wayout/internal/testkit/sample"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// Model returns the flow network of an extract with the default scenario.
func Model(tb testing.TB, extract string, o ingest.Options, mode road.Mode) *spanning.Model {
	tb.Helper()
	roads, err := ingest.ReadFile(tb.Context(), extract, o)
	if err != nil {
		tb.Fatal(err)
	}
	model, err := spanning.Build(roads, road.DefaultScenario(mode))
	if err != nil {
		tb.Fatal(err)
	}
	return model
}

// Delaware returns the whole state by car, solved for 30 exits on one tree.
func Delaware(tb testing.TB) (*spanning.Model, *planner.Plan, road.Settings) {
	tb.Helper()
	settings := road.Settings{K: 30, Tree: string(planner.Shortest), Scenario: road.DefaultScenario(road.Drive)}
	model := Model(tb, sample.Delaware(tb), ingest.Options{}, road.Drive)
	plan, err := planner.Solve(tb.Context(), model.Network, planner.Question{K: settings.K}, planner.Options{Tree: planner.Shortest})
	if err != nil {
		tb.Fatal(err)
	}
	return model, plan, settings
}
