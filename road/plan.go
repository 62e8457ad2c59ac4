package road

import "github.com/paulmach/orb"

// Attribution is the credit that goes with everything made from OpenStreetMap.
const Attribution = "© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright"

// A Plan is a finished evacuation plan on the map. Times are seconds; nodes are OSM ids.
type Plan struct {
	Summary     Summary
	Exits       []Exit       // in order of node
	Routes      []Route      // in order of FromNode
	Zones       []Zone       // in order of exit
	Bottlenecks []Bottleneck // worst first
	Unreached   []Unreached
	Arrivals    []Arrival // in order of time
	Advice      *Advice   // nil unless advice was asked for
}

// A Summary holds a plan's figures and all that is needed to make it again.
type Summary struct {
	EvacuationS         int64            `json:"evacuation_s"`
	Clear90S            int64            `json:"clear90_s"`
	EvacuationLowS      int64            `json:"evacuation_low_s,omitempty"`  // with the high end of the profile's range
	EvacuationHighS     int64            `json:"evacuation_high_s,omitempty"` // with its low end
	LowerBoundS         int64            `json:"lower_bound_s"`
	Optimal             bool             `json:"optimal"`
	Exits               int              `json:"exits"`
	ExitsLowerBound     int              `json:"exits_lower_bound,omitempty"` // for a deadline: no plan meets it with fewer
	PeopleTotal         int64            `json:"people_total"`
	PeoplePlanned       int64            `json:"people_planned"`
	PeopleUnreached     int64            `json:"people_unreached"`
	PopulationSource    PopulationSource `json:"population_source"`
	TaggedCapacityShare float64          `json:"tagged_capacity_share"`     // of the usable road length, 0 to 1
	MeanTripS           float64          `json:"mean_trip_s"`               // without queues
	MeanShortestTripS   float64          `json:"mean_shortest_trip_s"`      // to the nearest exit
	OracleCalls         int64            `json:"oracle_calls,omitempty"`    // by the paper's solvers
	NodesEvaluated      int64            `json:"nodes_evaluated,omitempty"` // in those calls
	DrivingSide         string           `json:"driving_side,omitempty"`    // left or right
	Warnings            []string         `json:"warnings"`
	Settings            Settings         `json:"settings"`
	Source              Source           `json:"source"`
	Readings            []Reading        `json:"readings,omitempty"` // of the boundary and the population
	Version             string           `json:"version"`
	Attribution         string           `json:"attribution"`

	Departures Departures `json:"departures,omitempty"`
	TimeSetBy  Limit      `json:"time_set_by,omitempty"`
	NoQueuesS  int64      `json:"no_queues_s,omitempty"` // the time of the same routes if nobody had to wait
	AtOnceS    int64      `json:"at_once_s,omitempty"`   // with departures: their time if all set out at second 0

	// These are set only with a hazard that moves. The last two stay nil if it reaches no route that anyone takes.
	PeopleOvertaken           *int64 `json:"people_overtaken,omitempty"`
	PeopleOvertakenLowerBound *int64 `json:"people_overtaken_lower_bound,omitempty"` // even on empty roads, with every site open
	MarginS                   *int64 `json:"margin_s,omitempty"`                     // the least by which anyone who gets out stays ahead
	LatestOrderS              *int64 `json:"latest_order_s,omitempty"`               // by which all may start later with nobody lost; negative if they must start sooner
}

// A Limit is what sets the time of a plan.
type Limit string

// The limits.
const (
	ByRoads      Limit = "roads"      // queues on them
	ByDepartures Limit = "departures" // the last to set out
	ByIntake     Limit = "intake"     // queues at the exits' gates
	ByDistance   Limit = "distance"   // the longest trip
)

// An Exit is where people leave.
type Exit struct {
	Node       int64
	At         orb.Point
	Name       string // of the site, or of the streets that meet here
	People     int64  // all who leave here
	PeopleHere int64  // who start here
	ClearS     int64
	Capacity   int64 // 0 for no limit
	IntakePPH  int64 // likewise
	Refuge     bool  // it lies in the hazard area
}

// A Route is one node's "this way out" edge.
type Route struct {
	FromNode, ToNode, ExitNode int64
	Way                        int64 // in OSM
	Name, Highway              string
	Shape                      orb.LineString // in the direction of travel; may run on past longitude 180
	LengthM                    float64
	TravelS                    int64
	CapacityPPH                int64
	PeopleHere                 int64  // who start at FromNode
	People                     int64  // who use the edge
	ClearS                     int64  // when the last of them reaches ToNode; 0 if none
	Doubt                      string // the hindrances that make the road a last resort; mostly empty

	ClosesS    *int64 // when a hazard that moves first touches the line; nil if it never does
	MarginS    *int64 // ClosesS less ClearS; nil if either is missing
	Overtaken  int64  // people whom the hazard catches here
	Contraflow bool   // it has the lanes of the other direction too
	Police     bool   // someone directs the traffic at its end
}

// A Zone is an exit's catchment.
type Zone struct {
	ExitNode int64
	Shape    orb.MultiPolygon
	People   int64
	ClearS   int64
}

// A Bottleneck is a route whose queue costs much.
type Bottleneck struct {
	Route
	MaxQueue       int64 // people
	DelayPersonS   int64
	CapacitySource string // "tagged" or "assumed"
	Junction       string // the streets that meet where the queue is held up; empty if the road itself is too narrow
	Cause          string // such as "left turn, signals", "merge" or "road"; empty in plans from before junctions were modelled
}

// Unreached are people whom the plan leaves out.
type Unreached struct {
	At     orb.Point
	People int64
	Reason string
}

// An Arrival is a point of the arrival curve.
type Arrival struct {
	TimeS  int64
	People int64 // out by then
}

// A Sweep holds the evacuation time for each number of exits in a range.
type Sweep struct {
	Rows             []SweepRow       `json:"rows"` // in order of K
	PeoplePlanned    int64            `json:"people_planned"`
	PeopleUnreached  int64            `json:"people_unreached"`
	PopulationSource PopulationSource `json:"population_source"`
	Warnings         []string         `json:"warnings,omitempty"`
	Settings         Settings         `json:"settings"`
	Source           Source           `json:"source"`
	Version          string           `json:"version"`
	Attribution      string           `json:"attribution"`
}

// A SweepRow is the best plan found with up to K new exits. If there is none, only K is set.
type SweepRow struct {
	K           int   `json:"k"`
	Exits       int   `json:"exits"` // opened, given ones included; 0 if there is no plan
	EvacuationS int64 `json:"evacuation_s"`
	LowerBoundS int64 `json:"lower_bound_s"`
	Optimal     bool  `json:"optimal"`

	PeopleOvertaken *int64 `json:"people_overtaken,omitempty"` // with a hazard that moves
	MarginS         *int64 `json:"margin_s,omitempty"`
}
