package store_test

import (
	"errors"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/road"
	"wayout/store"
)

func TestLargeNetworksSpanBlocks(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	want := street{orb.Point{0, 0}, 20_000}.network()
	for i := range want.Nodes {
		want.Nodes[i].StopsCars, want.Nodes[i].StopsWalkers = i%97 == 0, i%101 == 0
		want.Population.Homes = append(want.Population.Homes, road.Home{At: want.Nodes[i].At, Amount: float64(i)})
	}
	if got, err := db.LoadNetwork(t.Context(), db.saveNetwork(t, "town", want)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the network changed: %v", err)
	}
}

func TestFailedIngestKeepsTheOldCity(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	old := db.saveNetwork(t, "town", highStreet.network())
	broken := street{highStreet.from, 20}.network()
	broken.Sites = []road.Site{{Name: "written last\x00", Shape: highStreet.from}}
	if _, err := db.SaveNetwork(t.Context(), "town", broken, store.NetworkOptions{}); !fault.IsInput(err) {
		t.Fatalf("error = %v, want bad input", err)
	}
	if live, err := db.LiveSnapshot(t.Context(), "town"); err != nil || live.ID != old || db.count(t, "wayout.way") != 9 {
		t.Errorf("live snapshot %+v, %v, with %d ways in all", live, err, db.count(t, "wayout.way"))
	}
}

func TestAMuchSmallerExtractNeedsAFlag(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	db.saveNetwork(t, "town", street{n: 101}.network())
	small := street{n: 75}.network()
	_, err := db.SaveNetwork(t.Context(), "town", small, store.NetworkOptions{})
	if !errors.Is(err, store.ErrShrunk) || !fault.IsInput(err) || !strings.Contains(err.Error(), "--allow-shrink") || db.count(t, "wayout.roads") != 100 {
		t.Errorf("74%% of the roads: error %v", err)
	}
	db.saveNetwork(t, "town", street{n: 77}.network())
	if _, err := db.SaveNetwork(t.Context(), "town", highStreet.network(), store.NetworkOptions{AllowShrink: true}); err != nil || db.count(t, "wayout.roads") != 9 {
		t.Errorf("with the flag: %v", err)
	}
}

func TestReadersSeeOneWholeSnapshotWhileIngestsRace(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	var writers sync.WaitGroup
	for _, n := range []int64{901, 1001} {
		writers.Go(func() {
			for range 5 {
				if _, err := db.SaveNetwork(t.Context(), "town", street{n: n}.network(), store.NetworkOptions{}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	for snapshots := 0; snapshots < 10 && !t.Failed(); {
		snapshots = db.count(t, "wayout.snapshots")
		if roads := db.count(t, "wayout.roads"); roads != 900 && roads != 1000 && (roads > 0 || snapshots > 0) {
			t.Errorf("a reader saw %d roads", roads)
		}
	}
	writers.Wait()
	if !pgtest.Value[bool](t, db.conn, "SELECT live FROM wayout.snapshots ORDER BY id DESC LIMIT 1") {
		t.Error("the last snapshot is not the live one")
	}
}

func TestKnownWorkIsStoredOnce(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	steps := []struct {
		why    string
		origin store.Origin
		want   int64
	}{
		{"the first", store.Origin{Recipe: "a", Job: 1}, 1},
		{"the same recipe", store.Origin{Recipe: "a", Job: 2}, 1},
		{"another recipe", store.Origin{Recipe: "b", Job: 3}, 2},
		{"the first job again", store.Origin{Recipe: "a", Job: 1}, 1},
		{"a recipe that is no longer the last", store.Origin{Recipe: "a", Job: 4}, 3},
		{"no origin", store.Origin{}, 4},
		{"no origin again", store.Origin{}, 5},
	}
	for _, step := range steps {
		snapshot, err := db.SaveNetwork(t.Context(), "town", highStreet.network(), store.NetworkOptions{Origin: step.origin})
		if err != nil || snapshot.ID != step.want {
			t.Errorf("%s: snapshot %d, %v; want %d", step.why, snapshot.ID, err, step.want)
		}
		if id := db.savePlan(t, highStreet.plan(5), store.PlanOptions{Snapshot: 1, Origin: step.origin}); id != step.want {
			t.Errorf("%s: plan %d, want %d", step.why, id, step.want)
		}
	}
}

func TestNamesAreOnlyText(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	const name = `../L'Haÿ-les-Roses"; DROP TABLE wayout.city; --`
	db.savePlan(t, highStreet.plan(5), store.PlanOptions{Snapshot: db.saveNetwork(t, name, highStreet.network()), Name: name})
	plans, err := db.ListPlans(t.Context(), store.PlanFilter{City: name, Name: name, Latest: true})
	if err != nil || len(plans) != 1 || plans[0].City != name || plans[0].Name != name {
		t.Errorf("got %+v, %v", plans, err)
	}
	for _, bad := range []string{"", " town", "two\nlines", "nul\x00", "\xff", strings.Repeat("x", 201)} {
		if _, err := db.SaveNetwork(t.Context(), bad, highStreet.network(), store.NetworkOptions{}); !fault.IsInput(err) {
			t.Errorf("the name %q: error %v", bad, err)
		}
	}
}

func TestWhatIsMissingIsBadInput(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	_, city := db.LiveSnapshot(t.Context(), "nowhere")
	_, snapshot := db.LoadNetwork(t.Context(), 7)
	_, plan := db.LoadPlan(t.Context(), 7)
	_, orphan := db.SavePlan(t.Context(), highStreet.plan(5), store.PlanOptions{Snapshot: 7})
	_, prune := db.Prune(t.Context(), store.PruneOptions{Keep: 1, City: "nowhere"})
	for _, err := range []error{city, snapshot, plan, orphan, prune} {
		if !errors.Is(err, store.ErrNotFound) || !fault.IsInput(err) {
			t.Errorf("error = %v", err)
		}
	}
}
