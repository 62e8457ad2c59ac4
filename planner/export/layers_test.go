package export_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"pgregory.net/rapid"

	"wayout/internal/testkit/plantest"
	"wayout/internal/wording"
	"wayout/planner/export"
	"wayout/road"
)

// contents returns the files of a folder by name.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, e := range entries {
		data, _ := os.ReadFile(filepath.Join(dir, e.Name())) // a folder reads as empty
		files[e.Name()] = string(data)
	}
	return files
}

func write(t *testing.T, dir string, plan *road.Plan) string {
	t.Helper()
	if err := export.Write(dir, plan); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestGDALTypesEveryLayer(t *testing.T) {
	plan := plantest.Small().Studied(t)
	for i := range plan.Routes {
		plan.Routes[i].LengthM, plan.Routes[i].Name = 12, ""
	}
	dir := write(t, t.TempDir(), plan)
	route := []string{
		"Geometry: Line String", "from_node: Integer64", "to_node: Integer64", "exit_node: Integer64", "osm_way: Integer", "name: String",
		"highway: String", "length_m: Real", "travel_s: Integer", "capacity_pph: Integer", "people_here: Integer", "people: Integer", "clear_s: Integer",
		"closes_s: Integer", "margin_s: Integer", "overtaken: Integer", "contraflow: Integer(Boolean)", "police: Integer(Boolean)",
	}
	for layer, want := range map[string][]string{
		"exits": {"Geometry: Point", "Feature Count: 3", "node: Integer64", "name: String", "people: Integer", "people_here: Integer", "clear_s: Integer",
			"capacity: Integer", "intake_pph: Integer", "refuge: Integer(Boolean)"},
		"routes":        route,
		"zones":         {"Geometry: Multi Polygon", "Feature Count: 3", "exit_node: Integer64", "people: Integer", "clear_s: Integer"},
		"bottlenecks":   append([]string{"max_queue: Integer", "delay_person_s: Integer", "capacity_source: String"}, route...),
		"unreached":     {"Geometry: Point", "Feature Count: 1", "people: Integer", "reason: String"},
		"overtaken":     {"Geometry: Line String", "from_node: Integer64", "name: String", "people: Integer", "closes_s: Integer"},
		"advice":        {"Geometry: Multi Line String", "Feature Count: 4", "rank: Integer", "measure: String", "name: String", "saves_s: Integer", "evacuation_s: Integer", "osm_ids: String"},
		"signs":         {"Geometry: Point", "node: Integer64", "from: String", "turn: String", "onto: String", "bearing: Integer", "people: Integer"},
		"hazard_area":   {"Geometry: Multi Polygon", "Feature Count: 4", "arrives_s: Integer"},
		"single_egress": {"Geometry: Line String", "osm_way: Integer", "name: String", "people: Integer"},
		"weak_roads":    {"Geometry: Line String", "rank: Integer", "bridge: Integer(Boolean)", "evacuation_s: Integer", "people_cut_off: Integer"},
	} {
		info, err := exec.CommandContext(t.Context(), "ogrinfo", "-ro", "-so", "-al", filepath.Join(dir, layer+".geojson")).CombinedOutput()
		if err != nil || bytes.Contains(info, []byte("Warning")) {
			t.Fatalf("ogrinfo on %s: %v\n%s", layer, err, info)
		}
		for _, line := range append(want, "Layer name: "+layer) {
			if !bytes.Contains(info, []byte("\n"+line)) {
				t.Errorf("%s lacks %q in\n%s", layer, line, info)
			}
		}
	}
}

func TestEmptyListsAreNeverNull(t *testing.T) {
	for name, text := range contents(t, write(t, t.TempDir(), &road.Plan{})) {
		if strings.HasSuffix(name, ".geojson") && !strings.HasSuffix(text, "\"features\":[\n]}\n") ||
			name == "summary.json" && !strings.Contains(text, `"warnings": []`) {
			t.Errorf("%s is %s", name, text)
		}
	}
}

func TestAnotherDecoderReadsNamesAndPlacesBack(t *testing.T) {
	degrees := func(most int64) *rapid.Generator[float64] {
		return rapid.Map(rapid.Int64Range(-most*1e7, most*1e7), func(n int64) float64 { return float64(n) / 1e7 })
	}
	dir := t.TempDir()
	rapid.Check(t, func(r *rapid.T) {
		want := road.Exit{Node: 1, Name: rapid.String().Draw(r, "name"), At: orb.Point{degrees(180).Draw(r, "lon"), degrees(90).Draw(r, "lat")}}
		files := contents(t, write(t, dir, &road.Plan{Exits: []road.Exit{want}}))
		layer, err := geojson.UnmarshalFeatureCollection([]byte(files["exits.geojson"]))
		if err != nil {
			r.Fatal(err)
		}
		if got := layer.Features[0]; got.Point() != want.At || got.Properties.MustString("name") != wording.Name(want.Name) {
			r.Fatalf("got %+v", got)
		}
		checkXML(r, files["exits.qml"]+files["plan.qgs"])
	})
}

func checkXML(t rapid.TB, text string) {
	for d := xml.NewDecoder(strings.NewReader(text)); ; {
		if _, err := d.Token(); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
	}
}

func TestStylesGiveEachExitOneColour(t *testing.T) {
	plan := plantest.Small().Plan(t)
	files := contents(t, write(t, t.TempDir(), plan))
	for name, text := range files {
		if untyped := regexp.MustCompile(`<Option name="\w+" value=`).FindString(text); untyped != "" {
			t.Errorf("%s has %s, and QGIS draws an option without a type in black", name, untyped)
		}
	}
	colours := map[string]string{}
	for layer, key := range map[string]string{"exits": "outline_color", "routes": "line_color", "zones": "color"} {
		var style struct {
			Categories []struct {
				Value string `xml:"value,attr"`
			} `xml:"renderer-v2>categories>category"`
			Symbols []struct {
				XML string `xml:",innerxml"`
			} `xml:"renderer-v2>symbols>symbol"`
		}
		if err := xml.Unmarshal([]byte(files[layer+".qml"]), &style); err != nil || len(style.Symbols) != len(plan.Exits) {
			t.Fatalf("%s: %d symbols, %v", layer, len(style.Symbols), err)
		}
		for i, c := range style.Categories {
			_, rgba, _ := strings.Cut(style.Symbols[i].XML, `name="`+key+`" value="`)
			rgb := strings.Join(strings.SplitN(rgba, ",", 4)[:3], ",")
			if before, ok := colours[c.Value]; ok && before != rgb {
				t.Errorf("exit %s is both %s and %s", c.Value, before, rgb)
			}
			colours[c.Value] = rgb
		}
	}
	for _, e := range plan.Exits {
		if colours[strconv.FormatInt(e.Node, 10)] == "" {
			t.Errorf("exit %d has no colour", e.Node)
		}
	}
}

func TestSpreadsheetsFindNoFormula(t *testing.T) {
	for name, want := range map[string]string{
		`=HYPERLINK("x")`: `'=HYPERLINK("x")`,
		"+1":              "'+1",
		"-1":              "'-1",
		"@SUM(A1)":        "'@SUM(A1)",
		"  =1":            "'  =1",
		"Quay\t=1+1":      "Quay\t'=1+1",
		"Quay\n=1":        "Quay\n'=1",
		"Saint-Denis, 2":  "Saint-Denis, 2",
	} {
		table := contents(t, write(t, t.TempDir(), &road.Plan{Exits: []road.Exit{{Name: name}}}))["exits.csv"]
		rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
		if err != nil || rows[1][2] != want {
			t.Errorf("%q is written as %q, %v", name, rows, err)
		}
	}
}

func TestSamePlanGivesSameBytesAndIsNotChanged(t *testing.T) {
	town := plantest.Small()
	town.Exits = 20
	plan := town.Plan(t)
	first := contents(t, write(t, t.TempDir(), plan))
	if again := town.Plan(t); !reflect.DeepEqual(plan, again) || !reflect.DeepEqual(first, contents(t, write(t, t.TempDir(), again))) {
		t.Error("the plans or their files differ")
	}
}

func TestUndefinedNumbersAreRefused(t *testing.T) {
	err := export.Write(t.TempDir(), &road.Plan{Exits: []road.Exit{{At: orb.Point{math.NaN(), 0}}}})
	if err == nil || !strings.Contains(err.Error(), "undefined") {
		t.Errorf("got %v", err)
	}
}

func TestSweepFiles(t *testing.T) {
	dir := t.TempDir()
	rows := []road.SweepRow{{K: 1}, {K: 2, Exits: 2, EvacuationS: 400, LowerBoundS: 200, PeopleOvertaken: new(int64(12)), MarginS: new(int64(0))}, {K: 3, Exits: 3, EvacuationS: 100, LowerBoundS: 100, Optimal: true}}
	if err := export.WriteSweep(dir, &road.Sweep{Rows: rows, PopulationSource: road.FromLayer}); err != nil {
		t.Fatal(err)
	}
	files := contents(t, dir)
	const want = "k,exits,evacuation_s,lower_bound_s,optimal,population_source,people_overtaken,margin_s\n1,,,,,layer,,\n2,2,400,200,false,layer,12,0\n3,3,100,100,true,layer,,\n"
	if files["sweep.csv"] != want {
		t.Errorf("sweep.csv is\n%s", files["sweep.csv"])
	}
	checkXML(t, files["sweep.svg"])
	// The axis runs from 0 s at y = 400 to 420 s at y = 104.
	for _, line := range []string{`points="426,118.1 768,329.52 "`, `points="426,259.05 768,329.52 "`, `y="118.1" dy="-9">12<`} {
		if !strings.Contains(files["sweep.svg"], line) {
			t.Errorf("sweep.svg lacks %s:\n%s", line, files["sweep.svg"])
		}
	}
}
