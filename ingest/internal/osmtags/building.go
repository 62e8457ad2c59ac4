package osmtags

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/osm"
)

// A Building is an outline that may hold homes, or a part of one. The zero Building is neither.
type Building struct {
	Levels  float64 // from the ground to its top
	Base    float32 // the levels that it stands on
	Assumed bool    // no tag gives its Levels
	Kind    BuildingKind
}

// A BuildingKind says how sure it is that people live in a building.
type BuildingKind uint8

// The kinds.
const (
	Flats       BuildingKind = iota // of any height
	House                           // of a few levels
	Untyped                         // its size and surroundings must tell
	UntypedPart                     // is what the building around it is
	HomePart
	OtherPart // shops, offices, garages
)

// IsPart reports whether the outline gives the height of a piece of another.
func (b Building) IsPart() bool { return b.Kind >= UntypedPart }

// usualLevels holds the kinds of building that are homes, and the levels to assume for each.
var usualLevels = table(map[string]float64{
	"bungalow cabin static_caravan houseboat ger stilt_house trullo":     1,
	"house detached semidetached_house semi terrace farm duplex yes":     1.5,
	"residential townhouse terraced_house villa mixed mixed_use houses":  2,
	"apartments apartment flats dormitory barracks condominium tenement": 4,
})

const usualCareLevels = 2

var (
	// otherUses are keys that give an untyped building a purpose other than living in.
	otherUses = []string{
		"amenity", "shop", "office", "craft", "industrial", "man_made", "power", "tourism", "leisure",
		"aeroway", "railway", "public_transport", "military", "healthcare", "ruins", "abandoned", "disused",
	}
	careHomes = set("nursing_home retirement_home care_home assisted_living group_home hospice orphanage residential_home")

	floorless  = set("no roof balcony canopy column steps stairs staircase wall chimney antenna porch")
	otherParts = set("retail commercial office industrial warehouse garage garages parking carport hotel school kindergarten church service shed")
)

func (r *reading) building(care bool) Building {
	kind, part := r.word("building"), r.word("building:part")
	if kind == "" || kind == "no" {
		return r.part(part)
	}
	if use := r.word("building:use"); kind == "yes" && use != "" {
		kind = use
	}
	switch usual := usualLevels[kind]; {
	case care && !floorless[kind] && (usual == 0 || kind == "yes"):
		return r.storeys(Flats, usualCareLevels)
	case usual == 0, kind == "yes" && slices.ContainsFunc(otherUses, r.is):
		return Building{}
	case kind == "yes":
		return r.storeys(Untyped, usual)
	case usual < 2:
		return r.storeys(House, usual)
	default:
		return r.storeys(Flats, usual)
	}
}

func (r *reading) part(kind string) Building {
	if use := cmp.Or(r.word("building:part:use"), r.word("building:use")); kind == "yes" && use != "" {
		kind = use
	}
	switch {
	case kind == "", floorless[kind], r.get("building:levels") == "0":
		return Building{}
	case otherParts[kind]:
		return r.storeys(OtherPart, 1)
	case kind != "yes" && usualLevels[kind] > 0:
		return r.storeys(HomePart, usualLevels[kind])
	}
	return r.storeys(UntypedPart, 1)
}

const mostLevels, metresPerLevel = 170, 3

func (r *reading) storeys(kind BuildingKind, usual float64) Building {
	b := Building{Levels: r.levels(), Kind: kind}
	base, _ := quantity(r.get("building:min_level"))
	if base = cmp.Or(base, math.Floor(parseLength(r.word("min_height"))/metresPerLevel)); base < b.Levels {
		b.Base = float32(base)
	}
	if b.Levels == 0 {
		b.Levels, b.Assumed = usual, true
	}
	return b
}

// levels returns 0 if no tag gives a possible number.
func (r *reading) levels() float64 {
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
	height := parseLength(cmp.Or(r.word("height"), r.word("building:height")))
	switch {
	case height > mostLevels*metresPerLevel:
		r.markOdd("height")
	case height > 0:
		return max(math.Floor(height/metresPerLevel), 1)
	}
	return 0
}

// A Care is a home where people are looked after, mapped as a node, a building or its grounds. The
// zero Care is none.
type Care struct {
	Home bool
	Beds float32 // 0 if no tag says
}

// CareHome says whether an object is a care home.
func CareHome(tags osm.Tags) Care {
	r := reading{tags: tags}
	return r.care()
}

func (r *reading) care() Care {
	const mostBeds = 3000
	is := func(key string) bool {
		value := r.word(key)
		return value != "" && slices.ContainsFunc(items(value), func(v string) bool { return careHomes[v] })
	}
	forSeniors := r.word("amenity") == "social_facility" && r.get("social_facility") == "" && r.word("social_facility:for") == "senior"
	if !forSeniors && !slices.ContainsFunc([]string{"social_facility", "amenity", "healthcare", "building", "building:use"}, is) || r.is("disused") || r.is("abandoned") {
		return Care{}
	}
	beds, rest := quantity(cmp.Or(r.get("capacity:beds"), r.get("beds"), r.get("capacity:persons"), r.get("capacity")))
	if rest != "" || beds > mostBeds {
		beds = 0
	}
	return Care{Home: true, Beds: float32(beds)}
}
