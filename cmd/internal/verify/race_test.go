package verify_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"pgregory.net/rapid"

	"wayout"
	"wayout/cmd/internal/verify"
	"wayout/ingest"
	"wayout/internal/testkit/gridtown"
	"wayout/road"
)

var curves = []road.Departures{
	nil,
	{{TimeS: 120}, {TimeS: 120, Share: 1}},
	{{TimeS: 30, Share: 0.1}, {TimeS: 30, Share: 0.4}, {TimeS: 100, Share: 0.9}, {TimeS: 300, Share: 0.9}, {TimeS: 777, Share: 1}},
}

// flooded plans a grid whose western half is reached first at a time, and 100 s later at each further block.
func flooded(t *testing.T, extract string, departures road.Departures, arrivesS, intake int64) *road.Plan {
	t.Helper()
	s := road.Settings{Effort: 1, Scenario: road.DefaultScenario(road.Drive)}
	s.Departures, s.ExitIntakePPH, s.ExitCapacity = departures, intake, 1000
	for block := range int64(3) {
		area := orb.Bound{Min: orb.Point{6.9, 44.9}, Max: orb.Point{7.001 + 0.0013*float64(block), 45.1}}
		s.Hazard = append(s.Hazard, road.Place{Shape: geojson.NewGeometry(area.ToPolygon()), ArrivesS: new(arrivesS + 100*block)})
	}
	result, err := wayout.Plan(t.Context(), wayout.Options{Extract: extract, Input: ingest.Options{People: 1500}, Settings: s})
	if err != nil {
		t.Fatal(err)
	}
	return result.Plan
}

func grid(t *testing.T) string {
	t.Helper()
	extract := filepath.Join(t.TempDir(), "grid.osm")
	gridtown.Write(t, extract, 4, 1)
	return extract
}

func TestReplayAgreesUnderDeparturesGatesAndAHazard(t *testing.T) {
	extract := grid(t)
	rapid.Check(t, func(r *rapid.T) {
		plan := flooded(t, extract, rapid.SampledFrom(curves).Draw(r, "curve"), rapid.Int64Range(0, 900).Draw(r, "arrives"), 700*rapid.Int64Range(0, 3).Draw(r, "intake"))
		if got, err := verify.Folder(written(t, plan)); err != nil || got.Overtaken != *plan.Summary.PeopleOvertaken {
			r.Fatalf("got %v, %v", got, err)
		}
	})
}

func TestTamperingWithAStudyIsCaught(t *testing.T) {
	extract := grid(t)
	caught := func(p *road.Plan) *road.Route {
		return &p.Routes[slices.IndexFunc(p.Routes, func(r road.Route) bool { return r.Overtaken > 5 })]
	}
	fullest := func(p *road.Plan) *road.Exit {
		return &p.Exits[slices.IndexFunc(p.Exits, func(e road.Exit) bool { return e.ClearS == p.Summary.EvacuationS })]
	}
	for _, c := range []struct {
		want   string
		tamper func(p *road.Plan)
	}{
		{"clear_s is", func(p *road.Plan) { p.Summary.Departures = nil }},
		{"must end at a share of 1", func(p *road.Plan) { p.Summary.Departures = p.Summary.Departures[:1] }},
		{"but its capacity is 1", func(p *road.Plan) { fullest(p).Capacity = 1 }},
		{"exits.geojson: node", func(p *road.Plan) { fullest(p).IntakePPH = 0 }},
		{"people_overtaken is", func(p *road.Plan) { *p.Summary.PeopleOvertaken -= 5 }},
		{"people_overtaken_lower_bound", func(p *road.Plan) { *p.Summary.PeopleOvertakenLowerBound = 9999 }},
		{"latest_order_s is", func(p *road.Plan) { *p.Summary.LatestOrderS++ }},
		{"summary.json: margin_s is missing", func(p *road.Plan) { p.Summary.MarginS = nil }},
		{": overtaken is 0", func(p *road.Plan) { caught(p).Overtaken, p.Bottlenecks = 0, nil }},
		{"the replay finds none", func(p *road.Plan) { caught(p).ClosesS, p.Bottlenecks = nil, nil }},
	} {
		for _, curve := range curves[1:] {
			plan := flooded(t, extract, curve, 130, 700)
			c.tamper(plan)
			if _, err := verify.Folder(written(t, plan)); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("with %v: got %v, want %q", curve, err, c.want)
			}
		}
	}
}
