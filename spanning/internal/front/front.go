// Package front says when a hazard that moves reaches a road.
package front

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// SliverM is the width below which a gap between two polygons comes from rounding their corners.
const SliverM = 1

// A Front is a hazard with its times of arrival. It is safe for concurrent use.
type Front struct {
	shapes  *nearby.Shapes
	arrives []flow.Steps // by polygon
}

// New takes places and the index of their shapes. It returns nil if none of them has a time.
func New(shapes *nearby.Shapes, places []road.Place) *Front {
	if !slices.ContainsFunc(places, func(p road.Place) bool { return p.ArrivesS != nil }) {
		return nil
	}
	f := &Front{shapes: shapes}
	for _, place := range places {
		arrives := flow.Never
		if place.ArrivesS != nil {
			arrives = flow.Steps(*place.ArrivesS)
		}
		for range nearby.Split(place.Shape.Geometry()).Polygons {
			f.arrives = append(f.arrives, arrives)
		}
	}
	return f
}

// Touches returns when the hazard first touches a line, or flow.Never.
func (f *Front) Touches(line orb.LineString) flow.Steps {
	first, _ := f.at(line[0])
	f.shapes.Crossed(line, func(polygon int32, _ float64) {
		if polygon >= 0 {
			first = min(first, f.arrives[polygon])
		}
	})
	return first
}

func (f *Front) at(p orb.Point) (first flow.Steps, inside bool) {
	first = flow.Never
	for _, polygon := range f.shapes.Around(p) {
		first, inside = min(first, f.arrives[polygon]), true
	}
	return first, inside
}

// A stretch is a part of a line that the hazard reaches at one time.
type stretch struct {
	from, to float64 // in shares of the line
	arrives  float64
	inside   bool
}

// Cuts returns the shares at which to cut a line. A piece closes when the hazard first touches it, although
// a traveller need only be past that spot by then. The cuts keep the difference within the slack, in
// seconds. All lie in the hazard area, just on the later side of a border.
func (f *Front) Cuts(line orb.LineString, metres, speed, slack float64) []float64 {
	if metres/speed <= slack {
		return nil
	}
	c := cutter{seconds: metres / speed, slack: slack, aside: SliverM / metres / 2}
	c.split(f.stretches(line, SliverM/metres))
	return c.shares
}

// stretches leaves out those that are shorter than a sliver.
func (f *Front) stretches(line orb.LineString, sliver float64) (all []stretch) {
	ends := append(f.shapes.Crossings(line), 0, 1)
	slices.Sort(ends)
	for i := 2; len(ends) > 2 && i <= len(ends); i++ {
		from, to := ends[i-2], ends[i-1]
		if to-from < sliver {
			continue
		}
		arrives, inside := f.at(nearby.At(line, (from+to)/2))
		if last := len(all) - 1; last >= 0 && all[last].arrives == float64(arrives) && all[last].inside == inside {
			all[last].to = to
		} else {
			all = append(all, stretch{from, to, float64(arrives), inside})
		}
	}
	return all
}

type cutter struct {
	seconds, slack float64 // the first is for the whole line
	aside          float64 // the share by which a cut keeps off its border
	shares         []float64
}

// split cuts at the border that leaves the least error, and goes on with both sides.
func (c *cutter) split(piece []stretch) {
	if len(piece) < 2 || c.tooSoon(piece) <= c.slack {
		return
	}
	best, least := 0, math.Inf(1)
	for i := 1; i < len(piece); i++ {
		if left := max(c.tooSoon(piece[:i]), c.tooSoon(piece[i:])); left < least {
			best, least = i, left
		}
	}
	switch before, after := piece[best-1], piece[best]; {
	case !before.inside || !after.inside: // the edge of the area has a node already, or must have none
	case before.arrives < after.arrives:
		c.shares = append(c.shares, after.from+c.aside)
	default:
		c.shares = append(c.shares, before.to-c.aside)
	}
	c.split(piece[:best])
	c.split(piece[best:])
}

// tooSoon returns by how much a piece closes before the last traveller who could pass ends it, in the worse direction.
func (c *cutter) tooSoon(piece []stretch) float64 {
	closes, forward, backward := math.Inf(1), math.Inf(1), math.Inf(1)
	for _, s := range piece {
		closes = min(closes, s.arrives)
		forward = min(forward, s.arrives+(piece[len(piece)-1].to-s.to)*c.seconds)
		backward = min(backward, s.arrives+(s.from-piece[0].from)*c.seconds)
	}
	return max(forward, backward) - closes
}
