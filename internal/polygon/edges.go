package polygon

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/rtree"
)

// An edge is a side of a ring. It has a length.
type edge struct {
	from, to orb.Point
	ring     int
}

func (e edge) bound() orb.Bound {
	return orb.Bound{Min: orb.Point{min(e.from[0], e.to[0]), min(e.from[1], e.to[1])}, Max: orb.Point{max(e.from[0], e.to[0]), max(e.from[1], e.to[1])}}
}

// misses reports whether e lies wholly to one side of a box.
func (e *edge) misses(b *orb.Bound) bool {
	return e.from[0] < b.Min[0] && e.to[0] < b.Min[0] || e.from[0] > b.Max[0] && e.to[0] > b.Max[0] ||
		e.from[1] < b.Min[1] && e.to[1] < b.Min[1] || e.from[1] > b.Max[1] && e.to[1] > b.Max[1]
}

// side is positive if p lies to the left of e.
func (e edge) side(p orb.Point) float64 {
	return (e.to[0]-e.from[0])*(p[1]-e.from[1]) - (e.to[1]-e.from[1])*(p[0]-e.from[0])
}

// meets reports whether two edges whose boxes overlap have a point in common.
func (e edge) meets(other edge) bool {
	return e.side(other.from)*e.side(other.to) <= 0 && other.side(e.from)*other.side(e.to) <= 0
}

// crossing returns where e crosses a parallel. A corner belongs to the edge north of it.
func (e edge) crossing(y float64) (x float64, ok bool) {
	if (e.from[1] > y) == (e.to[1] > y) {
		return 0, false
	}
	return e.from[0] + (y-e.from[1])/(e.to[1]-e.from[1])*(e.to[0]-e.from[0]), true
}

// edgesOf returns the edges of each ring in order, and closes those that are open.
func edgesOf(rings []orb.Ring) (edges []edge) {
	for r, ring := range rings {
		edges = slices.Grow(edges, len(ring))
		for i, from := range ring {
			if to := ring[(i+1)%len(ring)]; from != to {
				edges = append(edges, edge{from, to, r})
			}
		}
	}
	return edges
}

// An index finds edges by their boxes.
type index struct {
	edges []edge
	tree  *rtree.RTree // nil if it is quicker to look at all
}

func newIndex(edges []edge) index {
	const few = 128
	if len(edges) <= few {
		return index{edges: edges}
	}
	items := make([]rtree.BulkItem, len(edges))
	for i, e := range edges {
		items[i] = rtree.BulkItem{Box: boxOf(e.bound()), RecordID: i}
	}
	return index{edges, rtree.BulkLoad(items)}
}

func boxOf(b orb.Bound) rtree.Box {
	return rtree.Box{MinX: b.Min[0], MinY: b.Min[1], MaxX: b.Max[0], MaxY: b.Max[1]}
}

func (x index) search(b orb.Bound, visit func(i int)) {
	if x.tree != nil {
		_ = x.tree.RangeSearch(boxOf(b), func(i int) error { visit(i); return nil }) // only the callback can fail
		return
	}
	for i := range x.edges {
		if !x.edges[i].misses(&b) {
			visit(i)
		}
	}
}

// eastOf visits the edges that cross the parallel of p to its east.
func (x index) eastOf(p orb.Point, visit func(edge)) {
	x.search(orb.Bound{Min: p, Max: orb.Point{math.Inf(1), p[1]}}, func(i int) {
		if at, ok := x.edges[i].crossing(p[1]); ok && at > p[0] {
			visit(x.edges[i])
		}
	})
}

// around returns the rings that wind around p, in order.
func (x index) around(p orb.Point) []int {
	winding := map[int]int{}
	x.eastOf(p, func(e edge) { winding[e.ring] += int(math.Copysign(1, e.to[1]-e.from[1])) })
	maps.DeleteFunc(winding, func(_, turns int) bool { return turns == 0 })
	return slices.Sorted(maps.Keys(winding))
}

// oddAround reports whether an odd number of edges lie between p and the outside.
func (x index) oddAround(p orb.Point) (odd bool) {
	x.eastOf(p, func(edge) { odd = !odd })
	return odd
}

// leftOf returns a point half way from the middle of e, one of the edges or its reverse, to the
// next edge on its left.
func (x index) leftOf(e edge) orb.Point {
	middle, east := e.bound().Center(), math.Copysign(1, e.from[1]-e.to[1])
	gap := 1.0
	x.search(middle.Bound().Extend(orb.Point{middle[0] + east*gap, middle[1]}), func(i int) {
		other := x.edges[i]
		if at, ok := other.crossing(middle[1]); ok && other != e && other != e.reverse() && (at-middle[0])*east > 0 {
			gap = min(gap, (at-middle[0])*east)
		}
	})
	return orb.Point{middle[0] + east*gap/2, middle[1]}
}

func (e edge) reverse() edge { return edge{e.to, e.from, e.ring} }
