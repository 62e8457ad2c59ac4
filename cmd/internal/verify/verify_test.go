package verify_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"wayout/cmd/internal/verify"
	"wayout/internal/fault"
	"wayout/internal/testkit/plantest"
	"wayout/planner/export"
	"wayout/road"
)

func written(t *testing.T, plan *road.Plan) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "out")
	if err := export.Write(dir, plan); err != nil {
		t.Fatal(err)
	}
	return dir
}

// The figures of these plans come from rate profiles, which the replay knows nothing of.
func TestReplayAgreesWithRandomPlans(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		town := plantest.Small()
		town.Seed, town.Side = rapid.Uint64().Draw(r, "seed"), rapid.IntRange(1, 9).Draw(r, "side")
		town.Exits = rapid.IntRange(1, town.Side).Draw(r, "exits")
		town.Corner = rapid.SampledFrom([]orb.Point{town.Corner, {179.998, -16}}).Draw(r, "corner")
		plan := town.Plan(t)
		got, err := verify.Folder(written(t, plan))
		want := verify.Result{
			Exits: town.Exits, Routes: town.Side*town.Side - town.Exits,
			People: plan.Summary.PeoplePlanned, Unreached: 7, EvacuationS: plan.Summary.EvacuationS,
		}
		if err != nil || got != want {
			r.Fatalf("got %v, %v; want %v", got, err, want)
		}
	})
}

// busiest returns the route with the worst queue.
func busiest(p *road.Plan) *road.Route {
	return &p.Routes[slices.IndexFunc(p.Routes, func(r road.Route) bool { return r.FromNode == p.Bottlenecks[0].FromNode })]
}

func TestTamperingIsCaught(t *testing.T) {
	for _, c := range []struct {
		want   string
		tamper func(p *road.Plan)
	}{
		{"summary.json: evacuation_s", func(p *road.Plan) { p.Summary.EvacuationS-- }},
		{"summary.json: clear90_s", func(p *road.Plan) { p.Summary.Clear90S++ }},
		{"summary.json: exits is", func(p *road.Plan) { p.Summary.Exits++ }},
		{"summary.json: people_planned", func(p *road.Plan) { p.Summary.PeoplePlanned++ }},
		{"summary.json: people_total", func(p *road.Plan) { p.Summary.PeopleTotal++ }},
		{"summary.json: people_unreached", func(p *road.Plan) { p.Unreached = nil }},
		{"summary.json: mean_trip_s", func(p *road.Plan) { p.Summary.MeanTripS-- }},
		{"summary.json: lower_bound_s", func(p *road.Plan) { p.Summary.LowerBoundS = p.Summary.EvacuationS + 1 }},
		{"summary.json: exits_lower_bound", func(p *road.Plan) { p.Summary.ExitsLowerBound = 4 }},
		{"summary.json: optimal", func(p *road.Plan) { p.Summary.Optimal = true }},
		{"summary.json: optimal", func(p *road.Plan) { p.Summary.Optimal, p.Summary.Settings.WithinS = true, 1e6 }},
		{"misses its deadline", func(p *road.Plan) { p.Summary.Settings.WithinS = p.Summary.EvacuationS - 1 }},
		{"but k is 2", func(p *road.Plan) { p.Summary.Settings.K = 2 }},
		{"exits.geojson: node", func(p *road.Plan) { p.Exits[0].ClearS++ }},
		{"exits.geojson: node", func(p *road.Plan) { p.Exits[0].PeopleHere++ }},
		{"listed twice", func(p *road.Plan) { p.Exits = append(p.Exits, p.Exits[0]) }},
		{"listed twice", func(p *road.Plan) { p.Routes = append(p.Routes, p.Routes[0]) }},
		{"is no exit and has no route", func(p *road.Plan) { p.Exits = p.Exits[1:] }},
		{"leads in a circle", func(p *road.Plan) { busiest(p).ToNode = busiest(p).FromNode }},
		{"clear_s is", func(p *road.Plan) { busiest(p).ClearS-- }},
		{"clear_s is", func(p *road.Plan) { busiest(p).TravelS++ }},
		{"clear_s is", func(p *road.Plan) { busiest(p).CapacityPPH += 50 }},
		{"people is", func(p *road.Plan) { busiest(p).People-- }},
		{"people_here is -1", func(p *road.Plan) { busiest(p).PeopleHere = -1 }},
		{"exit_node is", func(p *road.Plan) { busiest(p).ExitNode++ }},
		{"length_m is", func(p *road.Plan) { busiest(p).LengthM += 5 }},
		{"does not end at to_node", func(p *road.Plan) { busiest(p).Shape = busiest(p).Shape[:2] }},
		{"lacks a line, a capacity", func(p *road.Plan) { busiest(p).CapacityPPH = 0 }},
		{"too long to replay", func(p *road.Plan) { busiest(p).TravelS = 1<<63 - 1 }},
		{"too long to replay", func(p *road.Plan) { busiest(p).PeopleHere = 1e12 }},
		{"zones.geojson: node", func(p *road.Plan) { p.Zones[0].People++ }},
		{"zones.geojson: node", func(p *road.Plan) { p.Zones[1] = p.Zones[0] }},
		{"the number of zones", func(p *road.Plan) { p.Zones = p.Zones[1:] }},
		{"max_queue is", func(p *road.Plan) { p.Bottlenecks[0].MaxQueue++ }},
		{"delay_person_s is", func(p *road.Plan) { p.Bottlenecks[0].DelayPersonS += 3 }},
		{"differs from the route", func(p *road.Plan) { p.Bottlenecks[0].CapacityPPH++ }},
		{"arrivals.csv: at", func(p *road.Plan) { p.Arrivals[20].People++ }},
		{"the last people_out", func(p *road.Plan) { p.Arrivals = p.Arrivals[:20] }},
		{"out of order", func(p *road.Plan) { p.Arrivals[20] = p.Arrivals[10] }},
	} {
		plan := plantest.Small().Plan(t)
		c.tamper(plan)
		if _, err := verify.Folder(written(t, plan)); err == nil || fault.IsInput(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestDamagedFilesAreNamed(t *testing.T) {
	plan := plantest.Small().Plan(t)
	for _, c := range []struct {
		name, text string
		unreadable bool
	}{
		{"summary.json", "", true},
		{"routes.geojson", `{"features": [{"properties": {"people": 1.5}}]}`, true},
		{"unreached.geojson", `{"features": null}`, true},
		{"arrivals.csv", "time_s,people_out\n0,many\n", true},
		{"exits.csv", "node\n1\n", true},
		{"exits.csv", "node,people,people_here,clear_s\n1,2,3,4\n", false},
	} {
		dir := written(t, plan)
		if err := os.WriteFile(filepath.Join(dir, c.name), []byte(c.text), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := verify.Folder(dir); err == nil || fault.IsInput(err) != c.unreadable || !strings.Contains(err.Error(), c.name) {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}
