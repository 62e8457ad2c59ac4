package osmtags

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/osm"

	"wayout/road"
)

func (r *reading) isRoundabout() bool {
	junction := r.word("junction")
	return junction == "roundabout" || junction == "circular"
}

func (r *reading) isPriorityRoad() bool {
	return slices.ContainsFunc([]string{"priority_road", "priority_road:forward", "priority_road:backward"}, func(key string) bool {
		value := r.word(key)
		return value == "designated" || value == "yes" || value == "yes_unposted"
	})
}

func mayReserveLanes(tag osm.Tag) bool {
	return strings.HasPrefix(tag.Key, "lanes:") || strings.HasPrefix(tag.Key, "busway") || strings.HasSuffix(tag.Value, "busway")
}

func listsLanes(tag osm.Tag) bool {
	return strings.Contains(tag.Key, ":lanes") || strings.HasPrefix(tag.Key, "turn")
}

// Restriction reports whether a relation restricts the turns of private cars, at least at times,
// and whether it names the only turn that they may make.
func Restriction(tags osm.Tags) (only, binds bool) {
	r := reading{tags: tags}
	kind, vehicle, _ := strings.Cut(r.word("type"), ":")
	isCar := func(mode string) bool { return slices.Contains(carKeys.either.keys, mode) }
	if kind != "restriction" || vehicle != "" && vehicle != "conditional" && !isCar(vehicle) ||
		slices.ContainsFunc(items(strings.ReplaceAll(r.word("except"), ",", ";")), isCar) {
		return false, false
	}
	for _, key := range [...]string{"restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction"} {
		always := r.word(key)
		for _, value := range append(items(always), conditionalValues(r.word(key+":conditional"))...) {
			only = strings.HasPrefix(value, "only_")
			if (only || strings.HasPrefix(value, "no_")) && !strings.HasSuffix(value, "_on_red") {
				return only, true
			}
		}
		if always != "" {
			break
		}
	}
	return false, false
}

// conditionalValues returns the values in "value @ condition; ..." that may hold for a car or a
// walker, which leaves out those for vehicles above some size.
func conditionalValues(text string) (values []string) {
	depth := 0
	for rule := range strings.FieldsFuncSeq(text, func(c rune) bool {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		return c == ';' && depth <= 0
	}) {
		value, condition, ok := strings.Cut(rule, "@")
		if ok && !strings.Contains(condition, ">") && !strings.Contains(condition, "hgv") && !strings.Contains(condition, "hazmat") {
			values = append(values, strings.TrimSpace(value))
		}
	}
	return values
}

// leftHandCountries holds the ISO 3166 codes of the lands where traffic keeps left.
var leftHandCountries = set(`ag ai au bb bd bm bn bs bt bw cc ck cx cy dm fj fk gb gd gg gy hk id ie im in je jm jp ke ki kn ky lc lk ls
	mo ms mt mu mv mw my mz na nf np nr nu nz pg pk pn sb sc sg sh sr sz tc th tk tl to tt tv tz ug uk vc vg vi ws za zm zw`)

// DrivingSide returns the side that a road's or a country's own tag gives.
func DrivingSide(tags osm.Tags) road.Side {
	r := reading{tags: tags}
	switch r.word("driving_side") {
	case "left":
		return road.SideLeft
	case "right":
		return road.SideRight
	}
	return road.SideUnknown
}

// CountrySide returns the side of the country that an object's tags say it is, or lies in.
func CountrySide(tags osm.Tags) road.Side {
	for _, tag := range tags {
		code := tag.Value
		switch tag.Key {
		case "addr:country", "is_in:country_code", "ISO3166-1", "ISO3166-1:alpha2", "country_code_iso3166_1_alpha_2":
		case "maxspeed:type", "source:maxspeed", "zone:maxspeed", "zone:traffic":
			if code = ""; strings.Index(tag.Value, ":") == 2 {
				code = tag.Value[:2]
			}
		default:
			continue
		}
		if len(code) == 2 && leftHandCountries[strings.ToLower(code)] {
			return road.SideLeft
		} else if len(code) == 2 {
			return road.SideRight
		}
	}
	return road.SideUnknown
}

// BoundarySide returns the side of the country that a relation outlines, if it does.
func BoundarySide(tags osm.Tags) road.Side {
	if tags.Find("boundary") != "administrative" {
		return road.SideUnknown
	}
	return cmp.Or(DrivingSide(tags), CountrySide(tags))
}
