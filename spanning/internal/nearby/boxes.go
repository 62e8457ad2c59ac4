// Package nearby answers the questions of snapping: which line is nearest to a point, and which
// points and lines meet a set of shapes. Coordinates are degrees, distances are metres, and the
// earth is taken as flat around each query. Longitudes must not jump at 180.
package nearby

import (
	"slices"

	"github.com/paulmach/orb"
)

const fanOut = 8

// A boxTree is a static R-tree, packed along a Hilbert curve.
type boxTree struct {
	items  []int32       // in curve order
	levels [][]orb.Bound // levels[0] is by position in items; box i covers boxes i*fanOut... of the level below
}

func newBoxTree(boxes []orb.Bound) boxTree {
	if len(boxes) == 0 {
		return boxTree{}
	}
	t := boxTree{items: curveOrder(boxes)}
	level := make([]orb.Bound, len(boxes))
	for i, item := range t.items {
		level[i] = boxes[item]
	}
	for t.levels = append(t.levels, level); len(level) > 1; t.levels = append(t.levels, level) {
		above := make([]orb.Bound, 0, (len(level)+fanOut-1)/fanOut)
		for group := range slices.Chunk(level, fanOut) {
			above = append(above, union(group))
		}
		level = above
	}
	return t
}

func union(boxes []orb.Bound) orb.Bound {
	all := boxes[0]
	for _, b := range boxes[1:] {
		all.Min = orb.Point{min(all.Min[0], b.Min[0]), min(all.Min[1], b.Min[1])}
		all.Max = orb.Point{max(all.Max[0], b.Max[0]), max(all.Max[1], b.Max[1])}
	}
	return all
}

func curveOrder(boxes []orb.Bound) []int32 {
	all := union(boxes)
	scale := (1<<16 - 1) / max(all.Max[0]-all.Min[0], all.Max[1]-all.Min[1], 1e-9)
	keys := make([]uint64, len(boxes))
	for i, b := range boxes {
		centre := b.Center()
		x, y := uint32((centre[0]-all.Min[0])*scale), uint32((centre[1]-all.Min[1])*scale)
		keys[i] = uint64(hilbert(x, y))<<32 | uint64(i)
	}
	slices.Sort(keys)
	order := make([]int32, len(keys))
	for i, key := range keys {
		order[i] = int32(uint32(key))
	}
	return order
}

// hilbert returns the position of a cell on the curve that fills a square of side 2^16.
func hilbert(x, y uint32) (position uint32) {
	for bit := 15; bit >= 0; bit-- {
		right, up := x>>bit&1, y>>bit&1
		position = position<<2 | (3*right ^ up)
		if up == 0 {
			x, y = y^-right, x^-right
		}
	}
	return position
}

// children returns the range of boxes on the level below that box i of a level covers.
func (t *boxTree) children(level, i int) (first, end int) {
	return i * fanOut, min((i+1)*fanOut, len(t.levels[level-1]))
}

// search visits every item whose box meets the given one.
func (t *boxTree) search(box orb.Bound, visit func(item int32)) {
	if len(t.levels) > 0 {
		t.searchBelow(len(t.levels)-1, 0, box, visit)
	}
}

func (t *boxTree) searchBelow(level, i int, box orb.Bound, visit func(item int32)) {
	switch {
	case !t.levels[level][i].Intersects(box):
	case level == 0:
		visit(t.items[i])
	default:
		for child, end := t.children(level, i); child < end; child++ {
			t.searchBelow(level-1, child, box, visit)
		}
	}
}
