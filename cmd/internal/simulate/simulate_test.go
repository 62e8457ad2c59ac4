package simulate_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/geojson"

	"wayout/cmd/internal/simulate"
	"wayout/internal/fault"
	"wayout/planner/export"
	"wayout/road"
)

// At 50 km/h, 500 m take 36 s. Drivers differ by a tenth or so, and a signal may hold them for a while.
func TestOneCarTakesItsTravelTime(t *testing.T) {
	for name, c := range map[string]struct {
		plan         *road.Plan
		low, high    int64
		turns, roads int
	}{
		"between junctions":    {planOf(sign(101, 1, 2, 3), sign(102, 0, 3, 4)), 60, 90, 0, 0},
		"against the way":      {planOf(sign(102, 1, 4, 3), sign(101, 0, 3, 2)), 60, 90, 0, 0},
		"a part of an edge":    {planOf(sign(101, 1, -3, 3)), 14, 25, 0, 0},
		"off the roads":        {planOf(sign(0, 1, -1, -2), sign(100, 0, -2, 2), sign(101, 0, 2, -3), sign(0, 0, -3, -4)), 230, 290, 0, 0},
		"round hairpins":       {planOf(sign(106, 1, 7, 8), sign(106, 0, 8, 14, 9, 1)), 25, 60, 0, 0},
		"a forbidden turn":     {planOf(sign(104, 1, 6, 2), sign(101, 0, 2, 3)), 60, 140, 1, 0},
		"a road that it lacks": {planOf(sign(107, 1, 11, 12), sign(108, 0, 12, 4), sign(103, 0, 4, 5)), 90, 150, 0, 1},
	} {
		t.Run(name, func(t *testing.T) {
			got := drive(t, folderOf(t, c.plan), simulate.Options{SelfRouting: true})
			wantBetween(t, "by the signs", got.Signs.EvacuationS, c.low, c.high)
			wantBetween(t, "without them", got.SelfRouting.EvacuationS, c.low, c.high)
			if len(got.AddedTurns) != c.turns || len(got.AddedRoads) != c.roads || got.Cars != 1 {
				t.Errorf("got %+v", got)
			}
		})
	}
}

// crowd sends 150 cars from two sides through the signals.
func crowd() *road.Plan {
	p := planOf(sign(100, 200, 1, 2), sign(101, 0, 2, 3))
	side := sign(104, 100, 6, 2)
	side.ExitNode, side.People = 3, 100
	p.Routes[1].People, p.Routes = 300, append(p.Routes, side)
	p.Exits[0].PeopleHere, p.Summary.PeoplePlanned, p.Arrivals[2].People = 20, 320, 320
	return p
}

func TestFolderGainsCurvesQueuesAndASection(t *testing.T) {
	dir := folderOf(t, crowd())
	plain := read(t, dir, "report.html")
	got := drive(t, dir, simulate.Options{})
	// A lane passes at most one car in 1.5 s, and at signals no fewer than one in 5 s.
	wantBetween(t, "all out", got.Signs.EvacuationS, 225, 750)
	wantBetween(t, "90% out", got.Signs.Clear90S, 200, *got.Signs.EvacuationS-10)
	if table := read(t, dir, "simulation.csv"); !strings.HasPrefix(table, "time_s,planned,signs\n0,0,20\n") || !strings.HasSuffix(table, ",320,320\n") {
		t.Errorf("the curves are:\n%s", table)
	}
	layer, err := geojson.UnmarshalFeatureCollection([]byte(read(t, dir, "simulation_queues.geojson")))
	if err != nil || len(layer.Features) != 2 {
		t.Fatalf("%v: want a queue on each approach:\n%s", err, read(t, dir, "simulation_queues.geojson"))
	}
	for i, want := range []string{"Main <b> Road: 200 at signals", "Side Street: 100 at signals"} {
		p, line := layer.Features[i].Properties, layer.Features[i].Geometry.(orb.MultiLineString)[0]
		if got := fmt.Sprintf("%v: %v at %v", p["name"], p["people"], p["junction"]); got != want || geo.Distance(line[len(line)-1], places[2]) > 15 {
			t.Errorf("queue %d is %s and ends at %v, want %s", i, got, line[len(line)-1], want)
		}
	}

	page := read(t, dir, "report.html")
	before, rest, _ := strings.Cut(page, "\n"+`<section id="simulation">`)
	section, after, _ := strings.Cut(rest, "</section>")
	if before+after != plain || !strings.Contains(section, "Main &lt;b&gt; Road at Side Street") || strings.Count(section, "<polyline") != 2 || strings.Contains(section, "ZgotmplZ") {
		t.Errorf("the rest of the report has changed, or the section is wrong:\n%s", section)
	}
	if again := drive(t, dir, simulate.Options{}); !reflect.DeepEqual(again, got) || read(t, dir, "report.html") != page {
		t.Error("a second run differs from the first")
	}
	if err := export.Write(dir, crowd()); err != nil {
		t.Fatal(err)
	}
	if left, _ := filepath.Glob(filepath.Join(filepath.Dir(dir), "*", "*simulation*")); left != nil {
		t.Errorf("a new plan leaves %v", left)
	}
}

func TestRunThatGivesUpSaysWhoIsLeft(t *testing.T) {
	got := drive(t, folderOf(t, crowd()), simulate.Options{GiveUpS: 150})
	if s := got.Signs; s.EvacuationS != nil || s.Clear90S != nil || s.PeopleLeft < 150 || s.PeopleLeft >= 300 || !strings.Contains(strings.Join(got.Warnings, ""), "--give-up") {
		t.Errorf("got %+v with %q", s, got.Warnings)
	}
}

// The signs lead 3 km round by Back Lane, where the main road takes 1 km.
func TestSelfRoutingTakesAnyOpenRoad(t *testing.T) {
	shape := func(g orb.Geometry) []road.Place { return []road.Place{{Shape: geojson.NewGeometry(g)}} }
	for name, c := range map[string]struct {
		ways      []int64
		shapes    []road.Place
		low, high int64
	}{
		"open":         {nil, nil, 90, 160},
		"closed way":   {[]int64{102}, nil, 190, 320},
		"closed point": {nil, shape(orb.Point{10.017, 50.0002}), 190, 320},
		"closed area":  {nil, shape(orb.Bound{Min: orb.Point{10.016, 49.99}, Max: orb.Point{10.017, 50.001}}.ToPolygon()), 190, 320},
	} {
		t.Run(name, func(t *testing.T) {
			p := planOf(sign(100, 1, -2, 2), sign(104, 0, 2, 6), sign(105, 0, 6, 10, 5))
			p.Summary.Settings.ClosedWays, p.Summary.Settings.Closed = c.ways, c.shapes
			got := drive(t, folderOf(t, p), simulate.Options{SelfRouting: true})
			wantBetween(t, "by the signs", got.Signs.EvacuationS, 190, 320)
			wantBetween(t, "without them", got.SelfRouting.EvacuationS, c.low, c.high)
		})
	}
}

func TestKeptFilesFollowTheSideOfTheRoad(t *testing.T) {
	dir, keep := folderOf(t, planOf(sign(104, 1, 6, 2), sign(101, 0, 2, 3))), filepath.Join(t.TempDir(), "a, b")
	for _, side := range []string{"right", "left"} {
		if side == "left" {
			edit(t, dir, "summary.json", "\n}", `, "driving_side": "left"}`)
		}
		got := drive(t, dir, simulate.Options{Keep: keep})
		if left := strings.Contains(read(t, keep, "roads.net.xml"), `lefthand="true"`); left != (side == "left") || got.DrivingSide != side {
			t.Errorf("%s: SUMO keeps left: %v", side, left)
		}
		wantBetween(t, side, got.Signs.EvacuationS, 60, 140)
		read(t, keep, "signs.sumocfg")
	}
}

func TestPlanInWhichNobodyMovesNeedsNoRun(t *testing.T) {
	p := planOf(sign(101, 0, 2, 3))
	p.Summary.PeoplePlanned, p.Exits[0].PeopleHere = 5, 5
	got := drive(t, folderOf(t, p), simulate.Options{SelfRouting: true})
	wantBetween(t, "all out", got.SelfRouting.EvacuationS, 0, 0)
}

func TestBadInputChangesNothing(t *testing.T) {
	elsewhere := func(old, changed string) func(string, *simulate.Options) {
		return func(_ string, o *simulate.Options) {
			o.Extract = strings.NewReader(strings.ReplaceAll(read(t, "testdata", "town.osm"), old, changed))
		}
	}
	edited := func(name, from, to string) func(string, *simulate.Options) {
		return func(dir string, _ *simulate.Options) { edit(t, dir, name, from, to) }
	}
	for _, c := range []struct {
		want  string
		spoil func(dir string, o *simulate.Options)
	}{
		{"lacks most of the plan's roads", elsewhere(`lon="10.`, `lon="11.`)},
		{"lacks most of the plan's roads", elsewhere(`way id="10`, `way id="20`)},
		{"town.osm", elsewhere("</osm>", "")},
		{"on foot", edited("summary.json", `"mode": "drive"`, `"mode": "walk"`)},
		{"in a circle", edited("routes.geojson", `"to_node":3`, `"to_node":1`)},
		{"no exit", edited("routes.geojson", `"to_node":3`, `"to_node":99`)},
		{"arrivals.csv", edited("arrivals.csv", "300", "soon")},
		{"holds other files", func(_ string, o *simulate.Options) { o.Keep = "testdata" }},
	} {
		dir, o := folderOf(t, crowd()), simulate.Options{}
		c.spoil(dir, &o)
		before, _ := os.ReadDir(dir)
		_, err := try(t, dir, o)
		if after, _ := os.ReadDir(dir); !fault.IsInput(err) || !strings.Contains(err.Error(), c.want) || len(after) != len(before) {
			t.Errorf("got %v, want bad input with %q and no new file", err, c.want)
		}
	}
}
