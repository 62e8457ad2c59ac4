package advice

import (
	"cmp"
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
)

// mayAddExit reports whether one more exit is still to be had. Where all exits are given, only a candidate may become one.
func (a *adviser) mayAddExit(now *trial) bool {
	s := a.settings
	return now.settings.K == s.K && (s.K > 0 || len(s.Exits) > 0 && (len(s.Candidates) > 0 || s.OSMCandidates))
}

// suggestExits returns sites for one more exit. It prefers the branches that nothing else helps, and spreads over them.
func (a *adviser) suggestExits(now *trial, reliefs []*relief) (sets [][]measure, err error) {
	const mostSites, stuckWeight, repeatWeight = 8, 10, 0.2
	if a.settings.K == 0 { // its model has no candidates
		if now, err = a.replay(append(slices.Clip(now.measures), measure{kind: road.ExtraExit}), now.signs()); err != nil {
			return nil, err
		}
	}
	f, weight := newForest(now), map[flow.Node]float64{}
	sites := f.sites()
	for _, s := range sites {
		weight[s.top] = 1
	}
	var chosen []flow.Node
	for _, r := range reliefs {
		if top, found := f.byID[r.top]; found && r.isStuck() {
			weight[top] = stuckWeight
			if v := f.halving(top); v != flow.NoNode && len(chosen) == 0 && float64(r.after[0].time) > nearly*float64(now.time) {
				chosen = append(chosen, v)
			}
		}
	}
	most := min(mostSites, max(int(a.exitWork()/(exitShare+a.overhead)), fewestTrials))
	for len(chosen) < most && len(sites) > 0 {
		best := slices.MaxFunc(sites, func(s, r site) int { return cmp.Compare(weight[s.top]*s.promise, weight[r.top]*r.promise) })
		sites, weight[best.top] = slices.DeleteFunc(sites, func(s site) bool { return s == best }), repeatWeight*weight[best.top]
		chosen = distinct(append(chosen, best.node))
	}
	for _, v := range chosen {
		sets = append(sets, []measure{{road.ExtraExit, []int64{nodeOf(now.Model, v).ID}}})
	}
	a.sitings++
	return sets, nil
}

// A site is a node that may become an exit.
type site struct {
	node, top flow.Node // top is that of the branch in which it lies
	promise   float64   // is high if it is wide, its branch is slow, and many pass it who have far to go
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

// halving returns the site on the way of a branch's last people that leaves the branch quickest if no
// route changes: they are there early, and enough others leave with them. It returns NoNode if there is none.
func (f *forest) halving(top flow.Node) flow.Node {
	best, least, whole := flow.NoNode, math.Inf(1), f.passages[top]
	for v := top; v != flow.NoNode; {
		feeder, there := f.lastToCome(v)
		rest := float64(whole.Clear) * (1 - float64(f.passages[v].Flow)/float64(whole.Flow))
		if time := max(float64(there), rest); time < least && f.mayBeExit(v) {
			best, least = v, time
		}
		v = feeder
	}
	return best
}

func (t *trial) mayBeExit(v flow.Node) bool {
	_, isCandidate := slices.BinarySearch(t.Model.Candidates, v)
	return isCandidate || t.Model.Candidates == nil
}
