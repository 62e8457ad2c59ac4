package options_test

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"wayout/cmd/internal/options"
	"wayout/road"
)

// resolve reads the keys of a batch file beside some files.
func resolve(t *testing.T, keys string, contents map[string]string) road.Settings {
	t.Helper()
	files := options.Files{Dir: t.TempDir()}
	for name, content := range contents {
		if err := os.WriteFile(files.Path(name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	flags, err := fromYAML("k: 1\n" + keys)
	if err != nil {
		t.Fatal(err)
	}
	settings, err := flags.Plan.Resolve(t.Context(), files)
	if err != nil {
		t.Fatal(err)
	}
	return settings
}

func TestEachMeasureTakesItsOwnAdvice(t *testing.T) {
	const row = `,"LINESTRING (7 43, 7 44)"` + "\n"
	files := map[string]string{
		"advice.csv": "measure,osm_ids,wkt\n" + `contraflow,"12,11"` + row + "police,5" + row + "exit,6" + row + "open," + row,
		"none.json":  `{"type": "FeatureCollection", "features": []}`,
		"nodes.txt":  "node\nn7\n",
	}
	got := resolve(t, "contraflow: [advice.csv, w11, none.json]\npolice: [advice.csv, nodes.txt, node/3]\nopen: [advice.csv, all]", files)
	if !reflect.DeepEqual(got.Contraflow, road.Selection{IDs: []int64{11, 12}}) || !reflect.DeepEqual(got.Police, road.Selection{IDs: []int64{3, 5, 7}}) {
		t.Errorf("got %+v and %+v", got.Contraflow, got.Police)
	}
	if !got.Open.All || len(got.Open.Places) != 1 || !strings.Contains(got.Readings[0].Warnings[0], "changes nothing") {
		t.Errorf("got %+v with %+v", got.Open, got.Readings)
	}
}

func TestThePointsOfASiteWithALimitStayTogether(t *testing.T) {
	const points = `,"MULTIPOINT (7 43, 7 44)"` + "\n"
	got := resolve(t, "exits: a.csv\nexit-capacity: 70\nexit-intake: 80", map[string]string{"a.csv": "capacity,refuge,wkt\n500," + points + ",yes" + points})
	if e := got.Exits; len(e) != 3 || e[0].Capacity != 500 || e[0].Refuge || !e[2].Refuge || got.ExitCapacity != 70 || got.ExitIntakePPH != 80 {
		t.Errorf("got %+v", got)
	}
}

func TestAPresetKeepsItsSourceOnlyWithItsCurve(t *testing.T) {
	for profile, want := range map[string]string{
		"walk:": "seaside: " + road.DefaultProfile().Departures["seaside"].Source,
		"departures: {seaside: {curve: '16m:100%'}}":                    "seaside: as changed in the profile",
		"departures: {seaside: {curve: '16m:100%', source: Our Drill}}": "seaside: Our Drill",
	} {
		got := resolve(t, "departures: Seaside\nprofile: p.yaml", map[string]string{"p.yaml": profile})
		if got.DeparturesSource != want || got.Departures[len(got.Departures)-1].TimeS != 960 {
			t.Errorf("%s: got %v from %q", profile, got.Departures, got.DeparturesSource)
		}
	}
}
