package advice

import (
	"cmp"
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
)

// suggestExits returns sites for one more exit, first one in each branch. Where all exits are given, only a candidate may become one.
func (a *adviser) suggestExits(now *trial) (sets [][]measure, err error) {
	const mostSites, partOfWork = 8, 0.35
	s := a.settings
	if hasSites := s.K > 0 || len(s.Exits) > 0 && (len(s.Candidates) > 0 || s.OSMCandidates); !hasSites || now.settings.K > s.K {
		return nil, nil
	}
	if s.K == 0 { // its model has no candidates
		if now, err = a.replay(append(slices.Clip(now.measures), measure{kind: road.ExtraExit}), now.signs()); err != nil {
			return nil, err
		}
	}
	sites := newForest(now).sites()
	slices.SortStableFunc(sites, func(s, r site) int { return cmp.Compare(r.promise, s.promise) })
	inBranch := map[flow.Node]int{}
	for i, s := range sites {
		sites[i].rank = inBranch[s.top]
		inBranch[s.top]++
	}
	slices.SortStableFunc(sites, func(s, r site) int { return cmp.Compare(s.rank, r.rank) })
	for _, s := range sites[:min(len(sites), mostSites, a.affordable(partOfWork/float64(len(now.measures)+1), exitShare))] {
		sets = append(sets, []measure{{road.ExtraExit, []int64{nodeOf(now.Model, s.node).ID}}})
	}
	return sets, nil
}

// A site is a node that may become an exit.
type site struct {
	node, top flow.Node // top is that of the branch in which it lies
	promise   float64   // is high if it is wide, its branch is slow, and many pass it who have far to go
	rank      int       // within the branch
}

func (f *forest) sites() (sites []site) {
	inlet := make([]float64, f.network.Len())
	for _, arc := range f.network.Arcs {
		inlet[arc.To] += float64(arc.Capacity)
	}
	downstream := func(v flow.Node, stop func(flow.Node) bool) flow.Node {
		for !stop(v) && f.next(v) != f.passages[v].Exit {
			v = f.next(v)
		}
		return v
	}
	for v := range flow.Node(f.network.Len()) {
		if !f.mayBeExit(v) || slices.Contains(f.routing.Exits, v) {
			continue
		}
		s := site{node: v, top: flow.NoNode}
		if f.next(v) != flow.NoNode {
			near := downstream(v, func(u flow.Node) bool { return f.passages[u].Flow > 0 })
			s.top = downstream(near, func(flow.Node) bool { return false })
			slowness := math.Pow(float64(f.passages[s.top].Clear)/float64(max(f.time, 1)), softness)
			s.promise = slowness * inlet[v] * inlet[v] * float64(f.passages[near].Flow) * float64(f.passages[near].Trip)
		}
		sites = append(sites, s)
	}
	return sites
}

func (t *trial) mayBeExit(v flow.Node) bool {
	_, isCandidate := slices.BinarySearch(t.Model.Candidates, v)
	return isCandidate || t.Model.Candidates == nil
}
