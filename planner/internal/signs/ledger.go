package signs

import (
	"math"
	"slices"

	"wayout/flow"
)

// A Ledger keeps the score of a Forest while signs are turned, and follows again only the branches that change.
type Ledger struct {
	*Forest
	kept, tried []branchScore
	turned      []turned
	touched     []flow.Node // tops, before and after
}

type turned struct {
	v    flow.Node
	from flow.ArcID
}

// NewLedger takes f over.
func NewLedger(f *Forest) *Ledger {
	l := &Ledger{Forest: f}
	for _, top := range f.tops() {
		l.kept = append(l.kept, f.score(top))
	}
	l.tried = slices.Clone(l.kept)
	return l
}

// Turn points v's sign to an arc that leads to an exit, and not by way of v. Keep or Undo ends a change.
func (l *Ledger) Turn(v flow.Node, arc flow.ArcID) {
	l.turned = append(l.turned, turned{v, l.Next[v]})
	before := l.Top(v)
	if l.point(v, arc); l.load[v] > 0 {
		l.touched = append(l.touched, before, l.Top(v))
	}
}

// Keep makes the turned signs stay.
func (l *Ledger) Keep() {
	l.update()
	l.kept, l.turned = append(l.kept[:0], l.tried...), l.turned[:0]
}

// Undo turns them back.
func (l *Ledger) Undo() {
	for _, t := range slices.Backward(l.turned) {
		l.point(t.v, t.from)
	}
	l.tried, l.turned, l.touched = append(l.tried[:0], l.kept...), l.turned[:0], l.touched[:0]
}

func (l *Ledger) update() {
	slices.Sort(l.touched)
	for _, top := range slices.Compact(l.touched) {
		l.tried = slices.DeleteFunc(l.tried, func(s branchScore) bool { return s.top == top })
		if l.Top(top) == top && l.load[top] > 0 {
			l.tried = append(l.tried, l.score(top))
		}
	}
	l.touched = l.touched[:0]
}

// Score returns that of the signs as they stand.
func (l *Ledger) Score() Score {
	l.update()
	s, lost := Score{Excess: l.Excess(), Margin: flow.Never, Time: l.earliest}, flow.Units(0)
	for _, b := range l.tried {
		s.Time, s.Margin, lost = max(s.Time, b.time), min(s.Margin, b.margin), lost+b.lost
	}
	s.Overtaken = (lost + l.departures.Parts - 1) / l.departures.Parts
	l.Work += int64(len(l.tried))
	return s
}

// Smooth returns, as of the last Score, by how many steps a soft minimum of the branches' margins and a soft maximum
// of their times lie beyond those of s, with a branch counting half for each halving steps; and the mean trip.
func (l *Ledger) Smooth(s Score, halving float64) (margin, time, meanTrip float64) {
	var margins, times float64
	for _, b := range l.tried {
		margins += math.Exp2(float64(s.Margin-b.margin) / halving)
		times, meanTrip = times+math.Exp2(float64(b.time-s.Time)/halving), meanTrip+b.trips
	}
	if s.Margin != flow.Never {
		margin = halving * math.Log2(margins)
	}
	l.Work += int64(len(l.tried))
	return margin, halving * math.Log2(max(times, 1)), meanTrip / float64(l.total)
}

// Trouble calls visit for each branch with how it fares, as of the last Score.
func (l *Ledger) Trouble(visit func(top flow.Node, s Score)) {
	for _, b := range l.tried {
		exit := b.top
		if l.parent[exit] != flow.NoNode {
			exit = l.parent[exit]
		}
		if l.load[b.top] > 0 {
			visit(b.top, Score{l.g.LimitAt(exit).Excess(l.load[exit]), b.lost / l.departures.Parts, b.margin, b.time})
		}
	}
}
