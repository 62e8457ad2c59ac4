package advice

import (
	"cmp"
	"slices"

	"wayout/flow"
)

// A smaller gain, as a share of the time or of the people overtaken, or in seconds, is not worth an order.
const (
	leastShare = 0.01
	leastS     = 30
)

// A score is how good a plan or one of its branches is.
type score struct {
	leftOut   int64 // people with no way out, or no room at their exit
	overtaken int64
	margin    flow.Steps // flow.Never if the hazard reaches no route
	time      flow.Steps
}

// compare is negative if s is the better.
func (s score) compare(other score) int {
	return cmp.Or(cmp.Compare(s.leftOut, other.leftOut), cmp.Compare(s.overtaken, other.overtaken), cmp.Compare(other.margin, s.margin), cmp.Compare(s.time, other.time))
}

// A gain is the people saved from the hazard, the seconds of margin won, and the seconds saved.
type gain [3]float64

// gainOver returns what s gains for each of so many measures. What is too little to count is 0,
// and no time makes up for a person more who is left out or overtaken.
func (s score) gainOver(before score, measures int) gain {
	if s.leftOut > before.leftOut || s.overtaken > before.overtaken {
		return gain{-1}
	}
	seconds := max(leastShare*float64(before.time), leastS)
	g := gain{float64(before.overtaken - s.overtaken), float64(s.margin - before.margin), float64(before.time - s.time)}
	for i, least := range [...]float64{leastShare * float64(before.overtaken), seconds, seconds} {
		if -least < g[i] && g[i] < least {
			g[i] = 0
		}
		g[i] /= float64(measures)
	}
	return g
}

func (g gain) exceeds(other gain) bool { return slices.Compare(g[:], other[:]) > 0 }

// beats reports whether s is better by enough to be worth an order.
func (s score) beats(other score) bool {
	return s.leftOut < other.leftOut && s.overtaken <= other.overtaken || s.gainOver(other, 1).exceeds(gain{})
}
