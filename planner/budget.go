package planner

import (
	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// searchWork is the work of one whole search, and 0 if there is none.
func (j *job) searchWork() float64 {
	if j.Tree != Search {
		return 0
	}
	if j.racing != nil {
		return tuning.QuickestShare * j.effortWork()
	}
	return j.effortWork()
}

// effortWork is all the work that the effort allows.
func (j *job) effortWork() float64 {
	return float64(j.Effort) * tuning.SearchWork(float64(j.g.Len()), j.g.HasTurns())
}

// A budget is a part of a job.
type budget struct {
	share    float64    // of the work of one search
	from, to float64    // Progress.Done at its ends
	enough   flow.Steps // a time at which it may stop
	bound    flow.Steps // that no plan beats, or 0
}

// split returns the first part of b, and the rest.
func (b budget) split(part float64) (first, rest budget) {
	first, rest = b, b
	first.share, rest.share = b.share*part, b.share*(1-part)
	first.to = b.from + (b.to-b.from)*part
	rest.from = first.to
	return first, rest
}
