// Package tuning holds the constants of the search, each with its reason. None of them bears on
// whether a plan or a bound is true, only on how good it is for the work.
//
// Work is counted in visits to nodes, of which a core makes some hundred million a second.
package tuning

import "math"

// SearchWork is the work of a search at effort 1. It grows as the square of the nodes on tiny networks, which
// run out of things to try, then so slowly that a city stays within seconds, and on whole countries with the nodes
// again. Turns make far more local optima, so that even a small town needs as much as a large one.
func SearchWork(nodes float64, turns bool) float64 {
	town := 3.9e5 * math.Pow(nodes, 0.55)
	if turns {
		town = max(town, 3.5e7)
	}
	return min(1e3*nodes*nodes, 3e4*nodes, max(town, 1e3*nodes))
}

// ProofWork is the work of each proof of a bound: enough to converge on a town and nearly so on a city, and little beside a long search.
func ProofWork(nodes, searchWork float64) float64 {
	return max(min(5e3*nodes, 3e7), 2500*nodes, searchWork/50)
}

// ShortenWork is the work of taking out detours: some passes over the network, and little beside a long search.
func ShortenWork(nodes, searchWork float64) float64 { return max(1e5+20*nodes, searchWork/200) }

// ShortenTries is how often detours are taken out anew because an estimate of departures was too hopeful.
const ShortenTries = 3

// The shares of a search's work. The large-neighbourhood search gets the rest.
const (
	CoverShare   = 0.04
	BalanceShare = 0.1
	AnnealShare  = 0.04
	FinishShare  = 0.05
	RefineShare  = 0.05 // on top, for the fine network
)

// What steps cost in visits, so that equal work takes about equal time.
const (
	ExactVisit          = 4   // a node of the exact time
	RateChangesPerVisit = 4   // of a profile in it
	ProposalVisits      = 4   // proposing a move of the annealing, and again assessing it
	TurnVisits          = 3   // the turns at one node of that move
	PathVisits          = 6   // a node of Dijkstra's algorithm
	RepairVisits        = 10  // a node of a repair
	PerturbationVisits  = 500 // a perturbation, however small its region
	RoundVisits         = 80  // a node of dividing a plan into regions and joining them again
	CoverStepsPerVisit  = 5   // of the set cover
)

// Questions other than the best k exits take several searches, each with a share of the work of one.
const (
	StayShare   = 0.3  // routes to the exits of an earlier plan, which need no siting
	WorthMoving = 0.02 // less gain than this is noise of the search, for which no town moves its exits
	SweepShare  = 0.7  // the least for a row of a sweep; with less, starting from the row before it does not make up for that
)

// The search for the fewest exits that meet a deadline.
const (
	ExitsByTime  = 1.4 // exits go by the time where queues decide, and by its square where distance does
	OneMoreShare = 0.3 // of the work of a search adds an exit to a plan that just misses the deadline
	LastShare    = 0.5 // makes the plan quick, if no search has
)

// ExitsOverBound is the first guess of the exits that a deadline needs. The bound is further off with turns.
func ExitsOverBound(turns bool) float64 {
	if turns {
		return 1.3
	}
	return 1.15
}
