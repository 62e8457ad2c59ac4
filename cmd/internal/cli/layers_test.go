package cli_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"wayout/cmd/internal/cli"
)

func TestARasterGivesThePeopleOfTheArea(t *testing.T) {
	enterCopy(t)
	// Ten people in each cell of 0.001°, from about 9.9 to 10.1 and 49.9 to 50.1.
	create := exec.CommandContext(t.Context(), "gdal_create", strings.Fields("-outsize 200 200 -burn 10 -a_srs EPSG:4326 -a_ullr 9.90002 50.1 10.10002 49.9 grid.tif")...)
	if out, err := create.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	const run = "run --osm town.osm --population grid.tif -k 3 --out out "
	got := succeed(t, cli.Plan, run+"--bbox 9.9997,49.9982,10.0104,50.0016")
	if s := summaryIn(t, "out"); s.PeopleTotal != 10*4*10 || strings.Contains(got.stderr, "outside") {
		t.Errorf("%d people in the box; %s", s.PeopleTotal, got.stderr)
	}
	_, box, _ := strings.Cut(succeed(t, cli.Plan, run).stderr, "as with ")
	box, _, _ = strings.Cut(box, ";")
	whole := summaryIn(t, "out").PeopleTotal
	if succeed(t, cli.Plan, run+box); whole != summaryIn(t, "out").PeopleTotal || whole != 17*35*10 {
		t.Errorf("%d people on the map, and %d with %s", whole, summaryIn(t, "out").PeopleTotal, box)
	}
}

func TestEachFileIsReadAsItsFlagsSay(t *testing.T) {
	enterCopy(t)
	write(t, "homes.csv", "E,N,year,folk\n10.01,50.0001,2010,70\n10.01,50.0001,2020,90\n10,50.0001,2020,5\n")
	write(t, "zones.csv", "lon,lat,radius,level\n10.01,50,100,3\n10,50,100,1\n")
	succeed(t, cli.Plan, "run --osm town.osm --out zones --exits exits.csv --hazard zones.csv --hazard-where level>2 "+
		"--population homes.csv --population-columns lon=E,lat=N,people=folk --population-where year=2020")
	s := summaryIn(t, "zones")
	var filters []string
	for _, r := range slices.Concat(s.Readings, s.Settings.Readings) {
		filters = append(filters, r.Flag+"-where "+r.Where)
	}
	if s.PeopleTotal != 90 || !slices.Equal(filters, []string{"--population-where year=2020", "--hazard-where level>2"}) {
		t.Errorf("%d people, by %q", s.PeopleTotal, filters)
	}
}
