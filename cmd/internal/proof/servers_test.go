//go:build unix

package proof

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"strings"
	"testing"

	"wayout/internal/testkit/pgtest"
)

// newEvening is a site with two towns and no schema yet.
func newEvening(t *testing.T, url string) *site {
	s := newSite(t, url)
	s.towns = 2
	return s.writeNight(smallSide, "tree: shortest")
}

func (s *site) run(command string) *process {
	s.tb.Helper()
	words := strings.Fields(command)
	return s.start(program(words[0]), words[1:]...)
}

const (
	planTown    = "plan run --city town0 -k 2 --tree shortest --out again"
	planByTable = "plan run --osm 0.osm --population postgis:census.towns -k 1 --tree shortest --out counted"
	// addCensus leaves the name of PostGIS's schema open.
	addCensus = "CREATE SCHEMA census; CREATE TABLE census.towns AS SELECT 500 AS population, %s.ST_Point(7.004, 45.003, 4326) AS geom;"
)

var writers = []string{"ingest 0.osm --city town0", planTown, "plan batch night.yaml", "plan batch night.yaml --enqueue-only", "plan worker"}

// readPlans uses every command that only reads, after the night of an evening.
func (s *site) readPlans() {
	s.tb.Helper()
	s.expect(s.run("plan list").exits(0), "(?s)town0.*town1|town1.*town0")
	s.expect(s.run("plan diff 1 2").exits(0), "^Time: ")
	s.run(fmt.Sprint("plan export --out exported ", pgtest.Value[int](s.tb, s.conn, "SELECT min(id) FROM wayout.plans WHERE city = 'town0'"))).exits(0)
	if !maps.Equal(s.readFolder("exported"), s.wantFolder(0)) {
		s.tb.Error("the exported plan differs")
	}
	s.expect(s.run(planByTable).exits(0), "500 people")
}

// refusesWriters checks that they all stop before the work.
func (s *site) refusesWriters(pattern string) {
	s.tb.Helper()
	for _, command := range writers {
		s.run(command).says(2, "^error: .*"+pattern+".*\n$")
	}
}

func TestEverythingWorksThroughAPooler(t *testing.T) {
	t.Parallel()
	for _, mode := range []string{"session", "transaction"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			direct := newEvening(t, pgtest.URL(t))
			pgtest.Exec(t, direct.conn, fmt.Sprintf(addCensus, "public"))
			s := direct.at(pgtest.NewPooler(t, direct.url, pgtest.PoolerOptions{Mode: mode}).URL)
			first, second := s.run("plan batch night.yaml --jobs 2"), s.run("plan batch night.yaml") // they race to migrate
			first.exits(0)
			second.exits(0)
			s.checkNight()
			s.readPlans()
			for _, command := range []string{"ingest 0.osm --city town0", planTown, "plan reproduce 3", "plan prune --keep 1", "plan migrate"} {
				s.run(command).exits(0)
			}
			waitFor(t, "the pooler's sessions to hold no lock", func() bool {
				return s.count("pg_locks JOIN pg_database d ON d.oid = database WHERE locktype = 'advisory' AND datname = current_database()") == 0
			})
			direct.run("ingest 0.osm --city town0").exits(0)
		})
	}
}

func TestAPoolerThatCannotServeIsRefused(t *testing.T) {
	t.Parallel()
	s := newEvening(t, pgtest.URL(t))
	behind := func(mode string, size int, settings string) *site {
		return s.at(pgtest.NewPooler(t, s.url, pgtest.PoolerOptions{Mode: mode, Size: size}).URL + settings)
	}
	behind("statement", 0, "").run("plan list").says(2, "pool_mode to transaction or session")
	behind("transaction", 0, "&options=-cjit%3Doff").run("plan list").says(2, "options.*ALTER ROLE")
	for _, p := range []*process{behind("session", 2, "").run("plan worker"), behind("transaction", 2, "").run("plan batch night.yaml")} {
		p.says(2, "needs 3 connections to the database, and got 2.*pool_size")
	}
}

func TestAWorkerNeedsTheConnectionsThatItStates(t *testing.T) {
	t.Parallel()
	admin := newEvening(t, pgtest.URL(t))
	role, url := pgtest.Role(t, admin.url)
	s := admin.at(url)
	limit := func(n int) { pgtest.Exec(t, s.conn, fmt.Sprintf("ALTER ROLE %s CONNECTION LIMIT %d", role, n)) }
	sessions := "pg_stat_activity WHERE usename = '" + role + "'"
	pgtest.Exec(t, s.conn, "CREATE SCHEMA wayout AUTHORIZATION "+role)

	limit(4)
	s.run("plan batch night.yaml --jobs 2").says(2, "needs 5 connections to the database, and got 4: too many connections.*CONNECTION LIMIT")
	waitFor(t, "its sessions to end", func() bool { return s.count(sessions) == 0 })
	limit(1)
	s.run("plan batch night.yaml --enqueue-only").exits(0)
	waitFor(t, "its session to end", func() bool { return s.count(sessions) == 0 })

	// Others take its connections in the middle of the night.
	limit(5)
	gate, worker := admin.closeGate("plan"), s.run("plan worker --until-empty --jobs 2")
	gate.waitForWriter()
	limit(0)
	pgtest.Exec(t, s.conn, "SELECT pg_terminate_backend(pid) FROM "+sessions)
	gate.open()
	waitFor(t, "the worker to say why it waits", func() bool {
		return regexp.MustCompile("waiting for a connection.*too many connections").MatchString(worker.stderr.String())
	})
	limit(5)
	worker.exits(0)
	s.checkNight()
}

func TestAWaitForALockIsReportedAndEnds(t *testing.T) {
	t.Parallel()
	s := newEvening(t, pgtest.URL(t))
	s.run("ingest 0.osm --city town0").exits(0)
	holder := pgtest.Connect(t, s.url)
	held := fmt.Sprint(`waiting for a lock in the database held_by="process `, holder.PgConn().PID())
	pgtest.Exec(t, holder, "BEGIN; LOCK wayout.schema_version")
	waiting := []*process{s.run("plan list"), s.at(pgtest.NewPooler(t, s.url, pgtest.PoolerOptions{Mode: "transaction"}).URL).run(planTown)}
	for _, p := range waiting {
		waitFor(t, "a word on the lock", func() bool { return p.stderr.Has(held) })
	}
	s.env = []string{"PGOPTIONS=-c lock_timeout=100"}
	s.run("ingest 0.osm --city town0").says(1, "gave up waiting for a lock")
	pgtest.Exec(t, holder, "ROLLBACK")
	for _, p := range waiting {
		p.exits(0)
	}
}

func TestAReplicaServesReadersAndRefusesWriters(t *testing.T) {
	t.Parallel()
	server := pgtest.NewServer(t)
	s := newEvening(t, server.URL)
	s.run("plan batch night.yaml").exits(0)
	pgtest.Exec(t, s.conn, fmt.Sprintf(addCensus, "public"))
	replica := s.at(server.Replica())
	replica.readPlans()
	replica.run("plan reproduce 1").exits(0)
	replica.run("plan sweep --city town0 -k 1..2 --tree shortest --out sweep").exits(0)
	replica.refusesWriters("read-only")
}

func TestReadersCreateNoSchema(t *testing.T) {
	t.Parallel()
	s := newEvening(t, pgtest.URL(t))
	pgtest.Exec(t, s.conn, fmt.Sprintf(addCensus, "public"))
	s.run(planByTable).exits(0)
	for command, status := range map[string]int{"plan list": 0, "plan export 1 --out none": 2, "plan diff 1 2": 2} {
		s.run(command).says(status, "has no schema wayout; run plan migrate")
	}
	if s.count("pg_namespace WHERE nspname = 'wayout'") > 0 {
		t.Error("a reader created the schema")
	}
	s.run("plan migrate").exits(0)
	s.run("plan diff 1 2").says(2, "^error: plan 1 is not in the database")
}

func TestTheManualsGrantsAreEnough(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../../docs/sql.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```sql\n(.*?)```").FindAllStringSubmatch(string(page), 2)
	s := newEvening(t, pgtest.BareURL(t))
	writer, writerURL := pgtest.Role(t, s.url)
	analyst, analystURL := pgtest.Role(t, s.url)
	grant := func(block int) {
		pgtest.Exec(t, s.conn, strings.NewReplacer("wayout_writer", writer, "analyst", analyst).Replace(blocks[block][1]))
	}
	pgtest.Exec(t, s.conn, "REVOKE ALL ON SCHEMA public FROM PUBLIC; CREATE SCHEMA extensions; CREATE EXTENSION postgis SCHEMA extensions;"+fmt.Sprintf(addCensus, "extensions"))

	grant(0)
	s.at(writerURL).run("plan migrate").says(2, "permission denied for schema extensions.*USAGE on the schema of PostGIS")
	pgtest.Exec(t, s.conn, "GRANT USAGE ON SCHEMA extensions TO "+writer)
	s.at(writerURL).run("plan batch night.yaml").exits(0)
	s.checkNight()
	s.at(analystURL).run("plan export 1 --out first").exits(0)
	if pgtest.Value[int](t, pgtest.Connect(t, analystURL), "SELECT count(geom) + count(exit_node) FROM wayout.way_out(1, 7.004, 45.003)") == 0 {
		t.Error("way_out gives the analyst nothing")
	}
	s.at(analystURL).run(planByTable).says(2, "permission denied.*USAGE")
	s.at(analystURL).refusesWriters("must own the schema wayout")

	pgtest.Exec(t, s.conn, "REVOKE USAGE ON SCHEMA extensions FROM "+writer)
	grant(1)
	s.at(analystURL).readPlans()
	s.at(writerURL).run("ingest 0.osm --city town0 --population postgis:census.towns").exits(0)
	s.at(writerURL).run("plan prune --keep 1").exits(0)
}

func TestADatabaseThatCannotHoldEveryNameIsRefused(t *testing.T) {
	t.Parallel()
	s := newEvening(t, pgtest.EncodedURL(t, "LATIN1"))
	s.refusesWriters("encoding is LATIN1.*createdb --encoding UTF8")
	if s.count("pg_namespace WHERE nspname = 'wayout'") > 0 {
		t.Error("the schema was created all the same")
	}
}

func TestAPlanThatCannotBeStoredIsStillWritten(t *testing.T) {
	t.Parallel()
	s := newEvening(t, pgtest.URL(t))
	s.run("ingest 0.osm --city town0").exits(0)
	gate, p := s.closeGate("plan"), s.run(planTown)
	gate.waitForWriter()
	pgtest.Exec(t, s.conn, "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")
	p.says(1, "could not be stored.*not lost: Written to again")
	s.run("plan verify again").exits(0)
}
