// Package road is the vocabulary of the map: roads and people as OpenStreetMap and the user
// describe them, the settings of a plan, and the finished plan with its geometry.
// All coordinates are WGS 84 longitude and latitude.
package road

import "github.com/paulmach/orb"

// A Network holds facts from the map for both cars and walkers. It holds no defaults, so that
// one network serves every profile and scenario.
type Network struct {
	Source     Source
	Nodes      []Node    // in order of ID
	Ways       []Way     // in order of ID
	Segments   []Segment // in order of way, then along the way
	Population Population
	Sites      []Site
	Obstacles  []Obstacle // in order of kind
	Warnings   []string   // what was odd about the input

	Restrictions []Restriction // in order of their relations' ids
	Side         Side

	Readings []Reading // how its boundary and population were got from their files

	// Outdated marks a stored network that was read before junctions were: it has no controls,
	// turn lanes, restrictions, limits or obstacles, whatever its extract says.
	Outdated bool
}

// A Source identifies the extract that a network was read from.
type Source struct {
	Name   string `json:"name"`   // the file's base name
	SHA256 string `json:"sha256"` // of the file's bytes, in hex
}

// A Node is a junction, a dead end, a barrier, or a shape point at which a long road was cut.
type Node struct {
	ID                      int64 // in OSM
	At                      orb.Point
	StopsCars, StopsWalkers bool
	Control                 Control
	Facing                  Facing // of the control; of use only where one road runs through the node
	Limits                  Limits
	Extent                  Extent
}

// An Extent says where a node lies in a map of which only an area was asked for.
type Extent uint8

// The values of Extent.
const (
	InArea   Extent = iota
	InMargin        // kept only because people in the area may need its roads
	AtEdge          // in the margin, where a road was cut off
)

// A Way holds what the tags of an OSM way say. A number that is 0 was not tagged, or not usably.
type Way struct {
	ID                int64 // in OSM
	Name, Highway     string
	Forward, Backward Direction // along and against the order of its nodes
	Width             float32   // metres
	Pavements         Pavements
	Tunnel, Bridge    bool // a passage through a building is no tunnel
	Roundabout        bool // or another circular junction
	Priority          bool // signed as a priority road
	Expressway        bool // built like a motorway, with no way on or off between its junctions
	Level             int8 // -1 below the ground and 1 above it or indoors, other than as a tunnel or a bridge
	Limits            Limits
}

// OffRoad is the Highway of the ways between the roads and the homes and sites that lie off them.
const OffRoad = "off_road"

// A Direction is one direction of travel on a way.
type Direction struct {
	Cars, Walkers bool    // who may go this way
	Lanes         float32 // those open to cars; 0.5 for a single lane that both directions share
	MaxSpeed      float32 // km/h
	Turns         TurnLanes
}

// Pavements says on how many sides of a carriageway there is room for walkers.
type Pavements uint8

// The values of Pavements.
const (
	PavementsUntagged Pavements = iota
	PavementsNone
	PavementsOne
	PavementsBoth
	PavementsSeparate // mapped as ways of their own
)

// A Segment is the piece of a way between two different nodes.
type Segment struct {
	Way       int32          // index into Network.Ways
	From, To  int32          // indices into Network.Nodes, in the way's direction
	Length    float64        // metres, geodesic
	Shape     orb.LineString // from From to To, both included; beside longitude 180 an end may differ from its node by 360°
	StopLines []StopLine     // in order from From
}

// A Site is a place from the map that could serve as an exit.
type Site struct {
	Name  string
	Kind  string       // assembly_point, shelter, school or park
	Shape orb.Geometry // a Point or a MultiPolygon

	Capacity int64 // people; 0 if not tagged
}
