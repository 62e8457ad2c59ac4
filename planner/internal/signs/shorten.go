package signs

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
)

// Shorten turns signs to quicker ways wherever the evacuation still ends by the deadline, until
// no single change does so or Work reaches its limit. Only allowed arcs are used; nil allows all.
func (f *Forest) Shorten(ctx context.Context, deadline flow.Steps, allowed func(flow.ArcID) bool, limit int64) {
	quicker := func(v flow.Node, to flow.Node, time flow.Steps) bool {
		return f.parent[v] != flow.NoNode && f.trip[to]+time < f.trip[v]
	}
	for changed := true; changed; {
		changed = false
		var arcs []flow.ArcID
		for v := range flow.Node(f.g.Len()) {
			for _, hop := range f.g.Out.Of(v) {
				if quicker(v, hop.Node, hop.Time) && (allowed == nil || allowed(hop.Arc)) {
					arcs = append(arcs, hop.Arc)
				}
			}
		}
		f.Work += int64(f.g.Len())
		slices.SortStableFunc(arcs, func(a, b flow.ArcID) int { return cmp.Compare(f.saving(b), f.saving(a)) })
		for _, id := range arcs {
			if f.Work >= limit || ctx.Err() != nil {
				return
			}
			if a := f.g.Arcs[id]; quicker(a.From, a.To, a.Time) && f.tryShortcut(a.From, id, deadline) {
				changed = true
			}
		}
	}
}

// saving is what each who takes the arc gains by it.
func (f *Forest) saving(id flow.ArcID) flow.Steps {
	a := &f.g.Arcs[id]
	return f.trip[a.From] - a.Time - f.trip[a.To]
}

// tryShortcut need not look at the branch that v leaves: fewer people never take longer.
func (f *Forest) tryShortcut(v flow.Node, arc flow.ArcID, deadline flow.Steps) bool {
	old := f.Next[v]
	f.point(v, arc)
	if f.load[v] > 0 && (!f.mayMeet(v, deadline) || f.branchTime(f.top(v), nil) > deadline) {
		f.point(v, old)
		return false
	}
	f.retrip(v)
	return true
}
