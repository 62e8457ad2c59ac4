package layer

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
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

// convert runs a command beside the clean layer, and returns their folder. Once the test has ended,
// nothing temporary may be left.
func convert(t *testing.T, command string) string {
	t.Helper()
	dir, temporary := filepath.Dir(write(t, "in.geojson", cleanGeoJSON)), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Cleanup(func() {
		if left, err := os.ReadDir(temporary); err != nil || len(left) > 0 {
			t.Errorf("left behind: %v, %v", left, err)
		}
	})
	shell(t, dir, command)
	return dir
}

func contentOf(t *testing.T, dir, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func wantClean(t *testing.T, path string, o Options) {
	t.Helper()
	want := wantNames
	if o.Purpose == People {
		want = wantCounts
	}
	got, err := read(t, path, o)
	for i := range min(len(got), len(want)) {
		if planar.DistanceFrom(got[i].Shape, want[i].Shape.(orb.Point)) < 1e-7 {
			got[i].Shape = want[i].Shape
		}
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, %v", path, got, err)
	}
}

func TestEveryFormatReadsAlikeInAnyProjection(t *testing.T) {
	dir := convert(t, `ogr2ogr -t_srs EPSG:3035 a.gpkg in.geojson && gzip -k a.gpkg && mv a.gpkg ./'--config $a'
		ogr2ogr -t_srs EPSG:2154 -lco SPATIAL_INDEX=NO a.fgb in.geojson
		ogr2ogr -t_srs EPSG:32632 utm.geojson in.geojson
		ogr2ogr -t_srs EPSG:32632 -lco GEOMETRY=AS_XY utm.csv in.geojson
		printf 'Census,,,\nname,x,y,pop\nCafé,7.42,43.73,1200\nTotal,7.5,43.75,12.5\n' > sheet.csv
		for to in xlsx ods; do ogr2ogr -oo HEADERS=NO a.$to sheet.csv; done
		printf 'Source,office\nYear,2020\n' > notes.csv && ogr2ogr -update a.xlsx notes.csv`)
	t.Chdir(dir)
	for _, name := range []string{"--config $a", "a.gpkg.gz", "a.fgb", "utm.geojson", "a.xlsx", "a.ods"} {
		wantClean(t, name, counts)
	}
	wantClean(t, "utm.csv", Options{CRS: "32632"})
	wantOutcome(t, "no system", "utm.csv", counts, outcome{0, "look projected; name its projection with --file-crs"})
	wantOutcome(t, "unknown system", "utm.csv", Options{CRS: "EPSG:1"}, outcome{0, `knows no way between WGS 84 and the coordinate system "EPSG:1"`})
}

func TestShapefilesAsTheyAreHandedOn(t *testing.T) {
	dir := convert(t, "ogr2ogr -t_srs EPSG:32632 a.shp in.geojson")
	archive := func(stem string, extensions ...string) map[string]string {
		members := map[string]string{"read me.txt": "", "legend.csv": ""}
		for _, extension := range extensions {
			members[stem+extension] = contentOf(t, dir, "a"+strings.ToLower(extension))
		}
		return members
	}
	wantClean(t, filepath.Join(dir, "a.shp"), Options{})
	wantClean(t, write(t, "no index.zip", zipped(t, archive("../../up/A", ".SHP", ".DBF", ".PRJ"))), counts)

	unprojected := write(t, "a.zip", zipped(t, archive("a", ".shp", ".shx", ".dbf")))
	wantOutcome(t, "no .prj", unprojected, counts, outcome{0, "does not say in which projection"})
	wantClean(t, unprojected, Options{CRS: "urn:ogc:def:crs:EPSG::32632"})

	two := archive("roads/b c", ".shp", ".shx", ".dbf", ".prj")
	two["z.geojson"] = firstFeature
	path := write(t, "two.zip", zipped(t, two))
	refusal := wantOutcome(t, "two layers", path, counts, outcome{0, `2 layers, ["roads/b c.shp", "z.geojson"]`})
	wantClean(t, path, Options{Layer: advised(t, refusal, "--file-layer")[0]})
	wantOutcome(t, "by its stem", path, Options{Layer: "z"}, outcome{1, ""})

	shell(t, dir, "truncate -s -20 a.dbf")
	wantOutcome(t, "cut short", filepath.Join(dir, "a.shp"), counts, outcome{0, "damaged or cut short"})
}

func TestOneOfSeveralLayersIsChosen(t *testing.T) {
	path := filepath.Join(convert(t, `ogr2ogr -nln 'old one' -limit 1 a.gpkg in.geojson && ogr2ogr -update -nln new a.gpkg in.geojson &&
		ogr2ogr -update -nln layer_styles -nlt NONE a.gpkg in.geojson`), "a.gpkg")
	refusal := wantOutcome(t, "unchosen", path, counts, outcome{0, `it holds 2 layers, ["old one", "new"]`})
	wantOutcome(t, "as advised", path, Options{Purpose: People, Layer: advised(t, refusal, "--file-layer")[0]}, outcome{1200, ""})
}

func TestTheAdvisedCommandConvertsOtherFiles(t *testing.T) {
	dir := convert(t, `ogr2ogr -f GML "it's.gml" in.geojson && echo '{"type":"LineString","coordinates":[[179,0],[-179,0]]}' > across.json`)
	for name, features := range map[string]float64{"it's.gml": 2, "across.json": 1} {
		refusal := wantOutcome(t, name, filepath.Join(dir, name), Options{}, outcome{0, "convert it with: "})
		shell(t, dir, "rm -f out.geojson; "+strings.Split(refusal, "convert it with: ")[1])
		wantOutcome(t, name, filepath.Join(dir, "out.geojson"), Options{}, outcome{features, ""})
	}
}

func TestARasterIsCutAndKeepsThePeopleOfEachCell(t *testing.T) {
	const size = 40
	rows := strings.Repeat(strings.Repeat("7 ", size-2)+"0 65535\n", size)
	grid := write(t, "in.asc", fmt.Sprintf("ncols %d\nnrows %[1]d\nxllcorner 600000\nyllcorner 5200000\ncellsize 100\nNODATA_value 65535\n%s", size, rows))
	dir := convert(t, "gdal_translate -q -a_srs ESRI:54009 -ot UInt16 -a_scale 0.5 "+shellPath(grid)+" a.tif && gdal_translate -q -b 1 -b 1 a.tif two.tif")
	path, all := filepath.Join(dir, "a.tif"), Options{Purpose: People, Window: []orb.Bound{{Min: orb.Point{7, 43}, Max: orb.Point{8, 44}}}}
	if _, err := read(t, path, counts); !errors.Is(err, ErrNoWindow) {
		t.Errorf("error = %v", err)
	}
	wantOutcome(t, "as a hazard", path, Options{Purpose: Danger}, outcome{0, "this is a raster"})
	wantOutcome(t, "two bands", filepath.Join(dir, "two.tif"), all, outcome{0, `2 bands, ["1", "2"]`})
	cells, err := read(t, write(t, "a.zip", zipped(t, map[string]string{"a.tif": contentOf(t, dir, "a.tif"), "notes.xlsx": ""})), all)
	if err != nil || len(cells) != size*(size-2) || cells[0].Count != 3.5 {
		t.Fatalf("got %d cells, %v", len(cells), err)
	}
	// The first corner, at 600,000 m and 5,204,000 m, by the formulas of Mollweide's projection.
	const radius = 6378137
	angle := math.Asin(5_204_000 / (radius * math.Sqrt2))
	corner := orb.Point{180 * 600_000 / (2 * radius * math.Sqrt2 * math.Cos(angle)), math.Asin((2*angle+math.Sin(2*angle))/math.Pi) * 180 / math.Pi}
	if got := Polygons(cells[0].Shape)[0][0][0]; planar.Distance(got, corner) > 1e-7 {
		t.Errorf("the grid starts at %v, want %v", got, corner)
	}
	box := cells[size*size/2].Shape.Bound().Pad(0.003)
	part, err := read(t, path, Options{Purpose: People, Window: []orb.Bound{box}})
	for _, cell := range cells {
		isRead := slices.ContainsFunc(part, func(f Feature) bool { return reflect.DeepEqual(f, cell) })
		if box.Intersects(cell.Shape.Bound()) && !isRead || len(part) > len(cells)/4 {
			t.Fatalf("%v is not among the %d cells of the box, %v", cell, len(part), err)
		}
	}
}

func TestWithoutGDALOneLineSaysWhatToInstall(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for _, content := range []string{"SQLite format 3\x00", "II*\x00", declaring("EPSG:3067")} {
		wantRefusals(t, map[string]reading{"apt-get install gdal-bin": {content, counts}})
	}
	wantFeatures(t, wantCounts, map[string]reading{"KML": {cleanKML, counts}, "zipped CSV": {zipped(t, map[string]string{"a.csv": cleanCSV}), counts}})
}

func TestArchivesAreLimited(t *testing.T) {
	defer func(limit int64) { maxUnpacked = limit }(maxUnpacked)
	maxUnpacked = 1 << 20
	whole := zipped(t, map[string]string{"a.csv": cleanCSV})
	wantRefusals(t, map[string]reading{
		"unpacks to more than the limit of 1 MiB": {content: zipped(t, map[string]string{"a.csv": strings.Repeat("\n", 2<<20)})},
		"the archive is damaged or cut short":     {content: whole[:len(whole)-30]},
		"an archive in an archive":                {content: zipped(t, map[string]string{"a.kmz": whole})},
		"the archive holds no Shapefile":          {content: zipped(t, map[string]string{"a.vrt": "<OGRVRTDataSource/>"})},
	})
}
