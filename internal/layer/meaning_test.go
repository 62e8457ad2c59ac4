package layer

import (
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
)

// An outcome is how much is read, and a part of the one thing that is said about it.
type outcome struct {
	amount float64 // people, or else features
	says   string
}

func wantOutcome(t *testing.T, name, path string, o Options, want outcome) (said string) {
	t.Helper()
	l, err := readLayer(t, path, o)
	if said = strings.Join(l.Warnings, "\n"); err != nil {
		said = err.Error()
	}
	var amount float64
	for _, f := range l.Features {
		if amount += f.Count; o.Purpose != People {
			amount++
		}
	}
	if math.Abs(amount-want.amount) > 1e-6 || !strings.Contains(said, want.says) || want.says == "" && said != "" {
		t.Errorf("%s: got %v and %q, want %+v", name, amount, said, want)
	}
	return said
}

// advised returns the values that a message gives a flag, as a shell would pass them on.
func advised(t *testing.T, message, flag string) (values []string) {
	t.Helper()
	for _, found := range regexp.MustCompile(flag+` ((?:"[^"]*"|'[^']*'|\\'|[^\s,;])+)`).FindAllStringSubmatch(message, -1) {
		value, err := exec.CommandContext(t.Context(), "sh", "-c", "printf %s "+found[1]).Output()
		if err != nil {
			t.Fatal(err)
		}
		values = append(values, string(value))
	}
	if values == nil {
		t.Fatalf("%q advises no %s", message, flag)
	}
	return values
}

// atTwoPlaces returns a table with the same rows at each of two points.
func atTwoPlaces(header string, rows ...string) string {
	table := "lon,lat," + header + ",population\n"
	for _, place := range []string{"7.1,43.1,", "7.2,43.1,"} {
		for _, row := range rows {
			table += place + row + "\n"
		}
	}
	return table
}

func TestNobodyIsCountedTwice(t *testing.T) {
	const square = `"POLYGON((0 0,1 0,1 1,0 1))"`
	for content, want := range map[string]outcome{
		atTwoPlaces("sex", "M,40", "F,60", "Total,100"):                                     {200, `the rows with "Total"`},
		atTwoPlaces("sex", "_T,100", "M,40", "F,61"):                                        {200, `the rows with "_T"`},
		atTwoPlaces("Geschlecht", "0,100", "1,40", "2,60"):                                  {200, `the rows with "0"`},
		atTwoPlaces("grupo", "a,40", "b,60", ",100"):                                        {200, `the rows with ""`},
		atTwoPlaces("age", "65+,20", "All ages,100"):                                        {200, `the rows with "All ages"`},
		atTwoPlaces("sex,age", "T,all,100", "T,0-17,30", "T,18+,70", "F,all,55", "F,18+,9"): {200, `the rows with "all"`},
		atTwoPlaces("sex", "M,40", "F,60", "T,100") + "7.3,43.1,M,3\n7.3,43.1,F,4\n":        {207, "only their totals"},
		atTwoPlaces("age", "65+,20", "Total,100") + "7.3,43.1,65+,3\n7.3,43.1,TOTAL.,4\n":   {204, "only their totals"},
		"lon,lat,pop\n-,-,-\n7,43,5\n7,43,6\n":                                              {11, ""},
		atTwoPlaces("sex", "M,50", "F,50"):                                                  {200, ""},
		atTwoPlaces("age", "under 15,25", "15-64,50", "65+,25"):                             {200, ""},
		atTwoPlaces("person", "1,1", "2,1", "3,1"):                                          {6, ""},
		"lon,lat,flat,population\n7,43,a,2\n7,43,b,2\n7,43,c,4\n7,44,a,3\n":                 {11, ""},
		"lon,lat,year,population\n7,43,2019,20\n7,44,2020,30\n":                             {50, ""},
		atTwoPlaces("measure", "residents,90", "households,40"):                             {260, `choose with --file-where "measure = 'residents'"`},
		atTwoPlaces("age", "0-17,20", "18+,80", "65+,15"):                                   {0, "some of which overlap"},
		atTwoPlaces("TIME_PERIOD", "2019,90", "2020,100"):                                   {0, `--file-where "TIME_PERIOD = 2020"`},
		atTwoPlaces("v", "2010,90", "2020,100"):                                             {0, "the same people at other times"},
		"wkt,id,pop\n" + square + ",7,30\n" + square + ",7,30\n" + square + ",8,30\n":       {60, "skipped 1 feature equal to an earlier one, such as line 3"},
		"lon,lat,pop\n7,43,5\n,,0\n,,\nNA,NA,n/a\n":                                         {5, ""},
		"lon,lat,pop\n7,43,5\n,,2\n":                                                        {0, "line 3: it has 2 people but no coordinates"},
	} {
		wantOutcome(t, content, write(t, "people", content), counts, want)
	}
}

func TestTheAdvisedFiltersCanBeTypedAsTheyStand(t *testing.T) {
	path := write(t, "people", atTwoPlaces("Census year,it's $x", "2010,a,90", "2020,a,100", "2020,b,7"))
	o := Options{Purpose: People, Where: `"it's $x" = a`}
	refusal := wantOutcome(t, "years", path, o, outcome{0, "places repeat"})
	for i, condition := range advised(t, refusal, "--file-where") {
		o.Where = condition
		wantOutcome(t, condition, path, o, outcome{[]float64{200, 380}[i], ""})
	}
}

func TestFiltersReadCellsAsTheFileWritesThem(t *testing.T) {
	path := write(t, "sites", "lon;lat;depth;kind\n7,1;43;0,25;a\n7,2;43;1,5;b\nx;y;;c\n")
	for condition, want := range map[string]outcome{
		"depth >= 0.5": {1, ""},
		"KIND <> c":    {2, ""},
		"kind = d":     {0, `no feature meets --file-where; "kind" holds ["a", "b", "c"]`},
		"sort = a":     {0, `"sort" is none of the columns ["lon", "lat", "depth", "kind"]`},
		"kind > 1":     {0, `line 2: --file-where: "a" is no plain number`},
	} {
		wantOutcome(t, condition, path, Options{Where: condition}, want)
	}
}

// zones returns a layer of triangles with these properties.
func zones(properties ...string) (layer string) {
	for i, p := range properties {
		layer += fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"Polygon","coordinates":[[[%d,0],[%[2]d,1],[9,9]]]}}`+"\n", p, i)
	}
	return layer
}

func TestSafeZonesAreNoDanger(t *testing.T) {
	const (
		high     = `"FLD_ZONE":"AE","ZONE_SUBTY":null,"SFHA_TF":"T"`
		moderate = `"FLD_ZONE":"X","ZONE_SUBTY":"0.2 PCT ANNUAL CHANCE FLOOD HAZARD","SFHA_TF":"F"`
		minimal  = `"FLD_ZONE":"X","ZONE_SUBTY":"AREA OF MINIMAL FLOOD HAZARD","SFHA_TF":"F"`
	)
	for content, want := range map[string][]outcome{ // and then with each filter that is advised
		zones(high, high):                          {{2, ""}},
		zones(high, minimal):                       {{1, "left out 1 feature of minimal flood hazard"}, {2, ""}},
		zones(`"fld_zone":"VE"`, `"fld_zone":"X"`): {{1, "left out 1"}, {2, ""}},
		zones(high, moderate):                      {{2, "moderate or unknown"}, {1, ""}},
		zones(minimal):                             {{0, "every feature"}, {1, ""}},
		zones(`"Evac":"Distant tsunami"`, `"Evac":"Outside hazard area"`): {{0, "seems to hold safe land"}, {1, ""}, {2, ""}},
		zones(`"evac_zone":"F"`, `"evac_zone":"X"`):                       {{0, `"evac_zone" is "X"`}, {1, ""}, {2, ""}},
		zones(`"flooded":true`, `"flooded":false`):                        {{0, `"flooded" is "false"`}, {1, ""}, {2, ""}},
		zones(`"max_depth_m":0.4`, `"max_depth_m":0.0`):                   {{0, `"max_depth_m" is "0.0"`}, {1, ""}, {2, ""}},
		zones(`"name":"Dry","id":0,"zone":0`, `"name":"Safe Harbor"`):     {{2, ""}},
	} {
		path := write(t, "zones", content)
		if said := wantOutcome(t, content, path, Options{Purpose: Danger}, want[0]); len(want) > 1 {
			for i, condition := range advised(t, said, "--file-where") {
				wantOutcome(t, condition, path, Options{Purpose: Danger, Where: condition}, want[i+1])
			}
		}
	}
}

func TestFeaturesWithNoPlaceAreSkippedAndNamed(t *testing.T) {
	for _, geometry := range []string{`null`, `{"type":"Polygon","coordinates":[]}`, `{"type":"Point","coordinates":null}`, `{"type":"GeometryCollection","geometries":[]}`} {
		path := write(t, "layer", firstFeature+`{"type":"Feature","properties":{"population":0},"geometry":`+geometry+"}")
		wantOutcome(t, geometry, path, counts, outcome{1200, ""})
		wantOutcome(t, geometry, path, Options{}, outcome{1, "skipped 1 feature with no coordinates, such as feature 2"})
	}
}

func TestAPointWithARadiusIsACircle(t *testing.T) {
	const point = `{"type":"Point","coordinates":[10,60]}`
	feature := func(properties string) string {
		return `{"type":"Feature","properties":{` + properties + `},"geometry":` + point + "}"
	}
	for _, content := range []string{
		feature(`"radius":300`), feature(`"Radius":"0.3 km"`), feature(`"radius_km":0.3`), feature(`"radiusInMeters":300`),
		feature(`"_radius":12,"_mRadius":300`), feature(`"radius":984.25,"radius_units":"ft"`),
		`{"type":"Circle","coordinates":[10,60],"radius":300}`, "lon;lat;Radius (km)\n10;60;0,3\n", "lon,lat,radius\n179.999,60,300\n",
	} {
		area := readArea(t, content, Danger)
		if got := geo.Area(area) / (math.Pi * 300 * 300); math.Abs(got-1) > 0.005 || math.Abs(area.Bound().Max[1]-60.0027) > 1e-5 {
			t.Errorf("%s: the area is %v of the circle's, within %v", content, got, area.Bound())
		}
	}
	dot := []Feature{{Shape: orb.Point{10, 60}}}
	wantFeatures(t, dot, map[string]reading{
		"the reach of a shelter": {content: feature(`"radius":300`)},
		"a dot of ten pixels":    {feature(`"radius":10,"shape":"CircleMarker"`), Options{Purpose: Danger}},
	})
	for properties, want := range map[string]outcome{
		`"radius":5`:        {1, "taken as 5 m"},
		`"radius":"1,200"`:  {0, "no plain length"},
		`"radius":"3 rods"`: {0, `the radius is in "rods"`},
	} {
		wantOutcome(t, properties, write(t, "circle", feature(properties)), Options{Purpose: Danger}, want)
	}
}

func TestColumnsNamedForAllFilesMayBeMissing(t *testing.T) {
	o := Options{SharedColumns: Columns{"lon": "E", "lat": "N"}}
	wantFeatures(t, []Feature{{Shape: orb.Point{3, 4}}}, map[string]reading{"named": {"lon,lat,E,N\n1,2,3,4", o}, "usual": {"lon,lat\n3,4", o}})
	wantOutcome(t, "usual", write(t, "sites", "lon,lat\n3,4"), o, outcome{1, `it has no columns ["E", "N"]`})
	columns, err := ParseColumns("lon=East, m,LAT=N")
	o.Columns = columns
	wantFeatures(t, []Feature{{Shape: orb.Point{1, 4}}}, map[string]reading{"its own": {"East, m;E;N\n1;3;4", o}})
	if _, unknown := ParseColumns("x=E"); err != nil || unknown == nil {
		t.Errorf("errors %v and %v", err, unknown)
	}
}

func TestRepairWarnsOnlyWhereProgramsDisagree(t *testing.T) {
	square := func(x, y float64) orb.Ring {
		return orb.Bound{Min: orb.Point{x, y}, Max: orb.Point{x + 2, y + 2}}.ToRing()
	}
	bowTie, overlapping := orb.Polygon{{{0, 0}, {2, 2}, {2, 0}, {0, 2}, {0, 0}}}, orb.Polygon{square(0, 0), square(1, 1)}
	shapes := []orb.Geometry{bowTie, orb.Collection{orb.Point{5, 5}, overlapping}}
	warnings, err := Repair("the hazard", shapes)
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "1 shape whose rings cross or overlap, such as feature 2") {
		t.Errorf("got %q, %v", warnings, err)
	}
	if planar.Area(shapes[0]) != 2 || planar.Area(Polygons(shapes[1])) != 7 || shapes[1].Bound().Max != (orb.Point{5, 5}) {
		t.Errorf("got %v", shapes)
	}
}
