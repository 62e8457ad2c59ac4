package nearby

import (
	"math"

	"github.com/paulmach/orb"
)

const metresPerDegree = 6371008.8 * math.Pi / 180

// A plane measures in metres east and north of its origin.
type plane struct {
	origin orb.Point
	east   float64 // metres to a degree of longitude
}

func planeAt(origin orb.Point) plane {
	return plane{origin, metresPerDegree * math.Cos(origin[1]*math.Pi/180)}
}

// Metres returns the distance between two points that are not far apart.
func Metres(a, b orb.Point) float64 { return planeAt(a).between(a, b) }

func (pl plane) offset(p orb.Point) (x, y float64) {
	return (p[0] - pl.origin[0]) * pl.east, (p[1] - pl.origin[1]) * metresPerDegree
}

func (pl plane) between(a, b orb.Point) float64 {
	x, y := (b[0]-a[0])*pl.east, (b[1]-a[1])*metresPerDegree
	return math.Sqrt(x*x + y*y)
}

// squaredTo returns the squared distance from the origin to a box.
func (pl plane) squaredTo(box orb.Bound) float64 {
	x, y := pl.offset(orb.Point{clamp(pl.origin[0], box.Min[0], box.Max[0]), clamp(pl.origin[1], box.Min[1], box.Max[1])})
	return x*x + y*y
}

// clamp is faster than min and max, which must mind NaN.
func clamp(v, low, high float64) float64 {
	if v < low {
		return low
	}
	if v > high {
		return high
	}
	return v
}

// nearest returns the squared distance from the origin to a line, with the edge and the share of
// that edge at which the line comes nearest.
func (pl plane) nearest(line orb.LineString) (squared float64, edge int, share float64) {
	squared = math.Inf(1)
	ax, ay := pl.offset(line[0])
	for i, p := range line[1:] {
		bx, by := pl.offset(p)
		t, x, y := 0.0, ax, ay
		switch dx, dy := bx-ax, by-ay; {
		case bx*dx+by*dy <= 0:
			t, x, y = 1, bx, by
		case ax*dx+ay*dy < 0:
			t = -(ax*dx + ay*dy) / (dx*dx + dy*dy)
			x, y = ax+t*dx, ay+t*dy
		}
		if d := x*x + y*y; d < squared {
			squared, edge, share = d, i, t
		}
		ax, ay = bx, by
	}
	return squared, edge, share
}

// along turns a share of one edge into a share of the whole line.
func (pl plane) along(line orb.LineString, edge int, share float64) float64 {
	var before, total float64
	for i, p := range line[1:] {
		length := pl.between(line[i], p)
		if i == edge {
			before = total + share*length
		}
		total += length
	}
	if total == 0 {
		return 0
	}
	return before / total
}
