package store_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/pipeline"
	"wayout/internal/testkit/pgtest"
	"wayout/internal/testkit/sample"
	"wayout/road"
	"wayout/store"
)

// BenchmarkAYearOfPlans stores 365 plans of Wilmington and its suburbs, and times what readers ask
// most. The plans take turns among five with different exits.
func BenchmarkAYearOfPlans(b *testing.B) {
	const nights = 365
	db := newDatabase(b)
	network, err := ingest.ReadFile(b.Context(), sample.Delaware(b), ingest.Options{
		Box: &orb.Bound{Min: orb.Point{-75.68, 39.68}, Max: orb.Point{-75.44, 39.84}}, People: 200_000,
	})
	if err != nil {
		b.Fatal(err)
	}
	var plans []*road.Plan
	for k := 10; k < 15; k++ {
		plan, err := pipeline.Plan(b.Context(), network, road.Settings{K: k, Tree: "shortest", Scenario: road.DefaultScenario(road.Drive)}, nil, nil)
		if err != nil {
			b.Fatal(err)
		}
		plans = append(plans, plan)
	}
	megabytes := func() float64 {
		return pgtest.Value[float64](b, db.conn, "SELECT sum(pg_total_relation_size(oid)) / 1e6 FROM pg_class WHERE relnamespace = 'wayout'::regnamespace AND relkind = 'r'")
	}
	empty := megabytes()
	options := store.PlanOptions{Snapshot: db.saveNetwork(b, "wilmington", network)}
	withSnapshot, began := megabytes(), time.Now()
	for night := range nights {
		db.savePlan(b, plans[night%len(plans)], options)
	}
	saving := time.Since(began)

	random, routes := rand.New(rand.NewPCG(1, 0)), plans[(nights-1)%len(plans)].Routes
	queries := map[string]func() int{
		"latest-exits": func() int {
			return pgtest.Value[int](b, db.conn, `SELECT count(e.geom) FROM wayout.latest_plans p JOIN wayout.plan_exits e USING (plan_id)
				WHERE p.city = 'wilmington'`)
		},
		"way-out": func() int {
			at := routes[random.IntN(len(routes))].Shape[0]
			return pgtest.Value[int](b, db.conn, `SELECT count(w.exit_node) FROM wayout.latest_plans p, wayout.way_out(p.id, $1, $2) w
				WHERE p.city = 'wilmington'`, at.Lon()+0.001, at.Lat()+0.001)
		},
	}
	for b.Loop() {
		for name, query := range queries {
			times := make([]float64, 200)
			for i := range times {
				began := time.Now()
				if query() == 0 {
					b.Fatal(name, "gives no answer")
				}
				times[i] = time.Since(began).Seconds() * 1000
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2], name+"-median-ms")
			b.ReportMetric(times[len(times)*99/100], name+"-p99-ms")
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(routes)), "routes")
	b.ReportMetric(saving.Seconds()/nights, "s/save")
	b.ReportMetric(withSnapshot-empty, "MB/snapshot")
	b.ReportMetric((megabytes()-withSnapshot)/nights, "MB/plan")
}
