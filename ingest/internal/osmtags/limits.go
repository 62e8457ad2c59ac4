package osmtags

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/osm"

	"wayout/road"
)

// A symptom is a tag that shows a hindrance. Without values, any but "no" does.
type symptom struct {
	values        map[string]bool
	cars, walkers road.Hindrances
}

func forAll(values string, h road.Hindrances) symptom { return symptom{set(values), h, h} }

var symptoms = func() map[string][]symptom {
	const gone = "collapsed destroyed damaged demolished removed razed ruins washed_out missing"
	return table(map[string][]symptom{
		"service": {forAll("driveway", road.Driveway), {set("parking_aisle drive-through drive_through"), road.ParkingAisle, 0}},
		"oneway":  {{set("reversible"), road.Reversible, 0}},
		"highway": {forAll("elevator", road.Lift), forAll("ford", road.Ford)},
		"foot":    {{set("use_sidepath"), 0, road.Sidepath}},

		"ford":                          {forAll("", road.Ford)},
		"tidal":                         {forAll("", road.Tidal)},
		"ice_road winter_road seasonal": {forAll("", road.Seasonal)},
		"dry_weather_only":              {{nil, road.Seasonal, 0}},
		"winter_service":                {{set("closed"), road.Seasonal, 0}},
		"surface":                       {forAll("ice snow", road.Seasonal), forAll("stepping_stones", road.Ford)},
		"access":                        {forAll("seasonal summer winter", road.Seasonal)},
		"vehicle motor_vehicle motorcar practicability": {{set("seasonal summer winter"), road.Seasonal, 0}},
		"safety_rope assisted_trail":                    {forAll("", road.Rough)},
		"4wd_only":                                      {{nil, road.Rough, 0}},
		"smoothness":                                    {{set("very_bad horrible very_horrible"), road.Rough, 0}},
		"tracktype":                                     {{set("grade5 grade6 grade7 grade8"), road.Rough, 0}},
		"trail_visibility":                              {forAll("horrible no", road.Rough)},
		"overgrown":                                     {forAll("", road.Rough)},
		"abandoned disused":                             {forAll("", road.Abandoned)},
		"bridge tunnel":                                 {forAll(gone+" flooded", road.Impassable), forAll("abandoned disused", road.Abandoned), forAll("low_water_crossing", road.Ford)},
		"status condition operational_status":           {forAll(gone+" impassable closed", road.Impassable), forAll("abandoned disused", road.Abandoned)},
		"impassable collapsed destroyed demolished razed ruins ruined":                                 {forAll("", road.Impassable)},
		"collapsed:bridge destroyed:bridge demolished:bridge removed:bridge razed:bridge ruins:bridge": {forAll("", road.Impassable)},
		"abandoned:bridge disused:bridge":                                                              {forAll("", road.Abandoned)},

		"sac_scale": {
			forAll("demanding_mountain_hiking t3", road.Rough),
			forAll("alpine_hiking demanding_alpine_hiking difficult_alpine_hiking t4 t5 t6", road.Climb),
		},
		"via_ferrata via_ferrata_scale ladder rungs scramble climbing climbing:grade:uiaa": {forAll("", road.Climb)},
		"sport": {forAll("climbing via_ferrata", road.Climb)},
	})
}()

func (r *reading) wayLimits(way *road.Way) (l road.Limits) {
	cars, walkers := way.Forward.Cars || way.Backward.Cars, way.Forward.Walkers || way.Backward.Walkers
	if cars {
		l = r.clearance()
		l.WidthM = least(l.WidthM, way.Width)
	}
	for _, tag := range r.tags {
		known := symptoms[tag.Key]
		if known == nil {
			continue
		}
		for value := range eachItem(strings.ToLower(tag.Value)) {
			for _, s := range known {
				if s.values[value] || len(s.values) == 0 && value != "no" {
					l.Cars, l.Walkers = l.Cars|s.cars, l.Walkers|s.walkers
				}
			}
		}
	}
	l.Cars, l.Walkers = l.Cars|r.accessHindrances(carKeys.either), l.Walkers|r.accessHindrances(footKeys.either)
	for _, direction := range conditionalValues(r.word("oneway:conditional")) {
		if direction != "no" {
			l.Cars |= road.Reversible
		}
	}
	if !cars {
		l.Cars = 0
	}
	if !walkers {
		l.Walkers = 0
	}
	return l
}

// accessHindrances reads who may pass and when. A sign for through traffic is not meant for walkers.
func (r *reading) accessHindrances(c chain) (h road.Hindrances) {
	add := func(p permission, specific bool) {
		switch {
		case p == owners:
			h |= road.Private
		case p == visitors && (specific || !c.walker):
			h |= road.Destination
		case p == forbidden, p == othersOnly && !c.walker:
			h |= road.PartTime
		}
	}
	if p, specific := r.ruling(c); p >= owners {
		add(p, specific)
	}
	if hours := r.word("opening_hours"); hours != "" && hours != "24/7" {
		h |= road.PartTime
	}
	if !slices.ContainsFunc(r.tags, func(tag osm.Tag) bool { return strings.HasSuffix(tag.Key, ":conditional") }) {
		return h
	}
	for _, key := range slices.Concat(c.keys, []string{"access"}) {
		for _, value := range conditionalValues(r.word(key + ":conditional")) {
			add(permissions[value], key != "access")
		}
		if r.get(key) != "" {
			break
		}
	}
	return h
}

var tonnesPerUnit = map[string]float64{"t": 1, "kg": 0.001, "st": 0.907, "lbs": 0.000454}

// clearance reads the limits on the size of vehicles.
func (r *reading) clearance() road.Limits {
	weight, unit := quantity(r.word("maxweight"))
	return road.Limits{
		WidthM:  least(r.length("maxwidth"), r.length("maxwidth:physical")),
		HeightM: least(r.length("maxheight"), r.length("maxheight:physical")),
		WeightT: float32(min(weight*tonnesPerUnit[cmp.Or(unit, "t")], 1000)),
	}
}

// length returns the least length that a key lists, in metres, or 0.
func (r *reading) length(key string) (metres float32) {
	for _, item := range items(r.word(key)) {
		if m := parseLength(item); m >= narrowestM && m <= widestM {
			metres = least(metres, float32(math.Round(m*100)/100))
		}
	}
	return metres
}

// least returns the lower of two limits, of which 0 is none.
func least(a, b float32) float32 { return min(cmp.Or(a, b), cmp.Or(b, a)) }
