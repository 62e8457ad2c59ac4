// Package signs answers, for the whole search, how good a routing is and whether it is allowed.
// Whatever changes that answer goes into Forest.follow.
package signs

import (
	"cmp"

	"wayout/flow"
	"wayout/internal/graph"
)

// NotAllowed is the time of a routing that sends somebody through a ban.
const NotAllowed = graph.Far

// A Score is all that a routing is judged by, the weightiest first.
type Score struct {
	Excess    flow.Units // beyond the room of the exits
	Overtaken flow.Units
	Margin    flow.Steps // flow.Never if no hazard touches those who get out
	Time      flow.Steps
}

// Timed returns the score of a routing that nothing but its time tells from others.
func Timed(time flow.Steps) Score { return Score{Margin: flow.Never, Time: time} }

// Compare puts the better score first.
func (s Score) Compare(other Score) int {
	return cmp.Or(cmp.Compare(s.Excess, other.Excess), cmp.Compare(s.Overtaken, other.Overtaken),
		cmp.Compare(other.Margin, s.Margin), cmp.Compare(s.Time, other.Time))
}

// Meets reports whether everyone has room, and is out by the deadline.
func (s Score) Meets(deadline flow.Steps) bool { return s.Excess == 0 && s.Time <= deadline }

// Exact returns the score of r, which must have a way out for everyone, with no estimate for departures.
func Exact(g *graph.Graph, r flow.Routing) Score {
	f := NewForest(g, r)
	f.lumpWithin = -1
	return NewLedger(f).Score()
}
