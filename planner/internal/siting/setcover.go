package siting

import (
	"context"
	"math/rand/v2"
	"slices"

	"wayout/planner/internal/tuning"
)

// A setCover looks for a fixed number of sites that include one from each row. It swaps one site
// at a time, and rows gain weight while they are uncovered, which drives it out of local optima.
type setCover struct {
	rows       []row
	chosen     []int32 // the first ones are fixed
	fixed      int
	infeasible bool // some row has no site
	work       int64

	rowsOf  [][]int32 // by site
	gain    []int64   // by site: the weight of its uncovered rows
	changed []int64   // by site: the step at which it last came or went
	open    []int32   // uncovered rows, and some that no longer are
	step    int64
	random  *rand.Rand
}

type row struct {
	sites  []int32
	weight int64
	covers int32
	listed bool // in open
}

func newSetCover(sites, fixed int, random *rand.Rand) *setCover {
	s := &setCover{fixed: fixed, rowsOf: make([][]int32, sites), gain: make([]int64, sites), changed: make([]int64, sites), step: 10, random: random}
	for site := range int32(fixed) {
		s.chosen = append(s.chosen, site)
	}
	return s
}

// emptyRow returns memory for the sites of row i, which may be the next new one. A row keeps its weight.
func (s *setCover) emptyRow(i int) []int32 {
	if i == len(s.rows) {
		s.rows = append(s.rows, row{weight: 1})
	}
	return s.rows[i].sites[:0]
}

// search swaps until all rows are covered, which it reports, or it has done so much work.
func (s *setCover) search(ctx context.Context, work int64) bool {
	s.index()
	for limit := s.work + work; !s.infeasible && s.work < limit && ctx.Err() == nil; {
		s.open = slices.DeleteFunc(s.open, func(r int32) bool {
			s.rows[r].listed = s.rows[r].covers == 0
			return !s.rows[r].listed
		})
		if len(s.open) == 0 {
			return true
		}
		s.step++
		s.swap(s.open[s.random.IntN(len(s.open))])
		for _, r := range s.open {
			if s.rows[r].covers == 0 {
				s.rows[r].weight++
				s.credit(r, 1)
			}
		}
	}
	return false
}

func (s *setCover) index() {
	for site := range s.rowsOf {
		s.rowsOf[site], s.gain[site] = s.rowsOf[site][:0], 0
	}
	s.open, s.infeasible = s.open[:0], len(s.chosen) == s.fixed
	for r := range int32(len(s.rows)) {
		at := &s.rows[r]
		at.covers, at.listed, s.infeasible = 0, false, s.infeasible || len(at.sites) == 0
		for _, site := range at.sites {
			s.rowsOf[site] = append(s.rowsOf[site], r)
		}
		s.work += 4 * int64(len(at.sites))
	}
	for _, site := range s.chosen {
		for _, r := range s.rowsOf[site] {
			s.rows[r].covers++
		}
	}
	for r := range int32(len(s.rows)) {
		if s.rows[r].covers == 0 {
			s.uncover(r)
		}
	}
}

// swap takes out the site that is missed least, or any, and puts in the best one for the row.
func (s *setCover) swap(r int32) {
	out, least := -1, int64(0)
	for i := s.fixed; i < len(s.chosen); i++ {
		site := s.chosen[i]
		if s.changed[site] == s.step-1 && len(s.chosen)-s.fixed > 1 {
			continue
		}
		if loss := s.loss(site); out < 0 || loss < least || loss == least && s.changed[site] < s.changed[s.chosen[out]] {
			out, least = i, loss
		}
	}
	if out < 0 || s.random.Float64() < tuning.RandomRemoval {
		out = s.fixed + s.random.IntN(len(s.chosen)-s.fixed)
	}
	old := s.chosen[out]
	for _, r := range s.rowsOf[old] {
		if s.rows[r].covers--; s.rows[r].covers == 0 {
			s.uncover(r)
		}
	}
	in := old
	for _, site := range s.rows[r].sites {
		if s.changed[site] < s.step-2 && (s.gain[site] > s.gain[in] || s.gain[site] == s.gain[in] && site < in || in == old && least == s.gain[old]) {
			in = site
		}
	}
	for _, r := range s.rowsOf[in] {
		if s.rows[r].covers++; s.rows[r].covers == 1 {
			s.credit(r, -s.rows[r].weight)
		}
	}
	s.chosen[out], s.changed[old], s.changed[in] = in, s.step, s.step
	s.work += 100 + int64(len(s.rows[r].sites))
}

// loss returns the weight of the rows that only this chosen site covers.
func (s *setCover) loss(site int32) (loss int64) {
	for _, r := range s.rowsOf[site] {
		if s.rows[r].covers == 1 {
			loss += s.rows[r].weight
		}
	}
	s.work += int64(len(s.rowsOf[site]))
	return loss
}

func (s *setCover) uncover(r int32) {
	if !s.rows[r].listed {
		s.rows[r].listed, s.open = true, append(s.open, r)
	}
	s.credit(r, s.rows[r].weight)
}

func (s *setCover) credit(r int32, weight int64) {
	gain := s.gain
	for _, site := range s.rows[r].sites {
		gain[site] += weight
	}
	s.work += int64(len(s.rows[r].sites))
}
