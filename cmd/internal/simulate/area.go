package simulate

import (
	"math"

	"github.com/paulmach/orb"
)

// marginDegrees, about 200 m, lets SUMO see whole junctions at the rim of a plan.
const marginDegrees = 0.002

// area tells whether a point lies in the box around the routes, which may reach across longitude 180.
func (p *plan) area() func(orb.Point) bool {
	first := p.routes[0].shape[0]
	near := func(at orb.Point) orb.Point { return orb.Point{math.Remainder(at.Lon()-first.Lon(), 360), at.Lat()} }
	box := near(first).Bound()
	for _, r := range p.routes {
		for _, at := range r.shape {
			box = box.Extend(near(at))
		}
	}
	box = box.Pad(marginDegrees)
	return func(at orb.Point) bool { return box.Contains(near(at)) }
}
