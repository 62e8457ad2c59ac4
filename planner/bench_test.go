package planner_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"wayout/flow"
	"wayout/ingest"
	"wayout/internal/graph"
	"wayout/internal/testkit/flowtest"
	"wayout/internal/testkit/meter"
	"wayout/internal/testkit/plantest"
	"wayout/internal/testkit/sample"
	"wayout/planner"
	"wayout/planner/internal/search"
	"wayout/road"
)

const townExits = 6

// townQuestion returns a town's network, and the question for its best exits.
func townQuestion(b *testing.B, town sample.Town, mode road.Mode) (*flow.Network, planner.Question) {
	model := plantest.Model(b, town.Extract(b), ingest.Options{Box: &town.Box, People: town.People}, mode)
	return model.Network, planner.Question{K: townExits, Candidates: model.Candidates}
}

// BenchmarkTowns compares evacuation times in minutes: the search, the best on one tree, and a plan that ignores queues.
func BenchmarkTowns(b *testing.B) {
	for _, mode := range []road.Mode{road.Drive, road.Walk} {
		for _, town := range sample.Towns() {
			b.Run(string(mode)+"/"+town.Name, func(b *testing.B) {
				n, q := townQuestion(b, town, mode)
				for b.Loop() {
					var found *planner.Plan
					took := meter.Once(func() { found = solve(b, n, q, planner.Options{}) })
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(float64(n.Len()), "nodes")
					b.ReportMetric(took.Seconds, "s")
					b.ReportMetric(float64(nearestCentre(b, n, q))/60, "p-centre-min")
					b.ReportMetric(float64(solve(b, n, q, planner.Options{Tree: planner.Shortest}).Time)/60, "one-tree-min")
					b.ReportMetric(float64(found.Time)/60, "search-min")
					b.ReportMetric(float64(found.LowerBound)/60, "bound-min")
					b.ReportMetric(found.MeanTrip/found.MeanShortestTrip, "x-trip")
				}
			})
		}
	}
}

// nearestCentre returns the time that it takes when everyone heads for the nearest exit of a p-centre
// placement. That placement is what the search finds on roads too wide for any queue.
func nearestCentre(b *testing.B, n *flow.Network, q planner.Question) flow.Steps {
	wide := &flow.Network{Supply: n.Supply, Arcs: slices.Clone(n.Arcs), Bans: n.Bans}
	for i, total := 0, n.Total(); i < len(wide.Arcs); i++ {
		if wide.Arcs[i].Open() {
			wide.Arcs[i].Capacity = total
		}
	}
	exits := solve(b, wide, q, planner.Options{}).Exits
	nearest, _ := graph.New(n).Repair(exits, nil)
	evacuation, err := n.Evacuate(nearest)
	if err != nil {
		b.Fatal(err)
	}
	return evacuation.Time
}

// BenchmarkSearchOfTenTimesTheNodes wants at most 15 times the time.
func BenchmarkSearchOfTenTimesTheNodes(b *testing.B) {
	measure := func(side, k int) meter.Cost {
		grid := flowtest.Grid(side, 1)
		return meter.Once(func() { solve(b, grid, planner.Question{K: k}, planner.Options{}) })
	}
	for b.Loop() {
		small, large := measure(78, 10), measure(247, 40)
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(small.Seconds, "6k-s")
		b.ReportMetric(large.Seconds, "61k-s")
		b.ReportMetric(large.HeapMB, "61k-heap-MB")
		b.ReportMetric(large.Seconds/small.Seconds, "x-time")
	}
}

// BenchmarkSweep sets a sweep beside a search for each k: its share of their time, and how its plans compare.
func BenchmarkSweep(b *testing.B) {
	const lastK = 10
	n, q := townQuestion(b, sample.Towns()[1], road.Drive)
	q.K = lastK
	for b.Loop() {
		var rows []planner.SweepRow
		swept := meter.Once(func() {
			var err error
			if rows, err = planner.Sweep(b.Context(), n, q, 1, planner.Options{}); err != nil {
				b.Fatal(err)
			}
		})
		rows = slices.DeleteFunc(rows, func(row planner.SweepRow) bool { return row.Plan == nil })
		var ratios float64
		apart := meter.Once(func() {
			for _, row := range rows {
				ratios += float64(row.Plan.Time) / float64(solve(b, n, planner.Question{K: row.K, Candidates: q.Candidates}, planner.Options{}).Time)
			}
		})
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(swept.Seconds, "sweep-s")
		b.ReportMetric(apart.Seconds, "separate-s")
		b.ReportMetric(ratios/float64(len(rows)), "x-evacuation")
	}
}

// BenchmarkDeadline asks for the fewest exits that meet a deadline a twentieth above the time of the best k, beside that search.
func BenchmarkDeadline(b *testing.B) {
	for _, mode := range []road.Mode{road.Drive, road.Walk} {
		for _, town := range sample.Towns() {
			b.Run(string(mode)+"/"+town.Name, func(b *testing.B) {
				n, q := townQuestion(b, town, mode)
				for b.Loop() {
					var best, fewest *planner.Plan
					asked := meter.Once(func() { best = solve(b, n, q, planner.Options{}) })
					within := planner.Question{Within: new(best.Time + best.Time/20), Candidates: q.Candidates}
					took := meter.Once(func() { fewest = solve(b, n, within, planner.Options{}) })
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(took.Seconds/asked.Seconds, "x-time")
					b.ReportMetric(float64(len(fewest.Exits)), "exits")
				}
			})
		}
	}
}

// BenchmarkStages switches off each stage of the search in turn and gives its work to the others. It reports
// by how many per cent plans then take longer, as the geometric mean over the towns and three seeds.
// WAYOUT_BENCH_EFFORT sets the effort, to which the time of the benchmark is proportional.
func BenchmarkStages(b *testing.B) {
	const seeds = 3
	effort, _ := strconv.Atoi(os.Getenv("WAYOUT_BENCH_EFFORT"))
	stages := map[string]search.Stage{
		"coarsen": search.Coarsen, "relief": search.Relief, "cover": search.Cover, "balance": search.Balance,
		"anneal": search.Anneal, "neighbourhoods": search.Neighbourhoods, "escape": search.Escape,
	}
	for _, mode := range []road.Mode{road.Drive, road.Walk} {
		b.Run(string(mode), func(b *testing.B) {
			for b.Loop() {
				losses := map[string]float64{}
				for _, town := range sample.Towns() {
					n, q := townQuestion(b, town, mode)
					for seed := range uint64(seeds) {
						logTime := func(off search.Stage) float64 {
							p, err := planner.SolveWithout(b.Context(), n, q, planner.Options{Effort: effort, Seed: seed}, off)
							if err != nil {
								b.Fatal(err)
							}
							return math.Log(float64(p.Time))
						}
						whole := logTime(0)
						for name, stage := range stages {
							losses[name] += (logTime(stage) - whole) / float64(seeds*len(sample.Towns()))
						}
					}
				}
				b.ReportMetric(0, "ns/op")
				for name, loss := range losses {
					b.ReportMetric(100*math.Expm1(loss), name+"-%")
				}
			}
		})
	}
}
