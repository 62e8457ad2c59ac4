package osmtags

import (
	"math"
	"slices"

	"github.com/paulmach/osm"
)

// A Land is what an outline on the map means to a plan. The zero Land means nothing.
type Land struct {
	Levels  float64 // of a building that may be a home, else 0
	Untyped bool    // the building does not say what it is for, so its size and surroundings must tell
	Vacant  bool    // land on which untyped buildings are not homes

	SiteKind, SiteName string // see road.Site
}

// usualLevels holds the kinds of building that are homes, and the levels to assume for each.
var usualLevels = table(map[string]float64{
	"bungalow cabin static_caravan houseboat ger stilt_house trullo":     1,
	"house detached semidetached_house semi terrace farm duplex yes":     1.5,
	"residential townhouse terraced_house villa mixed mixed_use houses":  2,
	"apartments apartment flats dormitory barracks condominium tenement": 4,
})

var (
	// otherUses are keys that give an untyped building a purpose other than living in.
	otherUses = []string{
		"amenity", "shop", "office", "craft", "industrial", "man_made", "power", "tourism", "leisure",
		"aeroway", "railway", "public_transport", "military", "healthcare", "ruins", "abandoned", "disused",
	}
	vacantLand = set("industrial retail port railway quarry landfill garages cemetery allotments")

	smallShelters = set("public_transport picnic_shelter sun_shelter field_shelter gazebo pergola " +
		"changing_rooms shopping_cart wildlife_hide dugout")
)

// Outline says what a closed way or a multipolygon is, and which of its tags were odd.
func Outline(tags osm.Tags) (land Land, odd osm.Tags) {
	r := reading{tags: tags}
	land.SiteKind, land.SiteName = Site(tags)
	land.Vacant = vacantLand[r.word("landuse")] || r.word("aeroway") == "aerodrome" || r.word("man_made") == "works"
	building := r.word("building")
	if use := r.word("building:use"); building == "yes" && use != "" {
		building = use
	}
	usual := usualLevels[building]
	if usual == 0 || building == "yes" && slices.ContainsFunc(otherUses, r.is) {
		return land, nil
	}
	land.Levels, land.Untyped = r.levels(usual), building == "yes"
	return land, r.odd
}

func (r *reading) levels(usual float64) float64 {
	const mostLevels, metresPerLevel = 170, 3
	if value := r.get("building:levels"); value != "" {
		levels, rest := quantity(value)
		sane := levels >= 1 && levels <= mostLevels
		if !sane || rest != "" {
			r.markOdd("building:levels")
		}
		if sane {
			return levels
		}
	}
	if levels := parseLength(r.word("height")) / metresPerLevel; levels > 0 && levels <= mostLevels {
		return max(math.Floor(levels), 1)
	}
	return usual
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

func (r *reading) isSmallShelter() bool {
	return smallShelters[r.word("shelter_type")] || r.is("public_transport") || r.is("bus") || r.is("highway") || r.is("railway")
}
