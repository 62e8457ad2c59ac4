package store_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/store"
)

func TestPopulationTablesInAnySRIDAndSpelling(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	pgtest.Exec(t, db.conn, `
		CREATE TABLE census (id serial, population integer, geom geometry);
		INSERT INTO census (population, geom) VALUES (30, 'SRID=4326;POLYGON((7 43,8 43,8 44,7 43))'), (12, 'SRID=4326;POINT(7.5 43.5)'), (0, NULL);
		CREATE SCHEMA "Town Hall";
		CREATE TABLE "Town Hall"."o'dd"";name" AS SELECT population::numeric AS "POP", ST_Transform(geom, 32632) AS "the ""shape""" FROM census ORDER BY id DESC;
		CREATE VIEW mercator AS SELECT population::text AS "all; of us", ST_Force3D(ST_Transform(geom, 3857)) FROM census;
		CREATE TABLE globe AS SELECT population::real, geom::geography FROM census;
		CREATE TABLE unmarked AS SELECT nullif(population, 0) AS population, ST_SetSRID(geom, 0) FROM census`)
	want := []store.Feature{
		{Shape: orb.Point{7.5, 43.5}, Count: 12},
		{Shape: orb.Polygon{{{7, 43}, {8, 43}, {8, 44}, {7, 43}}}, Count: 30},
	}
	for table, options := range map[string]store.LayerOptions{
		"census": {}, "public.census": {}, "CENSUS": {}, `Town Hall.o'dd";name`: {}, `"Town Hall"."o'dd"";name"`: {}, "globe": {},
		"mercator": {CountColumn: "all; of us"},
		"unmarked": {MissingAsZero: true},
	} {
		got, err := db.ReadLayer(t.Context(), table, options)
		for i := range got {
			got[i].Shape = orb.Round(got[i].Shape, 1e7)
		}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v", table, got, err)
		}
	}
}

func TestBadPopulationTablesAreRefused(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	const point = "'SRID=4326;POINT(7 43)'::geometry"
	refused := func(s *store.Store, table, want string) {
		t.Helper()
		if _, err := s.ReadLayer(t.Context(), table, store.LayerOptions{}); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
	for columns, want := range map[string]string{
		"1 AS population": "0 geometry columns",
		"1 AS population, " + point + " a, " + point + " b":              "2 geometry columns",
		"1 AS height, " + point:                                          "--population-column",
		"-1 AS population, " + point:                                     "--missing-as-zero",
		"NULL::int AS population, " + point:                              "--missing-as-zero",
		"'NaN'::real AS population, " + point:                            "no number of people",
		"'1.234' AS population, " + point:                                "no plain whole number",
		"5 AS population, 'POINT EMPTY'::geometry":                       "5 people has no geometry",
		"5 AS population, 'POINT(400000 4800000)'::geometry":             "true SRID",
		"5 AS population, 'SRID=998877;POINT(400000 4800000)'::geometry": "check the SRID",
		"5 AS population, " + point + " WHERE false":                     "no features",
	} {
		pgtest.Exec(t, db.conn, "DROP VIEW IF EXISTS bad; CREATE VIEW bad AS SELECT "+columns)
		refused(db.Store, "bad", want)
	}
	refused(db.Store, "missing", "no such table")
	refused(db.Store, "bad; DROP VIEW bad", "SCHEMA.TABLE")
	refused(db.Store, "a.b.c", "SCHEMA.TABLE")

	reader, readerURL := pgtest.Role(t, db.url)
	pgtest.Exec(t, db.conn, "CREATE TABLE private AS SELECT 5 AS population, "+point+"; GRANT USAGE ON SCHEMA wayout TO "+reader)
	refused(open(t, readerURL), "private", "grant this role SELECT")
}
