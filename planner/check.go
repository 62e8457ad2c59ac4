package planner

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wayout/flow"
)

// checked returns q with its lists sorted and free of repeats, or says what is wrong with it.
func (q Question) checked(nodes int) (Question, error) {
	switch {
	case q.K < 0, q.K == 0 && q.Within == nil && len(q.Exits) == 0:
		return q, errors.New("ask for at least 1 exit, give a deadline, or name the exits")
	case q.K > 0 && q.Within != nil:
		return q, errors.New("give either a number of exits or a deadline, not both")
	case q.Within != nil && *q.Within < 0:
		return q, fmt.Errorf("the deadline %d is negative", *q.Within)
	}
	for _, list := range []*[]flow.Node{&q.Exits, &q.Candidates} {
		*list = slices.Clone(*list)
		slices.Sort(*list)
		*list = slices.Compact(*list)
		if i := slices.IndexFunc(*list, func(v flow.Node) bool { return v < 0 || int(v) >= nodes }); i >= 0 {
			return q, fmt.Errorf("site %d is not among the network's %d nodes", (*list)[i], nodes)
		}
	}
	if q.K = min(q.K, max(nodes, 1)); q.K == 0 && q.Within == nil {
		q.Candidates = nil // nothing is left to choose
	}
	return q, nil
}

// checked returns o with its defaults filled in, or says what is wrong with it.
func (o Options) checked(nodes int) (Options, error) {
	o.Tree, o.Cost, o.Effort = cmp.Or(o.Tree, Search), cmp.Or(o.Cost, Evacuation), cmp.Or(o.Effort, DefaultEffort)
	o.Share = cmp.Or(o.Share, 1)
	if o.Cost == Evacuation {
		o.Solver = cmp.Or(o.Solver, Slots)
	}
	switch o.Solver = cmp.Or(o.Solver, Paper); {
	case !slices.Contains([]TreeRule{Search, Shortest, Widest}, o.Tree):
		return o, fmt.Errorf("there is no tree %q; use search, shortest or widest", o.Tree)
	case !slices.Contains([]Solver{Slots, Paper, Climb}, o.Solver):
		return o, fmt.Errorf("there is no solver %q; use slots, paper or climb", o.Solver)
	case !slices.Contains([]Cost{Evacuation, Center, Load}, o.Cost):
		return o, fmt.Errorf("there is no cost %q; use evacuation, center or load", o.Cost)
	case o.Solver == Slots && o.Cost != Evacuation:
		return o, fmt.Errorf("the slots solver knows only evacuation; for the cost %s use paper or climb", o.Cost)
	case o.Effort < 0 || o.Effort > maxEffort:
		return o, fmt.Errorf("the effort %d is not between 1 and %d", o.Effort, maxEffort)
	case !(o.Share > 0 && o.Share <= 1):
		return o, fmt.Errorf("the share %v of the effort is not between 0 and 1", o.Share)
	case o.Start != nil && len(o.Start.Next) != nodes:
		return o, fmt.Errorf("the starting plan has %d nodes, the network %d", len(o.Start.Next), nodes)
	}
	return o, nil
}

// maxEffort keeps the counts of work from overflowing.
const maxEffort = 1_000_000
