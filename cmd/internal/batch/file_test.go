package batch

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/road"
)

func readText(t *testing.T, dir, content string) (*File, error) {
	t.Helper()
	path := filepath.Join(dir, "night.yaml")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return ReadFile(path)
}

const twoCities = `
cities:
  - name: no
    extract: maps/no.osm
    people: 038000
    bbox: [7.4, 43.7, 7.5, 43.8]
    allow-shrink: true
    encoding: cp1252
    plans: &usual
      - &cars {k: 010, seed: 3}
      - {<<: *cars, name: foot, mode: walk, closed: [w12, 13], out: out/../foot}
  - name: 007
    extract: /data/b.pbf
    plans:
      - *cars
      - {name: soon, within: 30m}
`

func TestAFileBecomesJobs(t *testing.T) {
	dir := t.TempDir()
	file, err := readText(t, dir, "\ufeff"+strings.ReplaceAll(twoCities, "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	var outline []string
	var tasks []task
	for _, j := range Prepare(t.Context(), file, "here").jobs {
		outline = append(outline, j.city+" "+string(j.kind)+" "+j.name)
		var received task
		if sent, err := json.Marshal(j.task); err != nil || json.Unmarshal(sent, &received) != nil {
			t.Fatalf("%+v does not travel as JSON: %v", j.task, err)
		}
		tasks = append(tasks, received)
	}
	if want := []string{"no ingest ", "no plan default", "no plan foot", "no export foot", "007 ingest ", "007 plan default", "007 plan soon"}; !reflect.DeepEqual(outline, want) {
		t.Fatalf("jobs %q, want %q", outline, want)
	}
	box := orb.Bound{Min: orb.Point{7.4, 43.7}, Max: orb.Point{7.5, 43.8}}
	if s := tasks[0].Source; s.Extract != filepath.Join(dir, "maps", "no.osm") || *s.People != 38000 || *s.BBox != box || !s.AllowShrink || s.Files.Encoding != "cp1252" {
		t.Errorf("the ingest is %+v", s)
	}
	if s := tasks[2].Settings; s.K != 10 || s.Seed != 3 || s.Mode != road.Walk || !reflect.DeepEqual(s.ClosedWays, []int64{12, 13}) {
		t.Errorf("the plan on foot is %+v", s)
	}
	if tasks[3].Out != filepath.Join(dir, "foot") || tasks[6].Settings.WithinS != 1800 {
		t.Errorf("out is %q and the deadline %d", tasks[3].Out, tasks[6].Settings.WithinS)
	}
}

func TestBadFilesAreRefusedByLine(t *testing.T) {
	const city = "cities:\n- name: a\n  extract: a.osm\n"
	const plans = city + "  plans:\n"
	for content, want := range map[string]string{
		"":                                   "the file is empty",
		"cities: []":                         "lists no cities",
		"- name: a":                          `line 1: expected "key: value" with the keys cities`,
		"cities:\n  name: a":                 "check the indentation and the dashes",
		"cities:\n\t- name: a":               "indented with spaces",
		"cities:\n- name: a":                 "line 2: a city needs a name and an extract",
		"cities:\n- name: Gen\xe8ve":         "line 2",
		city + "---\n" + city:                "line 4: a second document",
		city + "-\n":                         `line 4: expected "key: value"`,
		city + "- {name: a, extract: b}":     `line 4: the name "a" is also used on line 2`,
		city + `- {name: "b\n", extract: b}`: "line 4: the name",
		city + "  name: b":                   "already defined",
		city + "  peeple: 3":                 `line 4: unknown key "peeple"`,
		city + "  k: 3":                      `line 4: unknown key "k"`,
		city + "  people:":                   "line 4: people: it has no value",
		city + "  people: 38.000":            "line 4: people: \"38.000\" is not a whole number",
		city + "  people: 38,000":            "not a whole number",
		city + "  people: 0":                 "line 2: nobody to evacuate",
		city + "  people: [1]":               "line 4: people: expected one value",
		city + "  bbox: 1,2,3":               "line 4: bbox: \"1,2,3\" is not a box",
		city + "  allow-shrink: sure":        "expected true or false",
		city + "  plans: cars":               "expected a list",
		plans:                                "line 4: plans: it has no value",
		plans + "  - {name: p}":              "line 5: no question",
		plans + "  - {k: 0}":                 "line 5: -k is 0",
		plans + "  - {k: 2, within: 9m}":     "different questions",
		plans + "  - {within: 30}":           "line 5: within: \"30\" is not a time",
		plans + "  - {k: 2, mode: swim}":     `line 5: --mode "swim" is unknown`,
		plans + "  - {k: 2, tree: oak}":      `--tree "oak" is unknown`,
		plans + "  - {k: 1, seed: 1,000}":    `unknown key "000"; between braces, put quotes`,
		plans + "  - {k: 2}\n  - {k: 3}":     `line 6: the name "default" is also used on line 5`,
		plans + "  - &p {k: 2, <<: *p}":      "contains itself",
		plans + "  - {k: 2, out: x}\n  - {name: b, k: 2, out: ./x/}": "overlaps the one on line 5",
		plans + "  - {k: 2, out: x}\n  - {name: b, k: 2, out: x/y}":  "overlaps the one on line 5",
		plans + "  - {k: 2, out: x/y}\n  - {name: b, k: 2, out: x}":  "overlaps the one on line 5",
	} {
		_, err := readText(t, t.TempDir(), content)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "night.yaml") || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q: error %v, want %q", content, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(twoCities))
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := parse("/night.yaml", content)
		if err == nil && (len(file.cities) == 0 || file.cities[0].Name == "") {
			t.Errorf("accepted %+v", file)
		}
	})
}
