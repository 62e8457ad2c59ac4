package road

// A Control is what tells drivers when they may go.
type Control uint8

// The values of Control. Where a place has several, the last of them counts.
const (
	NoControl Control = iota
	GiveWay
	Stop
	AllWayStop
	MiniRoundabout
	CrossingSignals // at a pedestrian crossing, which may be part of a junction with signals
	Signals
)

// Facing says which traffic on a way a control is meant for.
type Facing uint8

// The values of Facing.
const (
	FacingUntagged Facing = iota // by custom, the traffic that heads for the nearest junction
	FacingForward                // traffic in the order of the way's nodes
	FacingBackward
	FacingBoth
)

// A StopLine is a control between the ends of a segment.
type StopLine struct {
	AtM     float64 // from the segment's From
	Control Control
	Facing  Facing
}

// TurnLanes counts the lanes from which cars may make each turn at the end of a way. A lane with
// two arrows counts for both. All are 0 if the lanes' turns are not tagged.
type TurnLanes struct{ Left, Through, Right, Reverse uint8 }

// A Restriction forbids cars to go from one way to certain others. Its ids are those of OSM.
type Restriction struct {
	Only    bool // To holds the only ways that may be taken, not the forbidden ones
	From    int64
	ViaNode int64   // where the turn is made, if ViaWays is empty
	ViaWays []int64 // in the order in which they are driven
	To      []int64
}

// A Side is the side of the road that traffic keeps to.
type Side uint8

// The values of Side.
const (
	SideUnknown Side = iota
	SideRight
	SideLeft
)
