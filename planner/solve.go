package planner

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/graph"
	"wayout/internal/graph/spantree"
	"wayout/planner/internal/locality"
	"wayout/planner/internal/search"
	"wayout/planner/internal/signs"
	"wayout/planner/minmax"
)

// A job is one question on one network.
type job struct {
	Question
	Options
	g       *graph.Graph        // without closing times
	racing  *graph.Graph        // g with them; nil if no hazard moves
	relaxed *graph.Graph        // g without turns, on which no plan is slower
	delay   flow.Steps          // of the first departure, from which all times here are counted
	callers *locality.Numbering // from the numbers here to the caller's; nil if they are the same
	stopAt  time.Time           // the end of the time limit, if there is one

	anchors   graph.Anchors
	sites     []flow.Node // where new exits may open
	mayBeExit []bool      // by node: a site or a given exit
	anywhere  bool        // most people live at such nodes, so a solver that knows no candidates can choose the exits

	tree     *spantree.Tree // the network itself, or the one tree that a search starts from
	exact    bool           // the tree is the whole network, and any node may be an exit with no limit
	fallback flow.Routing   // with turns or candidates: some plan, to the given exits and the anchors

	searcher *search.Searcher
	oracle   minmax.Work
	without  search.Stage // for benchmarks
}

// Solve answers q on n. The same arguments give the same plan on any number of cores, unless a
// time limit cuts the search short. If no plan exists, the error wraps ErrNoPlan.
func Solve(ctx context.Context, n *flow.Network, q Question, o Options) (*Plan, error) {
	j, err := newJob(n, q, o)
	if err != nil {
		return nil, err
	}
	return j.restored(j.solve(ctx))
}

func (j *job) solve(ctx context.Context) (*Plan, error) {
	if j.Within != nil {
		return j.fewest(ctx)
	}
	return j.best(ctx, j.K, nil, budget{share: j.Share, to: 1})
}

func newJob(n *flow.Network, q Question, o Options) (*job, error) {
	q, badQuestion := q.checked(n.Len())
	o, badOptions := o.checked(n.Len())
	for _, err := range []error{n.Validate(), badQuestion, badOptions} {
		if err != nil {
			return nil, fault.Input(err)
		}
	}
	var forest *spantree.Tree
	if len(n.Turns)+len(n.Bans) == 0 {
		if tree, isForest := spantree.Forest(n); isForest {
			forest = tree
		}
	}
	if forest == nil && n.Len() >= outgrowsCache {
		// Whether legal signs are found depends on the order, and the caller may have made sure of them in its own.
		if j, err := localJob(n, q, o); err == nil {
			return j, nil
		}
	}
	return checkedJob(n, forest, q, o)
}

// checkedJob is newJob for valid arguments. If n is a forest without turns, that is given too.
func checkedJob(n *flow.Network, forest *spantree.Tree, q Question, o Options) (*job, error) {
	n, delay := withoutDelay(n)
	j := &job{Question: q, Options: o, g: graph.New(n), delay: delay, tree: forest}
	if q.Within != nil {
		j.Within = new(*q.Within - delay)
	}
	if n.Closes != nil {
		calm, network := *j.g, *n
		calm.Network, network.Closes = &network, nil
		j.g, j.racing = &calm, j.g
	}
	if o.TimeLimit > 0 {
		j.stopAt = time.Now().Add(o.TimeLimit)
	}
	if j.anchors = j.g.Anchors(q.Exits, q.Candidates); j.anchors.Stranded != flow.NoNode {
		return nil, fmt.Errorf("%w: some people can reach no exit and no candidate site; add a site near them", ErrNoPlan)
	}
	j.findSites()
	j.relaxed = j.g.Relaxed(j.mayBeExit)
	return j, j.chooseFirstTree()
}

func (j *job) findSites() {
	isGiven, isCandidate := graph.Mark(j.g.Len(), j.Exits), graph.Mark(j.g.Len(), j.Candidates)
	var atSites flow.Units
	for v := range flow.Node(j.g.Len()) {
		if !isGiven[v] && (j.Candidates == nil || isCandidate[v]) && (j.K > 0 || j.Within != nil) {
			j.sites, atSites = append(j.sites, v), atSites+j.g.Supply[v]
		}
	}
	j.mayBeExit = graph.Mark(j.g.Len(), slices.Concat(j.Exits, j.sites))
	j.anywhere = j.Candidates == nil || atSites > j.g.Total()/2
}

func (j *job) chooseFirstTree() error {
	roots, isForest := slices.Concat(j.Exits, j.anchors.Sites), j.tree != nil
	if j.g.HasTurns() || j.Candidates != nil {
		var complete bool
		if j.fallback, complete = j.g.Repair(roots, nil); !complete {
			return fmt.Errorf("%w found that keeps everyone from a forbidden turn with one sign a node, though one may exist; give more exits", ErrNoPlan)
		}
	}
	if !isForest {
		j.tree = j.treeToward(roots)
	}
	j.exact = isForest && j.Candidates == nil && j.g.Limits == nil
	if j.Cost != Evacuation && (j.g.Departures != nil || j.delay > 0 || j.g.Limits != nil || j.racing != nil) {
		return fault.Input(fmt.Errorf("the cost %s knows no departures, limits of exits or closing times; leave them out, or use the cost evacuation", j.Cost))
	}
	if j.Cost != Evacuation && (j.Candidates != nil || j.g.HasTurns() || !isForest && j.Tree == Search) {
		return fault.Input(fmt.Errorf("the cost %s is minimised only on a tree, with no candidates and no turns; where there are cycles, choose the shortest or the widest tree", j.Cost))
	}
	return nil
}

// searches reports whether there is more to try than one tree.
func (j *job) searches() bool { return !j.exact && j.Tree == Search }

// limited returns a context for the work that the time limit may cut short.
func (j *job) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if j.stopAt.IsZero() {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, j.stopAt)
}

// plan finishes the quickest routing that was found with up to k new exits: it shortens the trips where that
// costs no time, turns it against the hazard, and adds the figures. It is no worse than earlier, which may be nil.
func (j *job) plan(ctx context.Context, r result, k int, earlier *Plan, b budget) (*Plan, error) {
	if !j.searches() { // a search has done so
		r = j.shorten(ctx, j.fit(ctx, r, k, b.share))
	}
	unbeaten := true
	p := &Plan{LowerBound: b.bound + j.delay, OracleCalls: j.oracle.OracleCalls, NodesEvaluated: j.oracle.NodesEvaluated}
	if j.racing != nil {
		known := []flow.Routing{r.Routing}
		if earlier != nil {
			known = append(known, earlier.Routing)
		}
		r = j.outrun(ctx, k, b.share, known...)
		var widest flow.Steps
		p.OvertakenLowerBound, widest = j.raceBound()
		unbeaten = r.Overtaken == 0 && r.Margin == widest
	}
	if err := cmp.Or(ctx.Err(), j.overfull(r)); err != nil {
		return nil, err
	}
	p.Routing, p.Time, p.Overtaken, p.Margin, p.Optimal = r.Routing, r.Time+j.delay, r.Overtaken, r.Margin, unbeaten && r.Time == b.bound
	p.MeanTrip = signs.MeanTrip(j.g, signs.NewForest(j.g, p.Routing).Trips())
	p.MeanShortestTrip = signs.MeanTrip(j.g, j.g.ShortestTrips(p.Exits))
	return p, nil
}

// checkExitCount says why k new exits cannot let everyone out, if they cannot.
func (j *job) checkExitCount(k int) error {
	switch needed := len(j.anchors.Sites); {
	case k >= needed:
		_, err := j.roomiest(k)
		return err
	case k < j.anchors.Fewest:
		return &TooFewExitsError{Allowed: k, Needed: needed}
	default:
		return fmt.Errorf("%w found with %d new exits, though one may exist; %d new exits are enough", ErrNoPlan, k, needed)
	}
}
