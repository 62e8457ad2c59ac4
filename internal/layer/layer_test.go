package layer

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"

	"wayout/internal/fault"
)

var counts = Options{Purpose: People}

func write(tb testing.TB, name, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func readLayer(tb testing.TB, path string, o Options) (Layer, error) {
	o.Flag = "--file"
	return Read(tb.Context(), path, o)
}

func read(tb testing.TB, path string, o Options) ([]Feature, error) {
	l, err := readLayer(tb, path, o)
	return l.Features, err
}

// readText reads without a file.
func readText(ctx context.Context, data []byte, o Options) ([]row, error) {
	t, err := parse(data, o)
	if err != nil {
		return nil, err
	}
	if !isDegrees(t.system) {
		return nil, errProjected
	}
	err = t.interpret(ctx)
	return t.rows, err
}

// A reading is a file and how it is read.
type reading struct {
	content string
	options Options
}

func wantFeatures(t *testing.T, want []Feature, files map[string]reading) {
	t.Helper()
	for name, file := range files {
		if got, err := read(t, write(t, "layer", file.content), file.options); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, want)
		}
	}
}

// wantRefusals takes files by a part of the one line that must refuse them.
func wantRefusals(t *testing.T, files map[string]reading) {
	t.Helper()
	for want, file := range files {
		path := write(t, "layer", file.content)
		got, err := read(t, path, file.options)
		if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, %v, want the refusal %q", got, err, want)
		}
	}
}

func drawShape(t *rapid.T, depth int) orb.Geometry {
	point := rapid.Custom(func(t *rapid.T) orb.Point {
		return orb.Point{rapid.Float64Range(-170, 170).Draw(t, "lon"), rapid.Float64Range(-90, 90).Draw(t, "lat")}
	})
	line := rapid.Map(rapid.SliceOfN(point, 3, 5), func(p []orb.Point) orb.LineString { return p })
	ring := rapid.Map(line, func(l orb.LineString) orb.Ring { return orb.Ring(append(l, l[0])) })
	polygon := rapid.Map(rapid.SliceOfN(ring, 1, 2), func(r []orb.Ring) orb.Polygon { return r })
	switch rapid.IntRange(0, 5+depth).Draw(t, "kind") {
	case 0:
		return point.Draw(t, "point")
	case 1:
		return orb.MultiPoint(line.Draw(t, "points"))
	case 2:
		return line.Draw(t, "line")
	case 3:
		return orb.MultiLineString(rapid.SliceOfN(line, 1, 2).Draw(t, "lines"))
	case 4:
		return polygon.Draw(t, "polygon")
	case 5:
		return orb.MultiPolygon(rapid.SliceOfN(polygon, 1, 2).Draw(t, "polygons"))
	}
	return orb.Collection{drawShape(t, depth-1), drawShape(t, depth-1)}
}

func TestShapesThatOrbWritesReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := drawShape(t, 2)
		asJSON, err := geojson.NewFeature(shape).MarshalJSON()
		if err != nil {
			t.Fatal(err)
		}
		for _, content := range []string{string(asJSON), "WKT\n\"" + wkt.MarshalString(shape) + "\"\n"} {
			if got, err := readText(t.Context(), []byte(content), Options{}); err != nil || len(got) != 1 || !orb.Equal(got[0].Shape, shape) {
				t.Fatalf("%s: got %v, %v", content, got, err)
			}
		}
	})
}

const islands = `two islands
1
   0.0E+00 0.0E+00
   4 0
   4	4
   0 4
END
2
   5 5
   6 5
   6 6
   5 5
END
!lake
   1 1
   2 1
   2 2
END
` + "END\n"

func TestBoundariesReadAlikeInEveryForm(t *testing.T) {
	want := orb.MultiPolygon{
		{{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}}, {{1, 1}, {2, 1}, {2, 2}, {1, 1}}},
		{{{5, 5}, {6, 5}, {6, 6}, {5, 5}}},
	}
	for name, content := range map[string]string{
		"poly":              islands,
		"poly from Windows": "\ufeff" + strings.ReplaceAll(islands, "\n", "\r\n\r\n"),
		"poly in cp1252":    strings.Replace(islands, "islands", "\xeeles", 1),
		"WKT":               "wkt\n\"" + wkt.MarshalString(want) + "\"",
		"features with a label point": `{"type":"FeatureCollection","features":[
			{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4]],[[1,1],[2,1],[2,2],[1,1]]]}},
			{"type":"Feature","geometry":{"type":"Point","coordinates":[3,3]}},
			{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[5,5],[6,5],[6,6],[5,5]]]}}]}`,
	} {
		if got := readArea(t, content, Boundary); !got.Equal(want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func readArea(t *testing.T, content string, purpose Purpose) (area orb.MultiPolygon) {
	t.Helper()
	features, err := read(t, write(t, "area", content), Options{Purpose: purpose})
	if err != nil {
		t.Errorf("%s: %v", content, err)
	}
	for _, f := range features {
		area = append(area, Polygons(f.Shape)...)
	}
	return area
}

func TestAHoleThatCrossesItsOutlineTakesOnlyWhatTheyShare(t *testing.T) {
	const horseshoe = "u\n1\n0 0\n5 0\n5 5\n3 5\n3 1\n2 1\n2 5\n0 5\nEND\n" // of area 21
	for hole, want := range map[string]float64{"1 2\n4 2\n4 3\n1 3": 19, "4 2\n9 2\n9 3\n4 3": 20} {
		area := readArea(t, horseshoe+"!2\n"+hole+strings.Repeat("\nEND", 2), Boundary)
		if math.Abs(planar.Area(area)-want) > 1e-9 || planar.MultiPolygonContains(area, orb.Point{2.5, 2.5}) || area.Bound().Max[0] != 5 {
			t.Errorf("got %v, want an area of %v", area, want)
		}
	}
}

func TestBrokenPolyFilesAreRefused(t *testing.T) {
	changed := func(old, text string) reading { return reading{content: strings.Replace(islands, old, text, 1)} }
	wantRefusals(t, map[string]reading{
		"line 18: the last END is missing":        {content: strings.TrimSuffix(islands, "END\n")},
		"line 5: the last END is missing":         {content: strings.Split(islands, "   0 4")[0]},
		`line 4: "4,5 0" is neither`:              changed("4 0", "4,5 0"),
		"400000, 0 are not degrees":               changed("4 0", "400000 0"),
		"line 18: this hole lies inside no":       changed("1 1\n   2 1\n   2 2", "7 7\n8 7\n8 8"),
		"line 17: a polygon's ring has fewer":     changed("   2 2\n", ""),
		`line 8: the corner "5 5" is in no`:       changed("END\n2\n", "END\n"),
		`line 20: "two islands" follows the last`: {content: islands + islands},
		"holds no numbers of people":              {islands, counts},
	})
}

func TestLayersOfAnotherPlaceAreRefused(t *testing.T) {
	roads := orb.Bound{Min: orb.Point{7.40, 43.72}, Max: orb.Point{7.44, 43.75}}
	for want, shapes := range map[string][]orb.Geometry{
		"look swapped":                 {orb.Point{0, 0}, orb.Point{43.73, 7.42}},
		"none of it is near the roads": {orb.Point{-7.42, 43.73}},
	} {
		if err := CheckOverlap(shapes, roads); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
	if err := CheckOverlap([]orb.Geometry{orb.Point{43.73, 7.42}, orb.Point{7.42, 43.73}}, roads); err != nil {
		t.Errorf("one point on the map: %v", err)
	}
}

func TestLimitsRefuse(t *testing.T) {
	const collection = `{"type":"GeometryCollection","geometries":[`
	wantRefusals(t, map[string]reading{
		"line 1: feature 1: collections are nested": {content: strings.Repeat(collection, 20) + strings.Repeat("]}", 20)},
		"line 2: collections are nested":            {content: "WKT\n" + strings.Repeat("GEOMETRYCOLLECTION(", 100_000)},
		"exceeded max depth":                        {content: `{"a":` + strings.Repeat("[", 100_000)},
		"more than 16384 columns":                   {content: "lon,lat" + strings.Repeat(",a", 20_000) + "\n1,2\n"},
		"line 2: the line has more than":            {content: "lon,lat\n1,2" + strings.Repeat(",", 2<<20)},
	})
	path := write(t, "huge", "lon,lat\n")
	if err := os.Truncate(path, maxBytes+1); err != nil {
		t.Fatal(err)
	}
	if _, err := read(t, path, counts); !fault.IsInput(err) || !strings.Contains(err.Error(), "larger than the limit of 512 MiB") {
		t.Errorf("error = %v", err)
	}
}

// fuzzReader holds whatever is read to the promises of Feature.
func fuzzReader(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		for purpose := range uint8(4) {
			f.Add([]byte(seed), purpose)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, purpose uint8) {
		features, err := readText(t.Context(), data, Options{Purpose: Purpose(purpose % 4)})
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Fatalf("the refusal %q is more than a line", err)
			}
			return
		}
		for _, feature := range features {
			if CheckShape(feature.Shape) != nil || !(feature.Count >= 0 && feature.Count <= MaxCount) || strings.ContainsRune(feature.Name, 0) {
				t.Fatalf("read %+v", feature)
			}
		}
	})
}

func FuzzPoly(f *testing.F) { fuzzReader(f, islands) }

func FuzzKML(f *testing.F) { fuzzReader(f, cleanKML) }

func FuzzCSV(f *testing.F) {
	fuzzReader(f, cleanCSV, "Title\n\nname;x;y;pop\n\"a;b\";7,5;43,5;1.200,5\nTotal;;;1.200,5\n",
		"WKT,pop\n\"SRID=4326;GEOMETRYCOLLECTION(POINT Z(1 2 3),MULTIPOLYGON(((0 0,1 0,1 1))))\",3\n")
}

func FuzzGeoJSON(f *testing.F) {
	fuzzReader(f, cleanGeoJSON, `{"type":"Feature","properties":{"pop":"1,5"},"geometry":{"type":"GeometryCollection","geometries":[
		{"type":"MultiPolygon","coordinates":[[[[0,0],[1,0],[1,1,9]]]]}]},"crs":{"properties":{"name":"EPSG:4326"}}}`)
}
