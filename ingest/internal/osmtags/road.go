package osmtags

import (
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
	return way, r.odd, true
}

// Square returns the way that walkers can take around the edge of a multipolygon, if it is a
// pedestrian area.
func Square(tags osm.Tags) (road.Way, bool) {
	way, _, usable := Road(tags)
	if !usable || !way.Forward.Walkers || way.Highway != "pedestrian" && way.Highway != "footway" {
		return road.Way{}, false
	}
	walk := road.Direction{Walkers: true}
	way.Forward, way.Backward, way.Width = walk, walk, 0
	return way, true
}

func (r *reading) admitCars(way *road.Way, highway string, class class) {
	if class == footOnly || r.word("smoothness") == "impassable" || r.word("impassable") == "yes" {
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
		case "no", "false", "0", "alternating":
			return true, true
		case "reversible": // it changes by the hour, so a plan can count on neither direction
			return false, false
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
