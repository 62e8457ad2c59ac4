package cli_test

import (
	"strings"
	"testing"

	"wayout/cmd/internal/cli"
	"wayout/internal/testkit/pgtest"
)

func TestStoredCityGivesTheSamePlanAsItsExtract(t *testing.T) {
	url := pgtest.URL(t)
	enterCopy(t)
	t.Setenv("DATABASE_URL", url)
	db := pgtest.Connect(t, url)
	pgtest.Exec(t, db, `CREATE TABLE census AS SELECT ST_Point(lon, lat, 4326) AS geom, population
		FROM (VALUES (10.0, 50.0001, 300), (10.01, 50.0001, 400)) AS v (lon, lat, population)`)

	succeed(t, cli.Ingest, "town.osm --city town --population postgis:census")
	const question = " --exits exits.csv -k 1 --closed 105"
	succeed(t, cli.Plan, "run --osm town.osm --population postgis:census --out direct"+question)
	succeed(t, cli.Plan, "run --city town --name shelters --out stored"+question)
	succeed(t, cli.Plan, "run --city town --start-plan 1 --out again"+question)
	for _, file := range []string{"exits.geojson", "routes.geojson", "zones.geojson", "summary.json"} {
		if want := read(t, "direct/"+file); read(t, "stored/"+file) != want || read(t, "again/"+file) != want {
			t.Errorf("%s differs", file)
		}
	}
	if got := pgtest.Value[int64](t, db, "SELECT sum(people)::bigint FROM wayout.plan_exits WHERE plan_id = 1"); got != 700 {
		t.Errorf("%d people leave in the stored plan, want 700", got)
	}

	const study = "run --city town --hazard wave.geojson --departures departures.csv --exit-intake 9000 --contraflow 103 --police 5"
	succeed(t, cli.Plan, study)
	succeed(t, cli.Plan, study+" --exits tower.csv --out tower")
	succeed(t, cli.Plan, "export 4 --out exported")
	for _, file := range []string{"exits.geojson", "routes.geojson", "overtaken.geojson", "summary.json", "report.html"} {
		if read(t, "exported/"+file) != read(t, "tower/"+file) {
			t.Errorf("%s differs when it is exported", file)
		}
	}
	succeed(t, cli.Plan, "reproduce 4")
	if got := succeed(t, cli.Plan, "diff 3 4").stdout; !strings.Contains(got, "Overtaken: from ") || !strings.Contains(got, "Settings that differ: exits.") {
		t.Errorf("plan diff prints:\n%s", got)
	}

	wantFailure(t, cli.Plan, "run --city nowhere -k 1 --out new", 2, "nowhere")
	wantFailure(t, cli.Plan, "run --city town -k 1 --start-plan 99", 2, "99")
	const corner = "town.osm --city town --bbox 9.9,49.9,10.003,50.01"
	wantFailure(t, cli.Ingest, corner, 2, "--allow-shrink")
	succeed(t, cli.Ingest, corner+" --allow-shrink")
}

func TestDatabaseThatIsDownIsRefused(t *testing.T) {
	enterCopy(t)
	down := " --db host=" + t.TempDir() // a folder with no socket
	wantFailure(t, cli.Ingest, "town.osm --city town"+down, 2, "start it")
	wantFailure(t, cli.Plan, "run --city town -k 1 --out new"+down, 2, "start it")
}
