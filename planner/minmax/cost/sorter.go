package cost

import (
	"cmp"
	"math/bits"
	"slices"
)

// A sorter deals events into about as many buckets as there are events before it compares any.
// Sorting is most of the oracle's work, and trips are spread evenly enough for that to do most of it.
type sorter struct {
	ends   []int32
	sorted []event
}

// latestFirst returns the events in order, in their own memory or in that of the sorter.
func (s *sorter) latestFirst(events []event) []event {
	if len(events) <= fewEvents {
		insertionSort(events)
		return events
	}
	first, last, ordered := events[0].at, events[0].at, true
	for _, e := range events {
		ordered = ordered && e.at <= first
		first, last = min(first, e.at), max(last, e.at)
	}
	if ordered {
		return events
	}
	shift := max(bits.Len64(uint64(last-first))-bits.Len(uint(len(events))), 0)
	s.ends = zeroed(s.ends, int((last-first)>>shift)+2)
	for _, e := range events {
		s.ends[(last-e.at)>>shift+1]++
	}
	for i := 1; i < len(s.ends); i++ {
		s.ends[i] += s.ends[i-1]
	}
	s.sorted = slices.Grow(s.sorted[:0], len(events))[:len(events)]
	for _, e := range events {
		end := &s.ends[(last-e.at)>>shift]
		s.sorted[*end] = e
		*end++
	}
	if shift > 0 {
		var start int32
		for _, end := range s.ends {
			if end-start > fewEvents {
				slices.SortFunc(s.sorted[start:end], func(a, b event) int { return cmp.Compare(b.at, a.at) })
			}
			start = end
		}
		insertionSort(s.sorted) // no event is more than fewEvents from its place
	}
	return s.sorted
}

const fewEvents = 16

func insertionSort(events []event) {
	for i := 1; i < len(events); i++ {
		for j := i; j > 0 && events[j-1].at < events[j].at; j-- {
			events[j-1], events[j] = events[j], events[j-1]
		}
	}
}
