package signs

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
)

// Shorten turns signs to quicker ways wherever the evacuation still ends by the deadline, until
// no single change does so or Work reaches its limit. Only allowed arcs are used; nil allows all.
// Signs that nobody follows may then lead through a ban.
func (f *Forest) Shorten(ctx context.Context, deadline flow.Steps, allowed func(flow.ArcID) bool, limit int64) {
	for changed := true; changed; {
		changed = false
		var arcs []flow.ArcID
		for v := range flow.Node(f.g.Len()) {
			for _, hop := range f.g.Out.Of(v) {
				if f.isShortcut(hop.Arc) && (allowed == nil || allowed(hop.Arc)) {
					arcs = append(arcs, hop.Arc)
				}
			}
		}
		f.Work += int64(f.g.Len())
		slices.SortStableFunc(arcs, func(a, b flow.ArcID) int { return cmp.Compare(f.saving(b), f.saving(a)) })
		for _, arc := range arcs {
			if f.Work >= limit || ctx.Err() != nil {
				return
			}
			if f.isShortcut(arc) && f.tryShortcut(arc, deadline) {
				changed = true
			}
		}
	}
}

// saving is what each who starts on the arc gains by it.
func (f *Forest) saving(arc flow.ArcID) flow.Steps {
	a := &f.g.Arcs[arc]
	return f.trip[a.From] - f.g.Travel(f.Next, arc) - f.trip[a.To]
}

// isShortcut reports whether the arc saves more time than the turns into it cost.
func (f *Forest) isShortcut(arc flow.ArcID) bool {
	v, saving := f.g.Arcs[arc].From, f.saving(arc)
	if f.parent[v] == flow.NoNode || saving <= 0 {
		return false
	}
	saved := float64(saving) * float64(f.load[v])
	for u := f.child[v]; u != flow.NoNode; u = f.sibling[u] {
		saved -= float64(f.load[u]) * float64(f.g.Turn(f.Next[u], arc).Time-f.g.Turn(f.Next[u], f.Next[v]).Time)
	}
	return saved > 0 || f.load[v] == 0
}

func (f *Forest) tryShortcut(arc flow.ArcID, deadline flow.Steps) bool {
	v := f.g.Arcs[arc].From
	old, oldTop := f.Next[v], f.top(v)
	f.point(v, arc)
	ok := f.load[v] == 0 || f.mayMeet(v, deadline) && f.branchTime(f.top(v), nil) <= deadline
	// Fewer people can take longer only where the rate of a merge depends on who is left in it.
	if ok && f.load[v] > 0 && f.g.HasTurns() && oldTop != v {
		ok = f.branchTime(oldTop, nil) <= deadline
	}
	if !ok {
		f.point(v, old)
		return false
	}
	f.retrip(v)
	return true
}
