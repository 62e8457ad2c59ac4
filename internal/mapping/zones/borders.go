package zones

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/internal/graph"
)

// patches returns for each site a site that stands for its patch: those of its zone that edges join it to.
func (m *mesh) patches() []int32 {
	sets := graph.NewSets(len(m.sites))
	for e, f := range m.twin {
		if e := int32(e); e > f && m.from(e).zone == m.to(e).zone {
			sets.Join(m.origin[e], m.origin[next(e)])
		}
	}
	patch := make([]int32, len(m.sites))
	for v := range patch {
		patch[v] = sets.Find(int32(v))
	}
	return patch
}

// fillSmallHoles gives parks, yards and ponds to the zones around them.
func (m *mesh) fillSmallHoles() {
	const shortestFence = 40 // sites, about as many cells
	patch := m.patches()
	size := make([]int32, len(patch))
	for _, p := range patch {
		size[p]++
	}
	nearest := map[int32]float64{}
	was := slices.Clone(m.sites)
	for e, v := range m.origin {
		if was[v].zone != outside || patch[v] == patch[0] || size[patch[v]] >= shortestFence {
			continue
		}
		other := was[m.origin[next(int32(e))]]
		distance := math.Hypot(float64(other.x-was[v].x), float64(other.y-was[v].y))
		if best, ok := nearest[v]; other.zone != outside && (!ok || distance < best) {
			nearest[v], m.sites[v].zone = distance, other.zone
		}
	}
}

// crossings holds for each half-edge the notch at which a border crosses it, or 0.
type crossings []uint8

// smoothBorders slides each crossing along its edge toward the middle of its two neighbours.
// A crossing never leaves its edge, so the topology stays as it is.
func (m *mesh) smoothBorders() crossings {
	const rounds = 6
	shares := make([]float32, len(m.twin))
	var crossed []int32
	for e, f := range m.twin {
		// Each edge once, from the higher zone, so that outside is always its far end.
		if e := int32(e); m.from(e).zone > m.to(e).zone {
			crossed, shares[e], shares[f] = append(crossed, e), 0.5, 0.5
		}
	}
	for range rounds {
		for _, e := range crossed {
			a, b := m.from(e).spot(), m.to(e).spot()
			goal := m.onward(e, shares).toward(m.onward(m.twin[e], shares), 0.5)
			share := ((goal.x-a.x)*(b.x-a.x) + (goal.y-a.y)*(b.y-a.y)) / ((b.x-a.x)*(b.x-a.x) + (b.y-a.y)*(b.y-a.y))
			// The limits keep each street within its zone.
			if m.to(e).zone == outside {
				share = min(max(share, 0.4), 0.8)
			} else {
				share = min(max(share, 0.3), 0.7)
			}
			shares[e], shares[m.twin[e]] = float32(share), 1-float32(share)
		}
	}
	notch := make(crossings, len(shares))
	for _, e := range crossed {
		notch[e] = uint8(shares[e]*notches + 0.5)
		notch[m.twin[e]] = notches - notch[e]
	}
	return notch
}

// onward returns where the border that crosses e goes within e's triangle.
func (m *mesh) onward(e int32, shares []float32) spot {
	a, b, c := m.from(e), m.to(e), m.to(next(e))
	switch c.zone {
	case a.zone:
		return b.spot().toward(c.spot(), float64(shares[next(e)]))
	case b.zone:
		return c.spot().toward(a.spot(), float64(shares[next(next(e))]))
	}
	return spot{float64(a.x+b.x+c.x) / 3, float64(a.y+b.y+c.y) / 3}
}

// trace returns the shape of each zone, with one polygon for each patch. It uses up the crossings.
func (m *mesh) trace(l lattice, notch crossings, zones int) []orb.MultiPolygon {
	shapes, patch := make([]orb.MultiPolygon, zones), m.patches()
	polygonOf := map[int32]int{}
	for e, v := range m.origin {
		zone := m.sites[v].zone
		if notch[e] == 0 || zone == outside {
			continue
		}
		i, ok := polygonOf[patch[v]]
		if !ok {
			i = len(shapes[zone])
			polygonOf[patch[v]], shapes[zone] = i, append(shapes[zone], orb.Polygon{nil})
		}
		if ring := m.ring(l, notch, int32(e)); ring.Orientation() == orb.CCW {
			shapes[zone][i][0] = ring
		} else {
			shapes[zone][i] = append(shapes[zone][i], ring)
		}
	}
	return shapes
}

// ring follows a border once around, with the zone of e's origin on its left.
func (m *mesh) ring(l lattice, notch crossings, e int32) orb.Ring {
	var ring orb.Ring
	for notch[e] != 0 {
		a, b, c, n := m.from(e), m.to(e), m.to(next(e)), int64(notch[e])
		notch[e] = 0
		ring = append(ring, l.degrees(int64(a.x)*(notches-n)+int64(b.x)*n, int64(a.y)*(notches-n)+int64(b.y)*n, notches))
		if c.zone == a.zone {
			e = m.twin[next(e)]
			continue
		}
		if c.zone != b.zone {
			ring = append(ring, l.degrees(int64(a.x+b.x+c.x), int64(a.y+b.y+c.y), 3))
		}
		e = m.twin[next(next(e))]
	}
	return append(ring, ring[0])
}
