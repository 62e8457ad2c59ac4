package road

import "github.com/paulmach/orb/geojson"

// A Mode is how people travel.
type Mode string

// The modes.
const (
	Drive Mode = "drive"
	Walk  Mode = "walk"
)

// Settings hold all that decides a plan besides the network. They name no file, so they can be
// stored with a plan or sent to another machine.
type Settings struct {
	K          int    `json:"k,omitempty"`
	WithinS    int64  `json:"within_s,omitempty"`
	Tree       string `json:"tree"`
	Solver     string `json:"solver"`
	Effort     int    `json:"effort"`
	Seed       uint64 `json:"seed"`
	TimeLimitS int64  `json:"time_limit_s,omitempty"`
	Scenario
}

// A Scenario turns a Network into the flow network of one evacuation.
type Scenario struct {
	Mode          Mode    `json:"mode"`
	Profile       Profile `json:"profile"`
	Exits         []Place `json:"exits,omitempty"`
	Candidates    []Place `json:"candidates,omitempty"`
	OSMCandidates bool    `json:"osm_candidates,omitempty"` // take Network.Sites as candidates
	Hazard        []Place `json:"hazard,omitempty"`
	Closed        []Place `json:"closed,omitempty"`
	ClosedWays    []int64 `json:"closed_ways,omitempty"`
	MaxSnapM      float64 `json:"max_snap_m"`        // people and sites farther from a usable road are left out
	MinPartPeople int64   `json:"min_island_people"` // islands with fewer people get no exit of their own
}

// A Place is a named shape that the user gave.
type Place struct {
	Name  string            `json:"name,omitempty"`
	Shape *geojson.Geometry `json:"geometry"`
}

// A Profile holds every assumption about traffic and people.
type Profile struct {
	PeoplePerCar float64 `json:"people_per_car" yaml:"people_per_car"`
}
