package nearby

import (
	"math"

	"github.com/paulmach/orb"
)

// Lines is an index of line strings. It is safe for concurrent use.
type Lines struct {
	lines []orb.LineString
	tree  boxTree
}

// NewLines indexes lines of at least two points each, and keeps the slice.
func NewLines(lines []orb.LineString) *Lines {
	boxes := make([]orb.Bound, len(lines))
	for i, line := range lines {
		boxes[i] = line.Bound()
	}
	return &Lines{lines: lines, tree: newBoxTree(boxes)}
}

// A Spot is the point of a line that is nearest to some other point.
type Spot struct {
	Line   int32
	At     orb.Point
	Along  float64 // share of the line's length, 0 to 1
	Metres float64 // to the other point
}

// Nearest returns the nearest spot within reach metres of p on a line that accept admits.
// Of lines equally near it takes the first. A nil accept admits all.
func (l *Lines) Nearest(p orb.Point, reach float64, accept func(line int32) bool) (Spot, bool) {
	return l.NearestWhere(p, reach, accept, nil)
}

// NearestWhere is like Nearest, but passes over the lines whose nearest spot fails a test, if there is one.
func (l *Lines) NearestWhere(p orb.Point, reach float64, accept func(line int32) bool, test func(Spot) bool) (Spot, bool) {
	if len(l.lines) == 0 {
		return Spot{}, false
	}
	q := query{Lines: l, plane: planeAt(p), accept: accept, test: test, best: -1, squared: reach * reach}
	q.descend(len(l.tree.levels)-1, 0)
	if q.best < 0 {
		return Spot{}, false
	}
	return q.spotOn(q.best), true
}

func (q *query) spotOn(i int32) Spot {
	line := q.lines[i]
	squared, edge, share := q.plane.nearest(line)
	return Spot{Line: i, At: interpolate(line[edge], line[edge+1], share), Along: q.plane.along(line, edge, share), Metres: math.Sqrt(squared)}
}

type query struct {
	*Lines
	plane   plane
	accept  func(int32) bool
	test    func(Spot) bool
	best    int32
	squared float64 // the distance to beat
}

// descend looks below one box, the nearest child first, so that the rest can mostly be skipped.
func (q *query) descend(level, i int) {
	if level == 0 {
		q.try(q.tree.items[i])
		return
	}
	var squared [fanOut]float64
	first, end := q.tree.children(level, i)
	for j, box := range q.tree.levels[level-1][first:end] {
		squared[j] = q.plane.squaredTo(box)
	}
	for range end - first {
		next := 0
		for j := 1; j < end-first; j++ {
			if squared[j] < squared[next] {
				next = j
			}
		}
		if squared[next] > q.squared {
			return
		}
		squared[next] = math.Inf(1)
		q.descend(level-1, first+next)
	}
}

func (q *query) try(line int32) {
	if q.accept != nil && !q.accept(line) {
		return
	}
	squared, _, _ := q.plane.nearest(q.lines[line])
	better := squared < q.squared || squared == q.squared && (q.best < 0 || line < q.best)
	if better && (q.test == nil || q.test(q.spotOn(line))) {
		q.best, q.squared = line, squared
	}
}

// Search visits every line whose bounding box meets the given one.
func (l *Lines) Search(box orb.Bound, visit func(line int32)) { l.tree.search(box, visit) }
