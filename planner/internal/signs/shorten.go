package signs

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
)

// Shorten turns signs to quicker ways wherever no part of the score gets worse and the branch that gains people
// keeps so many steps to spare, until no single change does so or Work reaches its limit.
// Only allowed arcs are used; nil allows all. Signs that nobody follows may then lead through a ban.
func (f *Forest) Shorten(ctx context.Context, spare flow.Steps, allowed func(flow.ArcID) bool, limit int64) {
	ledger := NewLedger(f)
	least := ledger.Score()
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
			if f.isShortcut(arc) && ledger.tryShortcut(arc, least, spare) {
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

func (l *Ledger) tryShortcut(arc flow.ArcID, least Score, spare flow.Steps) bool {
	v := l.g.Arcs[arc].From
	if l.Turn(v, arc); l.load[v] > 0 && !l.keepsUp(v, least, spare) {
		l.Undo()
		return false
	}
	l.Keep()
	l.retrip(v)
	return true
}

func (l *Ledger) keepsUp(v flow.Node, least Score, spare flow.Steps) bool {
	if l.Excess() > least.Excess || !l.mayMeet(v, least.Time) {
		return false
	}
	s, top := l.Score(), l.Top(v)
	return s.Overtaken <= least.Overtaken && s.Margin >= least.Margin && s.Time <= least.Time &&
		!slices.ContainsFunc(l.tried, func(b branchScore) bool { return b.top == top && b.time > least.Time-spare })
}
