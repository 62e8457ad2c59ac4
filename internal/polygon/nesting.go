package polygon

import (
	"cmp"
	"slices"
)

// nearlyAll is the share of a hole that must lie inside its outline. Rounded and simplified
// coordinates let the rest stick out.
const nearlyAll = 0.99

// A nesting holds, for each ring, the outline that it is a hole of.
type nesting []int

const noOutline = -1

// nest sorts the first rings of the mosaic into outlines and holes.
func (m *mosaic) nest(rings int) nesting {
	shared := map[[2]int]float64{}
	partners := make([][]int, rings)
	for _, t := range m.tiles {
		in := t.ringsBelow(rings)
		for _, a := range in {
			for _, b := range in {
				if _, known := shared[[2]int{a, b}]; !known {
					partners[a] = append(partners[a], b)
				}
				shared[[2]int{a, b}] += t.area
			}
		}
	}
	area := func(r int) float64 { return shared[[2]int{r, r}] }
	bySize := func(a, b int) int { return cmp.Or(cmp.Compare(area(a), area(b)), a-b) }
	n, order := make(nesting, rings), make([]int, rings)
	for r := range n {
		n[r], order[r] = noOutline, r
	}
	slices.SortFunc(order, bySize)
	for _, r := range slices.Backward(order) {
		around := slices.DeleteFunc(partners[r], func(other int) bool {
			both := shared[[2]int{r, other}]
			return both < nearlyAll*area(r) || both >= nearlyAll*area(other) // or it is the same ring again
		})
		if r > 0 && len(around) > 0 {
			if parent := slices.MinFunc(around, bySize); n[parent] == noOutline {
				n[r] = parent
			}
		}
	}
	return n
}

// holds reports whether a tile lies in an outline and in none of that outline's holes.
func (n nesting) holds(t tile) bool {
	in := t.ringsBelow(len(n))
	return slices.ContainsFunc(in, func(outline int) bool {
		return n[outline] == noOutline && !slices.ContainsFunc(in, func(r int) bool { return n[r] == outline })
	})
}

func (t tile) ringsBelow(limit int) []int {
	end, _ := slices.BinarySearch(t.rings, limit)
	return t.rings[:end]
}
