package spanning

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/spanning/internal/nearby"
)

// closedPointM is how far a point that closes a road may lie from it.
const closedPointM = 30

// A closer finds the roads that shapes close.
type closer struct {
	*builder
	all *snapper // for walkers it has the roads for cars too, which may have pavements
}

func (c closer) closeAreas(polygons orb.MultiPolygon) {
	if len(polygons) == 0 {
		return
	}
	areas := nearby.NewShapes(polygons)
	for i, line := range c.all.lines {
		shares := areas.Crossings(line)
		if areas.Contains(line[0]) {
			shares = append(shares, 0)
		}
		if areas.Contains(line[len(line)-1]) {
			shares = append(shares, 1)
		}
		c.closed.add(c.all.segments[i], shares...)
	}
}

// closeLines closes the roads that the lines run along or cross. A line that runs along a road
// leaves open the side streets that it brushes at that road's junctions.
func (c closer) closeLines(lines orb.MultiLineString) {
	if len(lines) == 0 {
		return
	}
	drawn := nearby.NewShapes(lines)
	traced := map[int32]bool{} // nodes at the ends of roads that a line runs along
	for i, line := range c.all.lines {
		if runsAlong(drawn, line) {
			s := &c.roads.Segments[c.all.segments[i]]
			c.closed.add(c.all.segments[i], 0, 1)
			if s.Length > 2*onRoadM {
				traced[s.From], traced[s.To] = true, true
			}
		} else if under := stretchUnder(drawn, line, c.roads.Segments[c.all.segments[i]].Length); under != nil {
			s := &c.roads.Segments[c.all.segments[i]]
			c.closed.add(c.all.segments[i], under...)
			traced[s.From], traced[s.To] = traced[s.From] || under[0] == 0, traced[s.To] || under[len(under)-1] == 1
		}
	}
	for i, line := range c.all.lines {
		s := &c.roads.Segments[c.all.segments[i]]
		c.closed.add(c.all.segments[i], slices.DeleteFunc(drawn.Crossings(line), func(share float64) bool {
			return traced[s.From] && share*s.Length <= onRoadM || traced[s.To] && (1-share)*s.Length <= onRoadM
		})...)
	}
}

// runsAlong reports whether all of a road lies under the drawn lines. The shorter the road, the
// closer they must be, or every short road near a line would count.
func runsAlong(drawn *nearby.Shapes, line orb.LineString) bool {
	if !drawn.Near(line[0], onRoadM) {
		return false
	}
	var metres float64
	for i := 1; i < len(line); i++ {
		metres += nearby.Metres(line[i-1], line[i])
	}
	reach := min(onRoadM, metres/4)
	return !slices.ContainsFunc(nearby.Trace(line, onRoadM), func(p orb.Point) bool { return !drawn.Near(p, reach) })
}

func (c closer) closePoints(points orb.MultiPoint) {
	for _, p := range points {
		d := c.all.nearest(p, closedPointM, wish{})
		if d.found() {
			c.closed.add(d.segment, d.along)
		} else {
			c.warn("the closure at %.5f,%.5f is more than %d m from any road, and closes nothing", p[0], p[1], closedPointM)
		}
	}
}

// stretchUnder returns the shares of a road that lie under the drawn lines for longer than a side
// street does that they brush.
func stretchUnder(drawn *nearby.Shapes, line orb.LineString, metres float64) (shares []float64) {
	const leastSteps = 5
	if metres < leastSteps*onRoadM || !drawn.Near(line[0], metres+onRoadM) {
		return nil
	}
	steps := math.Ceil(metres / onRoadM)
	for step, run := 0.0, 0.0; step <= steps; step++ {
		if run++; !drawn.Near(nearby.At(line, step/steps), onRoadM/2) {
			run = 0
		} else if run > leastSteps {
			shares = append(shares, (step-run+1)/steps, step/steps)
		}
	}
	return shares
}

// closeWholeWidth closes the other carriageway and the pavements beside each closed stretch.
func (c closer) closeWholeWidth() {
	drawn := maps.Clone(c.closed)
	for segment, s := range drawn {
		steps := max(math.Ceil((s.to-s.from)*c.roads.Segments[segment].Length/onRoadM), 1)
		for step := 0.5; step < steps; step++ {
			carriageway, others := c.all.beside(segment, s.from+(s.to-s.from)*step/steps)
			if carriageway != nil {
				_, beyond := c.all.beside(carriageway.segment, carriageway.along)
				others = append(append(others, beyond...), *carriageway)
			}
			for _, n := range others {
				c.closed.add(n.segment, n.along)
			}
		}
	}
}
