package wayout_test

import (
	"context"
	"errors"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wayout"
	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/planner"
	"wayout/road"
	"wayout/store"
)

func village() wayout.Options {
	return wayout.Options{Extract: "testdata/village.osm", Input: ingest.Options{People: 600}, Settings: road.Settings{K: 2}}
}

func mustPlan(t *testing.T, o wayout.Options) *wayout.Result {
	t.Helper()
	result, err := wayout.Plan(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEveryWayToNameAMapGivesTheSamePlan(t *testing.T) {
	want := mustPlan(t, village())
	db, err := store.Open(t.Context(), pgtest.URL(t))
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	roads, err := ingest.ReadFile(t.Context(), village().Extract, village().Input)
	if err != nil {
		t.Fatal(err)
	}
	snapshot, err := db.SaveNetwork(t.Context(), "village", roads, store.NetworkOptions{})
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(village().Extract)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for name, o := range map[string]wayout.Options{
		"reader":   {Extract: "village.osm", Reader: file, Input: village().Input},
		"city":     {DB: db, City: "village"},
		"snapshot": {DB: db, Snapshot: snapshot.ID},
	} {
		o.Settings = village().Settings
		got := mustPlan(t, o)
		if !reflect.DeepEqual(got.Plan, want.Plan) {
			t.Errorf("%s: got %+v, want %+v", name, got.Plan, want.Plan)
		}
		if o.DB != nil && got.Snapshot != snapshot.ID {
			t.Errorf("%s: snapshot %d, want %d", name, got.Snapshot, snapshot.ID)
		}
	}
}

func TestPlanRecordsTheDefaultsThatItTook(t *testing.T) {
	want := road.Settings{K: 2, Tree: "search", Solver: "slots", Effort: planner.DefaultEffort, Scenario: road.DefaultScenario(road.Drive)}
	if got := mustPlan(t, village()).Plan.Summary.Settings; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	o := village()
	o.Settings.Scenario = road.DefaultScenario(road.Walk)
	o.Settings.MinIslandPeople = 0
	if got := mustPlan(t, o).Plan.Summary.Settings.MinIslandPeople; got != 0 {
		t.Errorf("a threshold of 0 in a whole scenario became %d", got)
	}
}

func TestProgressNamesTheStagesInOrder(t *testing.T) {
	var stages []string
	o := village()
	o.Progress = func(p wayout.Progress) { stages = append(stages, strings.Fields(p.Stage)[0]) }
	mustPlan(t, o)
	if got, want := slices.Compact(stages), []string{"reading", "building", "planning"}; len(got) < 3 || !slices.Equal(got[:3], want) {
		t.Errorf("got %q, want it to begin with %q", got, want)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, c := range []struct {
		want   string
		change func(*wayout.Options)
	}{
		{"name one map", func(o *wayout.Options) { o.Extract = "" }},
		{"name one map", func(o *wayout.Options) { o.City = "village" }},
		{"name one map", func(o *wayout.Options) { o.Extract, o.City, o.Snapshot = "", "village", 1 }},
		{"needs a DB", func(o *wayout.Options) { o.Extract, o.City = "", "village" }},
		{"leave Input empty", func(o *wayout.Options) { o.Extract, o.City, o.DB = "", "village", &store.Store{} }},
		{"no question", func(o *wayout.Options) { o.Settings.K = 0 }},
		{"negative", func(o *wayout.Options) { o.Settings.K = -1 }},
		{"different questions", func(o *wayout.Options) { o.Settings.WithinS = 60 }},
		{"swim", func(o *wayout.Options) { o.Settings.Mode = "swim" }},
		{"oak", func(o *wayout.Options) { o.Settings.Tree = "oak" }},
		{"--exits", func(o *wayout.Options) { o.Settings.Exits = []road.Place{{Name: "nowhere"}} }},
	} {
		o := village()
		c.change(&o)
		if _, err := wayout.Plan(t.Context(), o); !fault.IsInput(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want bad input with %q", err, c.want)
		}
	}
}

func TestImpossibleDeadlineIsNoPlan(t *testing.T) {
	o := village()
	o.Settings = road.Settings{WithinS: 1, Scenario: road.Scenario{OSMCandidates: true}}
	if _, err := wayout.Plan(t.Context(), o); !errors.Is(err, planner.ErrNoPlan) {
		t.Errorf("got %v, want no plan", err)
	}
}

func TestPlanEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := wayout.Plan(ctx, village()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want it cancelled", err)
	}
}
