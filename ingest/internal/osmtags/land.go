package osmtags

import (
	"strconv"

	"github.com/paulmach/osm"
)

// A Land is what an outline on the map means to a plan. The zero Land means nothing.
type Land struct {
	Building
	Care   Care
	Vacant bool // land on which untyped buildings are not homes

	SiteKind, SiteName string // see road.Site
	SiteCapacity       int32
}

var (
	vacantLand = set("industrial retail port railway quarry landfill garages cemetery allotments")

	smallShelters = set("public_transport picnic_shelter sun_shelter field_shelter gazebo pergola " +
		"changing_rooms shopping_cart wildlife_hide dugout")
)

// Outline says what a closed way or a multipolygon is, and which of its tags were odd.
func Outline(tags osm.Tags) (land Land, odd osm.Tags) {
	r := reading{tags: tags}
	if land.SiteKind, land.SiteName = Site(tags); land.SiteKind != "" {
		land.SiteCapacity = SiteCapacity(tags)
	}
	land.Vacant = vacantLand[r.word("landuse")] || r.word("aeroway") == "aerodrome" || r.word("man_made") == "works"
	land.Care = r.care()
	land.Building = r.building(land.Care.Home)
	return land, r.odd
}

// Site returns the kind and name of a place that could serve as an exit, or two empty strings.
func Site(tags osm.Tags) (kind, name string) {
	r := reading{tags: tags}
	switch amenity, emergency := r.word("amenity"), r.word("emergency"); {
	case emergency == "assembly_point":
		kind = "assembly_point"
	case emergency == "shelter", r.is("evacuation_center"), r.word("social_facility") == "shelter",
		r.word("emergency:social_facility") == "shelter", amenity == "shelter" && !r.isSmallShelter():
		kind = "shelter"
	case amenity == "school":
		kind = "school"
	case r.word("leisure") == "park":
		kind = "park"
	default:
		return "", ""
	}
	return kind, r.name("name")
}

// SiteCapacity returns how many people a site holds, or 0 if no tag gives a plain number.
func SiteCapacity(tags osm.Tags) int32 {
	r := reading{tags: tags}
	for _, key := range [...]string{"capacity:persons", "capacity"} {
		if people, err := strconv.ParseInt(r.get(key), 10, 32); err == nil && people > 0 {
			return int32(people)
		}
	}
	return 0
}

func (r *reading) isSmallShelter() bool {
	return smallShelters[r.word("shelter_type")] || r.is("public_transport") || r.is("bus") || r.is("highway") || r.is("railway")
}
