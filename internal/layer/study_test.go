package layer

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"wayout/internal/layer/outline"
)

// describeStudy returns what a file says of limits and times, followed by its warnings, or else its error.
func describeStudy(t *testing.T, path string, o Options) string {
	t.Helper()
	l, err := readLayer(t, path, o)
	if err != nil {
		return err.Error()
	}
	var said []string
	for _, f := range l.Features {
		switch {
		case f.Site != nil:
			said = append(said, fmt.Sprint(*f.Site))
		case f.ArrivesS != nil:
			said = append(said, fmt.Sprint(*f.ArrivesS))
		default:
			said = append(said, "-")
		}
	}
	return "[" + strings.Join(said, " ") + "]" + strings.Join(l.Warnings, "\n")
}

func TestLimitsOfSitesAreReadExactlyOrRefused(t *testing.T) {
	for _, c := range []struct{ header, first, second, want string }{
		{"Capacity,intake_pph,Refuge", `"1,200",90.5,TRUE`, ",n/a,no", "[{1200 90 true} -]"},
		{"name,capacity", "Hall,0", "Arena,7", "[{7 0 false}]a.csv: left out 1 feature whose capacity is 0, such as line 2"},
		{"people_here,clear_s,capacity,intake_pph", "1,2,0,0", "1,2,5,0", "[- {5 0 false}]"},
		{"name,capacity", "Hall,50", "Hall,50", `line 3 repeats the name "Hall"`},
		{"EVAC_CAP", "5", "7", `[- -]a.csv: no column is read as capacity; if "EVAC_CAP" is that`},
		{"Kapazität,intake", "5,1", "7,1", "-columns intake_pph=intake"},
		{"capacity", "0", "0", "no site takes anybody"},
		{"capacity", "5", "-1", `line 3: capacity "-1" is no number of people`},
		{"capacity", "1.200", "5", "could be 1.2 or 1200"},
		{"capacity", "none", "5", `line 2: capacity "none" is not a number`},
		{"capacity", "large", "small", "-columns capacity=none"},
		{"refuge", "1", "maybe", `line 3: refuge "maybe" is neither true nor false`},
	} {
		path := write(t, "a.csv", fmt.Sprintf("lon,lat,%s\n7.1,43.1,%s\n7.2,43.2,%s\n", c.header, c.first, c.second))
		if got := describeStudy(t, path, Options{Purpose: Sites}); !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
	columns, _ := ParseColumns("capacity=none,intake_pph=EVAC")
	if got := describeStudy(t, write(t, "a.csv", "lon,lat,capacity,evac\n7.1,43.1,large,60\n"), Options{Purpose: Sites, Columns: columns}); got != "[{0 60 false}]" {
		t.Errorf("with named columns: got %s", got)
	}
}

func TestTimesOfArrivalAreReadExactlyOrRefused(t *testing.T) {
	for _, c := range []struct{ first, second, want string }{
		{`"arrives_s": 0`, `"arrives_min": 4.1`, "[0 246]"},
		{`"arrives_s": 90, "arrives_min": 1`, `"arrives_s": "never"`, "[60 -]"},
		{`"ARRIVES_MI": "12"`, `"ARRIVES_MI": 3`, "[720 180]"},
		{`"arrival_time": 5`, `"arrival_time": 9`, "[- -]a: the hazard stands still"},
		{`"arrives_s": 5`, `"arrives_s": null`, "feature 2: arrives_s is empty"},
		{`"arrives_s": -5`, `"arrives_s": 5`, "feature 1: arrives_s \"-5\" is not from 0 to 30 days"},
		{`"arrives_s": 1700000000`, `"arrives_s": 5`, "count the time from the order"},
		{`"arrives_min": "14:30"`, `"arrives_s": 5`, "is not a number"},
	} {
		const zone = `{"type": "Feature", "properties": {%s}, "geometry": {"type": "Polygon", "coordinates": [[[7,43],[8,43],[8,44],[7,43]]]}}` + "\n"
		if got := describeStudy(t, write(t, "a", fmt.Sprintf(zone+zone, c.first, c.second)), Options{Purpose: Hazard}); !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestARasterOfSecondsBecomesPolygons(t *testing.T) {
	const head = `ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 0\ncellsize 1000\nNODATA_value -1\n`
	dir := convert(t, `tif() { printf "`+head+`$2\n" > in.asc && gdal_translate -q -a_srs EPSG:32631 in.asc $1.tif; }
		tif wave '600 600.7 -1\n900 600 -1' && tif depth '0.5 2 -1\n4 3 1' && tif marked '600 -9999 1\n1 1 1' && tif dry '0 0 0\n0 0 600'`)
	for name, want := range map[string]string{"wave": "[600 900]", "depth": "seems not to hold seconds", "marked": "-a_nodata -9999", "dry": "83% of its cells hold 0"} {
		if got := describeStudy(t, filepath.Join(dir, name+".tif"), Options{Purpose: Hazard}); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", name, got)
		}
	}
	// The grid starts at 3° east on the equator, and a cell is about 0.009° wide.
	zones, _ := read(t, filepath.Join(dir, "wave.tif"), Options{Purpose: Hazard})
	for at, want := range map[orb.Point][2]bool{{3.004, 0.004}: {false, true}, {3.004, 0.013}: {true}, {3.013, 0.004}: {true}, {3.022, 0.004}: {}} {
		if got := [2]bool{planar.MultiPolygonContains(Polygons(zones[0].Shape), at), planar.MultiPolygonContains(Polygons(zones[1].Shape), at)}; got != want {
			t.Errorf("%v lies in %v", at, got)
		}
	}
}

func TestAFineRasterIsSimplified(t *testing.T) {
	grid, random, table := outline.Grid{Width: 600}, rand.New(rand.NewPCG(1, 1)), &table{}
	for range 600 * 600 {
		grid.Cells = append(grid.Cells, random.Int32N(3000))
	}
	if got, span := table.simplified(grid); span != 2 || got.Corners() > maxCorners || !strings.Contains(table.warnings[0], "2 by 2 cells") {
		t.Errorf("got %d corners, a span of %v and %q", got.Corners(), span, table.warnings)
	}
}
