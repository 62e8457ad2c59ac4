package people

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A region is the union of some polygons, with its edges filed in horizontal strips so that a
// question meets only a few of them. A nil region is the whole earth. A point on a border belongs
// to the land east or north of it, so neighbours share nobody.
type region struct {
	bound  orb.Bound
	strips [][]edge
}

// An edge leads north from low to high.
type edge struct {
	low, high orb.Point
	winding   int // what crossing it eastward adds to the number of polygons that one is in
}

func (e edge) meets(lat float64) bool { return e.low[1] <= lat && lat < e.high[1] }

func (e edge) lonAt(lat float64) float64 {
	return e.low[0] + (lat-e.low[1])/(e.high[1]-e.low[1])*(e.high[0]-e.low[0])
}

// Inside returns the test by which Place tells who lives in an area: the union of its polygons, or
// the whole earth if there are none.
func Inside(area orb.MultiPolygon) func(orb.Point) bool { return newRegion(area).contains }

func newRegion(polygons orb.MultiPolygon) *region {
	if len(polygons) == 0 {
		return nil
	}
	r := &region{bound: polygons.Bound()}
	var edges []edge
	var rise float64
	for _, polygon := range polygons {
		for i, ring := range polygon {
			edges = appendEdges(edges, ring, i > 0)
		}
	}
	for _, e := range edges {
		rise += e.high[1] - e.low[1]
	}
	// With so many strips the average edge is filed in about three.
	count := 1
	if height := r.bound.Max[1] - r.bound.Min[1]; rise > 0 && height > 0 && len(edges) > 8 {
		count += int(2 * float64(len(edges)) * min(height/rise, 1))
	}
	r.strips = make([][]edge, count)
	for _, e := range edges {
		for s := r.strip(e.low[1]); s <= r.strip(e.high[1]); s++ {
			r.strips[s] = append(r.strips[s], e)
		}
	}
	return r
}

func appendEdges(edges []edge, ring orb.Ring, hole bool) []edge {
	northward := 1
	if len(ring) > 0 && (ring.Orientation() == orb.CCW) != hole {
		northward = -1
	}
	for i, a := range ring {
		if b := ring[(i+1)%len(ring)]; a[1] <= b[1] {
			edges = append(edges, edge{a, b, northward})
		} else {
			edges = append(edges, edge{b, a, -northward})
		}
	}
	return edges
}

func (r *region) strip(lat float64) int {
	if len(r.strips) == 1 {
		return 0
	}
	share := (lat - r.bound.Min[1]) / (r.bound.Max[1] - r.bound.Min[1])
	return min(max(int(share*float64(len(r.strips))), 0), len(r.strips)-1)
}

func (r *region) contains(p orb.Point) bool {
	if r == nil || !r.bound.Contains(p) {
		return r == nil
	}
	inside := 0
	for _, e := range r.strips[r.strip(p[1])] {
		if e.meets(p[1]) && e.lonAt(p[1]) <= p[0] {
			inside += e.winding
		}
	}
	return inside != 0
}

// corners appends the latitudes, within b, of the ends of the edges whose box meets b.
func (r *region) corners(lats []float64, b orb.Bound) []float64 {
	if r == nil {
		return lats
	}
	for _, strip := range r.strips[r.strip(b.Min[1]) : r.strip(b.Max[1])+1] {
		for _, e := range strip {
			if b.Intersects(e.low.Bound().Extend(e.high)) {
				lats = append(lats, max(e.low[1], b.Min[1]), min(e.high[1], b.Max[1]))
			}
		}
	}
	return lats
}

// A crossing is where a parallel enters or leaves the polygons of one of two regions.
type crossing struct {
	lon     float64
	winding [2]int
}

func (r *region) crossings(found []crossing, lat float64, which int) []crossing {
	if r == nil {
		return found
	}
	for _, e := range r.strips[r.strip(lat)] {
		if e.meets(lat) {
			c := crossing{lon: e.lonAt(lat)}
			c.winding[which] = e.winding
			found = append(found, c)
		}
	}
	return found
}

// overlap returns the share of r's area that lies in other, and a point of both. It sums slices
// that end at every corner, so it errs only within the thin slices where two borders cross. A
// region with no area counts as a point.
func (r *region) overlap(other *region) (share float64, inBoth orb.Point) {
	lats := other.corners(nil, r.bound)
	inBoth = r.bound.Center()
	if len(lats) == 0 && (!other.contains(inBoth) || r.contains(inBoth)) {
		return other.shareOf(inBoth), inBoth
	}
	const fewestSlices = 64
	for i := range fewestSlices {
		lats = append(lats, r.bound.Min[1]+(r.bound.Max[1]-r.bound.Min[1])*float64(i)/fewestSlices)
	}
	lats = r.corners(lats, r.bound)
	slices.Sort(lats)
	lats = slices.Compact(lats)
	var whole, shared, widest float64
	var crossings []crossing
	for i := 1; i < len(lats); i++ {
		lat := (lats[i-1] + lats[i]) / 2
		height := (lats[i] - lats[i-1]) * math.Cos(lat*math.Pi/180)
		crossings = other.crossings(r.crossings(crossings[:0], lat, 0), lat, 1)
		slices.SortFunc(crossings, func(a, b crossing) int { return cmp.Compare(a.lon, b.lon) })
		var inside [2]int
		for j, c := range crossings {
			if inside[0] != 0 {
				width := c.lon - crossings[j-1].lon
				whole += width * height
				if inside[1] != 0 || other == nil {
					shared += width * height
					if width > widest {
						widest, inBoth = width, orb.Point{c.lon - width/2, lat}
					}
				}
			}
			inside = [2]int{inside[0] + c.winding[0], inside[1] + c.winding[1]}
		}
	}
	if whole == 0 {
		return other.shareOf(inBoth), inBoth
	}
	return shared / whole, inBoth
}

// shareOf returns how much of a point lies in r.
func (r *region) shareOf(p orb.Point) float64 {
	if r.contains(p) {
		return 1
	}
	return 0
}
