package spanning

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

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
	if len(b.Closed)+len(b.ClosedWays) > 0 {
		c := closer{b, newSnapper(b.roads, b.frame, func(w *road.Way) bool { return b.Mode == road.Walk || carriesCars(w) })}
		parts := nearby.Split(b.frame.shapes(b.Closed))
		c.closeAreas(parts.Polygons)
		c.closeLines(parts.Lines)
		c.closePoints(parts.Points)
		c.closeWholeWidth()
		maps.DeleteFunc(b.closed, func(segment int32, _ stretch) bool {
			return !b.rules.admitsWay(&b.roads.Ways[b.roads.Segments[segment].Way])
		})
	}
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
			found[id] = true
			b.closed.add(int32(i), 0, 1)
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
