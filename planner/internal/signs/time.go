package signs

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/curve"
	"wayout/planner/internal/tuning"
)

// NotAllowed is the time of a routing that sends somebody through a ban.
const NotAllowed = graph.Far

// A Watcher is shown, for each node that anyone leaves, how many do, over what, and when they reach the next node.
type Watcher func(v flow.Node, load flow.Units, link flow.Link, arrivals *curve.Load)

// An openLoad is on its way to a node whose other senders are still to come.
type openLoad struct {
	curve.Load
	at flow.Node
}

// Time returns the evacuation time. watch may be nil.
func (f *Forest) Time(watch Watcher) (time flow.Steps) {
	for _, top := range f.tops() {
		time = max(time, f.branchTime(top, watch))
	}
	return time
}

// branchTime returns when the last of a branch's people reaches the exit, or NotAllowed.
func (f *Forest) branchTime(top flow.Node, watch Watcher) flow.Steps {
	depth := 0
	for _, v := range slices.Backward(f.Subtree(top)) {
		if f.load[v] == 0 {
			continue
		}
		if f.g.Banned(f.Next, f.Next[v]) {
			return NotAllowed
		}
		if depth == 0 || f.open[depth-1].at != v {
			if depth++; depth > len(f.open) {
				f.open = append(f.open, openLoad{})
			}
			f.open[depth-1].Clear()
		}
		l, link := &f.open[depth-1], f.wayOut(v)
		f.scratch, l.at = l.Cross(f.g.Supply[v], link, f.scratch), f.parent[v]
		f.Work += int64(len(f.scratch) / tuning.RateChangesPerVisit)
		if watch != nil {
			watch(v, f.load[v], link, &l.Load)
		}
		if depth > 1 && f.open[depth-2].at == l.at {
			depth--
			f.scratch = f.open[depth-1].Absorb(&l.Load, f.scratch)
			f.Work += int64(len(f.scratch) / tuning.RateChangesPerVisit)
		}
	}
	if depth == 0 {
		return 0
	}
	return f.open[0].Last()
}

// wayOut returns v's arc as the turns at its two ends leave it, by the rules of flow.Network.Links.
func (f *Forest) wayOut(v flow.Node) flow.Link {
	sign := f.Next[v]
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
