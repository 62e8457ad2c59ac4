package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"wayout/internal/pipeline"
	"wayout/internal/testkit/gridtown"
	"wayout/internal/testkit/pgtest"
	"wayout/internal/testkit/transcript"
	"wayout/migrations"
	"wayout/store"
)

// An office is a database and a folder with the town a.osm.
type office struct {
	t    *testing.T
	dir  string
	db   *store.Store
	conn *pgx.Conn
	log  *transcript.Text
}

func newOffice(t *testing.T) office {
	t.Parallel()
	url := pgtest.URL(t)
	db, err := store.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(db.Close)
	o := office{t, t.TempDir(), db, pgtest.Connect(t, url), new(transcript.Text)}
	gridtown.Write(t, o.path("a.osm"), 8, 1)
	return o
}

func (o office) path(name string) string { return filepath.Join(o.dir, name) }

func (o office) must(err error) {
	o.t.Helper()
	if err != nil {
		o.t.Fatal(err)
	}
}

func (o office) config(host string) Config {
	return Config{Jobs: 2, Host: host, Log: slog.New(slog.NewTextHandler(io.MultiWriter(o.t.Output(), o.log), nil))}
}

// until runs a worker of a host, in the way that run does, until something has happened.
func (o office) until(run func(context.Context, *store.Store, Config) error, host string, happened func() bool) {
	o.t.Helper()
	ctx, stop := context.WithTimeout(o.t.Context(), 2*time.Minute)
	ended := make(chan error)
	go func() { ended <- run(ctx, o.db, o.config(host)) }()
	for !happened() && ctx.Err() == nil {
		time.Sleep(50 * time.Millisecond)
	}
	late := ctx.Err()
	stop()
	o.must(errors.Join(<-ended, late))
}

func (o office) exists(from string) func() bool { return func() bool { return o.count(from) > 0 } }

func (o office) enqueue(cities string) int64 { return o.enqueueOn("here", cities) }

func (o office) enqueueOn(host, cities string) int64 {
	o.t.Helper()
	file, err := readText(o.t, o.dir, "cities:\n"+cities)
	o.must(err)
	batch, err := Prepare(o.t.Context(), file, host).Enqueue(o.t.Context(), o.db, 2)
	o.must(err)
	return batch
}

// finish works on a batch, and checks the status of each run, with its attempts if more than one.
func (o office) finish(batch int64, want string) []Run {
	o.t.Helper()
	ctx, cancel := context.WithTimeout(o.t.Context(), 2*time.Minute)
	defer cancel()
	o.must(Finish(ctx, o.db, batch, o.config("here")))
	runs, err := Runs(ctx, o.db, batch)
	o.must(err)
	var got []string
	for _, r := range runs {
		got = append(got, strings.TrimRight(fmt.Sprintf("%s %d", r.Status, r.Attempts), " 01"))
	}
	if strings.Join(got, "/") != want {
		o.t.Fatalf("statuses %q, want %q\n%+v", got, want, runs)
	}
	return runs
}

func (o office) night(cities, want string) []Run {
	o.t.Helper()
	return o.finish(o.enqueue(cities), want)
}

func (o office) count(from string) int {
	o.t.Helper()
	return pgtest.Value[int](o.t, o.conn, "SELECT count(*) FROM "+from)
}

const townA = "- {name: a, extract: a.osm, people: 900, plans: [{k: 2, effort: 1, out: maps/a}]}\n"

func TestOnlyWhatChangedIsDoneAgain(t *testing.T) {
	o := newOffice(t)
	o.night(townA, "done/done/done")
	o.must(os.Chtimes(o.path("a.osm"), time.Time{}, time.Now().Add(time.Hour)))
	o.night(townA, "unchanged/unchanged/unchanged")

	o.must(os.Remove(o.path("maps/a/exits.geojson")))
	o.night(townA, "unchanged/unchanged/done")
	o.night(strings.Replace(townA, "k: 2", "k: 3", 1), "unchanged/done/done")
	o.night(strings.Replace(townA, "900", "901", 1), "done/done/done")
	if snapshots, plans := o.count("wayout.snapshots"), o.count("wayout.plans"); snapshots != 2 || plans != 3 {
		t.Errorf("%d snapshots and %d plans", snapshots, plans)
	}
}

func TestTheContentOfOtherInputsCounts(t *testing.T) {
	o := newOffice(t)
	const town = "- {name: a, extract: a.osm, population: 'postgis:census', plans: [{exits: exits.csv, tree: shortest}]}"
	pgtest.Exec(t, o.conn, "CREATE TABLE census AS SELECT 500 AS population, ST_Point(7.004, 45.003, 4326) AS geom")
	o.must(os.WriteFile(o.path("exits.csv"), []byte("lon,lat\n7.001,45.001\n"), 0o666))
	o.night(town, "done/done")
	o.night(town, "unchanged/unchanged")
	o.must(os.WriteFile(o.path("exits.csv"), []byte("lon,lat\n7.008,45.001\n"), 0o666))
	o.night(town, "unchanged/done")
	pgtest.Exec(t, o.conn, "UPDATE census SET population = 600")
	o.night(town, "done/done")
	if o.count("wayout.latest_plans WHERE people_total = 600") != 1 {
		t.Error("the latest plan is not for the table's people")
	}
}

func TestAChangedCityStartsFromItsLastPlanReproducibly(t *testing.T) {
	o := newOffice(t)
	const town = "- {name: a, extract: a.osm, people: 900, plans: [{k: 3, effort: 1}, {name: tree, k: 3, tree: shortest}]}"
	first := o.night(town, "done/done/done")
	gridtown.Write(t, o.path("a.osm"), 8, 2)
	second := o.night(town, "done/done/done")
	third := o.night(strings.ReplaceAll(town, "k: 3", "k: 2"), "unchanged/done/done")
	for plan, want := range map[int64]int64{first[1].Plan: 0, second[1].Plan: first[1].Plan, second[2].Plan: 0, third[1].Plan: 0} {
		if got := pgtest.Value[int64](t, o.conn, "SELECT coalesce(start_plan_id, 0) FROM wayout.plans WHERE id = $1", plan); got != want {
			t.Errorf("plan %d started from %d, want %d", plan, got, want)
		}
	}

	start, err := o.db.LoadPlan(t.Context(), first[1].Plan)
	o.must(err)
	stored, err := o.db.LoadPlan(t.Context(), second[1].Plan)
	o.must(err)
	network, err := o.db.LoadNetwork(t.Context(), second[1].Snapshot)
	o.must(err)
	again, err := pipeline.Plan(t.Context(), network, stored.Summary.Settings, start, nil)
	if err != nil || !reflect.DeepEqual(again.Routes, stored.Routes) {
		t.Errorf("the record gives other routes: %v", err)
	}
}

func TestBadInputFailsOnceAndAlone(t *testing.T) {
	o := newOffice(t)
	o.must(os.WriteFile(o.path("page.osm"), []byte("<html>503</html>"), 0o666))
	o.must(os.WriteFile(o.path("flood.json"), []byte(`{"type": "Polygon", "coordinates": [[[6,44], [9,44], [6,47], [6,44]]]}`), 0o666))
	runs := o.night(`
- {name: missing, extract: missing.osm, plans: [{k: 2, out: maps/missing}]}
- {name: page, extract: page.osm, plans: [{k: 2}]}
- name: a
  extract: a.osm
  people: 900
  plans:
  - {name: no file, exits: missing.csv, out: maps/none}
  - {name: no plan, hazard: flood.json}
  - {name: no folder, k: 2, effort: 1, out: a.osm}`,
		"failed/skipped/skipped/failed/skipped/done/failed/skipped/failed/done/failed")
	for i, want := range map[int]string{0: "missing.osm", 2: "the ingest failed", 3: "page.osm", 6: "missing.csv", 7: "the plan failed", 8: "no plan", 10: "it is a file"} {
		if !strings.Contains(runs[i].Error, want) {
			t.Errorf("run %d: error %q, want %q", i, runs[i].Error, want)
		}
	}
}

func TestAShrunkenExtractNeedsItsKey(t *testing.T) {
	o := newOffice(t)
	o.night(townA, "done/done/done")
	gridtown.Write(t, o.path("a.osm"), 5, 1)
	o.night(townA, "failed/skipped/skipped")
	o.night(strings.Replace(townA, "people", "allow-shrink: true, people", 1), "done/done/done")
}

func TestPassingFaultsAreRetriedUpToALimit(t *testing.T) {
	o := newOffice(t)
	pgtest.Exec(t, o.conn, `CREATE SEQUENCE tries;
		CREATE FUNCTION fill_disk() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
			IF nextval('tries') <= 3 THEN RAISE disk_full; END IF; RETURN NEW; END $$;
		CREATE TRIGGER fill_disk BEFORE INSERT ON wayout.plan FOR EACH ROW EXECUTE FUNCTION fill_disk()`)
	if runs := o.night(townA, "done/failed 2/skipped"); !strings.Contains(runs[1].Error, "disk_full") {
		t.Errorf("error %q", runs[1].Error)
	}
	if runs := o.night(townA, "unchanged/done 2/done"); runs[1].Error != "" {
		t.Errorf("the error %q outlived the fault", runs[1].Error)
	}
}

func TestAJobThatKillsEveryWorkerEnds(t *testing.T) {
	o := newOffice(t)
	batch := o.enqueue(townA)
	pgtest.Exec(t, o.conn, `UPDATE wayout.run SET status = 'running', attempts = max_attempts WHERE kind = 'ingest';
		UPDATE wayout.river_job SET state = 'running', attempted_at = now() - interval '1 minute'`)
	if runs := o.finish(batch, "failed 2/skipped/skipped"); !strings.Contains(runs[0].Error, "its worker died") {
		t.Errorf("error %q", runs[0].Error)
	}
}

func TestAnOldBatchNeverUndoesANewerOne(t *testing.T) {
	o := newOffice(t)
	old := o.enqueue(strings.NewReplacer("900", "100", "k: 2", "k: 1").Replace(townA))
	// Its jobs are held up.
	pgtest.Exec(t, o.conn, `CREATE FUNCTION hold_up() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.scheduled_at = now() + '1 day'; RETURN NEW; END $$;
		CREATE TRIGGER hold_up BEFORE INSERT ON wayout.river_job FOR EACH ROW WHEN ((NEW.args -> 'run')::bigint <= 3) EXECUTE FUNCTION hold_up();
		UPDATE wayout.river_job SET scheduled_at = now() + '1 day'`)
	o.night(townA, "done/done/done")
	pgtest.Exec(t, o.conn, "UPDATE wayout.river_job SET scheduled_at = now()")
	o.night(townA, "unchanged/unchanged/unchanged")
	o.finish(old, "superseded/superseded/superseded")
	if o.count("wayout.plans WHERE people_total <> 900 OR k <> 2") > 0 {
		t.Error("the old batch stored its city")
	}
}

func TestPruneSparesWhatJobsStillNeed(t *testing.T) {
	o := newOffice(t)
	first := o.night(townA, "done/done/done")
	second := o.night(strings.Replace(townA, "900", "901", 1), "done/done/done")
	o.night(strings.Replace(townA, "900", "902", 1), "done/done/done")
	pgtest.Exec(t, o.conn, "UPDATE wayout.run SET status = 'queued', finished_at = NULL WHERE id IN ($1, $2)", first[2].ID, second[0].ID)
	pruned, err := o.db.Prune(t.Context(), store.PruneOptions{Keep: 1})
	if err != nil || pruned != (store.Pruned{Plans: 1}) || o.count("wayout.runs") != 9 {
		t.Errorf("pruned %+v, %v", pruned, err)
	}
}

func TestAWorkerOlderThanTheSchemaStops(t *testing.T) {
	o := newOffice(t)
	o.enqueue(townA)
	pgtest.Exec(t, o.conn, "INSERT INTO wayout.schema_version (version_id, is_applied) VALUES (9999, true)")
	if err := Serve(t.Context(), o.db, o.config("here")); !errors.Is(err, migrations.ErrNewerSchema) || o.count("wayout.runs WHERE attempts > 0") > 0 {
		t.Errorf("error = %v", err)
	}
}

func TestAJobIsTakenOverOnlyIfItsLockStaysFree(t *testing.T) {
	o := newOffice(t)
	pgtest.Exec(t, o.conn, `INSERT INTO wayout.river_job (kind, args, max_attempts, state, attempted_at)
		VALUES ('run', '{}', 9, 'running', now() - interval '1 hour')`)
	w := &worker{db: o.db, Config: o.config("here")}
	for call, want := range []int64{0, 1, 0} {
		if got, err := w.takeOver(t.Context()); err != nil || got != want {
			t.Errorf("call %d takes %d jobs, want %d; error %v", call, got, want, err)
		}
	}
}
