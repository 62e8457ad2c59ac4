//go:build unix

package proof

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"wayout/internal/testkit/gridtown"
	"wayout/internal/testkit/pgtest"
)

func sleepUpTo(random *rand.Rand, limit time.Duration) {
	time.Sleep(time.Duration(random.Float64() * float64(limit)))
}

func TestKilledIngestsLeaveTheCityWhole(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		s := newSite(t, pgtest.URL(t)).migrate().watch()
		gridtown.Write(t, s.path("town.osm"), 50, 1)
		ingest := func() *process { return s.ingest("town.osm", "--city", "town", "--people", "9000") }
		began := time.Now()
		ingest().exits(0)
		usual := time.Since(began)

		for _, table := range []string{"snapshot", "way", "node_block", "home_block"} {
			gate := s.closeGate(table)
			p := ingest()
			gate.waitForWriter()
			p.kill()
			gate.open()
			note("ingests killed inside their transaction", 1)
		}
		if s.count("wayout.snapshots") != 1 {
			t.Error("a killed ingest left a snapshot")
		}
		for range 10 {
			p := ingest()
			if sleepUpTo(random, usual); p.kill() {
				note("ingests killed at a seeded time", 1)
			}
		}
		ingest().exits(0)
		if roads := s.count("wayout.roads"); roads != 100 {
			t.Errorf("the city has %d roads, want 100", roads)
		}
	})
}

func TestKilledMigrationsAreFinishedByTheNextRun(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		s := newSite(t, pgtest.URL(t))
		gridtown.Write(t, s.path("town.osm"), 5, 1)
		// Each is killed soon after it has added to the schema, until the schema is whole.
		const tables = "pg_tables WHERE schemaname = 'wayout'"
		for s.count(tables+" AND tablename = 'run'") == 0 {
			before, p := s.count(tables), s.plan("worker")
			waitFor(t, "a migration", func() bool { return s.count(tables) != before || s.count(tables+" AND tablename = 'run'") > 0 })
			sleepUpTo(random, 10*time.Millisecond)
			p.kill()
			note("processes killed while migrating", 1-s.count(tables+" AND tablename = 'run'"))
		}
		s.ingest("town.osm", "--city", "town").exits(0)
	})
}

func TestIngestsOfOneCityAtOnceTakeTurns(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		s := newSite(t, pgtest.URL(t)).migrate().watch()
		gridtown.Write(t, s.path("a.osm"), 40, 1)
		gridtown.Write(t, s.path("b.osm"), 41, 2)
		for pair := 1; pair <= 4; pair++ {
			gate := s.closeGate("home_block") // the first holds the city until the second has arrived
			a := s.ingest("a.osm", "--city", "town")
			sleepUpTo(random, 10*time.Millisecond)
			b := s.ingest("b.osm", "--city", "town")
			waitFor(t, "both ingests", func() bool {
				return s.count("pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'") == 2
			})
			gate.open()
			a.exits(0)
			b.exits(0)
			last := pgtest.Value[string](t, s.conn, "SELECT source_name FROM wayout.snapshots ORDER BY id DESC LIMIT 1")
			if snapshots, roads := s.count("wayout.snapshots"), s.count("wayout.roads"); snapshots != 2*pair || roads != map[string]int{"a.osm": 80, "b.osm": 82}[last] {
				t.Fatalf("%d snapshots, and %d roads after %s", snapshots, roads, last)
			}
			note("pairs of ingests of one city at once", 1)
		}
	})
}

func TestKilledWorkersLoseNothing(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		s := newNight(t, pgtest.URL(t))
		s.plan("batch", "night.yaml", "--enqueue-only", "--attempts", "20").exits(0)
		tables := []string{"snapshot", "way", "home_block", "plan", "exit", "zone", "link", "route"}
		for _, i := range slices.Sorted(slices.Values(random.Perm(len(tables))[:3])) { // ingests come before plans
			gate := s.closeGate(tables[i])
			worker := s.plan("worker")
			gate.waitForWriter()
			worker.kill()
			gate.open()
			note("workers killed inside a transaction", 1)
		}
		const attempts = "wayout.runs, generate_series(1, attempts)"
		for range 6 {
			before, worker := s.count(attempts), s.plan("worker")
			waitFor(t, "a job", func() bool {
				return s.count(attempts) > before || s.count("wayout.runs WHERE finished_at IS NULL") == 0
			})
			sleepUpTo(random, 60*time.Millisecond)
			worker.kill()
			s.checkFolders()
			note("workers killed at a seeded time", min(1, s.count("wayout.runs WHERE finished_at IS NULL")))
		}
		if random.IntN(2) == 0 {
			s.plan("batch", "night.yaml").exits(0)
		} else {
			s.plan("worker", "--until-empty").exits(0)
		}
		s.checkNight()
	})
}

func TestAJobThatRunsTwiceStoresOnePlan(t *testing.T) {
	rounds(t, func(t *testing.T, _ *rand.Rand) {
		s := newNight(t, pgtest.URL(t))
		s.plan("batch", "night.yaml", "--enqueue-only").exits(0)
		// The worker dies after it has stored a plan, and before it has said so.
		routes, worker := s.closeGate("route"), s.plan("worker")
		routes.waitForWriter()
		runs := s.closeGate("run")
		routes.open()
		runs.waitForWriter()
		worker.kill()
		runs.open()
		if s.count("wayout.plans") != 1 || s.count("wayout.runs WHERE kind = 'plan' AND status = 'running'") != 1 {
			t.Fatal("the worker was not caught between its plan and its record")
		}
		note("workers killed between storing a plan and recording it", 1)

		s.plan("worker", "--until-empty").exits(0)
		s.checkNight()
		if s.count("wayout.runs WHERE kind = 'plan' AND plan_id = 1 AND status = 'done' AND attempts = 2") != 1 {
			t.Error("the job was not taken over")
		}
	})
}

func TestABatchOutlastsCrashesOfTheDatabase(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		server := pgtest.NewServer(t)
		s := newNight(t, server.URL)
		// At the gate, the batch is sure to be in the middle of a job when the server first goes.
		gate := s.closeGate([]string{"way", "link", "route"}[random.IntN(3)])
		batch := s.plan("batch", "night.yaml")
		gate.waitForWriter()
		crash := func() {
			server.Crash()
			sleepUpTo(random, time.Second)
			server.Start()
			s.conn = pgtest.Connect(t, s.url)
			note("crashes of the database", 1)
		}
		crash()
		// The second crash comes at any point before the last job, which is held until then.
		pgtest.Exec(t, pgtest.Connect(t, s.url), "BEGIN; SELECT FROM wayout.run ORDER BY id DESC LIMIT 1 FOR UPDATE")
		jobs := 1 + random.IntN(2*cityCount)
		waitFor(t, "progress", func() bool { return s.count("wayout.runs WHERE status = 'done'") >= jobs })
		crash()
		batch.exits(0)
		s.checkNight()
	})
}

func TestAFailedOutputWriteKeepsThePlanAndTheOldFolder(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		s := newNight(t, pgtest.URL(t))
		s.plan("run", "--osm", "0.osm", "-k", "1", "--tree", "shortest", "--out", "maps/0").exits(0)
		old := s.readFolder("maps/0")

		limit := fmt.Sprint(16 + random.IntN(16)) // blocks that a file may have: enough for an extract, but not for its routes
		table := s.start("sh", "-c", `ulimit -f "$0" && exec "$@"`, limit, program("plan"), "batch", "night.yaml", "--attempts", "1").exits(1)
		if failed := strings.Count(table, "file too large"); failed != cityCount || s.count("wayout.plans") != cityCount {
			t.Errorf("%d writes failed:\n%s", failed, table)
		}
		if entries, err := os.ReadDir(s.path("maps")); err != nil || len(entries) != 1 || !maps.Equal(s.readFolder("maps/0"), old) {
			t.Errorf("the failed writes left %v (%v), or changed the old folder", entries, err)
		}
		note("failed writes of an output folder", cityCount)

		s.plan("batch", "night.yaml").exits(0)
		pgtest.Exec(t, s.conn, "DELETE FROM wayout.run WHERE batch_id = 1") // its failures are checked above
		s.checkNight()
	})
}

func TestThreeWorkersShareTwelveCities(t *testing.T) {
	rounds(t, func(t *testing.T, _ *rand.Rand) {
		s := newNight(t, pgtest.URL(t))
		s.plan("batch", "night.yaml", "--enqueue-only").exits(0)
		gate := s.closeGate("snapshot") // nobody gets ahead before all have started
		workers := []*process{s.plan("worker"), s.plan("worker"), s.plan("worker")}
		waitFor(t, "three workers", func() bool { return s.count("wayout.runs WHERE status = 'running'") == len(workers) })
		gate.open()
		waitFor(t, "the night", func() bool { return s.count("wayout.runs WHERE finished_at IS NULL") == 0 })
		for _, worker := range workers {
			worker.signal(syscall.SIGTERM).exits(0)
		}
		s.checkNight()
		if s.count("(SELECT DISTINCT worker FROM wayout.runs) w") != len(workers) || s.count("wayout.runs WHERE attempts <> 1") > 0 {
			t.Error("a worker got nothing, or a job was done twice")
		}
		note("nights shared by three workers", 1)
	})
}

func TestTwoBatchesAtOnceDoNoHarm(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		s := newSite(t, pgtest.URL(t)).writeNight(smallSide, "tree: shortest") // they race to migrate, too
		first := s.plan("batch", "night.yaml", "--jobs", "2")
		sleepUpTo(random, 300*time.Millisecond)
		second := s.plan("batch", "night.yaml", "--jobs", "2")
		first.exits(0)
		second.exits(0)
		s.watch().checkNight()
		note("pairs of batches at once", 1)
	})
}

func TestSIGTERMPutsTheJobBack(t *testing.T) {
	rounds(t, func(t *testing.T, random *rand.Rand) {
		s := newNight(t, pgtest.URL(t))
		for _, stopped := range []struct {
			args   []string
			status int
			tables []string
		}{{[]string{"batch", "night.yaml"}, 1, []string{"way", "plan"}}, {[]string{"worker"}, 0, []string{"plan", "route"}}} {
			gate := s.closeGate(stopped.tables[random.IntN(2)])
			p := s.plan(stopped.args...)
			gate.waitForWriter()
			p.signal(syscall.SIGTERM).exits(stopped.status)
			if s.count("wayout.runs WHERE status <> 'done' AND (status NOT IN ('waiting', 'queued') OR attempts > 0)")+s.count("wayout.river_job WHERE state = 'running'") > 0 {
				t.Errorf("%s left a job running, or used up an attempt", stopped.args[0])
			}
			gate.open()
			waitFor(t, "its session to end", func() bool {
				return s.count("pg_stat_activity WHERE datname = current_database() AND application_name = 'wayout'") == 0
			})
			note("processes stopped by SIGTERM in a job", 1)
		}
		s.plan("worker", "--until-empty").exits(0)
		s.checkNight()
	})
}
