package osmtags

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/paulmach/osm"

	"wayout/road"
)

// parse reads "key=value & key=value".
func parse(text string) (tags osm.Tags) {
	for pair := range strings.SplitSeq(text, " & ") {
		key, value, _ := strings.Cut(pair, "=")
		tags = append(tags, osm.Tag{Key: key, Value: value})
	}
	return tags
}

func keys(tags osm.Tags) string {
	var keys []string
	for _, tag := range tags {
		keys = append(keys, tag.Key)
	}
	return strings.Join(keys, " ")
}

// readStreet reads the tags of a residential street, and checks which of them are odd.
func readStreet(t *testing.T, tags, wantOdd string) road.Way {
	t.Helper()
	way, odd, _ := Road(parse(tags + " & highway=residential"))
	if keys(odd) != wantOdd {
		t.Errorf("%s: odd keys = %q, want %q", tags, keys(odd), wantOdd)
	}
	return way
}

func TestLanesAreCountedPerDirection(t *testing.T) {
	for _, c := range []struct {
		tags              string
		forward, backward float32
		odd               string
	}{
		{"name=Untagged", 0, 0, ""},
		{"lanes=4", 2, 2, ""},
		{"lanes=2", 1, 1, ""},
		{"lanes=1", 0.5, 0.5, ""},
		{"lanes=3", 1, 1, ""},
		{"lanes=3 & lanes:forward=2", 2, 1, ""},
		{"lanes=3 & lanes:backward=2", 1, 2, ""},
		{"lanes:forward=2 & lanes:backward=3", 2, 3, ""},
		{"lanes:forward=2", 2, 0, ""},
		{"lanes=5 & lanes:both_ways=1", 2, 2, ""},
		{"lanes=4 & lanes:both_ways=1 & lanes:forward=2", 2, 1, ""},
		{"lanes=1 & lanes:both_ways=1", 0.5, 0.5, ""},
		{"lanes=2 & lanes:both_ways=3", 1, 1, "lanes:both_ways"},
		{"lanes=2 & lanes:forward=2", 1, 1, "lanes"},
		{"lanes=2 & lanes:forward=2 & lanes:backward=2", 1, 1, "lanes"},
		{"lanes=1 & oneway=yes", 1, 0, ""},
		{"lanes=3 & oneway=yes", 3, 0, ""},
		{"lanes=3 & oneway=-1", 0, 3, ""},
		{"lanes=3 & oneway=yes & lanes:backward=1", 2, 0, ""},
		{"lanes=2 & oneway=yes & lanes:backward=0", 2, 0, ""},
		{"lanes=2 & junction=roundabout", 2, 0, ""},
		{"lanes=4 & motor_vehicle:backward=no", 2, 0, ""},
		{"oneway=alternating", 0.5, 0.5, ""},
		{"lanes=0", 0, 0, "lanes"},
		{"lanes=r", 0, 0, "lanes"},
		{"lanes=-2", 0, 0, "lanes"},
		{"lanes=NaN", 0, 0, "lanes"},
		{"lanes=;", 0, 0, "lanes"},
		{"lanes=1.5", 0.5, 0.5, "lanes"},
		{"lanes=3; 2", 1, 1, "lanes"},
		{"lanes=99", 0, 0, "lanes"},
	} {
		way := readStreet(t, c.tags, c.odd)
		if way.Forward.Lanes != c.forward || way.Backward.Lanes != c.backward {
			t.Errorf("%s: lanes = %v and %v, want %v and %v", c.tags, way.Forward.Lanes, way.Backward.Lanes, c.forward, c.backward)
		}
	}
}

func TestSpeedsAreKilometresAnHour(t *testing.T) {
	for value, want := range map[string]float32{
		"50": 50, "25 mph": 40, "25mph": 40, "25 MPH": 40, "60 km/h": 60, "10 knots": 19, "70|100": 70, "30;50": 30,
		"80; 50": 50, "RO:urban": 50, "DE:zone30": 30, "DE:zone:20": 20, "GB:zone20": 32, "walk": 6,
		"signals": 0, "none": 0, "DE:rural": 0, "none|100": 100,
	} {
		if way := readStreet(t, "maxspeed="+value, ""); way.Forward.MaxSpeed != want || way.Backward.MaxSpeed != want {
			t.Errorf("maxspeed=%s: %+v, want %v km/h", value, way, want)
		}
	}
	for _, value := range []string{"0", "-30", "fast", "5000", "30 furlongs", "Inf"} {
		if got := readStreet(t, "maxspeed="+value, "maxspeed").Forward.MaxSpeed; got != 0 {
			t.Errorf("maxspeed=%s: %v km/h, want the default", value, got)
		}
	}
	if way := readStreet(t, "maxspeed=50 & maxspeed:backward=30", ""); way.Forward.MaxSpeed != 50 || way.Backward.MaxSpeed != 30 {
		t.Errorf("a limit for one direction gave %+v", way)
	}
}

func TestWidthsAreMetres(t *testing.T) {
	for tags, want := range map[string]float32{
		"width=2,5": 2.5, "width=2 m": 2, "width=1.5m": 1.5, `width=6'6"`: 1.98, "width=6 ft 6 in": 1.98, "width=10'": 3.05,
		"width=10 ft": 3.05, "width=80 cm": 0.8, "width=4;3": 3, "est_width=3": 3, "width=2 & est_width=3": 2,
		"width=30 & area=yes": 0,
	} {
		if got := readStreet(t, tags, "").Width; got != want {
			t.Errorf("%s: width = %v, want %v", tags, got, want)
		}
	}
	for _, value := range []string{"Narrow", "600", "0", "-2", "1.2.3", "2 lanes", ";"} {
		if got := readStreet(t, "width="+value, "width").Width; got != 0 {
			t.Errorf("width=%s: %v m, want the default", value, got)
		}
	}
}

func TestWhoMayGoWhichWay(t *testing.T) {
	arrow := func(forward, backward bool) string {
		return map[[2]bool]string{{true, true}: "<>", {true, false}: ">", {false, true}: "<"}[[2]bool{forward, backward}]
	}
	for _, c := range []struct{ tags, cars, walkers, odd string }{
		{"highway=residential", "<>", "<>", ""},
		{"highway=residential & oneway=yes", ">", "<>", ""},
		{"highway=residential & oneway=1", ">", "<>", ""},
		{"highway=residential & oneway=-1", "<", "<>", ""},
		{"highway=residential & oneway=perhaps", "<>", "<>", "oneway"},
		{"highway=residential & oneway=reversible", "<>", "<>", ""},
		{"highway=residential & oneway=yes & oneway:motor_vehicle=no", "<>", "<>", ""},
		{"highway=primary & junction=roundabout", ">", "<>", ""},
		{"highway=primary & junction=roundabout & oneway=no", "<>", "<>", ""},
		{"highway=motorway", ">", "", ""},
		{"highway=motorway & oneway=no & foot=yes", "<>", "<>", ""},
		{"highway=trunk", "<>", "<>", ""},
		{"highway=trunk & motorroad=yes", "<>", "", ""},
		{"highway=footway", "", "<>", ""},
		{"highway=footway & access=yes & oneway=yes", "", "<>", ""},
		{"highway=footway & oneway:foot=yes", "", ">", ""},
		{"highway=steps & motor_vehicle=yes", "", "<>", ""},
		{"highway=steps & conveying=backward", "", "<", ""},
		{"highway=pedestrian & area=yes", "", "<>", ""},
		{"highway=pedestrian & motor_vehicle=destination", "<>", "<>", ""},
		{"highway=pedestrian & motor_vehicle=delivery", "", "<>", ""},
		{"highway=track", "", "<>", ""},
		{"highway=track & tracktype=grade1", "<>", "<>", ""},
		{"highway=busway", "", "", ""},
		{"highway=service & access=private", "<>", "<>", ""},
		{"highway=service & access=private; yes", "<>", "<>", ""},
		{"highway=service & access=no", "", "", ""},
		{"highway=service & access=psv", "", "<>", ""},
		{"highway=service & access=pvs", "<>", "<>", "access"},
		{"highway=service & service=emergency_access", "", "<>", ""},
		{"highway=service & smoothness=impassable", "", "<>", ""},
		{"highway=service & access=no & foot=yes", "", "<>", ""},
		{"highway=service & access=no & vehicle=yes", "<>", "", ""},
		{"highway=service & access=yes & vehicle=no", "", "<>", ""},
		{"highway=service & vehicle=no & motor_vehicle=yes", "<>", "<>", ""},
		{"highway=service & motor_vehicle=yes & motorcar=no", "", "<>", ""},
		{"highway=service & motor_vehicle=no & motorcar=private", "<>", "<>", ""},
		{"highway=service & motorcar=unknown & vehicle=no", "", "<>", ""},
		{"highway=service & foot=no", "<>", "", ""},
		{"highway=service & vehicle:forward=no", "<", "<>", ""},
		{"highway=construction & construction=primary & foot=yes", "", "", ""},
		{"highway=proposed", "", "", ""},
		{"highway=secodnary", "", "", "highway"},
		{"highway=unclassified;tertiary", "<>", "<>", "highway"},
		{"route=ferry & motorcar=yes", "", "", ""},
	} {
		way, odd, usable := Road(parse(c.tags))
		cars, walkers := arrow(way.Forward.Cars, way.Backward.Cars), arrow(way.Forward.Walkers, way.Backward.Walkers)
		if cars != c.cars || walkers != c.walkers || keys(odd) != c.odd || usable != (c.cars+c.walkers != "") {
			t.Errorf("%s: cars %q, walkers %q, odd %q, usable %v; want %+v", c.tags, cars, walkers, keys(odd), usable, c)
		}
	}
}

func TestPavements(t *testing.T) {
	for tags, want := range map[string]road.Pavements{
		"name=Untagged": road.PavementsUntagged, "sidewalk=both": road.PavementsBoth, "sidewalk=left": road.PavementsOne,
		"sidewalk=none": road.PavementsNone, "sidewalk:both=no": road.PavementsNone, "sidewalk=separate": road.PavementsSeparate,
		"sidewalk:left=yes & sidewalk:right=yes":     road.PavementsBoth,
		"sidewalk=both & sidewalk:right=no":          road.PavementsOne,
		"sidewalk:left=no & sidewalk:right=separate": road.PavementsSeparate,
	} {
		if got := readStreet(t, tags, "").Pavements; got != want {
			t.Errorf("%s: pavements = %v, want %v", tags, got, want)
		}
	}
	readStreet(t, "sidewalk=this", "sidewalk")
}

func TestNamesTunnelsAndBridges(t *testing.T) {
	for tags, want := range map[string]road.Way{
		"name=High\x00Street\xff\n & ref=A1":  {Name: "High Street\ufffd"},
		"ref=A1 & tunnel=yes":                 {Name: "A1", Tunnel: true},
		"bridge=viaduct & tunnel=no":          {Bridge: true},
		"tunnel=building_passage & bridge=no": {},
	} {
		if way := readStreet(t, tags, ""); way.Name != want.Name || way.Tunnel != want.Tunnel || way.Bridge != want.Bridge {
			t.Errorf("%q: got %+v, want %+v", tags, way, want)
		}
	}
}

func FuzzTagsGiveSaneFacts(f *testing.F) {
	f.Add("highway=primary & lanes=3; 2 & lanes:forward=1,5 & lanes:both_ways=1 & oneway=-1 & maxspeed=25 mph|DE:zone:30")
	f.Add(`highway=path & width=6'6" & name=x & barrier=gate & building=yes & building:levels=2.5 & height=9 m`)
	f.Fuzz(func(t *testing.T, text string) {
		within := func(value, most float32) bool { return value >= 0 && value <= most }
		tags := parse(text)
		way, _, _ := Road(tags)
		for _, d := range []road.Direction{way.Forward, way.Backward} {
			if !within(d.Lanes, mostLanes) || !within(d.MaxSpeed, fastestKmh) || !d.Cars && d.Lanes > 0 {
				t.Errorf("direction %+v", d)
			}
		}
		land, _ := Outline(tags)
		if !within(way.Width, widestM) || math.IsNaN(land.Levels) || !within(float32(land.Levels), 200) {
			t.Errorf("way %+v, land %+v", way, land)
		}
		if slices.ContainsFunc([]string{way.Name, way.Highway, land.SiteName}, func(s string) bool {
			return !utf8.ValidString(s) || strings.ContainsRune(s, 0)
		}) {
			t.Errorf("unclean text in %+v or %+v", way, land)
		}
	})
}
