package spanning

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// closedPointM is how far a point that closes a road may lie from it.
const closedPointM = 30

// A stretch is the closed piece of a segment, in shares of its length.
type stretch struct{ from, to float64 }

// closures holds the closed stretch of each segment that has one.
type closures map[int32]stretch

func (c closures) add(segment int32, shares ...float64) {
	if len(shares) == 0 {
		return
	}
	if s, ok := c[segment]; ok {
		shares = append(shares, s.from, s.to)
	}
	c[segment] = stretch{slices.Min(shares), slices.Max(shares)}
}

// closeRoads finds what is closed, and the parts into which that leaves the network.
func (b *builder) closeRoads() error {
	b.closed, b.after = closures{}, b.before
	if err := b.closeWays(); err != nil {
		return err
	}
	var shapes orb.Collection
	for _, place := range b.Closed {
		shapes = append(shapes, b.snap.shape(place))
	}
	parts := nearby.Split(shapes)
	b.closeAreas(parts.Polygons)
	b.closeLines(parts.Lines)
	b.closePoints(parts.Points)
	if len(b.closed) == 0 {
		if len(b.Closed)+len(b.ClosedWays) > 0 {
			b.warn("the closures touch no road that is used in mode %s, so they change nothing", b.Mode)
		}
		return nil
	}
	open := slices.Clone(b.before.open)
	for segment := range b.closed {
		open[segment] = 0
	}
	b.after = newPartition(newStreetGraph(b.roads, open), b.ScrapLengthM)
	return nil
}

func (b *builder) closeWays() error {
	if len(b.ClosedWays) == 0 {
		return nil
	}
	found := map[int64]bool{}
	for _, id := range b.ClosedWays {
		found[id] = false
	}
	for i, s := range b.roads.Segments {
		id := b.roads.Ways[s.Way].ID
		if _, listed := found[id]; listed {
			if found[id] = true; b.before.open[i] != 0 {
				b.closed.add(int32(i), 0, 1)
			}
		}
	}
	var missing []string
	for _, id := range b.ClosedWays {
		if !found[id] {
			missing = append(missing, fmt.Sprint(id))
		}
	}
	message := "closed ways that are no roads of this map: " + strings.Join(missing, ", ")
	if len(missing) == len(b.ClosedWays) && len(b.Closed) == 0 {
		return fault.Input(errors.New(message + "; give the ids of OSM ways, not of nodes or relations"))
	}
	if len(missing) > 0 {
		b.warn("%s", message)
	}
	return nil
}

func (b *builder) closeAreas(polygons orb.MultiPolygon) {
	if len(polygons) == 0 {
		return
	}
	areas := nearby.NewShapes(polygons)
	for i, line := range b.snap.lines {
		shares := areas.Crossings(line)
		if areas.Contains(line[0]) {
			shares = append(shares, 0)
		}
		if areas.Contains(line[len(line)-1]) {
			shares = append(shares, 1)
		}
		b.closed.add(b.snap.segments[i], shares...)
	}
}

// closeLines closes the roads that the lines run along or cross. A line that runs along a road
// leaves open the side streets that it brushes at that road's junctions.
func (b *builder) closeLines(lines orb.MultiLineString) {
	if len(lines) == 0 {
		return
	}
	drawn := nearby.NewShapes(lines)
	traced := map[int32]bool{} // nodes at the ends of roads that a line runs along
	for i, line := range b.snap.lines {
		if runsAlong(drawn, line) {
			s := &b.roads.Segments[b.snap.segments[i]]
			b.closed.add(b.snap.segments[i], 0, 1)
			if s.Length > 2*onRoadM {
				traced[s.From], traced[s.To] = true, true
			}
		}
	}
	for i, line := range b.snap.lines {
		s := &b.roads.Segments[b.snap.segments[i]]
		b.closed.add(b.snap.segments[i], slices.DeleteFunc(drawn.Crossings(line), func(share float64) bool {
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

func (b *builder) closePoints(points orb.MultiPoint) {
	for _, p := range points {
		d := b.snap.nearest(p, closedPointM, func(*road.Way) bool { return true }, func(int32) bool { return true })
		if d.found() {
			b.closed.add(d.segment, d.along)
		} else {
			b.warn("the closure at %.5f,%.5f is more than %d m from any road, and closes nothing", p[0], p[1], closedPointM)
		}
	}
}

// nodeAfterClosures returns the node on a doorstep's own side of any closure of its road, and
// false if the doorstep is on the closed stretch itself.
func (b *builder) nodeAfterClosures(d doorstep) (int32, bool) {
	closed, ok := b.closed[d.segment]
	switch s := &b.roads.Segments[d.segment]; {
	case !ok:
		return d.node, true
	case d.along <= closed.from:
		return s.From, true
	case d.along >= closed.to:
		return s.To, true
	}
	return d.node, false
}
