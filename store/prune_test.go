package store_test

import (
	"reflect"
	"slices"
	"testing"

	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/store"
)

func TestPruneKeepsTheLastPlansWhole(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	other := db.saveNetwork(t, "other", highStreet.network())
	db.savePlan(t, highStreet.plan(2), store.PlanOptions{Snapshot: other})
	db.savePlan(t, highStreet.plan(3), store.PlanOptions{Snapshot: other})
	db.savePlan(t, highStreet.plan(5), store.PlanOptions{Snapshot: db.saveNetwork(t, "town", highStreet.network()), Name: "once"})
	for split := range int64(4) { // plans 4 to 7 on snapshots 3 to 6
		db.savePlan(t, highStreet.plan(2+split), store.PlanOptions{Snapshot: db.saveNetwork(t, "town", highStreet.network()), Name: "nightly"})
	}
	db.saveNetwork(t, "town", street{n: 12}.network())

	for _, dryRun := range []bool{true, false} {
		pruned, err := db.Prune(t.Context(), store.PruneOptions{Keep: 2, City: "town", DryRun: dryRun})
		if err != nil || pruned != (store.Pruned{Plans: 2, Snapshots: 2}) {
			t.Fatalf("dry run %v: pruned %+v, %v", dryRun, pruned, err)
		}
	}
	for from, want := range map[string][]int64{
		"id FROM wayout.plans":                        {1, 2, 3, 6, 7},
		"DISTINCT plan_id FROM wayout.route":          {1, 2, 3, 6, 7},
		"id FROM wayout.snapshots":                    {1, 2, 5, 6, 7},
		"DISTINCT snapshot_id FROM wayout.way":        {1, 2, 5, 6, 7},
		"DISTINCT snapshot_id FROM wayout.node_block": {1, 2, 5, 6, 7},
	} {
		if got := pgtest.Value[[]int64](t, db.conn, "SELECT ARRAY(SELECT "+from+" ORDER BY 1)"); !slices.Equal(got, want) {
			t.Errorf("%s: %v, want %v", from, got, want)
		}
	}
	if unused := db.count(t, "wayout.link WHERE id NOT IN (SELECT link_id FROM wayout.route)"); unused > 0 {
		t.Errorf("%d links are left that no plan uses", unused)
	}
	for id, split := range map[int64]int64{1: 2, 2: 3, 3: 5, 6: 4, 7: 5} {
		if got, err := db.LoadPlan(t.Context(), id); err != nil || !reflect.DeepEqual(got, highStreet.plan(split)) {
			t.Errorf("plan %d is now %+v, %v", id, got, err)
		}
	}
	if _, err := db.Prune(t.Context(), store.PruneOptions{}); !fault.IsInput(err) {
		t.Errorf("keeping nothing: error %v", err)
	}
}

func TestALatePlanOnAnOldSnapshotIsNotTheLatest(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	old, current := db.saveNetwork(t, "town", highStreet.network()), db.saveNetwork(t, "town", highStreet.network())
	want := db.savePlan(t, highStreet.plan(5), store.PlanOptions{Snapshot: current})
	db.savePlan(t, highStreet.plan(4), store.PlanOptions{Snapshot: old})
	if plans, err := db.ListPlans(t.Context(), store.PlanFilter{Latest: true}); err != nil || len(plans) != 1 || plans[0].ID != want {
		t.Errorf("the latest are %+v, %v", plans, err)
	}
	if _, err := db.Prune(t.Context(), store.PruneOptions{Keep: 1}); err != nil {
		t.Fatal(err)
	}
	if kept := pgtest.Value[[]int64](t, db.conn, "SELECT array_agg(id) FROM wayout.plans"); !slices.Equal(kept, []int64{want}) {
		t.Errorf("kept %v, want %d", kept, want)
	}
}
