package options_test

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"go.yaml.in/yaml/v3"

	"wayout/cmd/internal/options"
	"wayout/internal/fault"
	"wayout/road"
)

type allFlags struct {
	options.Input `yaml:",inline"`
	options.Plan  `yaml:",inline"`
	options.Files `yaml:",inline"`
}

func fromYAML(text string) (flags allFlags, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	decoder.KnownFields(true)
	return flags, decoder.Decode(&flags)
}

func TestValuesAreReadExactlyOrRefused(t *testing.T) {
	flags, err := fromYAML("{people: 010, within: 1h 30 min, bbox: [-1, 2, 3.5, 4], closed: [7, a.csv]}")
	wantBox := options.Box{Min: orb.Point{-1, 2}, Max: orb.Point{3.5, 4}}
	if err != nil || *flags.People != 10 || flags.Within != 5400 || *flags.BBox != wantBox || !slices.Equal(flags.Closed, options.List{"7", "a.csv"}) {
		t.Errorf("got %+v, %v", flags, err)
	}
	for _, text := range []string{"people: 38.000", "people: 38,000", "k: 2.5", "k: -1", "within: 30", "within: 0s", "bbox: 1,2,3,NaN", "bbox: 1,5,2,5,3,5,4,5"} {
		if _, err := fromYAML(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestZeroValuesAreTheDefaults(t *testing.T) {
	got, err := options.Plan{Within: 60}.Resolve(t.Context(), options.Files{})
	want := road.Settings{WithinS: 60, Tree: "search", Solver: "slots", Effort: 10, Scenario: road.DefaultScenario(road.Drive)}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// resolveClosed reads a file of closures by a path relative to another folder than the working one.
func resolveClosed(tb testing.TB, content string) (road.Settings, error) {
	tb.Helper()
	files := options.Files{Dir: tb.TempDir()}
	if err := os.WriteFile(filepath.Join(files.Dir, "closed"), []byte(content), 0o666); err != nil {
		tb.Fatal(err)
	}
	return options.Plan{Within: 60, Scenario: options.Scenario{Closed: options.List{"closed", "5,w4711"}}}.Resolve(tb.Context(), files)
}

func TestClosedWaysAreReadAsPeopleListThem(t *testing.T) {
	for _, content := range []string{
		"4711\n4712\n",
		"\ufeffway/4711, w4712\r\n",
		"# bridges\nhttps://www.openstreetmap.org/way/4711 # the old one\n\n4712",
		"[4711, 4712]",
		"sep=;\nRoadworks, May;\n\nway;name\n4711;a\n4712;b\n",
		"osm_way\n4711.0\n4712\n",
		"id;Name;Way ID\n1;Br\xfccke, alt;4711\n;;\n2;Steg;4712\n",
		"osm_id,name\n4711,\"a, b\"\n4712,c\n",
	} {
		if got, err := resolveClosed(t, content); err != nil || !slices.Equal(got.ClosedWays, []int64{5, 4711, 4712}) {
			t.Errorf("%q gives %v, %v", content, got.ClosedWays, err)
		}
	}
	if got, err := resolveClosed(t, "id,lon,lat\n4712,10.5,50.5\n"); err != nil || len(got.Closed) != 1 || len(got.ClosedWays) != 2 {
		t.Errorf("a point gives %v and %v, %v", got.Closed, got.ClosedWays, err)
	}
	for content, want := range map[string]string{
		"way\n4711\n1.23E+08\n":        `line 3: "1.23E+08" is not an OSM way id`,
		"way\n4,711\n":                 "line 2",
		"way\n4711\n#N/A\n":            "line 3",
		"4711\n#REF!\n":                "closed",
		"way\n":                        "no way id",
		"id,name\n1,bridge\n":          "closed",
		"osm_id,lon,lat\n77,10,oops\n": "oops",
		"":                             "closed",
	} {
		if _, err := resolveClosed(t, content); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", content, err, want)
		}
	}
}

func TestProfileIsReadInAnyCodePageButNotEmpty(t *testing.T) {
	files := options.Files{Dir: t.TempDir()}
	for content, usable := range map[string]bool{"# \x81\x8d\r\ndrive:\u00a0{people_per_car: 3}": true, "\n": false} {
		if err := os.WriteFile(files.Path("p.yaml"), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		got, err := options.Plan{Within: 60, Scenario: options.Scenario{Profile: "p.yaml"}}.Resolve(t.Context(), files)
		if usable != (err == nil) || usable && got.Profile.Drive.PeoplePerCar != 3 {
			t.Errorf("%q gives %v people in a car, %v", content, got.Profile.Drive.PeoplePerCar, err)
		}
	}
}

func FuzzClosures(f *testing.F) {
	f.Add("osm_id;name\n4711;a\n")
	f.Add("w1, way/2 # x")
	f.Fuzz(func(t *testing.T, content string) {
		if got, err := resolveClosed(t, content); err != nil && !fault.IsInput(err) || err == nil && !slices.IsSorted(got.ClosedWays) {
			t.Errorf("got %v, %v", got.ClosedWays, err)
		}
	})
}
