package osmtags

import (
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/osm"

	"wayout/road"
)

// A class says who may use a kind of highway when its tags say no more.
type class uint8

const (
	unknownClass class = iota
	noRoad
	street   // cars and walkers
	motorway // cars
	lane     // walkers, and cars if a tag invites them
	footOnly // walkers, whatever the tags say of cars
	busway   // whoever a tag invites
)

var classes = table(map[string]class{
	"trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link": street,
	"unclassified residential living_street service road":                                   street,
	"motorway motorway_link":                                 motorway,
	"track pedestrian footway path trail cycleway bridleway": lane,
	"steps corridor platform elevator crossing":              footOnly,
	"busway bus_guideway":                                    busway,
	"construction proposed planned abandoned disused razed demolished dismantled removed no": noRoad,
	"raceway escape via_ferrata ladder services rest_area bus_stop emergency_bay":            noRoad,
	"traffic_island turning_circle street_lamp toll_gantry":                                  noRoad,
})

// Road returns what the tags of a way say, without its ID, and those of them that were odd. The
// result is false if neither cars nor walkers can use the way.
func Road(tags osm.Tags) (way road.Way, odd osm.Tags, usable bool) {
	r := reading{tags: tags}
	highway, _, listed := strings.Cut(r.word("highway"), ";")
	if highway == "" && r.isPlatform() {
		highway = "platform"
	}
	class := classes[highway]
	if listed || highway != "" && class == unknownClass {
		r.markOdd("highway")
	}
	if class == unknownClass || class == noRoad {
		return road.Way{}, r.odd, false
	}
	r.admitCars(&way, highway, class)
	r.admitWalkers(&way, class)
	cars := way.Forward.Cars || way.Backward.Cars
	if !cars && !way.Forward.Walkers && !way.Backward.Walkers {
		return road.Way{}, r.odd, false
	}
	if cars {
		r.countLanes(&way)
		r.limitSpeeds(&way)
		way.Roundabout, way.Priority = r.isRoundabout(), r.isPriorityRoad()
	}
	way.Name, way.Highway = r.name("name", "ref"), clean(highway)
	way.Pavements = r.pavements()
	way.Tunnel = r.is("tunnel") && r.word("tunnel") != "building_passage"
	way.Bridge = r.is("bridge")
	if r.word("area") != "yes" {
		way.Width = r.width()
	}
	way.Expressway = r.word("motorroad") == "yes" || r.word("expressway") == "yes" ||
		strings.HasPrefix(highway, "trunk") && r.word("foot") == "no"
	way.Level, way.Limits = r.level(highway, cars), r.wayLimits(&way)
	return way, r.odd, true
}

var squares = set("pedestrian footway platform")

// IsSquare reports whether a closed way is the outline of an area that walkers, and only they, may cross anywhere.
func IsSquare(way *road.Way, tags osm.Tags) bool {
	r := reading{tags: tags}
	isArea := r.word("area") == "yes" || way.Highway == "platform" && r.word("area") != "no"
	return isArea && squares[way.Highway] && !way.Forward.Cars && !way.Backward.Cars
}

func (r *reading) isPlatform() bool {
	return r.word("railway") == "platform" || r.word("public_transport") == "platform"
}

// level tells what is off the ground. A layer of 1 or -1 on a street mostly says no more than that it crosses something.
func (r *reading) level(highway string, cars bool) int8 {
	levels := items(r.word("level"))
	layer, _ := strconv.Atoi(r.word("layer"))
	location := r.word("location")
	layered := max(layer, -layer) > 1 || layer != 0 && (!cars || r.is("covered"))
	switch {
	case slices.Contains(levels, "0") && !r.is("indoor") && highway != "corridor":
		return 0
	case location == "underground", len(levels) > 0 && !slices.ContainsFunc(levels, func(l string) bool { return l[0] != '-' }), layered && layer < 0:
		return -1
	case len(levels) > 0, layered, location == "roof", location == "rooftop", location == "overhead", r.is("indoor"), highway == "corridor":
		return 1
	}
	return 0
}

// Square returns the way that walkers can take around the edge of a multipolygon, if it is a
// pedestrian area.
func Square(tags osm.Tags) (road.Way, bool) {
	way, _, usable := Road(tags)
	if !usable || !way.Forward.Walkers || !squares[way.Highway] {
		return road.Way{}, false
	}
	walk := road.Direction{Walkers: true}
	way.Forward, way.Backward, way.Width = walk, walk, 0
	return way, true
}

func (r *reading) admitCars(way *road.Way, highway string, class class) {
	if class == footOnly || r.word("smoothness") == "impassable" {
		return
	}
	usual := class == street || class == motorway || highway == "track" && r.word("tracktype") == "grade1"
	usual = usual && r.word("service") != "emergency_access"
	forward, backward := r.oneway(highway)
	way.Forward.Cars = forward && r.admits(carKeys.forward, usual)
	way.Backward.Cars = backward && r.admits(carKeys.backward, usual)
}

func (r *reading) admitWalkers(way *road.Way, class class) {
	usual := class != motorway && class != busway && r.word("motorroad") != "yes"
	direction, conveying := r.word("oneway:foot"), r.word("conveying")
	way.Forward.Walkers = direction != "-1" && conveying != "backward" && r.admits(footKeys.forward, usual)
	way.Backward.Walkers = direction != "yes" && conveying != "forward" && r.admits(footKeys.backward, usual)
}

// oneway returns the directions in which cars may go.
func (r *reading) oneway(highway string) (forward, backward bool) {
	for _, key := range [...]string{"oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"} {
		switch r.word(key) {
		case "":
		case "yes", "true", "1":
			return true, false
		case "-1", "reverse":
			return false, true
		case "no", "false", "0", "alternating", "reversible":
			return true, true
		default:
			r.markOdd(key)
		}
	}
	return true, highway != "motorway" && !r.isRoundabout()
}

func (r *reading) pavements() road.Pavements {
	var left, right string
	switch value := r.word("sidewalk"); value {
	case "":
	case "both", "yes":
		left, right = "yes", "yes"
	case "left":
		left, right = "yes", "no"
	case "right":
		left, right = "no", "yes"
	case "no", "none", "separate":
		left, right = value, value
	default:
		r.markOdd("sidewalk")
	}
	left = r.side("sidewalk:left", r.side("sidewalk:both", left))
	right = r.side("sidewalk:right", r.side("sidewalk:both", right))
	switch {
	case left == "yes" && right == "yes":
		return road.PavementsBoth
	case left == "yes" || right == "yes":
		return road.PavementsOne
	case left == "separate" || right == "separate":
		return road.PavementsSeparate
	case left != "" && right != "":
		return road.PavementsNone
	case left != "" || right != "": // one side has none, and of the other nothing is known
		return road.PavementsOne
	case r.word("foot") == "use_sidepath":
		return road.PavementsSeparate
	}
	return road.PavementsUntagged
}

func (r *reading) side(key, otherwise string) string {
	switch value := r.word(key); value {
	case "":
	case "yes", "no", "none", "separate":
		return value
	default:
		r.markOdd(key)
	}
	return otherwise
}
