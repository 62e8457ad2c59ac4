package road

import (
	"iter"
	"math/bits"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// Hindrances is a set of reasons why a crowd may not be able to rely on a way or a node. The
// profile says what each of them leads to.
type Hindrances uint32

// The single hindrances. They are stored by number, so new ones go at the end.
const (
	Private Hindrances = 1 << iota
	Destination
	Driveway
	ParkingAisle
	Door
	Keyed // locked, and some have a key
	Locked
	PartTime
	Reversible
	Ford
	Tidal
	Seasonal
	Rough
	Abandoned
	Impassable
	Climb
	Lift
	Turnstile
	Sidepath
	TooSmall // for the profile's car; never set on the map
)

var hindranceNames = strings.Fields(`private destination driveway parking_aisle door keyed locked part_time reversible
	ford tidal seasonal rough abandoned impassable climb lift turnstile sidepath too_small`)

// Names yields the key of each hindrance in the profile.
func (h Hindrances) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest := uint32(h) % (1 << len(hindranceNames)); rest != 0 && yield(hindranceNames[bits.TrailingZeros32(rest)]); {
			rest &= rest - 1
		}
	}
}

// String lists the names.
func (h Hindrances) String() string { return strings.Join(slices.Collect(h.Names()), ", ") }

// Limits are what may keep people from a way or a node that is open to them. A measure of 0 was not tagged.
type Limits struct {
	Cars, Walkers            Hindrances
	WidthM, HeightM, WeightT float32 // of the largest vehicle that may pass
}

// An Obstacle holds all the lines of one kind that people off the roads cannot simply cross.
type Obstacle struct {
	Kind  ObstacleKind
	Lines orb.MultiLineString
}

// An ObstacleKind says what an obstacle is.
type ObstacleKind string

// The kinds of obstacle.
const (
	River     ObstacleKind = "river" // its centre line
	Shore     ObstacleKind = "shore" // the outline of inland water
	Coast     ObstacleKind = "coast" // with the land on its left
	Railway   ObstacleKind = "railway"
	Cliff     ObstacleKind = "cliff"
	Wall      ObstacleKind = "wall"      // or a fence, too long to walk round
	Enclosure ObstacleKind = "enclosure" // a wall or fence that is short, has a gate, or must have one
	Ferry     ObstacleKind = "ferry"     // a route, which shows that water parts its ends
)
