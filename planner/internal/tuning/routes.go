package tuning

// A Setting is a stage of the annealing.
type Setting struct {
	Sharpness   float64 // doublings of the cost over the whole evacuation time: how much only the worst counts
	Temperature float64 // in evacuation times, divided by the number of nodes
	TripWeight  float64 // of the mean trip beside the evacuation time
}

// A Schedule leads from one setting to another.
type Schedule struct{ First, Last Setting }

var (
	// StartSchedule begins hot enough to move trunk routes, with short trips as a guide while all queues are long.
	StartSchedule = Schedule{Setting{10, 0.2, 0.6}, Setting{60, 0.005, 0.2}}
	// EscapeSchedule is StartSchedule for a plan of which only a part has changed.
	EscapeSchedule = Schedule{Setting{10, 0.02, 0.3}, StartSchedule.Last}
	// FinishSchedule keeps the trunk routes, and ends where only the slowest branch counts.
	FinishSchedule = Schedule{Setting{60, 0.03, 0.2}, Setting{300, 0.001, 0.05}}
	// RefineSchedules share out what folding kept together. The first also mends routes that it misjudged.
	RefineSchedules = [...]Schedule{{Setting{100, 0.005, 0.1}, FinishSchedule.Last}, {Setting{300, 0.001, 0.05}, Setting{600, 0.0003, 0.03}}}
	// RobustSchedules are blunt, so that every slow branch counts, and end cold, so that no detour is left.
	// The first gains most where one queue sets the time; the second keeps a time that many branches share.
	RobustSchedules = [...]Schedule{{Setting{5, 0.03, 0.3}, Setting{8, 0.001, 0.3}}, {Setting{15, 0.02, 0.2}, Setting{40, 0.001, 0.2}}}
	// Recovery mends a perturbed plan. It starts blunt, since the perturbation leaves a few branches far too slow.
	Recovery = Setting{10, 0.01, 0.3}
)

// The choice of a robust plan.
const (
	RobustShare     = 0.12 // of the work of a search, on top of it
	RobustTolerance = 0.03 // of the time may be given up for it, which is far less than the model is off by
	RobustSharpness = 5    // a branch that is a fifth quicker counts half, as streets are off by about that much
)

// The annealing.
const (
	SweepsPerCalibration = 8        // a calibration costs about a sweep, and the surrogate drifts slowly
	TemperaturePerNode   = 0.3      // added for each mean node's people that a move takes along, or large moves would freeze first
	DetourTries          = 2        // in vain before each calibration; each costs about a sweep
	LongestChain         = 12       // signs that one move reverses; each more is proposed half as often
	EarlyShare           = 0.7      // an arc is idle for as long as this share of its load is late; the rest are stragglers
	LeastBusyShare       = 1.0 / 16 // of the evacuation time; a less busy arc never decides it, so its idle time is not measured
	LeastBranchWeight    = 0.005    // branches count by their people, but a handful can hold up the plan too
)

// Departures, and exits that fill.
const (
	LumpsPerCurve     = 16   // neighbours travel as one lump while their trips differ by less than this part of the departures' span
	OverfillCost      = 2    // of the time, for an exit that holds none of its people: they queue elsewhere, and go further
	LeastOverfillCost = 0.01 // for any excess, since the last few people are the hardest to place
	RoomKeptFree      = 0.5  // doublings of an exit's cost by which the annealing aims below its room, since it wavers about its aim
	LeastRoomPrice    = -2   // doublings; any less and an exit overfills before its price is back
	MostRoomPrice     = 20   // at which nothing but room counts
)

// The rounds of the large-neighbourhood search.
const (
	NearBound        = 5e-3 // a plan that is so near to the bound has too little to gain from rounds
	MostRounds       = 60   // more would spend the work on dividing and joining
	LeastRoundWork   = 300  // for each node, so that a round has time for some perturbations
	UnperturbedShare = 0.25 // of the tasks first anneal their region as it is, which costs as much as five perturbations
	FewestTasks      = 4    // in a round, to keep the cores busy
	RegionExits      = 3.5  // the least in a region, since people must have other exits to go to
	RegionTail       = 0.3  // of the Pareto distribution of that number: mostly few, which is cheap, but now and then exits can move far
	UrgencyBlunting  = 4    // regions get work by a softer maximum than they are judged by, or only the slowest would get any
	FirstSharpness   = 15   // at first all slow branches count
	LastSharpness    = 300  // and at last only the slowest
	FirstTolerance   = 8e-3 // the mean share by which a worse plan is accepted; it falls to 0
	GreatestFocus    = 12   // where distance decides, plans are told apart up to so much more finely
)

// The recovery from a perturbation.
const (
	RecoveryRounds    = 6    // most perturbations are given up after two
	RecoverySweeps    = 5    // in each
	RecoveryPatience  = 3    // rounds for which the last fall is expected to go on
	FirstFall         = 0.05 // of the time: what is expected before a fall has been seen
	LeastFall         = 1e-3 // of the time: a plan that is accepted and falls by less has recovered
	RecoverySharpness = 200  // the most after the first round; sharper makes the surrogate unsteady
)

// The perturbations. Sizes are drawn over wide ranges, so that no scale of town is favoured.
const (
	RebalanceShare          = 0.7  // ask the static flow. It knows nothing of distance, so this is divided by the focus
	RebalanceShareWithTurns = 0.12 // nor of turns, and then gains a quarter as much for its work as a relief does

	RuinShare      = 0.12 // of the other perturbations take signs down
	ShiftShare     = 0.25 // move an exit nearby, and the rest move one behind the longest queue
	OtherExitShare = 0.3  // of those take an exit from elsewhere, which succeeds half as often

	RebalanceSteps     = 10   // after so many the static flow is stuck
	RebalanceSwapShare = 0.6  // of them move an exit, and the rest a trunk route
	LeastSqueeze       = 0.03 // by which it is asked to beat the longest queue; less is lost in its trickles
	MostSqueeze        = 0.25 // and more leaves excess everywhere
	RuinSigns          = 20   // a ruin lies up to so many signs on from a home, where routes have met
	LeastSiteNoise     = 0.2  // doublings of a site's inlet; with this the widest wins
	MostSiteNoise      = 5    // and with this narrow sites are tried too
)
