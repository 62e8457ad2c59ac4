package cli_test

import (
	"strings"
	"testing"

	"wayout/cmd/internal/cli"
)

func TestSimulatedFolderStaysAPlan(t *testing.T) {
	enterCopy(t)
	const run = "run --osm town.osm --bbox 9.9,49.9,10.1,50.01 --people 200 --exits exits.csv --out out"
	succeed(t, cli.Plan, run)
	got := call(t, cli.Plan, "simulate out --osm - --self-routing --keep sumo", read(t, "town.osm"))
	for _, want := range []string{"200 people", "\nplanned ", "\ndriven by the signs ", "\ndriven without signs ", "times the planned time", "sumo-gui -c"} {
		if !strings.Contains(got.stdout, want) || strings.Contains(got.stdout, "not reached") || strings.Contains(got.stderr, "warning") {
			t.Fatalf("want %q and no warning: %+v", want, got)
		}
	}
	succeed(t, cli.Plan, "verify out")

	wantFailure(t, cli.Plan, "simulate out", 2, "--osm")
	wantFailure(t, cli.Plan, "simulate out --osm none.osm", 2, "none.osm")
	wantFailure(t, cli.Plan, "simulate golden --osm town.osm", 2, "name the output folder of a plan")
	wantFailure(t, cli.Plan, "simulate out --osm town.osm --keep out/sumo", 2, "outside")
	t.Setenv("PATH", "")
	t.Setenv("SUMO_HOME", "")
	wantFailure(t, cli.Plan, "simulate out --osm town.osm", 2, "apt-get install sumo")
	succeed(t, cli.Plan, run)
}
