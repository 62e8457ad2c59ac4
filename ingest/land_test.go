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
		"a figure of eight":  {corners(10, 0, 0, 2) + corners(20, 2, 2, 2) + way(10, flats, 12, 13, 10, 11, 12, 23, 22, 21, 12), at(2, 2), 3 * 8},
		"a bow tie":          {corners(10, 0, 0, 2) + way(10, flats, 10, 12, 11, 13, 10), at(1, 1), 3 * 2},
		"drawn twice":        {square(10, flats, 0, 0, 2) + square(20, "building=apartments", 0.1, 0.1, 2), at(1, 1), 3 * 4},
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

func floorOf(n *road.Network) (squareMetres float64) {
	for _, home := range n.Population.Homes {
		squareMetres += home.Amount
	}
	return squareMetres
}

func TestSpaceIsCountedOnceAndWhereItIs(t *testing.T) {
	flats := func(id int64, levels string, x, y, side float64) string {
		return square(id, "building=apartments building:levels="+levels, x, y, side)
	}
	part := func(id int64, tags string, x, y, side float64) string {
		return square(id, "building:part="+tags, x, y, side)
	}
	yard := func(id int64) string {
		return square(id, "", 0, 0, 4) + square(id+10, "", 1, 1, 2) + multipolygon(id, "building=apartments", []int64{id}, id+10)
	}
	tower, podium := flats(10, "20", 0, 0, 4), part(20, "yes building:levels=2", 0, 0, 4)
	for name, c := range map[string]struct {
		objects      string
		squaredSteps float64
	}{
		"a tower in a podium":   {tower + podium + part(30, "yes building:levels=20", 1, 1, 1), 2*16 + 18},
		"a tower on a podium":   {tower + podium + part(30, "yes height=60 min_height=6", 1, 1, 1), 2*16 + 18},
		"a part with no height": {tower + podium + part(30, "yes", 0, 0, 1), 2*16 + 18},
		"only the tower":        {flats(10, "2", 0, 0, 4) + part(30, "yes building:levels=20", 1, 1, 1), 2*16 + 18},
		"over shops":            {tower + part(20, "retail building:levels=2", 0, 0, 4) + part(30, "yes building:levels=20 building:min_level=2", 1, 1, 1), 18},
		"in another building":   {square(10, "building=retail", 0, 0, 4) + podium + part(30, "apartments building:levels=9", 1, 1, 1), 9},
		"under a roof":          {tower + part(20, "roof height=3", 0, 0, 4), 20 * 16},
		"a part as a relation":  {tower + multipolygon(1, "building:part=yes building:levels=5", []int64{10}), 5 * 16},
		"a building in another": {flats(10, "2", 0, 0, 4) + flats(20, "20", 1, 1, 1), 2*16 + 18},
		"a building on another": {flats(10, "2", 0, 0, 4) + flats(20, "5 building:min_level=2", 0, 0, 4), 5 * 16},
		"drawn three times":     {flats(10, "3", 0, 0, 2) + flats(20, "3", 0, 0, 2) + flats(30, "3", 0, 0, 2), 3 * 4},
		"a yard drawn twice":    {yard(10) + yard(50), 4 * 12},
		"a house in the yard":   {yard(10) + flats(50, "1", 1.5, 1.5, 1), 4*12 + 1},
		"neighbours that nudge": {flats(10, "3", 0, 0, 2) + flats(20, "3", 1.9, 0, 2), 2 * 3 * 4},
		"a tower that is slim":  {flats(10, "60", 0, 0, 2), 60 * 4},
	} {
		n := read(t, ingest.Options{}, shortStreet, c.objects)
		if got := floorOf(n) / (stepM * stepM); !near(got, c.squaredSteps) || len(n.Warnings) > 0 {
			t.Errorf("%s: got %v, want %v; warnings %q", name, got, c.squaredSteps, n.Warnings)
		}
	}
}

func TestAnAbsurdHeightIsCappedAndNamed(t *testing.T) {
	for tags, levels := range map[string]float64{"building=house building:levels=122": 10, "building=house height=300": 10, "building=yes building:levels=122": 33} {
		n := read(t, ingest.Options{}, shortStreet, square(10, tags, 0, 0, 1))
		if !near(floorOf(n), levels*stepM*stepM) || len(n.Warnings) != 1 || !strings.Contains(n.Warnings[0], "way 10 (") {
			t.Errorf("%s: got %v m², warnings %q", tags, floorOf(n), n.Warnings)
		}
	}
}

func TestCareHomesHousePeople(t *testing.T) {
	const care, bed, squareStep = "amenity=social_facility social_facility=nursing_home", 55, stepM * stepM
	large := square(20, "building=yes building:levels=1", 1, 1, 7)
	for name, c := range map[string]struct {
		objects string
		floor   float64
	}{
		"the building":          {square(10, "building=hospital building:levels=3 "+care, 0, 0, 2), 12 * squareStep},
		"the grounds":           {square(10, "amenity=retirement_home", 0, 0, 9) + large, 49 * squareStep},
		"a node in it":          {nodeAt(5, at(2, 2), care) + large, 49 * squareStep},
		"a node alone":          {nodeAt(5, at(2, 2), care), 30 * bed},
		"a node on the grounds": {nodeAt(5, at(2, 2), care+" capacity=80") + square(10, care, 0, 0, 9), 80 * bed},
		"beds":                  {square(10, care+" beds=20", 0, 0, 9) + large, 20 * bed},
		"a node among flats":    {nodeAt(5, at(2, 2), care+" capacity=8") + large, 49 * squareStep},
	} {
		if got := floorOf(read(t, ingest.Options{}, shortStreet, c.objects)); !near(got, c.floor) {
			t.Errorf("%s: got %v m², want %v", name, got, c.floor)
		}
	}
}

var nobodyLivesHere = square(100, "building=shed", 3, 0, 1) + square(110, "building=industrial", 3, 2, 2) +
	square(120, "building=yes", 3, 1, 0.3) + square(130, "building=yes", -9, 0, 8) +
	square(160, "building=yes amenity=social_facility social_facility=food_bank", 5, 0, 1) +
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
