package store_test

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"pgregory.net/rapid"

	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/road"
	"wayout/store"
)

// The views, with the geometry type as GDAL names it.
var views = map[string]string{
	"plans": "Multi Point", "latest_plans": "Multi Point", "plan_exits": "Point", "plan_routes": "Line String",
	"plan_zones": "Multi Polygon", "plan_bottlenecks": "Line String", "plan_unreached": "Point",
	"roads": "Multi Line String", "snapshots": "Polygon", "runs": "Polygon",
	"plan_advice": "Multi Line String", "plan_single_egress": "Line String", "plan_weak_roads": "Line String",
}

// asReader stores two plans, and returns the database as a role with only USAGE on the schema sees it.
func asReader(t *testing.T) database {
	t.Helper()
	db := newDatabase(t)
	for _, split := range []int64{5, 3} {
		db.savePlan(t, highStreet.plan(split), store.PlanOptions{Snapshot: db.saveNetwork(t, "town", highStreet.network())})
	}
	reader, url := pgtest.Role(t, db.url)
	pgtest.Exec(t, db.conn, "GRANT USAGE ON SCHEMA wayout TO "+reader)
	return database{open(t, url), url, pgtest.Connect(t, url)}
}

func TestViewsOpenInGDALAsTypedLayers(t *testing.T) {
	t.Parallel()
	db := asReader(t)
	out, err := exec.CommandContext(t.Context(), "ogrinfo", "-ro", "-so", "-al", db.url).CombinedOutput()
	if err != nil || strings.Contains(string(out), "ERROR") || strings.Contains(string(out), "Warning") {
		t.Fatalf("ogrinfo: %v\n%s", err, out)
	}
	for view, geometry := range views {
		_, layer, _ := strings.Cut(string(out), "Layer name: wayout."+view+"\n")
		layer, _, _ = strings.Cut(layer, "Layer name: ")
		for _, want := range []string{
			"Geometry: " + geometry + "\n", fmt.Sprintf("Feature Count: %d\n", db.count(t, "wayout."+view)),
			`ID["EPSG",4326]`, "Geometry Column = geom\nid: Integer64", "city: String",
		} {
			if !strings.Contains(layer, want) {
				t.Errorf("%s lacks %q:\n%s", view, want, layer)
			}
		}
		if db.count(t, "wayout."+view+" a JOIN wayout."+view+" b USING (id)") != db.count(t, "wayout."+view) {
			t.Errorf("the ids of %s repeat", view)
		}
		if db.count(t, "pg_description WHERE objsubid = 0 AND objoid = 'wayout."+view+"'::regclass") != 1 {
			t.Errorf("%s has no comment", view)
		}
	}
}

func TestAReaderReadsPlansAndWritesNothing(t *testing.T) {
	t.Parallel()
	db := asReader(t)
	if got, err := db.LoadPlan(t.Context(), 2); err != nil || !reflect.DeepEqual(got, highStreet.plan(3)) {
		t.Errorf("got %+v, %v", got, err)
	}
	if plans, err := db.ListPlans(t.Context(), store.PlanFilter{Latest: true}); err != nil || len(plans) != 1 || plans[0].EvacuationS != 70 {
		t.Errorf("got %+v, %v", plans, err)
	}
	if exit := pgtest.Value[string](t, db.conn, "SELECT exit_name FROM wayout.way_out(2, 7.004, 60)"); exit != "East Gate" {
		t.Errorf("the way out leads to %q", exit)
	}
	if _, err := db.Prune(t.Context(), store.PruneOptions{Keep: 1}); !fault.IsInput(err) {
		t.Errorf("pruning: error %v", err)
	}
	if n := db.count(t, `pg_class WHERE relnamespace = 'wayout'::regnamespace AND relkind IN ('r', 'v')
		AND has_table_privilege(oid, 'INSERT, UPDATE, DELETE, TRUNCATE')`); n > 0 {
		t.Errorf("a reader may change %d relations", n)
	}
}

func TestSpatialFiltersOnViewsCanUseAnIndex(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	long := street{n: 3000}
	db.savePlan(t, long.plan(1500), store.PlanOptions{Snapshot: db.saveNetwork(t, "town", long.network())})
	pgtest.Exec(t, db.conn, "ANALYZE")
	for view, index := range map[string]string{"roads": "way_geom", "plan_routes": "link_geom"} {
		plan := pgtest.Value[string](t, db.conn, "EXPLAIN (FORMAT YAML) SELECT * FROM wayout."+view+" WHERE geom && ST_MakeEnvelope(1, -1, 1.001, 1, 4326)")
		if !strings.Contains(plan, index) {
			t.Errorf("%s does not use %s:\n%s", view, index, plan)
		}
	}
}

func TestAnImpossiblePlanIsRefusedWhole(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	options := store.PlanOptions{Snapshot: db.saveNetwork(t, "town", highStreet.network())}
	for why, spoil := range map[string]func(*road.Plan){
		"people are lost":          func(p *road.Plan) { p.Summary.PeoplePlanned-- },
		"it beats its lower bound": func(p *road.Plan) { p.Summary.LowerBoundS = p.Summary.EvacuationS + 1 },
		"an exit is there twice":   func(p *road.Plan) { p.Exits = append(p.Exits, p.Exits[0]) },
		"an exit is overfull":      func(p *road.Plan) { p.Exits[0].Capacity = p.Exits[0].People - 1 },
		"a zone has no exit":       func(p *road.Plan) { p.Zones[0].ExitNode = 99 },
		"a route has no capacity":  func(p *road.Plan) { p.Routes[3].CapacityPPH = 0 },
	} {
		plan := highStreet.plan(5)
		spoil(plan)
		if _, err := db.SavePlan(t.Context(), plan, options); err == nil || db.count(t, "wayout.plans") > 0 {
			t.Errorf("%s: error %v", why, err)
		}
	}
}

type wayOut struct {
	Exit, From, TravelS int64
	DistanceM, LengthM  float64
	Streets             []string
	Points              int
}

// followSigns is way_out by a scan of all nodes.
func followSigns(s street, plan *road.Plan, from orb.Point) (way wayOut) {
	const meanOverEquatorialRadius = 6371008.771 / orb.EarthRadius
	way.DistanceM, way.Streets = math.Inf(1), []string{}
	for node := int64(1); node <= s.n; node++ {
		if d := geo.DistanceHaversine(from, s.at(node)) * meanOverEquatorialRadius; d < way.DistanceM {
			way.From, way.DistanceM = node, d
		}
	}
	for way.Exit = way.From; way.Exit != 1 && way.Exit != s.n; {
		r := plan.Routes[way.Exit-2]
		way.Exit, way.TravelS, way.LengthM, way.Points = r.ToNode, way.TravelS+r.TravelS, way.LengthM+r.LengthM, max(way.Points, 1)+1
		if r.Name != "" {
			way.Streets = slices.Compact(append(way.Streets, r.Name))
		}
	}
	return way
}

func TestWayOutFollowsTheSignsFromTheNearestNode(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	rapid.Check(t, func(t *rapid.T) {
		s := street{rapid.SampledFrom([]orb.Point{{7, 0}, {7, 78}, {179.99, -17}}).Draw(t, "place"), 30}
		plan := s.plan(rapid.Int64Range(1, s.n-1).Draw(t, "split"))
		for i := range plan.Routes {
			plan.Routes[i].Name = rapid.SampledFrom([]string{"", "Mill Lane", "Quay"}).Draw(t, "name")
		}
		snapshot, err := db.SaveNetwork(t.Context(), "town", s.network(), store.NetworkOptions{})
		if err != nil {
			t.Fatal(err)
		}
		id, err := db.SavePlan(t.Context(), plan, store.PlanOptions{Snapshot: snapshot.ID})
		if err != nil {
			t.Fatal(err)
		}
		from := s.at(rapid.Int64Range(-20, 50).Draw(t, "beside"))
		from[0], from[1] = math.Remainder(from[0]+0.0003, 360), from[1]+float64(rapid.IntRange(-30, 30).Draw(t, "north"))/2000
		withinM := rapid.SampledFrom([]float64{40, 1000, 9000}).Draw(t, "within")

		rows, _ := db.conn.Query(t.Context(), `SELECT exit_node, from_node, travel_s, distance_m, length_m, streets, coalesce(ST_NPoints(geom), 0)
			FROM wayout.way_out($1, $2, $3, $4)`, id, from.Lon(), from.Lat(), withinM)
		got, err := pgx.CollectExactlyOneRow(rows, pgx.RowToStructByPos[wayOut])
		want := followSigns(s, plan, from)
		if want.DistanceM > withinM {
			if !errors.Is(err, pgx.ErrNoRows) {
				t.Fatalf("got %+v, %v; want no row", got, err)
			}
			return
		}
		if math.Abs(got.DistanceM-want.DistanceM) < 0.01 {
			got.DistanceM = want.DistanceM
		}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, %v\nwant %+v", got, err, want)
		}
	})
}
