package store_test

import (
	"errors"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/migrations"
	"wayout/store"
)

func TestManyMayMigrateAtOnce(t *testing.T) {
	t.Parallel()
	database := pgtest.BareURL(t)
	var starts sync.WaitGroup
	for range 6 {
		starts.Go(func() {
			if s, err := store.Open(t.Context(), database); err != nil {
				t.Error(err)
			} else {
				s.Close()
			}
		})
	}
	starts.Wait()
	if !pgtest.Value[bool](t, pgtest.Connect(t, database), "SELECT count(*) = count(DISTINCT version_id) FROM wayout.schema_version") {
		t.Error("a migration ran twice")
	}
}

func TestANewerSchemaIsReadButNotWritten(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	snapshot := db.saveNetwork(t, "town", highStreet.network())
	id := db.savePlan(t, highStreet.plan(5), store.PlanOptions{Snapshot: snapshot})
	pgtest.Exec(t, db.conn, "INSERT INTO wayout.schema_version (version_id, is_applied) SELECT max(version_id) + 1, true FROM wayout.schema_version")

	for _, s := range []*store.Store{db.Store, open(t, db.url)} {
		_, network := s.SaveNetwork(t.Context(), "town", highStreet.network(), store.NetworkOptions{})
		_, plan := s.SavePlan(t.Context(), highStreet.plan(5), store.PlanOptions{Snapshot: snapshot})
		_, prune := s.Prune(t.Context(), store.PruneOptions{Keep: 1})
		for _, err := range []error{network, plan, prune} {
			if !errors.Is(err, migrations.ErrNewerSchema) || !fault.IsInput(err) {
				t.Errorf("error = %v", err)
			}
		}
		if _, err := s.LoadPlan(t.Context(), id); err != nil {
			t.Error(err)
		}
	}
}

func TestAWriterNeedsOnlyToOwnTheSchema(t *testing.T) {
	t.Parallel()
	bare := pgtest.BareURL(t)
	admin := pgtest.Connect(t, bare)
	writer, writerURL := pgtest.Role(t, bare)
	refused := func(want string) {
		t.Helper()
		if _, err := store.Open(t.Context(), writerURL); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Fatalf("error = %v, want %q", err, want)
		}
	}
	refused("lacks PostGIS, and this role may not create it; have a superuser run CREATE EXTENSION postgis")
	// Hosted databases keep extensions in a schema that need not be on the search path.
	pgtest.Exec(t, admin, "CREATE SCHEMA extensions; GRANT USAGE ON SCHEMA extensions TO PUBLIC; CREATE EXTENSION postgis SCHEMA extensions")
	refused("must own the schema wayout")
	pgtest.Exec(t, admin, "CREATE SCHEMA wayout AUTHORIZATION "+writer)

	db := database{open(t, writerURL), writerURL, pgtest.Connect(t, writerURL)}
	id := db.savePlan(t, highStreet.plan(5), store.PlanOptions{Snapshot: db.saveNetwork(t, "town", highStreet.network())})
	if _, err := db.LoadPlan(t.Context(), id); err != nil || db.count(t, "wayout.way_out(1, 7.002, 60)") != 1 {
		t.Error("the plan cannot be read:", err)
	}
	pgtest.Exec(t, db.conn, "CREATE TABLE wayout.census AS SELECT people, geom FROM wayout.plan_exits")
	if features, err := db.ReadLayer(t.Context(), "wayout.census", store.LayerOptions{}); err != nil || len(features) != 2 {
		t.Errorf("a population table gives %v, %v", features, err)
	}
}

func TestConnectionErrorsAreOneLineWithoutThePassword(t *testing.T) {
	t.Parallel()
	nobodyListens := t.TempDir()
	server, err := url.Parse(os.Getenv(pgtest.Variable))
	if err != nil {
		t.Fatal(err)
	}
	noDatabase, noRole := *server, *server
	noDatabase.Path, noRole.User = "/wayout_test_missing", url.UserPassword("wayout_test_nobody", "sesame")
	for database, want := range map[string]string{
		"postgresql://u:sesame@/d?host=" + nobodyListens:                   "start it",
		"host=" + nobodyListens + " password=sesame":                       "start it",
		"postgresql://u:sesame@:port/d?host=" + nobodyListens:              "malformed",
		"postgresql://u:open%sesame@/d?host=" + nobodyListens:              "percent-encoded",
		"postgresql://u:1/sesame@h/d?host=" + nobodyListens:                "percent-encoded",
		"postgresql://u:sesame@/d?connect_timeout=x&host=" + nobodyListens: "malformed",
		"host=" + nobodyListens + " password='sesame":                      "malformed",
		"host=" + nobodyListens + " password=open sesame sslmode=disable":  "malformed",
		"host=" + nobodyListens + " keepalives=sesame":                     "keepalives must be a whole number",
		with(t, server.String(), "password=open&sesame=1"):                 "refuses a setting",
		noRole.String():     "check the user and password",
		noDatabase.String(): "createdb",
	} {
		_, err := store.Open(t.Context(), database)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "sesame") || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: error %v, want %q", database, err, want)
		}
	}
}
