package ingest_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/road"
)

// shortStreet runs beside all the fixtures' buildings.
var shortStreet = node(1, 0, -1) + node(2, 2, -1) + street(1, 1, 2)

func TestHomesHaveTheFloorAreaOfTheirLevels(t *testing.T) {
	const flats = "building=apartments building:levels=3"
	halves := corners(10, 0, 0, 4) + way(10, "", 10, 11, 12) + way(11, "", 10, 13, 12)
	for name, c := range map[string]struct {
		objects      string
		centre       orb.Point
		squaredSteps float64
	}{
		"a closed way":       {square(10, flats, 0, 0, 2), at(1, 1), 3 * 4},
		"an untyped one":     {square(10, "building=yes building:levels=2", 0, 0, 2), at(1, 1), 2 * 4},
		"ways to be joined":  {halves + multipolygon(1, flats, []int64{11, 10}), at(2, 2), 3 * 16},
		"a courtyard":        {halves + square(20, "", 1, 1, 2) + multipolygon(1, flats, []int64{10, 11}, 20), at(2, 2), 3 * 12},
		"two wings":          {square(10, "", 0, 0, 1) + square(20, "", 2, 0, 1) + multipolygon(1, flats, []int64{10, 20}), at(1.5, 0.5), 3 * 2},
		"tags given twice":   {square(10, flats, 0, 0, 4) + square(20, "", 1, 1, 2) + multipolygon(1, flats, []int64{10}, 20), at(2, 2), 3 * 12},
		"a corner cut away":  {corners(10, 0, 0, 3) + way(10, flats, 10, 11, 99, 13, 10), at(1, 1), 3 * 4.5},
		"beside other sorts": {square(10, flats, 0, 0, 2) + nobodyLivesHere, at(1, 1), 3 * 4},
	} {
		t.Run(name, func(t *testing.T) {
			p := read(t, ingest.Options{}, shortStreet, c.objects).Population
			want := c.squaredSteps * stepM * stepM
			if p.Source != road.FromFloorArea || len(p.Homes) != 1 || p.Homes[0].At != c.centre || !near(p.Homes[0].Amount, want) {
				t.Errorf("population = %+v, want %v m² at %v", p, want, c.centre)
			}
		})
	}
}

var nobodyLivesHere = square(100, "building=shed", 3, 0, 1) + square(110, "building=industrial", 3, 2, 2) +
	square(120, "building=yes", 3, 1, 0.3) + square(130, "building=yes", -9, 0, 8) +
	square(140, "landuse=industrial", 0, 5, 3) + square(150, "building=yes", 1, 6, 1)

func TestAnOutlineThatDoesNotCloseIsReported(t *testing.T) {
	n := read(t, ingest.Options{}, shortStreet, corners(10, 0, 0, 4), way(10, "", 10, 11, 12), multipolygon(1, "leisure=park", []int64{10, 11}))
	if len(n.Sites) > 0 || len(n.Warnings) != 1 || !strings.HasSuffix(n.Warnings[0], "part of their outline: 1") {
		t.Errorf("sites %v, warnings %q", n.Sites, n.Warnings)
	}
}

func TestSitesKeepTheirWholeShapeWhenTheAreaCutsThem(t *testing.T) {
	ring := func(x, y, side float64) orb.Ring {
		return orb.Ring{at(x, y), at(x+side, y), at(x+side, y+side), at(x, y+side), at(x, y)}
	}
	n := read(t, ingest.Options{Box: box(-1, -2, 3, 3)}, shortStreet,
		nodeAt(5, at(1, 1), "emergency=assembly_point name=Hill"),
		nodeAt(6, at(1, 2), "amenity=shelter shelter_type=public_transport"),
		nodeAt(7, at(9, 9), "amenity=school name=Outside"),
		square(10, "amenity=school name=Elm", 2, 2, 5),
		square(20, "", 0, 0, 9), square(30, "", 20, 0, 9), square(40, "", 21, 1, 1),
		multipolygon(1, "leisure=park", []int64{20, 30}, 40))
	want := []road.Site{
		{Name: "Hill", Kind: "assembly_point", Shape: at(1, 1)},
		{Name: "Elm", Kind: "school", Shape: orb.MultiPolygon{{ring(2, 2, 5)}}},
		{Kind: "park", Shape: orb.MultiPolygon{{ring(0, 0, 9)}, {ring(20, 0, 9), ring(21, 1, 1)}}},
	}
	if !reflect.DeepEqual(n.Sites, want) {
		t.Errorf("sites = %v, want %v", n.Sites, want)
	}
}

func TestAHomeOnTheBorderBelongsWhereItsCentreIs(t *testing.T) {
	const house = "building=house building:levels=1"
	p := read(t, ingest.Options{Box: box(-1, -2, 3, 9)}, shortStreet, square(10, house, 1.5, 0, 2), square(20, house, 2.5, 3, 2)).Population
	if len(p.Homes) != 1 || p.Homes[0].At != at(2.5, 1) || !near(p.Homes[0].Amount, 4*stepM*stepM) {
		t.Errorf("homes = %v", p.Homes)
	}
}

func TestGivenPeopleReplaceTheEstimate(t *testing.T) {
	for want, o := range map[road.PopulationSource]ingest.Options{
		road.FromTotal: {People: 7},
		road.FromLayer: {Population: []ingest.Census{{Shape: at(1, 0), People: 7}}},
	} {
		p := read(t, o, shortStreet, square(10, "building=house", 0, 0, 2)).Population
		if p.Source != want || len(p.Homes) != 1 || p.Homes[0].Amount != 7 {
			t.Errorf("population = %+v, want 7 from a %s", p, want)
		}
	}
}
