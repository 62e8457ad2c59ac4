package cli_test

import (
	"io/fs"
	"maps"
	"os"
	"strings"
	"testing"

	"wayout/cmd/internal/cli"
)

// contents returns all that lies in the working folder.
func contents(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS("."), ".", func(path string, entry fs.DirEntry, err error) error {
		if files[path] = ""; err == nil && !entry.IsDir() {
			files[path] = read(t, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func wantFailure(t *testing.T, program cli.Program, args string, status int, cause string) {
	t.Helper()
	before := contents(t)
	got := call(t, program, args+" --quiet", "")
	if got.status != status || got.stdout != "" || strings.Count(got.stderr, "\n") != 1 || !strings.Contains(got.stderr, cause) {
		t.Errorf("%s:\ngot %+v\nwant status %d and one line with %q", args, got, status, cause)
	}
	if !maps.Equal(contents(t), before) {
		t.Errorf("%s: files were changed or left behind", args)
	}
}

func TestBadInputGetsOneLineAndChangesNothing(t *testing.T) {
	enterCopy(t)
	succeed(t, cli.Plan, inTown+"-k 1")
	write(t, "roadless.osm", `<osm version="0.6"><node id="1" lon="10" lat="50"/></osm>`)
	write(t, "typo.yaml", "drive:\n  people_per_cart: 3\n")
	write(t, "swapped.csv", "lon,lat\n50,10\n")
	write(t, "nobody.csv", "lon,lat,population\n10,50,0\n")
	for args, cause := range map[string]string{
		"":                                             "see plan --help",
		"run --osm none.osm -k 1 --out new/out":        "none.osm",
		"run --osm roadless.osm -k 1 --out new":        "no road",
		"run --osm town.osm -k 1":                      "needs --out",
		"run -k 1 --out new":                           "give one map",
		"run --city a --people 5 -k 1":                 "give those flags to ingest",
		"run --osm town.osm --people 0 -k 1 --out new": "nobody to evacuate",
		"run --osm town.osm --population nobody.csv -k 1 --out new":   "nobody",
		"run --osm none.osm -k 1 --out golden":                        "golden", // the output is checked first
		"run --osm none.osm -k 1 --out new --save-network no/n.json":  "--save-network",
		"run --osm none.osm -k 1 --out new --save-network new/n.json": "outside --out",

		inTown: "no question",
		inTown + "-k 1 --departures 10m:0,20m:80%": "ends at 80%",
		inTown + "-k 1 --departures 15m":           "a plain delay as 15m:0,15m:100%",
		inTown + "-k 1 --departures soon":          "one of berkeley, roxborough, seaside",
		inTown + "-k 1 --departures people.csv":    "people.csv, line 7: no times and shares",
		inTown + "-k 1 --exit-capacity 0":          "for no limit, leave it out",
		inTown + "-k 0":                            "must be from 1",
		inTown + "-k -1":                           "not a whole number",
		inTown + "-k 1 --within 5m":                "give one of them",
		inTown + "--within 45":                     "with its unit",
		inTown + "-k 1 --mode bus":                 "use drive or walk",
		inTown + "-k 1 --tree oak":                 "use search or shortest or widest",
		inTown + "-k 1 --bbox 1,2,3":               "not a box",
		inTown + "-k 1 --name x":                   "needs --city",
		inTown + "-k 1 --profile typo.yaml":        `typo.yaml: line 2: unknown key "drive.people_per_cart"`,
		inTown + "-k 1 --closed 999":               "no roads of this map: 999",
		inTown + "-k 1 --hazard-where a=1":         "it needs --hazard",
		inTown + "-k 1 --population-where a":       "--population-where: it needs =",
		inTown + "-k 1 --population-crs a.prj":     "not the code",
		inTown + "-k 1 --boundary exits.csv":       "must be a polygon",
		inTown + "--candidates osm":                "needs -k or --within",
		inTown + "--exits swapped.csv":             "swapped",
		inTown + "--hazard exits.csv":              "made of polygons",

		"sweep --osm town.osm -k 5..2 --out new": "rising range",
		"solve tree.json":                        "no question",
		"solve tree.json --exits 4":              "--exits",
		"solve tree.json --exits 1,x":            "list of node ids",
		"solve people.csv -k 1":                  "people.csv",
		"verify none":                            "none",
	} {
		wantFailure(t, cli.Plan, args, 2, cause)
	}
}

func TestNoPlanIsStatus3WithTheReason(t *testing.T) {
	enterCopy(t)
	wantFailure(t, cli.Plan, inTown+"-k 1 --min-island-people 0 --save-network n.json", 3, "at least 2")
	wantFailure(t, cli.Plan, inTown+"-k 1 --min-island-people 0", 3, "--min-island-people 31")
	succeed(t, cli.Plan, inTown+"-k 1 --min-island-people 31")
	wantFailure(t, cli.Plan, inTown+"--hazard flood.geojson --closed 103", 3, "closed roads cut everyone off")
	wantFailure(t, cli.Plan, inTown+"--within 1m --candidates osm", 3, "no plan meets the deadline of 1m0s")
}

func TestTooLittleRoomSaysHowMuchWhereAndWhetherThatIsProved(t *testing.T) {
	enterCopy(t)
	write(t, "tight.csv", "name,lon,lat,capacity\nHall,10.0020,50.0011,495\nMarket,10.0060,50.0000,510\n")
	write(t, "school.osm", strings.Replace(read(t, "town.osm"), `<tag k="amenity" v="school"/>`, `<tag k="amenity" v="school"/><tag k="capacity" v="880"/>`, 1))
	for args, want := range map[string]string{
		inTown + "--candidates shelters.csv -k 1":                                      "at least 100 places are lacking even with the roomiest exits: Market (holds 900)",
		inTown + "--exits shelters.csv --exits-where capacity>500":                     "at least 100 places are lacking among those who can reach only Market (holds 900)",
		inTown + "--exits tight.csv":                                                   "though one may exist: with one sign at each junction, the best lacks 5 places at Hall",
		inTown + "--within 30m --exit-capacity 300":                                    "the 400 people at",
		inTown + "-k 2 --exit-capacity 600 --min-island-people 0":                      "at least 30 places are lacking, on islands that are left with no exit",
		"run --osm school.osm --population people.csv --out out --candidates osm -k 1": "at least 120 places are lacking even with the roomiest exits: Town School (holds 880)",
	} {
		wantFailure(t, cli.Plan, args, 3, want)
	}
}

func TestTheRemedyForAMissedDeadlineMeetsIt(t *testing.T) {
	enterCopy(t)
	write(t, "pair.json", `{"capacity_period": 7, "nodes": [{"id": 1, "people": 20}, {"id": 2}], "edges": [{"from": 1, "to": 2, "time": 10, "capacity": 6}]}`)
	for question, deadline := range map[string]string{
		inTown + "--candidates osm":      "--within 1m",
		"solve pair.json --candidates 2": "--within 1",
	} {
		_, remedy, _ := strings.Cut(call(t, cli.Plan, question+" "+deadline, "").stderr, "; use ")
		remedy, _, _ = strings.Cut(remedy, ",")
		succeed(t, cli.Plan, question+" "+remedy)
	}
}

func TestVerifyFailsOnAnEditedFolder(t *testing.T) {
	enterCopy(t)
	succeed(t, cli.Plan, inTown+"--hazard flood.geojson")
	write(t, "out/routes.geojson", strings.Replace(read(t, "out/routes.geojson"), `"capacity_pph":3000`, `"capacity_pph":1300`, 1))
	wantFailure(t, cli.Plan, "verify out", 1, "error: ")
}
