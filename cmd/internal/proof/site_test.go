//go:build unix

package proof

import (
	"context"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"wayout/internal/testkit/gridtown"
	"wayout/internal/testkit/pgtest"
	"wayout/store"
)

// A site is a database and a working folder.
type site struct {
	tb       testing.TB
	url, dir string
	conn     *pgx.Conn
	env      []string
	towns    int           // of its night
	every    time.Duration // between the looks of watch
}

func newSite(tb testing.TB, url string) *site {
	tb.Helper()
	return &site{tb: tb, url: url, dir: tb.TempDir(), conn: pgtest.Connect(tb, url), towns: cityCount, every: 40 * time.Millisecond}
}

// migrate creates the schema, so that a test can look at it before any program has run.
func (s *site) migrate() *site {
	s.tb.Helper()
	db, err := store.Open(s.tb.Context(), s.url)
	s.must(err)
	db.Close()
	return s
}

func (s *site) must(err error) {
	s.tb.Helper()
	if err != nil {
		s.tb.Fatal(err)
	}
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name) }

func (s *site) start(path string, args ...string) *process {
	s.tb.Helper()
	cmd := exec.CommandContext(s.tb.Context(), path, args...)
	cmd.Dir, cmd.Env = s.dir, append(append(os.Environ(), "DATABASE_URL="+s.url), s.env...)
	return start(s.tb, cmd)
}

// at returns the site as seen through another URL.
func (s *site) at(url string) *site {
	other := *s
	other.url = url
	return &other
}

func (s *site) plan(args ...string) *process   { return s.start(program("plan"), args...) }
func (s *site) ingest(args ...string) *process { return s.start(program("ingest"), args...) }

func (s *site) count(from string) int {
	s.tb.Helper()
	return pgtest.Value[int](s.tb, s.conn, "SELECT count(*) FROM "+from)
}

// A gate stops whoever writes to a table, so that a process can be caught at a known point.
type gate struct {
	*site
	table  string
	holder *pgx.Conn
}

func (s *site) closeGate(table string) gate {
	s.tb.Helper()
	g := gate{s, "wayout." + table, pgtest.Connect(s.tb, s.url)}
	pgtest.Exec(s.tb, g.holder, "BEGIN; LOCK "+g.table+" IN SHARE MODE")
	return g
}

func (g gate) waitForWriter() {
	g.tb.Helper()
	waitFor(g.tb, "a write to "+g.table, func() bool {
		return g.count(`pg_locks WHERE NOT granted AND mode = 'RowExclusiveLock' AND relation = '`+g.table+`'::regclass
			AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`) > 0
	})
}

func (g gate) open() { g.must(g.holder.Close(context.Background())) }

// defects lists whatever a reader can see only part of. One statement sees one state of the database.
const defects = `SELECT ARRAY(
	SELECT 'the roads of snapshot ' || s.id FROM wayout.snapshot s
	WHERE abs(road_length_m - (SELECT coalesce(sum(m), 0) FROM wayout.way, unnest(length_m) m WHERE snapshot_id = s.id)) > 0.001
	UNION ALL SELECT 'the nodes or homes of snapshot ' || id FROM wayout.snapshot
	WHERE id NOT IN (SELECT snapshot_id FROM wayout.node_block INTERSECT SELECT snapshot_id FROM wayout.home_block)
	UNION ALL SELECT DISTINCT 'ways of no snapshot' FROM wayout.way WHERE snapshot_id NOT IN (SELECT id FROM wayout.snapshot)
	UNION ALL SELECT 'no live snapshot of ' || name FROM wayout.city WHERE id NOT IN (SELECT city_id FROM wayout.snapshot WHERE live)
	UNION ALL SELECT 'the layers of plan ' || p.id FROM wayout.plans p
	WHERE (exits, exits, people_planned) IS DISTINCT FROM (
		(SELECT count(*) FROM wayout.plan_exits WHERE plan_id = p.id),
		(SELECT count(*) FROM wayout.plan_zones WHERE plan_id = p.id),
		(SELECT sum(people_here) FROM wayout.plan_exits WHERE plan_id = p.id) + (SELECT sum(people_here) FROM wayout.plan_routes WHERE plan_id = p.id))
	UNION ALL SELECT 'run ' || id || ' is done with no result' FROM wayout.runs
	WHERE status = 'done' AND (snapshot_id IS NULL OR kind <> 'ingest' AND plan_id IS NULL))`

// watch looks for defects until the test ends, and once more then. Only that last look must get an answer.
func (s *site) watch() *site {
	var conn *pgx.Conn
	look := func() (err error) {
		ctx := context.Background()
		if conn == nil || conn.IsClosed() {
			if conn, err = pgx.Connect(ctx, s.url); err != nil {
				return err
			}
			if _, err := conn.Exec(ctx, "SET jit = off"); err != nil {
				return err
			}
		}
		var found []string
		if err := conn.QueryRow(ctx, defects).Scan(&found); err != nil {
			return err
		}
		if note("looks by a reader during the trials", 1); len(found) > 0 {
			s.tb.Errorf("a reader saw: %s", strings.Join(found, "; "))
		}
		return nil
	}
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for ; s.tb.Context().Err() == nil && !s.tb.Failed(); time.Sleep(s.every) {
			_ = look()
		}
	})
	s.tb.Cleanup(func() {
		watcher.Wait()
		s.must(look())
		s.must(conn.Close(context.Background()))
	})
	return s
}

const cityCount = 12

// writeNight writes night.yaml, with one plan and one output folder for each town.
func (s *site) writeNight(side int, method string) *site {
	s.tb.Helper()
	yaml := "cities:\n"
	for i := range s.towns {
		gridtown.Write(s.tb, s.path(fmt.Sprint(i, ".osm")), side, uint64(i))
		yaml += fmt.Sprintf("- {name: town%d, extract: %[1]d.osm, people: %d, plans: [{k: 3, out: maps/%[1]d, %[3]s}]}\n", i, 20*side*side, method)
	}
	s.must(os.WriteFile(s.path("night.yaml"), []byte(yaml), 0o666))
	return s
}

const smallSide = 10

func newNight(tb testing.TB, url string) *site {
	return newSite(tb, url).migrate().writeNight(smallSide, "tree: shortest").watch()
}

var reference struct {
	sync.Mutex
	folders [cityCount]map[string]string
}

// wantFolder returns the files that a town of newNight gets with no database and no mishap.
func (s *site) wantFolder(town int) map[string]string {
	reference.Lock()
	defer reference.Unlock()
	if reference.folders[town] == nil {
		s.plan("run", "--osm", fmt.Sprint(town, ".osm"), "--people", strconv.Itoa(20*smallSide*smallSide), "-k", "3", "--tree", "shortest", "--out", "reference").exits(0)
		reference.folders[town] = s.readFolder("reference")
	}
	return reference.folders[town]
}

func (s *site) readFolder(name string) map[string]string {
	s.tb.Helper()
	entries, err := os.ReadDir(s.path(name))
	s.must(err)
	files := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(s.path(name), entry.Name()))
		s.must(err)
		files[entry.Name()] = string(content)
	}
	return files
}

// checkFolders checks the output folders that exist, and counts them.
func (s *site) checkFolders() (count int) {
	s.tb.Helper()
	for town := range s.towns {
		name := fmt.Sprint("maps/", town)
		if _, err := os.Stat(s.path(name)); err == nil {
			if count++; !maps.Equal(s.readFolder(name), s.wantFolder(town)) {
				s.tb.Errorf("%s differs from what plan run --osm writes", name)
			}
		}
	}
	return count
}

// checkNight checks that each town has one snapshot, one plan and the right files, and that no job is left.
func (s *site) checkNight() {
	s.tb.Helper()
	for from, want := range map[string]int{
		"wayout.snapshots": s.towns, "wayout.plans": s.towns, "wayout.latest_plans": s.towns,
		"wayout.runs WHERE status NOT IN ('done', 'unchanged', 'superseded')": 0,
	} {
		if got := s.count(from); got != want {
			s.tb.Errorf("%s: %d rows, want %d", from, got, want)
		}
	}
	if got := s.checkFolders(); got != s.towns {
		s.tb.Errorf("%d output folders, want %d", got, s.towns)
	}
	note("nights checked", 1)
	note("jobs that needed another attempt", s.count("wayout.runs WHERE attempts > 1"))
}
