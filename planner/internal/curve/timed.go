package curve

import (
	"slices"

	"wayout/flow"
)

// Fill makes l the arrivals of so many who each set out by a profile, a lag later.
func (l *Load) Fill(each flow.Profile, count flow.Units, lag flow.Steps) {
	l.Clear()
	for _, change := range slices.Backward(each) {
		l.push(change.At+lag, change.Rate*count)
	}
}

// LastBy returns the last step up to the given one at which anyone arrives, if there is any.
func (l *Load) LastBy(step flow.Steps) (flow.Steps, bool) {
	for n := 2; n <= len(l.knots); n++ {
		if l.timeOf(n) <= step && l.knots[n-1].rate > 0 {
			return min(step, l.timeOf(n-1)-1), true
		}
	}
	return 0, false
}

// Cut drops those who arrive after a step, and returns how many they were.
func (l *Load) Cut(step flow.Steps) (lost flow.Units) {
	last, someone := l.LastBy(step)
	if !someone {
		last = -never
	}
	n := 1 // of the knots that lie after last
	for ; n < len(l.knots); n++ {
		from := l.timeOf(n + 1)
		lost += l.knots[n].rate * flow.Units(l.timeOf(n)-max(from, last+1))
		if from <= last {
			break
		}
	}
	if !someone {
		l.Clear()
		return lost
	}
	l.knots = slices.Delete(l.knots, 1, n) // the peaks that remain may be too high, which only costs time
	l.knots[0].at = last + 1 - l.shift
	return lost
}
