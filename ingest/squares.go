package ingest

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmfile"
)

// A square is an area that walkers may cross anywhere, by the ids of the roads around it.
type square struct{ outer, inner []int64 }

func wayIDs(ways []osm.WayID) (ids []int64) {
	for _, id := range ways {
		ids = append(ids, int64(id))
	}
	return ids
}

// addSquares makes roads of the edges of pedestrian areas, where they are not roads already.
func (s *survey) addSquares(multipolygons []outline) {
	var edges []roadWay
	for _, o := range multipolygons {
		if o.square == nil {
			continue
		}
		s.squares = append(s.squares, square{outer: wayIDs(o.outer), inner: wayIDs(o.inner)})
		for _, id := range slices.Concat(o.outer, o.inner) {
			if nodes := s.members[id]; len(nodes) > 0 && !osmfile.MadeUp(nodes[0]) && !has(s.roads, roadWay.key, int64(id)) {
				edge := roadWay{Way: *o.square, nodes: s.locate(nodes)}
				edge.ID = int64(id)
				edges = append(edges, edge)
			}
		}
	}
	byID := func(a, b roadWay) int { return cmp.Compare(a.ID, b.ID) }
	slices.SortStableFunc(edges, byID)
	s.roads = append(s.roads, slices.CompactFunc(edges, func(a, b roadWay) bool { return a.ID == b.ID })...)
	slices.SortFunc(s.roads, byID)
}

// crossSquares gives each square a width, and straight ways between the roads that meet it.
func (s *survey) crossSquares() {
	const widestM = 40
	uses := make([]uint8, len(s.nodes.all))
	for _, w := range s.roads {
		for i, n := range w.nodes {
			if n != noNode && (i == 0 || n != w.nodes[0]) {
				uses[n] = min(uses[n], 1) + 1
			}
		}
	}
	for _, sq := range s.squares {
		outer, inner := s.roadsByID(sq.outer), s.roadsByID(sq.inner)
		shape, edges := nest(joinRings(s.linesOf(outer)), joinRings(s.linesOf(inner))), slices.Concat(outer, inner)
		own := slices.IndexFunc(edges, func(w *roadWay) bool { return !w.Forward.Cars && !w.Backward.Cars && w.Width == 0 && w.chords == nil })
		if len(shape) == 0 || len(inner) < len(sq.inner) || own < 0 {
			continue
		}
		var entrances []nodeIndex
		var perimeter float64
		for _, w := range edges {
			for i, n := range w.nodes {
				if uses[n] > 1 {
					entrances = append(entrances, n)
				}
				perimeter += distance(s.nodes.all[w.nodes[max(i-1, 0)]].point(), s.nodes.all[n].point())
			}
		}
		slices.Sort(entrances)
		_, area := measure(shape)
		edges[own].Width = float32(math.Round(min(2*area/perimeter, widestM)*10) / 10) // that of a long strip
		edges[own].chords = s.chords(slices.Compact(entrances), shape)
	}
}

// roadsByID leaves out the ways that are no roads, or not whole.
func (s *survey) roadsByID(ids []int64) (ways []*roadWay) {
	for _, id := range ids {
		if w := findRoad(s.roads, id); w != nil && len(w.nodes) > 1 && !slices.Contains(w.nodes, noNode) {
			ways = append(ways, w)
		}
	}
	return ways
}

func (s *survey) linesOf(ways []*roadWay) []orb.LineString {
	lines := make([]orb.LineString, len(ways))
	for i, w := range ways {
		for _, n := range w.nodes {
			lines[i] = append(lines[i], s.nodes.all[n].point())
		}
	}
	return lines
}

// chords joins the entrances of a shape by few straight lines within it, shortest first, until no
// other line would save a tenth of the way between its ends: the greedy spanner.
func (s *survey) chords(entrances []nodeIndex, shape orb.MultiPolygon) (chords [][2]nodeIndex) {
	const mostEntrances, mostCorners, stretch = 80, 2000, 1.1
	corners := 0
	for _, polygon := range shape {
		for _, ring := range polygon {
			corners += len(ring)
		}
	}
	if len(entrances) > mostEntrances || corners > mostCorners {
		return nil
	}
	at := func(i int) orb.Point { return s.nodes.all[entrances[i]].point() }
	var pairs [][2]int
	apart := make([][]float64, len(entrances))
	for i := range apart {
		apart[i] = slices.Repeat([]float64{math.Inf(1)}, len(entrances))
		apart[i][i] = 0
		for j := range i {
			pairs = append(pairs, [2]int{j, i})
		}
	}
	length := func(pair [2]int) float64 { return distance(at(pair[0]), at(pair[1])) }
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return cmp.Compare(length(a), length(b)) })
	for _, pair := range pairs {
		a, b, metres := pair[0], pair[1], length(pair)
		if apart[a][b] <= stretch*metres {
			continue
		}
		inside, onEdge := sightLine(at(a), at(b), shape)
		if !inside && !onEdge {
			continue
		}
		if !onEdge {
			chords = append(chords, [2]nodeIndex{entrances[a], entrances[b]})
		}
		for i, row := range apart {
			for j := range row {
				apart[i][j] = min(row[j], row[a]+metres+apart[b][j], row[b]+metres+apart[a][j])
			}
		}
	}
	return chords
}

// sightLine reports whether the line between two corners of a shape stays inside it, or is one of its edges.
func sightLine(a, b orb.Point, shape orb.MultiPolygon) (inside, onEdge bool) {
	side := func(from, to, p orb.Point) float64 {
		return (to[0]-from[0])*(p[1]-from[1]) - (to[1]-from[1])*(p[0]-from[0])
	}
	middle := orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}
	for _, polygon := range shape {
		for _, ring := range polygon {
			for i, d := range ring[1:] {
				c := ring[i]
				if side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0 {
					return false, false
				}
				onEdge = onEdge || c == a && d == b || c == b && d == a
			}
		}
	}
	return planar.MultiPolygonContains(shape, middle), onEdge
}
