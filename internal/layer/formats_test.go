package layer

import (
	"math"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func shell(t *testing.T, dir, command string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", command, err, out)
	}
}

// followAdvice runs the command that the refusal of a file names.
func followAdvice(t *testing.T, path, what string) {
	t.Helper()
	_, err := Read(path, counts)
	if err == nil || !strings.Contains(err.Error(), what) {
		t.Fatalf("error = %v, want %q", err, what)
	}
	_, command, _ := strings.Cut(err.Error(), "convert it with: ")
	command, _, _ = strings.Cut(command, " (then ")
	shell(t, filepath.Dir(path), command)
}

func TestTheAdvisedCommandConvertsVectorFiles(t *testing.T) {
	for name, what := range map[string]string{"it's $a.gpkg": "a GeoPackage", "a b.shp": "a Shapefile", "a.shp.zip": "a zip archive"} {
		t.Run(what, func(t *testing.T) {
			t.Parallel()
			dir := filepath.Dir(write(t, "in.geojson", cleanGeoJSON))
			shell(t, dir, "ogr2ogr -t_srs EPSG:32632 "+shellWord(name)+" in.geojson")
			followAdvice(t, filepath.Join(dir, name), what)
			got, err := Read(filepath.Join(dir, "out.geojson"), counts)
			for i := range min(len(got), len(wantCounts)) {
				if planar.DistanceFrom(got[i].Shape, wantCounts[i].Shape.(orb.Point)) < 1e-7 {
					got[i].Shape = wantCounts[i].Shape
				}
			}
			if err != nil || !reflect.DeepEqual(got, wantCounts) {
				t.Errorf("got %v, %v", got, err)
			}
		})
	}
}

func TestTheAdvisedCommandKeepsThePeopleOfARaster(t *testing.T) {
	const size, noData = 20, "65535"
	rows := strings.Repeat(strings.Repeat("7 ", size-2)+"0 "+noData+"\n", size)
	dir := filepath.Dir(write(t, "in.asc", "ncols 20\nnrows 20\nxllcorner 370000\nyllcorner 4840000\ncellsize 100\nNODATA_value "+noData+"\n"+rows))
	shell(t, dir, "gdal_translate -a_srs EPSG:32632 -ot UInt16 in.asc grid.tif")
	followAdvice(t, filepath.Join(dir, "grid.tif"), "a GeoTIFF")
	features, err := Read(filepath.Join(dir, "out.csv"), Options{Counts: true, CountColumn: "Z", MissingAsZero: true})
	var total float64
	for _, f := range features {
		total += f.Count
	}
	if want := 7.0 * size * (size - 2); err != nil || math.Abs(total-want) > want/100 {
		t.Errorf("got %v people, %v, want %v", total, err, want)
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	wantRefusals(t, map[string]reading{
		"save the sheet as CSV":   {content: "PK\x03\x04....xl/workbook.xml"},
		"unpack it first":         {content: "\x1f\x8b\x08\x00"},
		"this is a web page":      {content: "\n<!DOCTYPE html><title>404</title>"},
		"such as KML, GML or GPX": {content: `<?xml version="1.0"?><kml/>`},
	})
}
