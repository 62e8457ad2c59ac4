package osmtags

import (
	"testing"

	"wayout/road"
)

type hindranceCase struct{ tags, cars, walkers string }

func (c hindranceCase) check(t *testing.T, l road.Limits) {
	t.Helper()
	if l.Cars.String() != c.cars || l.Walkers.String() != c.walkers {
		t.Errorf("cars %q and walkers %q, want %+v", l.Cars, l.Walkers, c)
	}
}

func TestHindrancesOfWays(t *testing.T) {
	for _, c := range []hindranceCase{
		{"access=private", "private", "private"},
		{"access=private & foot=yes", "private", ""},
		{"access=private;yes", "", ""},
		{"access=destination", "destination", ""},
		{"motor_vehicle=customers", "private", ""},
		{"service=driveway", "driveway", "driveway"},
		{"service=parking_aisle", "parking_aisle", ""},
		{"motor_vehicle:conditional=no @ (Mo-Fr 08:00-09:00)", "part_time", ""},
		{"access:conditional=no @ winter & foot=yes", "part_time", ""},
		{"vehicle:conditional=no @ (weight>3.5)", "", ""},
		{"opening_hours=sunrise-sunset", "part_time", "part_time"},
		{"opening_hours=24/7 & ford=no & seasonal=no", "", ""},
		{"oneway=reversible", "reversible", ""},
		{"oneway=yes & oneway:conditional=-1 @ (16:00-19:00)", "reversible", ""},
		{"ford=stepping_stones", "ford", "ford"},
		{"tidal=yes", "tidal", "tidal"},
		{"winter_road=yes", "seasonal", "seasonal"},
		{"seasonal=dry_season", "seasonal", "seasonal"},
		{"4wd_only=yes", "rough", ""},
		{"smoothness=very_horrible", "rough", ""},
		{"disused=yes", "abandoned", "abandoned"},
		{"bridge=collapsed", "impassable", "impassable"},
		{"status=impassable", "impassable", "impassable"},
		{"highway=path & sac_scale=alpine_hiking", "", "climb"},
		{"highway=path & sac_scale=mountain_hiking", "", ""},
		{"highway=steps & ladder=yes", "", "climb"},
		{"highway=elevator", "", "lift"},
		{"foot=use_sidepath", "", "sidepath"},
	} {
		c.check(t, readStreet(t, c.tags, "").Limits)
	}
}

func TestHindrancesOfNodes(t *testing.T) {
	for _, c := range []hindranceCase{
		{"barrier=gate", "", ""},
		{"barrier=gate & access=private", "private", "private"},
		{"barrier=gate & locked=yes", "locked", "locked"},
		{"barrier=gate & locked=yes & foot=yes", "locked", ""},
		{"barrier=gate & locked=yes & access=private", "private, keyed", "private, keyed"},
		{"barrier=gate & locked:conditional=yes @ (22:00-06:00)", "part_time", "part_time"},
		{"entrance=main", "", ""},
		{"entrance=emergency", "door", "door"},
		{"door=hinged & locked=yes", "door, locked", "door, locked"},
		{"barrier=full-height_turnstile", "turnstile", "turnstile"},
		{"highway=elevator", "lift", "lift"},
		{"ford=yes", "ford", "ford"},
		{"amenity=cafe & opening_hours=Mo & access=private", "", ""},
	} {
		mark, _ := Node(parse(c.tags))
		c.check(t, mark.Limits)
	}
}

func TestClearances(t *testing.T) {
	for tags, want := range map[string]road.Limits{
		"width=3 & maxwidth=6'": {WidthM: 1.83},
		"width=1.2":             {WidthM: 1.2},
		"maxheight=default & maxheight:physical=1,8":   {HeightM: 1.8},
		"maxweight=1500 kg":                            {WeightT: 1.5},
		"maxweight=none & maxheight=none & maxwidth=0": {},
	} {
		if got := readStreet(t, tags, "").Limits; got != want {
			t.Errorf("%s: %+v, want %+v", tags, got, want)
		}
	}
}

func TestLevels(t *testing.T) {
	for tags, want := range map[string]int8{
		"level=-2": -1, "level=-1;0": 0, "level=1": 1, "location=underground": -1, "layer=-1": 0, "layer=-1 & covered=yes": -1,
		"layer=2": 1, "highway=footway & layer=-1": -1, "highway=corridor & level=0": 1, "level=;": 0,
	} {
		if got := readStreet(t, tags, "").Level; got != want {
			t.Errorf("%s: level = %d, want %d", tags, got, want)
		}
	}
}
