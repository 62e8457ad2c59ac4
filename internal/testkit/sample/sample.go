// Package sample finds the two real extracts that come inside the paulmach/osm module, for tests
// and benchmarks. Their data is © OpenStreetMap contributors, under the ODbL.
package sample

import (
	"context"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/paulmach/orb"
)

// Andorra returns the path of all Andorra as bzip2-compressed XML.
func Andorra(tb testing.TB) string { return path(tb, "andorra-latest.osm.bz2") }

// Delaware returns the path of all Delaware as PBF.
func Delaware(tb testing.TB) string { return path(tb, "delaware-latest.osm.pbf") }

// A Town is a part of one of the extracts.
type Town struct {
	Name    string
	Extract func(testing.TB) string
	Box     orb.Bound
	People  int64 // a round figure, not a census
}

// Towns returns four towns of different size and build.
func Towns() []Town {
	box := func(west, south, east, north float64) orb.Bound {
		return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}
	}
	return []Town{
		{"Andorra la Vella", Andorra, box(1.495, 42.490, 1.555, 42.520), 40_000},
		{"Newark", Delaware, box(-75.790, 39.650, -75.715, 39.710), 30_000},
		{"Dover", Delaware, box(-75.580, 39.120, -75.485, 39.200), 40_000},
		{"Wilmington", Delaware, box(-75.595, 39.715, -75.515, 39.775), 70_000},
	}
}

var moduleDir = sync.OnceValues(func() ([]byte, error) {
	list := exec.CommandContext(context.Background(), "go", "list", "-m", "-f", "{{.Dir}}", "github.com/paulmach/osm")
	return list.Output()
})

func path(tb testing.TB, name string) string {
	tb.Helper()
	out, err := moduleDir()
	dir := strings.TrimSpace(string(out))
	if err != nil || dir == "" {
		tb.Fatalf("cannot find the paulmach/osm module (%v); run go mod download", err)
	}
	return filepath.Join(dir, "testdata", name)
}
