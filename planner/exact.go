package planner

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/graph/spantree"
	"wayout/planner/internal/signs"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
	"wayout/planner/slots"
)

// A result is a routing that is legal and complete, and its score, whose time is the cost.
type result struct {
	flow.Routing
	signs.Score
}

// result carries the solution of a tree over to the network, where some of its exits may not be
// allowed, turns may forbid it, and they, departures and limits may change its score.
func (j *job) result(t *spantree.Tree, p flow.Partition, cost flow.Steps) result {
	onTree := t.Routing(p)
	exits := j.nearestAllowed(onTree.Exits)
	r, complete := j.g.Repair(exits, onTree.Next)
	if !j.g.HasTurns() && j.g.Departures == nil && j.g.Limits == nil && slices.Equal(exits, onTree.Exits) {
		return result{r, signs.Timed(cost)}
	}
	if !complete {
		r = j.fallback
	}
	return scored(j.g, r)
}

// nearestAllowed moves each exit that is neither given nor a site to the nearest that is, or drops it.
func (j *job) nearestAllowed(exits []flow.Node) (allowed []flow.Node) {
	if j.Candidates == nil {
		return exits
	}
	paths := graph.NewPaths(j.g.Len())
	for _, exit := range exits {
		for v := range paths.From(&j.g.Out, exit) {
			if j.mayBeExit[v] {
				allowed = append(allowed, v)
				break
			}
		}
	}
	return allowed
}

// bestOn returns the exact optimum on a tree with the given exits and up to k more. Such a plan must exist.
func (j *job) bestOn(ctx context.Context, t *spantree.Tree, given []flow.Node, k int) (result, error) {
	if !j.usesSlots() {
		problem, method := j.minmaxProblem(t, given)
		s, err := minmax.Minimize(ctx, problem, k, method)
		return j.minmaxResult(t, s, err)
	}
	solver, err := slots.New(&t.Tree, t.Places(given)...)
	if err != nil {
		return result{}, err
	}
	time, partition, err := solver.Solve(ctx, k)
	if err != nil {
		return result{}, err
	}
	return j.result(t, partition, time), nil
}

// fewestOn returns the fewest exits on a tree that meet the deadline with the given ones, placed as well as can be.
func (j *job) fewestOn(ctx context.Context, t *spantree.Tree, given []flow.Node, deadline flow.Steps) (result, error) {
	var partition flow.Partition
	if j.usesSlots() {
		solver, err := slots.New(&t.Tree, t.Places(given)...)
		if err != nil {
			return result{}, err
		}
		if partition, err = solver.Cover(ctx, deadline); err != nil {
			return result{}, err
		}
	} else {
		problem, method := j.minmaxProblem(t, given)
		s, err := minmax.Cover(ctx, problem, int64(min(deadline, 4*flow.Limit)), method)
		if _, err := j.minmaxResult(t, s, err); err != nil {
			return result{}, err
		}
		partition = s.Partition
	}
	return j.bestOn(ctx, t, given, len(partition.Sinks)-len(given))
}

// treesKnowDepartures reports whether trees are solved with the departures. That is slow, so a search solves its many without.
func (j *job) treesKnowDepartures() bool { return j.g.Departures != nil && !j.searches() }

func (j *job) usesSlots() bool { return j.Solver == Slots && !j.treesKnowDepartures() }

func (j *job) minmaxProblem(t *spantree.Tree, given []flow.Node) (minmax.Problem[int64], minmax.Method) {
	oracle := map[Cost]func(*flow.Tree) minmax.Oracle[int64]{Evacuation: cost.Evacuation, Center: cost.Center, Load: cost.Load}[j.Cost]
	problem := minmax.Problem[int64]{Tree: &t.Tree, Oracle: oracle(&t.Tree), Given: t.Places(given)}
	if j.treesKnowDepartures() {
		problem.Oracle = departing(&t.Tree, j.g.Network)
	}
	if j.Solver == Climb {
		return problem, minmax.Climbing
	}
	return problem, minmax.Layered
}

func (j *job) minmaxResult(t *spantree.Tree, s *minmax.Solution[int64], err error) (result, error) {
	if err != nil {
		return result{}, err
	}
	j.oracle.OracleCalls += s.OracleCalls
	j.oracle.NodesEvaluated += s.NodesEvaluated
	return j.result(t, s.Partition, flow.Steps(s.Cost)), nil
}
