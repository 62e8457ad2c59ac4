package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"wayout/road"
)

const (
	markColumns        = "marked, control, facing, extent, limits"
	junctionColumns    = "turn_lanes, stop_segment, stop_m, stop_control, stop_facing"
	restrictionColumns = "is_only, from_way, via_node, via_ways, to_ways"
)

// marks holds, as in markColumns, what few of the nodes of a block have.
type marks struct {
	marked                  []int32
	control, facing, extent []int16
	limits                  []float64 // see appendLimits
}

func marksOf(block []road.Node) (m marks) {
	for i, n := range block {
		if n != (road.Node{ID: n.ID, At: n.At, StopsCars: n.StopsCars, StopsWalkers: n.StopsWalkers}) {
			m.marked = append(m.marked, int32(i))
			m.control, m.facing = append(m.control, int16(n.Control)), append(m.facing, int16(n.Facing))
			m.extent, m.limits = append(m.extent, int16(n.Extent)), appendLimits(m.limits, n.Limits)
		}
	}
	return m
}

// apply reports false if the marks do not fit the block.
func (m marks) apply(block []road.Node) bool {
	for i, at := range m.marked {
		if uint(at) >= uint(len(block)) || i >= min(len(m.control), len(m.facing)) {
			return false
		}
		block[at].Control, block[at].Facing = road.Control(m.control[i]), road.Facing(m.facing[i])
		if i < len(m.extent) {
			block[at].Extent, block[at].Limits = road.Extent(m.extent[i]), limitsAt(m.limits, i)
		}
	}
	return true
}

// junctions holds the turn lanes and stop lines of one way, as in junctionColumns.
type junctions struct {
	turnLanes       []int16
	segment         []int32
	metres          []float64
	control, facing []int16
}

func turnLanesOf(w *road.Way) [8]*uint8 {
	f, b := &w.Forward.Turns, &w.Backward.Turns
	return [...]*uint8{&f.Left, &f.Through, &f.Right, &f.Reverse, &b.Left, &b.Through, &b.Right, &b.Reverse}
}

func junctionsOf(w *road.Way, segments []road.Segment) (j junctions) {
	if none := (road.TurnLanes{}); w.Forward.Turns != none || w.Backward.Turns != none {
		for _, lanes := range turnLanesOf(w) {
			j.turnLanes = append(j.turnLanes, int16(*lanes))
		}
	}
	for i := range segments {
		for _, line := range segments[i].StopLines {
			j.segment, j.metres = append(j.segment, int32(i)), append(j.metres, line.AtM)
			j.control, j.facing = append(j.control, int16(line.Control)), append(j.facing, int16(line.Facing))
		}
	}
	return j
}

// apply reports false if the stop lines do not fit the way's segments.
func (j junctions) apply(w *road.Way, segments []road.Segment) bool {
	for i, lanes := range turnLanesOf(w) {
		if *lanes = 0; i < len(j.turnLanes) {
			*lanes = uint8(j.turnLanes[i])
		}
	}
	for i, at := range j.segment {
		if uint(at) >= uint(len(segments)) || i >= min(len(j.metres), len(j.control), len(j.facing)) {
			return false
		}
		line := road.StopLine{AtM: j.metres[i], Control: road.Control(j.control[i]), Facing: road.Facing(j.facing[i])}
		segments[at].StopLines = append(segments[at].StopLines, line)
	}
	return true
}

func copyRestrictions(ctx context.Context, tx pgx.Tx, snapshot int64, restrictions []road.Restriction) error {
	return copyRows(ctx, tx, "restriction", "snapshot_id, position, "+restrictionColumns, len(restrictions), func(i int) ([]any, error) {
		r := restrictions[i]
		return []any{snapshot, i, r.Only, r.From, r.ViaNode, r.ViaWays, r.To}, nil
	})
}

func readRestrictions(ctx context.Context, tx pgx.Tx, snapshot int64) ([]road.Restriction, error) {
	return collect(ctx, tx, "SELECT "+restrictionColumns+" FROM wayout.restriction WHERE snapshot_id = $1 ORDER BY position", snapshot,
		func(r *road.Restriction) []any { return []any{&r.Only, &r.From, &r.ViaNode, &r.ViaWays, &r.To} })
}
