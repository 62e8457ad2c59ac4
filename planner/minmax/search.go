package minmax

import (
	"slices"
	"sort"
)

// A fixedBound is a known T. The run that it steered would go the same way for every bound from
// dearestAdmitted up to, but not including, cheapestRefused.
type fixedBound[C Cost] struct {
	bound                            C
	dearestAdmitted, cheapestRefused C
	feasible                         bool
}

func (b *fixedBound[C]) admits(cost C) bool {
	if cost <= b.bound && cost != Infinite[C]() {
		b.dearestAdmitted = max(b.dearestAdmitted, cost)
		return true
	}
	b.cheapestRefused = min(b.cheapestRefused, cost)
	return false
}

func (*fixedBound[C]) expect([]C) {}

// testBound is a clean run of the bounded-cost test, without interference.
func (t *workingTree[C]) testBound(bound C, k int) *fixedBound[C] {
	t.work.Tests++
	b := &fixedBound[C]{bound: bound, cheapestRefused: Infinite[C]()}
	b.feasible = t.test(b, k)
	return b
}

// A margin is the threshold margin: low ≤ T* ≤ high for the least feasible bound T*. As a threshold
// it stands for a T just below T*, and runs clean tests to find out how that compares.
type margin[C Cost] struct {
	clean     *workingTree[C]
	k         int
	low, high C
	sorted    []C
}

func (m *margin[C]) holds(cost C) bool { return m.low <= cost && cost < m.high && m.clean.err == nil }

// narrow tests a bound that the margin holds. Afterwards it no longer does.
func (m *margin[C]) narrow(bound C) {
	if b := m.clean.testBound(bound, m.k); b.feasible {
		m.high = b.dearestAdmitted
	} else {
		m.low = b.cheapestRefused
	}
}

// admits is the paper's interference.
func (m *margin[C]) admits(cost C) bool {
	if m.holds(cost) {
		m.narrow(cost)
	}
	return cost < m.high
}

// expect settles a whole layer of costs with O(log n) tests, by a binary search among them.
func (m *margin[C]) expect(costs []C) {
	m.sorted = m.sorted[:0]
	for _, cost := range costs {
		if m.holds(cost) {
			m.sorted = append(m.sorted, cost)
		}
	}
	slices.Sort(m.sorted)
	sort.Search(len(m.sorted), func(i int) bool { return !m.admits(m.sorted[i]) })
}

// interfere is the parametric search, and leaves T* in high. The run for a T just below T* answers No
// and the run for T* answers Yes, so the first must meet a cost of exactly T*, and test it. The
// exception is T* = 0, below which no test is defined, and then the run answers Yes or meets a 0.
func (m *margin[C]) interfere() {
	if m.clean.twin().test(m, m.k) {
		m.high = 0
	}
}

// bisect leaves T* in high. It is exact for real costs too, since both ends of the margin move to
// costs that the oracle gave.
func (m *margin[C]) bisect() {
	for m.holds(m.low) {
		if middle := m.low + (m.high-m.low)/2; middle < m.high {
			m.narrow(middle)
		} else {
			m.narrow(m.low)
		}
	}
}
