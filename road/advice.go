package road

import "github.com/paulmach/orb"

// A Selection names the roads or junctions to which a measure applies.
type Selection struct {
	All    bool    `json:"all,omitempty"`
	IDs    []int64 `json:"ids,omitempty"` // in OSM: of ways for roads, of nodes for junctions
	Places []Place `json:"places,omitempty"`
}

// Advice is what a town can do about its evacuation, and where it is weak.
type Advice struct {
	BeforeS      int64          `json:"before_s"`           // the evacuation time with none of the measures
	Asked        int            `json:"measures_asked"`     // the most that were wanted
	WithinS      int64          `json:"within_s,omitempty"` // the deadline, if one chose the number of exits
	Measures     []Measure      `json:"-"`                  // in order of rank
	SingleEgress []SingleEgress `json:"-"`                  // most people first
	WeakRoads    []WeakRoad     `json:"-"`                  // costliest first

	// These are as in a Summary, with none of the measures.
	OvertakenBefore *int64 `json:"people_overtaken_before,omitempty"`
	MarginBeforeS   *int64 `json:"margin_before_s,omitempty"`
}

// KeptOut are the hindrances that a town can lift by order. A ford or a low bridge stays what it is.
const KeptOut = Private | Destination | Driveway | ParkingAisle | Door | Keyed | Locked | PartTime

// A MeasureKind is a thing that a town can order.
type MeasureKind string

// The kinds of measure.
const (
	Contraflow MeasureKind = "contraflow"
	Police     MeasureKind = "police"
	OpenRoad   MeasureKind = "open"
	ExtraExit  MeasureKind = "exit"
)

// A Measure is one piece of advice.
type Measure struct {
	Kind        MeasureKind
	Name        string              // by its streets
	Shape       orb.MultiLineString // the roads; for a junction or an exit, those that lead into it
	At          orb.Point           // the junction, the exit, or the middle of the roads
	IDs         []int64             // as in a Selection
	SavesS      int64
	EvacuationS int64 // with it and all before it

	// These are as in a Summary, with it and all before it. A measure that betters them may cost time.
	PeopleOvertaken, MarginS *int64
}

// A SingleEgress is a neighbourhood that one road joins to every exit.
type SingleEgress struct {
	Way    int64 // the outermost such road, in OSM
	Name   string
	Shape  orb.LineString
	People int64
}

// A WeakRoad is a road or bridge whose loss costs much.
type WeakRoad struct {
	Way          int64 // in OSM
	Name         string
	Bridge       bool
	Shape        orb.LineString
	EvacuationS  int64 // of a new plan without it
	PeopleCutOff int64 // whom that plan cannot get out, or has no room for

	PeopleOvertaken *int64 // in that plan; nil unless a hazard moves
}
