package spanning

import (
	"wayout/flow"
	"wayout/road"
)

// UnitsPerPerson makes a capacity in people per hour the same number in units per one-second step.
const UnitsPerPerson flow.Units = 3600

// A Model is the flow network of one scenario, with the way back from it to the map.
// A step is a second. Every person on the map is either in Network or in Unreached.
type Model struct {
	Network *flow.Network
	Roads   *road.Network // the map, with the nodes, and the way with id 0, that the scenario adds after its own
	Nodes   []int32       // by flow.Node: the index in Roads.Nodes, ascending
	Arcs    []Origin      // by flow.ArcID

	TurnCauses []string  // by position in Network.Turns: what limits it, such as "left turn, signals"
	Side       road.Side // that cars keep to; unknown on foot

	Exits      []flow.Node          // open in any case; ascending
	Candidates []flow.Node          // where new exits may open; ascending; nil means anywhere
	SiteNames  map[flow.Node]string // of the exits and candidates that have one
	Refuges    []flow.Node          // the exits and candidates that lie in the hazard area; ascending

	Islands     []int64 // the people on each island that needs a new exit of its own, most first
	Unreached   []road.Unreached
	TaggedShare float64  // of the network's road length whose capacity came from tags, 0 to 1
	Warnings    []string // about the scenario; those about the input stay in Roads
}

// An Origin is the piece of road that an arc stands for.
type Origin struct {
	Segment  int32           // index into Roads.Segments
	Reversed bool            // the arc runs from the segment's To to its From
	Tagged   bool            // its capacity came from tags, not from the profile alone
	Doubts   road.Hindrances // that make it a last resort

	Contraflow bool // it has the lanes of the other direction too
	Police     bool // someone directs the traffic at its end
}
