package tuning

import "math"

// RoomShares of a search's work are spent on top of it, one after the other, while exits are left too full.
// No plan at all is far worse than a late one.
var RoomShares = [...]float64{0.1, 0.5, 2.5}

// The work against a hazard that moves.
const (
	QuickestShare = 0.5 // of a search's work makes the quickest plan, which is one start
	HazardShare   = 1.2 // mends it and the safest ways
	ResiteShare   = 0.4 // of a task's work chooses exits by the safest ways, which are the other start
	LeastMendWork = 4e5 // for a task, some milliseconds, in which a tiny network is tried out
)

// A MendStage is a stage of the annealing by the whole score. Steps are shares of the plan's span,
// which runs from the last departure to its end.
type MendStage struct {
	People  float64 // the temperature for people without room or overtaken, in mean homes
	Steps   float64 // and for margins and times
	Halving float64 // a branch that does better by so much counts half
}

// MendStageAt returns the stage when a share of the work is done. At first a home may be put at risk
// to make way for others; at last only the worst branch counts.
func MendStageAt(share float64) MendStage {
	between := func(a, b float64) float64 { return a * math.Pow(b/a, share) }
	return MendStage{People: between(0.2, 0.005), Steps: between(5e-4, 5e-6), Halving: between(0.04, 0.003)}
}

// What that annealing weighs, and how it moves.
const (
	ExcessWeight     = 2    // of a person without room, beside one overtaken, so that overfilling never pays
	TimeBesideMargin = 0.1  // the time only breaks ties
	MendTripWeight   = 0.2  // of the mean trip beside the time, so that calm branches take no detours
	LatenessWeight   = 10   // of each step beyond a deadline
	TroubleWeight    = 4    // all who lack room, or are overtaken, draw as many moves as so many slowest branches
	MovesPerStage    = 128  // after which the branches in trouble are found again
	BranchesPerStage = 8    // among which those moves are shared
	LongestMendChain = 40   // signs that a move reverses; half of the moves reverse none
	MeanDetour       = 0.15 // of the span; longer ones are replayed ever more seldom
	FreeDetour       = 10   // steps, for tiny networks
)

// The choice of exits by the whole score.
const (
	ResiteVisits = 30 // a node of the safest ways and their replay
	TriesPerSwap = 6  // with so many for each pair of an exit and a site, all have been seen
	LeastReroute = 3  // times that; less work mends nothing
	NearSites    = 40 // the most that lie nearer to a home than the site drawn for it
)

// The tolls on exits that are too full.
const (
	TollRounds    = 150  // each a search for shortest ways; a toll may have to outweigh a way round the whole town
	TollStep      = 0.5  // of the longest trip, at most, for an exit that holds none of its people
	LeastTollStep = 0.05 // of that, for any excess
)
