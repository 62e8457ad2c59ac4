package cli_test

import (
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wayout/cmd/internal/cli"
	"wayout/road"
)

var update = flag.Bool("update", false, "rewrite the golden files")

const inTown = "run --osm town.osm --population people.csv --out out "

type outcome struct {
	status         int
	stdout, stderr string
}

// enterCopy makes a copy of testdata the working folder, and returns where the original is.
func enterCopy(t *testing.T) string {
	t.Helper()
	original, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(original)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	return original
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func call(t *testing.T, program cli.Program, args, stdin string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := program(t.Context(), strings.Fields(args), cli.Streams{In: strings.NewReader(stdin), Out: &stdout, Err: &stderr})
	return outcome{status, stdout.String(), stderr.String()}
}

func succeed(t *testing.T, program cli.Program, args string) outcome {
	t.Helper()
	got := call(t, program, args, "")
	if got.status != 0 {
		t.Fatalf("%s: status %d: %s", args, got.status, got.stderr)
	}
	return got
}

func summaryIn(t *testing.T, dir string) (summary road.Summary) {
	t.Helper()
	if err := json.Unmarshal([]byte(read(t, filepath.Join(dir, "summary.json"))), &summary); err != nil {
		t.Fatal(err)
	}
	return summary
}

func TestGolden(t *testing.T) {
	for name, args := range map[string]string{
		"best-two":     inTown + "-k 2",
		"deadline":     inTown + "--within 11m",
		"given":        inTown + "--exits exits.csv --mode walk",
		"given-plus":   inTown + "--exits exits.csv -k 2 --solver paper",
		"candidates":   inTown + "--candidates osm -k 1",
		"hazard":       inTown + "--hazard flood.geojson",
		"closed":       inTown + "--exits exits.csv --closed 103",
		"departures":   inTown + "--hazard flood.geojson --departures roxborough",
		"shelters":     inTown + "--exits shelters.csv --departures departures.csv",
		"overtaken":    inTown + "--hazard wave.geojson --departures 2m:0,2m:100%",
		"tower":        inTown + "--hazard wave.geojson --departures 2m:0,2m:100% --candidates tower.csv -k 1",
		"estimate":     "run --osm town.osm --bbox 9.9,49.9,10.003,50.01 -k 1 --out out",
		"advice":       "advise --osm town.osm --population people.csv --out out --exits exits.csv",
		"advice-wave":  "advise --osm town.osm --population people.csv --out out --hazard wave.geojson",
		"no-advice":    "advise --osm town.osm --population people.csv --out out --exits exits.csv --departures 0m:0,3h:100%",
		"sweep":        "sweep --osm town.osm --population people.csv --min-island-people 0 -k 1..4 --out out",
		"solve":        "solve tree.json -k 2",
		"solve-within": "solve tree.json --within 13",
		"solve-exits":  "solve tree.json --exits 1,17",
	} {
		t.Run(name, func(t *testing.T) {
			golden := filepath.Join(enterCopy(t), "golden", name+".txt")
			got := succeed(t, cli.Plan, args)
			transcript := "$ plan " + args + "\n" + got.stderr + "---\n" + got.stdout
			if *update {
				write(t, golden, transcript)
			}
			if want := read(t, golden); transcript != want {
				t.Errorf("got:\n%s\nwant (-update rewrites it):\n%s", transcript, want)
			}
			if strings.HasPrefix(args, "run") || strings.HasPrefix(args, "advise") {
				succeed(t, cli.Plan, "verify out")
			}
		})
	}
}

type solution struct {
	Time        int64
	OracleCalls int64 `json:"oracle_calls"`
}

func solve(t *testing.T, args, stdin string) (s solution) {
	t.Helper()
	got := call(t, cli.Plan, "solve "+args, stdin)
	if err := json.Unmarshal([]byte(got.stdout), &s); err != nil {
		t.Fatalf("%s: %v: %s", args, err, got.stderr)
	}
	return s
}

func TestSolveTakesEverySolverAndCost(t *testing.T) {
	tree := read(t, "testdata/tree.json")
	for args, want := range map[string]struct {
		time      int64
		hasOracle bool
	}{
		"-k 2":                    {13, false},
		"-k 2 --solver paper":     {13, true},
		"-k 2 --solver climb":     {13, true},
		"-k 2 --cost center":      {10, true},
		"-k 2 --cost load":        {20, true},
		"-k 1 --candidates 1":     {57, false},
		"--exits 1 --exits 17":    {15, false},
		"--exits 17 -k 1":         {13, false},
		"--within 0":              {0, false},
		"--within 20 --cost load": {20, true},
	} {
		if got := solve(t, "- "+args, tree); got.Time != want.time || got.OracleCalls > 0 != want.hasOracle {
			t.Errorf("%s: %+v, want %+v", args, got, want)
		}
	}
}

func TestSavedNetworkHasTheSameOptimum(t *testing.T) {
	enterCopy(t)
	for _, conditions := range []string{"", "--departures departures.csv --exit-intake 600"} {
		succeed(t, cli.Plan, inTown+"-k 2 --save-network town.json.gz "+conditions)
		if got, want := solve(t, "town.json.gz -k 2", "").Time, summaryIn(t, "out").EvacuationS; got != want {
			t.Errorf("%q: plan solve takes %d, plan run %d", conditions, got, want)
		}
	}
	write(t, "small.json", `{"capacity_period": 60, "nodes": [{"id": 4, "people": 9}, {"id": 7, "people": 3, "exit_capacity": 10}], "edges": [{"from": 4, "to": 7, "time": 1, "capacity": 5}]}`)
	wantFailure(t, cli.Plan, "solve small.json --exits 7", 3, "at least 2 places, at exits such as [7]")
}

func TestProfileChangesThePlanAndIsKeptWithIt(t *testing.T) {
	enterCopy(t)
	succeed(t, cli.Plan, inTown+"--hazard flood.geojson")
	twoToACar := summaryIn(t, "out").EvacuationS
	printed := succeed(t, cli.Plan, "profile").stdout
	write(t, "full.yaml", strings.Replace(printed, "people_per_car: 2", "people_per_car: 4", 1))
	succeed(t, cli.Plan, inTown+"--hazard flood.geojson --profile full.yaml")
	// The queue takes half as long, and the trip as long as before.
	if s := summaryIn(t, "out"); 2*s.EvacuationS < twoToACar || 10*s.EvacuationS > 6*twoToACar || s.Settings.Profile.Drive.PeoplePerCar != 4 {
		t.Errorf("%d s with %v people in a car", s.EvacuationS, s.Settings.Profile.Drive.PeoplePerCar)
	}
}

func TestExtractComesFromStandardInput(t *testing.T) {
	enterCopy(t)
	want := succeed(t, cli.Plan, inTown+"-k 2")
	if got := call(t, cli.Plan, strings.Replace(inTown, "town.osm", "-", 1)+"-k 2", read(t, "town.osm")); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestJSONLogHoldsWarningsAndErrors(t *testing.T) {
	enterCopy(t)
	for args, want := range map[string]string{"--exits exits.csv": "WARN", "--exits none.csv": "ERROR", "--no-such-flag": "ERROR"} {
		var last struct{ Level string }
		for line := range strings.Lines(call(t, cli.Plan, inTown+"--log json "+args, "").stderr) {
			if err := json.Unmarshal([]byte(line), &last); err != nil {
				t.Errorf("%s: %q: %v", args, line, err)
			}
		}
		if last.Level != want {
			t.Errorf("%s: the last line has level %q, want %s", args, last.Level, want)
		}
	}
}

func TestHelpHasExamplesAndVersionNamesTheProgram(t *testing.T) {
	for _, command := range []string{"", "run", "sweep", "solve", "verify", "simulate", "profile"} {
		if got := succeed(t, cli.Plan, command+" --help"); !strings.Contains(got.stdout, "Example") || got.stderr != "" {
			t.Errorf("plan %s --help: %+v", command, got)
		}
	}
	if got := succeed(t, cli.Ingest, "--version").stdout; !strings.HasPrefix(got, "ingest (Wayout) ") {
		t.Errorf("--version prints %q", got)
	}
}
