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

	Departures       Departures `json:"departures,omitempty"`
	DeparturesSource string     `json:"departures_source,omitempty"` // of a preset: its name, and who measured it
	ExitCapacity     int64      `json:"exit_capacity,omitempty"`     // for the exits that have no Capacity of their own
	ExitIntakePPH    int64      `json:"exit_intake_pph,omitempty"`   // likewise

	Contraflow Selection `json:"contraflow,omitzero"` // roads whose opposite lanes run outward too
	Police     Selection `json:"police,omitzero"`     // junctions where someone directs the traffic
	Open       Selection `json:"open,omitzero"`       // private roads, and roads with gates, that all may use

	Readings []Reading `json:"readings,omitempty"` // how the places were got from their files

	MaxSnapM        float64 `json:"max_snap_m"`        // people and sites farther from a usable road are left out
	MinIslandPeople int64   `json:"min_island_people"` // an island with fewer people gets no exit of its own
	ScrapLengthM    float64 `json:"scrap_length_m"`    // people beside a shorter stray piece of road use the real network

	// NoNewExits says that Exits, or failing those the roads out of Hazard, are all the exits there
	// will be. It follows from the question, so it is not stored.
	NoNewExits bool `json:"-"`
}

// DefaultScenario returns the plain evacuation of everyone, with the default profile and thresholds.
func DefaultScenario(mode Mode) Scenario {
	return Scenario{Mode: mode, Profile: DefaultProfile(), MaxSnapM: 500, MinIslandPeople: 50, ScrapLengthM: 2000}
}

// A Reading records how the file of a flag was read. It changes no plan, but its warnings become the plan's.
type Reading struct {
	Flag     string   `json:"flag"` // such as --hazard
	Where    string   `json:"where,omitempty"`
	Layer    string   `json:"layer,omitempty"`
	CRS      string   `json:"crs,omitempty"`
	Columns  string   `json:"columns,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// A Place is a named shape that the user gave.
type Place struct {
	Name  string            `json:"name,omitempty"`
	Shape *geojson.Geometry `json:"geometry"`

	Capacity  int64  `json:"capacity,omitempty"`   // of a site: the most people who may end there; 0 for no limit
	IntakePPH int64  `json:"intake_pph,omitempty"` // of a site: the most that it lets in; 0 for no limit
	Refuge    bool   `json:"refuge,omitempty"`     // the site is safe although it lies in the hazard area
	ArrivesS  *int64 `json:"arrives_s,omitempty"`  // of a hazard that moves: when it gets here
}
