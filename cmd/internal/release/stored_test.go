package release_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"wayout/internal/testkit/pgtest"
)

// These stand in the fixtures for the folder and the machine that recorded them.
const recordedDir, recordedHost = "/RECORDED-DIR", "RECORDED-HOST"

// localised returns a fixture as if it had been recorded at this site.
func (s site) localised(path string) string {
	host, err := os.Hostname()
	must(s.t, err)
	return strings.NewReplacer(recordedDir, s.dir, recordedHost, host).Replace(read(s.t, path))
}

// restore returns a site whose database is as the release left it, not yet migrated.
func restore(t *testing.T, r release) (site, *pgx.Conn) {
	t.Helper()
	s := newSite(t, r)
	pgtest.Exec(t, pgtest.Connect(t, s.url), s.localised(r.path("database.sql")))
	db := pgtest.Connect(t, s.url)                                                              // the dump has changed the settings of its session
	pgtest.Exec(t, db, "UPDATE wayout.river_job SET scheduled_at = least(scheduled_at, now())") // whatever this machine's clock says
	return s, db
}

// rows returns those of a view, or of the function way_out for each plan, as a JSON list.
func rows(t *testing.T, db *pgx.Conn, relation string) string {
	t.Helper()
	from := pgx.Identifier{"wayout", relation}.Sanitize()
	if relation == "way_out" {
		from = "(SELECT p.id, w.* FROM wayout.plans p, wayout.way_out(p.id, 10.0099, 50.0001) w)"
	}
	pgtest.Exec(t, db, "SET TIME ZONE 'UTC'")
	return pgtest.Value[string](t, db, `SELECT E'[\n' || string_agg(to_jsonb(v)::text, E',\n' ORDER BY id) || E'\n]\n' FROM `+from+" v")
}

func TestStoredPlansOpenWhole(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		s, db := restore(t, r)
		s.succeed("plan migrate")
		for _, id := range list(t, r.path("plans")) {
			s.succeed("plan export %s --out exported", id)
			wantSameData(t, r.path("plans", id), s.path("exported"))
			s.succeed("plan verify exported")
			s.succeed("plan diff 1 %s", id)
		}
		for _, name := range list(t, r.path("views")) {
			wantNoLoss(t, name+": ", decode(t, s.localised(r.path("views", name))), decode(t, rows(t, db, strings.TrimSuffix(name, ".json"))))
		}
	})
}

func TestReadersLeaveAnOlderSchemaAsItIs(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		s, db := restore(t, r)
		before := rows(t, db, "schema_version")
		for _, command := range []string{"plan list", "plan diff 1 2", "plan export 1 --out exported"} {
			if got := s.run(command); got.status != 0 || !strings.Contains(got.stderr, "run plan migrate") {
				t.Errorf("%s: %+v", command, got)
			}
		}
		wantSameData(t, r.path("plans", "1"), s.path("exported"))
		if rows(t, db, "schema_version") != before {
			t.Error("a reader migrated the schema")
		}
	})
}

func TestStoredCitiesAndSettingsStillPlan(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		s, _ := restore(t, r)
		for _, id := range list(t, r.path("plans")) {
			// A better model may give another plan, but must be able to use the stored settings.
			if got := s.run("plan reproduce " + id); got.status != 0 && !strings.Contains(got.stderr, "comes out differently") {
				t.Errorf("plan reproduce %s: %+v", id, got)
			}
		}
		for _, mode := range []string{"drive", "walk"} {
			s.succeed("plan run --city town -k 2 --mode %s --start-plan 1 --effort 1 --out new", mode)
			s.succeed("plan verify new")
		}
	})
}

func TestQueuedJobsAreDone(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		s, db := restore(t, r)
		open := pgtest.Value[[]int64](t, db, "SELECT array_agg(id) FROM wayout.runs WHERE finished_at IS NULL")
		s.succeed("plan worker --until-empty")
		if done := pgtest.Value[int](t, db, "SELECT count(*) FROM wayout.runs WHERE id = ANY($1) AND status = 'done'", open); done != len(open) || done == 0 {
			t.Errorf("%d of the runs %v are done:\n%s", done, open, rows(t, db, "runs"))
		}
		s.succeed("plan verify maps/tonight")
	})
}

func TestFilesAreStillAccepted(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		s := newSite(t, r)
		must(t, os.CopyFS(s.path("out"), os.DirFS(r.path("folder"))))
		s.succeed("plan verify out")
		s.succeed("%s --out out", folderCommand)
		var then, now struct{ Settings json.RawMessage }
		must(t, json.Unmarshal([]byte(read(t, r.path("folder", "summary.json"))), &then))
		must(t, json.Unmarshal([]byte(read(t, s.path("out", "summary.json"))), &now))
		wantNoLoss(t, "settings", decode(t, string(then.Settings)), decode(t, string(now.Settings)))

		// An instance holds its whole model, so the optimum of a tree is the same for ever.
		var solved, solution struct{ Time int64 }
		must(t, json.Unmarshal([]byte(read(t, r.path("solution.json"))), &solved))
		must(t, json.Unmarshal([]byte(s.succeed(solutionCommand)), &solution))
		if solution != solved {
			t.Errorf("%s: got %v, want %v", solutionCommand, solution, solved)
		}
	})
}
