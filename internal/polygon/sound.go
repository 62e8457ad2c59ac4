package polygon

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// IsSound reports whether p is an outline with holes inside it, and its rings meet only at corners
// where they do not cross. Every way to tell inside from outside agrees on such a polygon.
func IsSound(p orb.Polygon) bool {
	if len(p) == 1 && isConvex(p[0]) { // as most houses and all cells of a grid are
		return true
	}
	x := newIndex(edgesOf(p))
	corners, crossings, err := x.contacts()
	if err != nil || crossings > 0 {
		return false
	}
	// From here on the land lies to the left of each edge.
	backward, steepest := make([]bool, len(p)), make([]edge, len(p))
	for r, ring := range p {
		backward[r] = (signedArea(ring) > 0) != (r == 0)
	}
	for _, e := range x.edges {
		if backward[e.ring] {
			e = e.reverse()
		}
		if e.rise() > steepest[e.ring].rise() {
			steepest[e.ring] = e
		}
		if fan, shared := corners[e.from]; shared {
			corners[e.from] = append(fan, spoke{e.angle(), true})
		}
		if fan, shared := corners[e.to]; shared {
			corners[e.to] = append(fan, spoke{e.reverse().angle(), false})
		}
	}
	for _, fan := range corners {
		if !alternates(fan) {
			return false
		}
	}
	return len(p) < 2 || !slices.ContainsFunc(steepest[1:], func(e edge) bool {
		return e.rise() > 0 && !slices.Equal(x.around(x.leftOf(e)), []int{0})
	})
}

// A spoke is an edge as seen from one of its ends.
type spoke struct {
	angle   float64
	leaving bool
}

// alternates reports whether land and gaps take turns around a corner.
func alternates(fan []spoke) bool {
	slices.SortFunc(fan, func(a, b spoke) int { return cmp.Compare(a.angle, b.angle) })
	for i := 1; i < len(fan); i++ {
		if fan[i].leaving == fan[i-1].leaving || fan[i].angle == fan[i-1].angle {
			return false
		}
	}
	return true
}

func (e edge) angle() float64 { return math.Atan2(e.to[1]-e.from[1], e.to[0]-e.from[0]) }
func (e edge) rise() float64  { return math.Abs(e.to[1] - e.from[1]) }

// contacts returns the corners that edges share although neither follows the other, and counts the
// pairs that meet elsewhere. It gives up where that, or the repair, would take minutes.
func (x index) contacts() (corners map[orb.Point][]spoke, crossings int, err error) {
	const mostCrossings, mostLooks = 100_000, 200_000_000
	corners = map[orb.Point][]spoke{}
	first, looks := 0, 0
	for i, e := range x.edges {
		if x.edges[first].ring != e.ring {
			first = i
		}
		last := i+1 == len(x.edges) || x.edges[i+1].ring != e.ring
		x.search(e.bound(), func(j int) {
			looks++
			switch other := x.edges[j]; {
			case j >= i, j == i-1 && j >= first, j == first && last:
			case e.from == other.from || e.from == other.to:
				corners[e.from] = nil
			case e.to == other.from || e.to == other.to:
				corners[e.to] = nil
			case e.meets(other):
				crossings++
			}
		})
		if crossings > mostCrossings || looks > mostLooks {
			return nil, crossings, errTangled
		}
	}
	return corners, crossings, nil
}

// isConvex reports whether a closed ring always turns the same way, and goes north and south once.
func isConvex(ring orb.Ring) bool {
	n, left, reversals := len(ring)-1, 0, 0
	for i := range n {
		before, corner, after := ring[(i+n-1)%n], ring[i], ring[i+1]
		if turn := (edge{from: before, to: corner}).side(after); turn > 0 {
			left++
		} else if turn == 0 {
			return false
		}
		if (corner[1] > before[1]) != (after[1] > corner[1]) {
			reversals++
		}
	}
	return reversals == 2 && (left == 0 || left == n) && ring[0] == ring[n]
}
