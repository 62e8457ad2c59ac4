package zones

import (
	"cmp"
	"math/bits"
	"slices"
)

// A mesh is a Delaunay triangulation. Triangle i has the half-edges 3i, 3i+1 and 3i+2, anticlockwise.
type mesh struct {
	sites  []site  // the first three are the far corners of the whole
	origin []int32 // by half-edge: the site it starts at
	twin   []int32 // by half-edge: its opposite; -1 between two corners
}

func next(e int32) int32 {
	if e%3 == 2 {
		return e - 2
	}
	return e + 1
}

func (m *mesh) from(e int32) site { return m.sites[m.origin[e]] }
func (m *mesh) to(e int32) site   { return m.from(next(e)) }

// triangulate inserts the sites one by one and flips edges (Lawson).
func triangulate(sites []site) *mesh {
	const far = 1 << 28
	m := &mesh{
		sites:  make([]site, 0, len(sites)+3),
		origin: append(make([]int32, 0, 6*len(sites)+3), 0, 1, 2),
		twin:   append(make([]int32, 0, 6*len(sites)+3), -1, -1, -1),
	}
	m.sites = append(m.sites, site{point{-far, -far}, outside}, site{point{far, -far}, outside}, site{point{0, far}, outside})
	var e int32
	var suspects []int32
	for _, s := range insertionOrder(sites) {
		e = m.locate(s.point, e)
		suspects = m.flip(m.split(e, s, suspects))
	}
	return m
}

// insertionOrder drops repeated points and sorts the rest into ever larger random rounds, each along
// a Z curve. That keeps both the walks and the flips short (Amenta, Choi and Rote).
func insertionOrder(sites []site) []site {
	type keyed struct {
		key   uint64
		index int
	}
	keys := make([]keyed, len(sites))
	for i, s := range sites {
		z := spread(uint32(s.x+1<<24)) | spread(uint32(s.y+1<<24))<<1
		round := uint64(16 - bits.LeadingZeros64(z*0x9e3779b97f4a7c15)/4)
		keys[i] = keyed{round<<52 | z, i}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return a.index - b.index
	})
	keys = slices.CompactFunc(keys, func(a, b keyed) bool { return a.key == b.key })
	ordered := make([]site, len(keys))
	for i, k := range keys {
		ordered[i] = sites[k.index]
	}
	return ordered
}

// spread puts a zero between the bits of n.
func spread(n uint32) uint64 {
	z := uint64(n)
	z = (z | z<<16) & 0x0000ffff0000ffff
	z = (z | z<<8) & 0x00ff00ff00ff00ff
	z = (z | z<<4) & 0x0f0f0f0f0f0f0f0f
	z = (z | z<<2) & 0x3333333333333333
	return (z | z<<1) & 0x5555555555555555
}

// locate walks from half-edge e to a triangle that holds p.
func (m *mesh) locate(p point, e int32) int32 {
	for passed := 0; passed < 3; e = next(e) {
		if turn(m.from(e).point, m.to(e).point, p) < 0 {
			e, passed = m.twin[e], 0
		}
		passed++
	}
	return e
}

// split joins s to the corners of e's triangle and adds the edges that face s to suspects.
// If s lies on an edge, one new triangle is flat, and the flip that follows removes it.
func (m *mesh) split(e int32, s site, suspects []int32) []int32 {
	e -= e % 3
	a, b, c, p := m.origin[e], m.origin[e+1], m.origin[e+2], int32(len(m.sites))
	f, g := int32(len(m.origin)), int32(len(m.origin))+3
	m.sites = append(m.sites, s)
	m.origin[e+2] = p
	m.origin, m.twin = append(m.origin, b, c, p, c, a, p), append(m.twin, 0, 0, 0, 0, 0, 0)
	m.join(f, m.twin[e+1])
	m.join(g, m.twin[e+2])
	m.join(e+1, f+2)
	m.join(f+1, g+2)
	m.join(g+1, e+2)
	return append(suspects, e, f, g)
}

func (m *mesh) join(e, f int32) {
	if m.twin[e] = f; f >= 0 {
		m.twin[f] = e
	}
}

// flip restores the Delaunay property, and returns suspects emptied.
func (m *mesh) flip(suspects []int32) []int32 {
	for len(suspects) > 0 {
		e := suspects[len(suspects)-1]
		suspects = suspects[:len(suspects)-1]
		f := m.twin[e]
		if f < 0 {
			continue
		}
		beforeE, beforeF := next(next(e)), next(next(f))
		if !inCircle(m.from(f).point, m.from(e).point, m.from(beforeF).point, m.from(beforeE).point) {
			continue
		}
		m.origin[e], m.origin[f] = m.origin[beforeF], m.origin[beforeE]
		m.join(e, m.twin[beforeF])
		m.join(f, m.twin[beforeE])
		m.join(beforeE, beforeF)
		suspects = append(suspects, e, next(f))
	}
	return suspects
}

// turn is positive if c lies left of the line from a to b.
func turn(a, b, c point) int64 {
	return int64(b.x-a.x)*int64(c.y-a.y) - int64(b.y-a.y)*int64(c.x-a.x)
}

// inCircle reports whether p lies inside the circle through the anticlockwise a, b and c.
// It adds up the determinant in 128 bits.
func inCircle(a, b, c, p point) bool {
	var high, low uint64
	for range 3 {
		dx, dy := int64(a.x-p.x), int64(a.y-p.y)
		lift, area := uint64(dx*dx+dy*dy), turn(p, b, c)
		h, l := bits.Mul64(lift, uint64(area))
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high += h + carry - lift&uint64(area>>63)
		a, b, c = b, c, a
	}
	return int64(high) > 0 || high == 0 && low > 0
}
