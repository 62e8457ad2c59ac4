package advice

import (
	"time"

	"wayout/internal/pipeline"
	"wayout/planner"
)

// The work of each search, as a share of that of one plan. With the first plan, and the networks that
// must be built, they add up to less than five plans.
const (
	exitShare     = 0.5 // sites one more exit, and finds all routes anew
	gatesShare    = 0.1
	trialsShare   = 0.4 // for one trial of each measure together
	mostPerTrial  = 0.1
	leastPerTrial = 1e-3
	finishShare   = 0.4 // spreads what the measures have gained over the whole town
	choosingLimit = 2.4 // no round of trials begins after so much
	settlingLimit = 3.2
	weakShare     = 0.05
	boundShare    = 0.05
)

// trialShare is the work of the next trial. Near the limit it shrinks, so that no number of trials goes beyond that.
func (a *adviser) trialShare() float64 {
	return max(min(mostPerTrial, trialsShare/float64(max(a.most, 1)), (settlingLimit-a.spent)/8), leastPerTrial)
}

// method returns the options of a search with a share of the work, and counts that as spent.
func (a *adviser) method(share float64) planner.Options {
	o := pipeline.Method(a.settings, nil)
	o.Share, o.TimeLimit = share, time.Duration(share*float64(o.TimeLimit))
	a.spent += share
	return o
}
