// Package planner answers an evacuation question on a dynamic flow network: exactly on a tree,
// and by search with a lower bound on any other network.
package planner

import (
	"errors"
	"fmt"
	"time"

	"wayout/flow"
)

// ErrNoPlan marks a question that no plan answers. The error that wraps it gives the reason.
var ErrNoPlan = errors.New("no plan")

// A TooFewExitsError says that islands or one-way streets call for more new exits. It wraps ErrNoPlan.
type TooFewExitsError struct {
	Allowed, Needed int
}

func (e *TooFewExitsError) Error() string {
	if e.Allowed == 0 {
		return fmt.Sprintf("%v: some people cannot reach the given exits; allow %d more", ErrNoPlan, e.Needed)
	}
	return fmt.Sprintf("%v with k = %d: islands or one-way streets keep people apart, so k must be at least %d", ErrNoPlan, e.Allowed, e.Needed)
}

func (e *TooFewExitsError) Unwrap() error { return ErrNoPlan }

// A Question asks for the best K exits, for the fewest exits that meet a deadline, or for the best
// routes to given exits. Given exits combine with either of the other two.
type Question struct {
	K          int         // how many exits may be opened besides Exits
	Within     *flow.Steps // the deadline; excludes K
	Exits      []flow.Node // open in any case
	Candidates []flow.Node // where new exits may open; nil means anywhere
}

// A TreeRule says which spanning trees of a network with cycles are tried.
type TreeRule string

// The tree rules.
const (
	Search   TreeRule = "search"   // many trees
	Shortest TreeRule = "shortest" // the shortest ways toward a centre
	Widest   TreeRule = "widest"   // the ways of greatest bottleneck capacity toward it
)

// A Solver is an exact algorithm for trees.
type Solver string

// The solvers.
const (
	Slots Solver = "slots" // one pass for each deadline; for Evacuation only
	Paper Solver = "paper" // Chen and Golin's layered parametric search
	Climb Solver = "climb" // their tree climbing with interference
)

// A Cost is what a plan on a tree minimises.
type Cost string

// The costs.
const (
	Evacuation Cost = "evacuation" // the step of the last arrival
	Center     Cost = "center"     // the longest trip, with no queues
	Load       Cost = "load"       // the most units that enter an exit over one edge
)

// DefaultEffort is the effort of a search whose Options name none.
const DefaultEffort = 10

// Options choose the method. The zero value searches with the default effort.
type Options struct {
	Tree      TreeRule
	Solver    Solver // by default Slots for Evacuation, Paper for the other costs
	Cost      Cost
	Effort    int     // counts work, not seconds: the plan does not depend on the machine
	Share     float64 // of the effort, from 0 to 1, for a quick trial; 0 means all of it
	Seed      uint64
	TimeLimit time.Duration  // if positive, the search returns its best plan by about then
	Start     *flow.Routing  // an earlier plan to stay close to; routes that are missing or illegal are repaired
	Progress  func(Progress) // called from one goroutine at a time
}

// Progress is the state of a search.
type Progress struct {
	Done             float64 // 0 to 1
	Time, LowerBound flow.Steps
}

// A Plan answers a Question. Every node that can reach an exit has a route, unless the other signs leave it only a forbidden one.
type Plan struct {
	flow.Routing
	Time             flow.Steps // the cost, by default the evacuation time
	LowerBound       flow.Steps // no plan on the whole network with as many exits as were allowed is faster
	ExitsLowerBound  int        // for a deadline: no plan meets it with fewer exits, given ones included
	Optimal          bool       // proved: the plan meets its bounds
	MeanTrip         float64    // steps to the exit without queues, averaged over people
	MeanShortestTrip float64    // the same to the nearest exit by the shortest way
	OracleCalls      int64      // by the paper's solvers
	NodesEvaluated   int64      // in those calls

	// With closing times, the best plan has the fewest overtaken, then the widest margin, then the least time.
	Overtaken           flow.Units
	OvertakenLowerBound flow.Units // even on empty roads, with every candidate open
	Margin              flow.Steps // as in a flow.Race
}
