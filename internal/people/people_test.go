package people

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"wayout/internal/fault"
	"wayout/internal/layer"
	"wayout/road"
)

// at returns the point so many metres east and north of a place on the equator.
func at(east, north float64) orb.Point {
	return orb.Point{10 + east/metresPerDegree, north / metresPerDegree}
}

func box(west, south, east, north float64) orb.Polygon {
	return orb.Bound{Min: at(west, south), Max: at(east, north)}.ToPolygon()
}

// streets returns one straight street for each class, 1 km apart, that runs east in equal segments.
func streets(segments int, metres float64, classes ...string) *road.Network {
	n := &road.Network{}
	for way, class := range classes {
		n.Ways = append(n.Ways, road.Way{Highway: class})
		for i := range segments + 1 {
			v := int32(len(n.Nodes))
			n.Nodes = append(n.Nodes, road.Node{At: at(float64(i)*metres, 1000*float64(way))})
			if i > 0 {
				n.Segments = append(n.Segments, road.Segment{
					Way: int32(way), From: v - 1, To: v, Length: metres, Shape: orb.LineString{n.Nodes[v-1].At, n.Nodes[v].At},
				})
			}
		}
	}
	return n
}

// terrace returns houses of 110 m², 100 m apart, beside the first street.
func terrace(houses int) (buildings []Building) {
	for i := range houses {
		buildings = append(buildings, Building{At: at(100*float64(i), 20), FloorArea: 110})
	}
	return buildings
}

type outcome struct {
	road.Population
	warnings string
}

func place(t *testing.T, in Input) outcome {
	t.Helper()
	population, warnings, err := Place(in)
	if err != nil {
		t.Fatal(err)
	}
	return outcome{population, strings.Join(warnings, "\n")}
}

// in returns the people in a polygon, at 55 m² each or 100 a kilometre.
func (o outcome) in(polygon orb.Polygon) (people int64) {
	for i, count := range Count(o.Population, 55, 100) {
		if polygon.Bound().Contains(o.Homes[i].At) {
			people += count
		}
	}
	return people
}

var everywhere = box(-1e6, -1e6, 1e6, 1e6)

func TestTheEstimateUsesTheBestThatIsMapped(t *testing.T) {
	town := streets(40, 100, "residential", "primary")
	for name, c := range map[string]struct {
		Input
		source  road.PopulationSource
		people  int64
		warning string
	}{
		"all homes mapped":  {Input{Roads: town, Buildings: terrace(41)}, road.FromFloorArea, 82, ""},
		"no homes mapped":   {Input{Roads: town}, road.FromStreetLength, 400, ""},
		"few homes mapped":  {Input{Roads: town, Buildings: terrace(5)}, road.FromStreetLength, 400, "spread by street length"},
		"one short street":  {Input{Roads: streets(8, 100, "residential"), Buildings: terrace(1)}, road.FromFloorArea, 2, ""},
		"no side streets":   {Input{Roads: streets(10, 100, "primary", "motorway")}, road.FromStreetLength, 100, "other roads"},
		"half of the town":  {Input{Roads: town, Area: orb.MultiPolygon{box(-50, -50, 2050, 50)}}, road.FromStreetLength, 205, ""},
		"a total on a path": {Input{Roads: streets(3, 100, "footway"), Total: 7}, road.FromTotal, 7, "other roads"},
	} {
		got := place(t, c.Input)
		if got.Source != c.source || got.in(everywhere) != c.people || !strings.Contains(got.warnings, c.warning) || c.warning == "" && got.warnings != "" {
			t.Errorf("%s: got %d people from %s with %q, want %d from %s with %q", name, got.in(everywhere), got.Source, got.warnings, c.people, c.source, c.warning)
		}
	}
}

func TestAQuarterWithNoMappedHomesIsNotLeftEmpty(t *testing.T) {
	// 28 houses hold 56 people, or 14 a kilometre of street; the last 1,150 m are beyond their reach.
	got := place(t, Input{Roads: streets(40, 100, "residential"), Buildings: terrace(28)})
	if bare := got.in(box(2750, -50, 4050, 50)); got.Source != road.FromFloorArea || bare < 15 || bare > 18 || !strings.Contains(got.warnings, "average street") {
		t.Errorf("got %d people on the bare street from %s with %q", bare, got.Source, got.warnings)
	}
}

func TestATotalFollowsFloorAreaAndNeighboursMerge(t *testing.T) {
	buildings := []Building{{at(200, 10), 100}, {at(0, 10), 100}, {at(0.01, 10), 200}}
	got := place(t, Input{Roads: streets(2, 100, "residential"), Buildings: buildings, Total: 40})
	if want := []road.Home{{At: at(0.01, 10), Amount: 30}, {At: at(200, 10), Amount: 10}}; !reflect.DeepEqual(got.Homes, want) {
		t.Errorf("homes = %v, want %v", got.Homes, want)
	}
}

func TestAPolygonsPeopleGoToItsHomesElseItsStreets(t *testing.T) {
	var (
		houses, street, field = box(-50, -50, 250, 50), box(-50, 950, 1050, 1050), box(0, 400, 100, 500)
		passedThrough         = box(400, -50, 500, 50)
	)
	got := place(t, Input{
		Roads: streets(1, 1000, "residential", "residential"), Buildings: terrace(3),
		Layer: []layer.Feature{
			{Shape: houses, Count: 30}, {Shape: street, Count: 260}, {Shape: field, Count: 5},
			{Shape: passedThrough, Count: 8}, {Shape: at(50_000, 0), Count: 3}, {Shape: orb.MultiPoint{at(0, 2000), at(10, 2000)}, Count: 4},
		},
	})
	for name, c := range map[string]struct {
		where  orb.Polygon
		people int64
	}{
		"one house":                  {box(90, 10, 110, 30), 10},
		"the west half of a street":  {box(-1, 999, 499, 1001), 130},
		"the middle of a field":      {box(49, 449, 51, 451), 5},
		"a street with no node":      {box(400, -1, 500, 1), 8},
		"a point far from all roads": {box(49_999, -1, 50_001, 1), 3},
		"one of two points":          {box(5, 1999, 15, 2001), 2},
		"all":                        {everywhere, 310},
	} {
		if got.in(c.where) != c.people {
			t.Errorf("%s has %d people, want %d", name, got.in(c.where), c.people)
		}
	}
	if got.Source != road.FromLayer || !strings.HasPrefix(got.warnings, "5 people live in polygons with no mapped home") {
		t.Errorf("source = %s, warnings = %q", got.Source, got.warnings)
	}
}

func TestTheBoundaryTakesItsShare(t *testing.T) {
	in := Input{
		Roads: streets(10, 100, "residential"), Area: orb.MultiPolygon{box(-500, -500, 250, 500)},
		Layer: []layer.Feature{{Shape: box(0, -50, 1000, 50), Count: 1000}, {Shape: at(100, 0), Count: 50}, {Shape: at(900, 0), Count: 9}},
	}
	got := place(t, in)
	if got.in(in.Area[0]) != 300 || got.in(everywhere) != 300 || !strings.HasPrefix(got.warnings, "759 people of the population layer live outside") {
		t.Errorf("got %d people with %q, want 300 and 759 outside", got.in(everywhere), got.warnings)
	}
	in.Total = 30
	if got := place(t, in); got.in(everywhere) != 30 || got.Source != road.FromTotal {
		t.Errorf("scaled: got %d people from %s", got.in(everywhere), got.Source)
	}
}

func TestAPolygonMostlyOffTheMapIsWarnedOf(t *testing.T) {
	got := place(t, Input{Roads: streets(2, 100, "residential"), Layer: []layer.Feature{{Shape: box(-5000, -5000, 5000, 5000), Count: 900}}})
	if got.in(everywhere) != 900 || !strings.HasPrefix(got.warnings, "900 people live in polygons that lie mostly off the map") {
		t.Errorf("got %d people with %q", got.in(everywhere), got.warnings)
	}
}

func TestUnusablePeopleAreRefused(t *testing.T) {
	town := streets(2, 100, "residential")
	with := func(shape orb.Geometry, count float64) Input {
		return Input{Roads: town, Layer: []layer.Feature{{Shape: shape, Count: count}}}
	}
	for want, in := range map[string]Input{
		"the map has no homes":         {Roads: streets(2, 100, "motorway")},
		"--people -1 is out of range":  {Roads: town, Total: -1},
		"has no people in the area":    with(at(0, 0), 0),
		"look swapped":                 with(orb.Point{0, 10}, 1),
		"none of it is near the roads": with(orb.Point{50, 50}, 1),
		"it is a line":                 with(town.Segments[0].Shape, 1),
		"it has no coordinates":        with(nil, 1),
		"NaN is no possible number":    with(at(0, 0), math.NaN()),
	} {
		if _, _, err := Place(in); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func TestTotalsSurviveRoundingInAnyOrderOfBuildings(t *testing.T) {
	metres := rapid.Float64Range(-500, 2500)
	rapid.Check(t, func(t *rapid.T) {
		in := Input{Roads: streets(20, 100, "residential", "service")}
		in.Buildings = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Building {
			return Building{at(metres.Draw(t, "east"), metres.Draw(t, "north")/20), rapid.Float64Range(1, 900).Draw(t, "floor")}
		}), 0, 40).Draw(t, "buildings")
		var eighths int64
		for range rapid.IntRange(0, 6).Draw(t, "features") {
			east, north, size := metres.Draw(t, "east"), metres.Draw(t, "north"), rapid.Float64Range(0, 2000).Draw(t, "size")
			count := rapid.Int64Range(4, 80_000).Draw(t, "eighths")
			shape := rapid.SampledFrom([]orb.Geometry{at(east, north), box(east, north, east+size, north+size)}).Draw(t, "shape")
			in.Layer, eighths = append(in.Layer, layer.Feature{Shape: shape, Count: float64(count) / 8}), eighths+count
		}
		want := (eighths + 4) / 8
		if want == 0 || rapid.Bool().Draw(t, "total") {
			in.Total = rapid.Int64Range(1, 1e10).Draw(t, "people")
			want = in.Total
		}
		got, _, err := Place(in)
		if total := sum(got.Homes); err != nil || total != float64(want) {
			t.Fatalf("got %v people, %v, want %d", total, err, want)
		}
		if i := slices.IndexFunc(got.Homes, func(h road.Home) bool { return h.Amount < 1 || h.Amount != math.Trunc(h.Amount) }); i >= 0 {
			t.Fatalf("home %v has no whole people", got.Homes[i])
		}
		in.Buildings = rapid.Permutation(in.Buildings).Draw(t, "shuffled")
		if again, _, _ := Place(in); !reflect.DeepEqual(again, got) {
			t.Fatalf("homes = %v, but %v after shuffling", got, again)
		}
	})
}

func TestCountKeepsEveryRunOfHomesWithinOnePerson(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := road.Population{Source: road.FromFloorArea}
		for _, floor := range rapid.SliceOf(rapid.IntRange(0, 500)).Draw(t, "floors") {
			p.Homes = append(p.Homes, road.Home{Amount: float64(floor)})
		}
		var floor, people int64
		for i, count := range Count(p, 55, 100) {
			floor, people = floor+int64(p.Homes[i].Amount), people+count
			if want := (floor + 27) / 55; count < 0 || people != want {
				t.Fatalf("the first %d homes have %d people, want %d", i+1, people, want)
			}
		}
	})
}
