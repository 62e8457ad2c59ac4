// Package curve keeps the two kinds of profile that a pass over a tree hands upward: loads that
// wait for a sink, and offers of free slots. Each operation touches only the part that it changes.
package curve

import (
	"math"
	"math/bits"
	"slices"

	"wayout/flow"
)

const never = flow.Steps(math.MaxInt64)

// A curve is a flow.Profile kept as a stack with its earliest change on top. Work on a curve
// nearly always concerns its early part, so the rest is neither read nor copied.
type curve struct {
	knots []knot
	shift flow.Steps // added to every knot's time
}

type knot struct {
	at   flow.Steps
	rate flow.Units
	peak flow.Units // the highest rate from this knot on
}

// Empty reports whether the rate is 0 throughout.
func (c *curve) Empty() bool { return len(c.knots) == 0 }

// Clear empties the curve and keeps its memory.
func (c *curve) Clear() { c.knots, c.shift = c.knots[:0], 0 }

// End returns the step after the last one with a positive rate. The curve must not be empty.
func (c *curve) End() flow.Steps { return c.knots[0].at + c.shift }

// timeOf returns the time of the top one of the lowest n knots.
func (c *curve) timeOf(n int) flow.Steps {
	if n == 0 {
		return never
	}
	return c.knots[n-1].at + c.shift
}

// push adds a change before all others.
func (c *curve) push(at flow.Steps, rate flow.Units) {
	peak := rate
	if n := len(c.knots); n > 0 {
		top := &c.knots[n-1]
		if top.rate == rate {
			top.at = at - c.shift
			return
		}
		peak = max(peak, top.peak)
	}
	c.knots = append(c.knots, knot{at - c.shift, rate, peak})
}

// rewrite keeps the lowest n knots and puts the earlier changes on top of them.
func (c *curve) rewrite(n int, earlier flow.Profile) {
	knots, top := slices.Grow(c.knots[:n], len(earlier))[:n+len(earlier)], knot{rate: -1}
	if n > 0 {
		top = knots[n-1]
	}
	for _, change := range slices.Backward(earlier) { // push, with the top in registers
		if change.Rate != top.rate {
			n++
		}
		top = knot{change.At - c.shift, change.Rate, max(top.peak, change.Rate)}
		knots[n-1] = top
	}
	c.knots = knots[:n]
	c.trim()
}

// trim drops a first change that changes nothing.
func (c *curve) trim() {
	if n := len(c.knots); n > 0 && c.knots[n-1].rate == 0 {
		c.knots = c.knots[:n-1]
	}
}

// amount returns rate times steps, or flow.Limit if that is less. More room than that is never needed.
func amount(rate flow.Units, steps flow.Steps) flow.Units {
	high, low := bits.Mul64(uint64(rate), uint64(steps))
	if high != 0 || low > flow.Limit {
		return flow.Limit
	}
	return flow.Units(low)
}
