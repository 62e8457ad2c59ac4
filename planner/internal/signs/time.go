package signs

import (
	"slices"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// A Watcher is shown, for each node that anyone leaves and each gate, how many pass, over what, and when they are through.
type Watcher func(v flow.Node, load flow.Units, link flow.Link, arrivals *Arrivals)

// A branchScore is what becomes of the people who pass a top.
type branchScore struct {
	top          flow.Node
	time, margin flow.Steps
	lost         flow.Units // in parts
	trips        float64    // of all together, without queues
}

// Time returns the evacuation time. watch may be nil.
func (f *Forest) Time(watch Watcher) flow.Steps {
	time := f.earliest
	for _, e := range f.Exits {
		time = max(time, f.earliest+f.g.LeadAt(e))
	}
	for _, top := range f.tops() {
		time = max(time, f.follow(top, watch, false).time)
	}
	return time
}

// score follows a branch with the hazard behind it, and once more without if that loses anyone.
func (f *Forest) score(top flow.Node) branchScore {
	s := f.follow(top, nil, f.g.Closes != nil)
	if s.lost > 0 {
		s.time = f.follow(top, nil, false).time
	}
	return s
}

// follow moves a branch's people out.
func (f *Forest) follow(top flow.Node, watch Watcher, racing bool) branchScore {
	s, nodes, depth := branchScore{top: top, margin: flow.Never}, f.Subtree(top), 0
	if racing {
		f.findLastChances(nodes)
	}
	for _, v := range slices.Backward(nodes) {
		sign := f.Next[v]
		if f.load[v] == 0 {
			continue
		}
		if sign != flow.NoArc && f.g.Banned(f.Next, sign) {
			return branchScore{top: top, time: NotAllowed}
		}
		if depth == 0 || f.open[depth-1].at != v {
			if depth++; depth > len(f.open) {
				f.open = append(f.open, Arrivals{})
			}
			a := &f.open[depth-1]
			a.Clear()
			a.lump, a.latest = lump{}, 0
		}
		a, link := &f.open[depth-1], f.wayOut(v)
		f.cross(a, v, link)
		a.at, s.trips = f.parent[v], s.trips+float64(f.load[v])*float64(link.Time)
		if racing && sign != flow.NoArc && f.g.Closes[sign] != flow.Never {
			f.race(a, f.g.Closes[sign], f.lastChance[v], &s)
		}
		if watch != nil {
			watch(v, f.load[v], link, a)
		}
		if depth > 1 && f.open[depth-2].at == a.at {
			depth--
			f.merge(&f.open[depth-1], a)
		}
	}
	if depth > 0 {
		s.time = f.open[0].Last()
	}
	return s
}

// note keeps the memory of an operation on a curve, and counts its work.
func (f *Forest) note(scratch flow.Profile) {
	f.scratch = scratch
	f.Work += int64(len(scratch) / tuning.RateChangesPerVisit)
}

// findLastChances sets for each node of a branch the last step at which anyone can end its arc and get out.
func (f *Forest) findLastChances(nodes []flow.Node) {
	if f.lastChance == nil {
		f.lastChance = make([]flow.Steps, f.g.Len())
	}
	for _, v := range nodes {
		if f.Next[v] == flow.NoArc {
			continue
		}
		f.lastChance[v] = f.g.Closes[f.Next[v]]
		if p := f.parent[v]; f.Next[p] != flow.NoArc {
			f.lastChance[v] = min(f.lastChance[v], f.lastChance[p]-f.g.Travel(f.Next, f.Next[p]))
		}
	}
}

// wayOut returns an exit's gate, or v's arc as the turns at its two ends leave it, by the rules of flow.Network.Links.
func (f *Forest) wayOut(v flow.Node) flow.Link {
	sign := f.Next[v]
	if sign == flow.NoArc {
		return flow.Link{Capacity: f.g.Limits[v].Intake}
	}
	link := f.g.Arcs[sign].Link
	if !f.g.HasTurns() {
		return link
	}
	turn := f.g.Turn(sign, f.Next[f.parent[v]])
	link = flow.Link{Time: link.Time + turn.Time, Capacity: min(link.Capacity, turn.Capacity)}
	if first := f.child[v]; first == flow.NoNode || f.sibling[first] == flow.NoNode {
		return link
	}
	var merging, busy flow.Units
	for u := f.child[v]; u != flow.NoNode; u = f.sibling[u] {
		merging, busy = merging+min(f.load[u], 1), busy+f.load[u]/f.g.Turn(f.Next[u], sign).Shared
	}
	if merging > 1 && busy > 0 {
		link.Capacity = min(link.Capacity, f.load[v]/busy)
	}
	return link
}

// mayMeet is a quick test that v's way out, after a change of its sign, is not plainly too slow for the deadline.
func (f *Forest) mayMeet(v flow.Node, deadline flow.Steps) bool {
	for u := v; f.parent[u] != flow.NoNode; u = f.parent[u] {
		link := f.wayOut(u)
		if f.load[u] > 0 && flow.Steps((f.load[u]-1)/link.Capacity)+link.Time+f.trip[f.parent[u]] > deadline {
			return false
		}
	}
	return true
}
