package graph

import (
	"cmp"
	"slices"
)

// hittingWork limits the branching on one group of sets, since the problem is NP-hard.
const hittingWork = 20_000_000

// hittingSet returns few numbers below n that include one from each set, and a count that
// no smaller choice reaches. The sets must not be empty.
func hittingSet(sets [][]int32, n int) (chosen []int32, fewest int) {
	linked := NewSets(n)
	for _, set := range sets {
		for _, x := range set {
			linked.Join(set[0], x)
		}
	}
	sets = slices.Clone(sets)
	slices.SortStableFunc(sets, func(a, b []int32) int {
		return cmp.Or(cmp.Compare(linked.Find(a[0]), linked.Find(b[0])), cmp.Compare(len(a), len(b)))
	})
	h := hitter{marks: make([]int, n)}
	for len(sets) > 0 {
		size := 1
		for size < len(sets) && linked.Find(sets[size][0]) == linked.Find(sets[0][0]) {
			size++
		}
		h.best, h.work = nil, 0
		h.branch(sets[:size], nil)
		if chosen = append(chosen, h.best...); h.work < hittingWork {
			fewest += len(h.best)
		} else {
			fewest += h.disjoint(sets[:size])
		}
		sets = sets[size:]
	}
	return chosen, fewest
}

type hitter struct {
	best  []int32
	marks []int // zero between uses
	work  int
}

// branch tries each number of the smallest set, the most common one first.
func (h *hitter) branch(sets [][]int32, chosen []int32) {
	if h.best != nil && (h.work >= hittingWork || len(chosen)+h.disjoint(sets) >= len(h.best)) {
		return
	}
	if len(sets) == 0 {
		h.best = slices.Clone(chosen)
		return
	}
	for _, set := range sets {
		for _, x := range set {
			h.marks[x]++
		}
	}
	options := slices.Clone(sets[0])
	slices.SortStableFunc(options, func(a, b int32) int { return cmp.Compare(h.marks[b], h.marks[a]) })
	h.unmark(sets)
	for _, x := range options {
		h.branch(slices.DeleteFunc(slices.Clone(sets), func(set []int32) bool { return slices.Contains(set, x) }), append(chosen, x))
		if len(sets) == 1 {
			break
		}
	}
}

// disjoint counts sets that share no number. Each needs one of its own.
func (h *hitter) disjoint(sets [][]int32) (count int) {
	for _, set := range sets {
		if slices.ContainsFunc(set, func(x int32) bool { return h.marks[x] > 0 }) {
			continue
		}
		for _, x := range set {
			h.marks[x] = 1
		}
		count++
	}
	h.unmark(sets)
	return count
}

func (h *hitter) unmark(sets [][]int32) {
	for _, set := range sets {
		h.work += len(set)
		for _, x := range set {
			h.marks[x] = 0
		}
	}
}
