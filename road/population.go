package road

import "github.com/paulmach/orb"

// A PopulationSource says where a network's people come from, and so what Home.Amount measures.
type PopulationSource string

// The sources, in order of trust.
const (
	FromLayer        PopulationSource = "layer"                  // whole people, from the user's layer
	FromTotal        PopulationSource = "total"                  // whole people, from a total spread over homes
	FromFloorArea    PopulationSource = "estimate_floor_area"    // square metres of homes
	FromStreetLength PopulationSource = "estimate_street_length" // metres of residential street
)

// IsEstimate reports whether the number of people is a guess from the map.
func (s PopulationSource) IsEstimate() bool { return s == FromFloorArea || s == FromStreetLength }

// A Population says where people live, before they are snapped to any road.
type Population struct {
	Source PopulationSource
	Homes  []Home
}

// A Home is a point where people start.
type Home struct {
	At     orb.Point
	Amount float64 // see PopulationSource
}
