// Package setout reads from a network's departures what the search and the bound need to know of them.
package setout

import "wayout/flow"

// A Knot is a step at which the rate of departures changes.
type Knot struct {
	At   flow.Steps
	Left flow.Units // the parts of a unit that set out then or later
}

// A Curve describes departures. If there are none, it is that of everyone setting out at step 0.
type Curve struct {
	flow.Profile
	Parts flow.Units // of a unit
	Peak  flow.Units // the highest rate
	Knots []Knot     // the last is the last step at which anyone sets out
}

// Of returns the curve of a valid network.
func Of(n *flow.Network) Curve {
	c := Curve{Profile: n.SetOut(nil, 1), Parts: n.Parts()}
	left := c.Parts
	for i, change := range c.Profile[:len(c.Profile)-1] {
		c.Peak, c.Knots = max(c.Peak, change.Rate), append(c.Knots, Knot{change.At, left})
		left -= change.Rate * flow.Units(c.Profile[i+1].At-change.At)
	}
	if before := c.Profile[len(c.Profile)-2]; before.At < c.Last() {
		c.Knots = append(c.Knots, Knot{c.Last(), before.Rate})
	}
	return c
}

// Share returns the share of the people that has not set out before a knot.
func (c *Curve) Share(k Knot) float64 { return float64(k.Left) / float64(c.Parts) }

// Decisive returns the knot at which the last queue begins, in front of an arc that is just through by the horizon.
func (c *Curve) Decisive(horizon flow.Steps) Knot {
	busy := func(k Knot) float64 { return float64(max(horizon, c.Last())+1-k.At) / float64(k.Left) }
	decisive := c.Knots[0]
	for _, k := range c.Knots[1:] {
		if busy(k) < busy(decisive) {
			decisive = k
		}
	}
	return decisive
}

// After returns the parts of a unit that set out after a step.
func (c *Curve) After(step flow.Steps) (parts flow.Units) {
	for i, change := range c.Profile[:len(c.Profile)-1] {
		parts += change.Rate * flow.Units(max(0, c.Profile[i+1].At-max(change.At, min(step, c.Last())+1)))
	}
	return parts
}
