package search

import (
	"math"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// perturb returns the present plan with a change that single signs would not reach, or false if it finds none.
func (s *localSearch) perturb() (flow.Routing, bool) {
	r := s.now.Clone()
	s.work += int64(s.g.Len()) + tuning.PerturbationVisits
	var changed bool
	switch draw := (s.random.Float64() - s.byFlow) / (1 - s.byFlow); {
	case draw < 0:
		changed = s.rebalance(&r)
	case draw < tuning.RuinShare:
		changed = s.ruin(&r)
	case draw < tuning.RuinShare+tuning.ShiftShare || !s.relieves:
		changed = s.shift(&r)
	default:
		changed = s.relieve(&r)
	}
	if !changed {
		return r, false
	}
	s.work += tuning.RepairVisits * int64(s.g.Len())
	return s.g.Repair(r.Exits, r.Next)
}

// longestQueue returns the longest that any arc takes to pass its load.
func (s *localSearch) longestQueue() (steps float64) {
	for _, v := range s.forest.Routed() {
		if s.now.Next[v] != flow.NoArc {
			steps = max(steps, s.forest.Queue(v))
		}
	}
	return steps
}

// rebalance asks the static flow for exits and trunk roads that would shorten the longest queues.
func (s *localSearch) rebalance(r *flow.Routing) (changed bool) {
	s.balancer.Follow(s.forest, (1+s.between(tuning.LeastSqueeze, tuning.MostSqueeze))/s.longestQueue())
	for range tuning.RebalanceSteps {
		if s.balancer.Excess() <= 0 {
			changed = true
			break
		}
		if s.random.Float64() < tuning.RebalanceSwapShare {
			changed = s.balancer.Swap(s.now.Time) || changed
		} else {
			changed = s.balancer.Regrow() || changed
		}
	}
	if changed {
		r.Exits = slices.Clone(s.balancer.Exits)
		s.balancer.Signs(r.Next)
	}
	return changed
}

// ruin takes the signs around a node of a slow branch down, so that they point the quickest way again.
func (s *localSearch) ruin(r *flow.Routing) bool {
	v := s.forest.Somebody(s.slowBranch().Top, s.random)
	for range s.random.IntN(tuning.RuinSigns) {
		if arc := r.Next[v]; arc != flow.NoArc {
			v = s.g.Arcs[arc].To
		}
	}
	s.around(v, s.between(2, s.catchment()/2), func(u flow.Node) { r.Next[u] = flow.NoArc })
	return true
}

// shift moves the exit of a slow branch to a site nearby.
func (s *localSearch) shift(r *flow.Routing) bool {
	exit := s.g.Arcs[r.Next[s.slowBranch().Top]].To
	site, rank := s.siteNear(exit, s.between(3, 1.5*s.catchment()))
	return s.move(r, exit, site, min(float64(rank+2)*s.between(2, 30), s.catchment()))
}

// relieve moves an exit to a wide and busy site behind the longest queue of a slow branch: mostly its own exit, else a little used one.
func (s *localSearch) relieve(r *flow.Routing) bool {
	top := s.slowBranch().Top
	exit := s.forest.Parent(top)
	if s.random.Float64() < tuning.OtherExitShare {
		exit = s.littleUsed()
	}
	site, best, noise := flow.NoNode, 0.0, s.between(tuning.LeastSiteNoise, tuning.MostSiteNoise)
	for _, v := range s.forest.Subtree(s.forest.Narrowest(top)) {
		if score := s.rates[v] * math.Sqrt(float64(s.forest.Load(v))) * math.Exp2(noise*s.random.Float64()); score > best {
			site, best = v, score
		}
	}
	return s.move(r, exit, site, s.between(2, s.catchment()))
}

// littleUsed draws some exits, and returns the one with the fewest people.
func (s *localSearch) littleUsed() flow.Node {
	exits := s.now.Exits
	exit := exits[s.random.IntN(len(exits))]
	for range s.random.IntN(len(exits)) {
		if other := exits[s.random.IntN(len(exits))]; s.forest.Load(other) < s.forest.Load(exit) {
			exit = other
		}
	}
	return exit
}

// move puts an exit at a site, and points so many nodes around it there.
func (s *localSearch) move(r *flow.Routing, exit, site flow.Node, nodes float64) bool {
	if site == flow.NoNode || s.fixed[exit] {
		return false
	}
	r.Exits[slices.Index(r.Exits, exit)] = site
	s.around(site, nodes, func(v flow.Node) { r.Next[v] = s.paths.Arc[v] })
	return true
}

// around visits so many nodes, those that reach v soonest.
func (s *localSearch) around(v flow.Node, nodes float64, visit func(flow.Node)) {
	for u := range s.paths.From(&s.g.In, v) {
		if visit(u); nodes <= 1 {
			return
		}
		nodes--
	}
}

// siteNear returns a site with a wide inlet among so many nodes around v, and how many were nearer.
func (s *localSearch) siteNear(v flow.Node, nodes float64) (site flow.Node, rank int) {
	site = flow.NoNode
	noise, best, seen := s.between(tuning.LeastSiteNoise, tuning.MostSiteNoise), 0.0, 0
	for u := range s.paths.From(&s.g.In, v) {
		if score := s.rates[u] * math.Exp2(noise*s.random.Float64()); score > best && s.now.Next[u] != flow.NoArc {
			site, best, rank = u, score, seen
		}
		if seen++; float64(seen) >= nodes && site != flow.NoNode {
			break
		}
	}
	s.work += tuning.PathVisits * int64(seen)
	return site, rank
}

func (s *localSearch) slowBranch() signs.Branch {
	return s.now.SlowBranch(s.sharpness*s.random.Float64(), s.random)
}

func (s *localSearch) catchment() float64 {
	return max(4, float64(s.g.Len())/float64(len(s.now.Exits)))
}

// between draws a number whose logarithm is uniform.
func (s *localSearch) between(low, high float64) float64 {
	return low * math.Pow(high/low, s.random.Float64())
}
