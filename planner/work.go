package planner

import (
	"math"

	"wayout/flow"
)

// Work is counted in visits to nodes, of which a core makes some hundred million a second.

// searchWork grows as the square of the nodes on tiny networks, which run out of things to try,
// then ever more slowly, so that a city stays within a minute, and on whole regions with the nodes again.
func (j *job) searchWork() float64 {
	n := float64(j.g.Len())
	return float64(j.Effort) * min(2e3*n*n, 1e5*n, max(1.05e7*math.Cbrt(n), 4e3*n))
}

// proofWork is the work of each proof of a bound.
func (j *job) proofWork() float64 {
	n := float64(j.g.Len())
	if j.Tree != Search {
		return min(5e3*n, 3e7)
	}
	return max(min(5e3*n, 3e7), j.searchWork()/50)
}

// A stint is a part of a job.
type stint struct {
	share    float64    // of the work of one search
	from, to float64    // Progress.Done at its ends
	enough   flow.Steps // a time at which it may stop
	bound    flow.Steps // to show meanwhile
}

// split returns the first part of s, and the rest.
func (s stint) split(part float64) (first, rest stint) {
	first, rest = s, s
	first.share, rest.share = s.share*part, s.share*(1-part)
	first.to = s.from + (s.to-s.from)*part
	rest.from = first.to
	return first, rest
}
