package advice

import (
	"math"
	"time"

	"wayout/internal/pipeline"
	"wayout/planner"
)

// The work of each search, as a share of that of one plan.
const (
	trialShare  = 0.015 // shares out the room that a measure makes; ten times as much seldom gains more
	exitShare   = 0.06  // enough to lay the trunk routes anew
	finishShare = 0.3
	settleShare = 0.06 // no less than any trial had, or a measure would be credited with the longer search
	weakShare   = 0.06
	roomShare   = 0.3 // where the short search leaves an exit overfull
	boundShare  = 0.05
)

// choosingWork returns the work, in plans, for the trials of all rounds: what the finish, the settling and
// the weak roads leave of the whole. With the first plan, that stays under five.
func (a *adviser) choosingWork() float64 {
	const whole, least = 3.5, 0.5
	later := finishShare + float64(a.most)*(settleShare+a.overhead) + (mostCutting+mostSlowing)*(weakShare+a.overhead)
	return max(whole-later, least)
}

// fewestTrials are made in a round whatever they cost.
const fewestTrials = 2

// overhead is what a trial costs beside its search, as a share of one plan at the default effort. Building a network
// takes time in proportion to its nodes, and a search as their cube root, until it too grows with them.
func overhead(nodes int) float64 { return min(0.02*math.Pow(float64(nodes)/2500, 2.0/3), 0.2) }

// affordable returns how many trials fit into a part of the work that is left for choosing. It is never less than one.
func (a *adviser) affordable(part, share float64) int {
	return max(int(part*(a.choosingWork()-a.spent)/(share+a.overhead)), 1)
}

// method returns the options of a search with a share of the work.
func (a *adviser) method(share float64) planner.Options {
	o := pipeline.Method(a.settings, nil)
	o.Share, o.TimeLimit = share, time.Duration(share*float64(o.TimeLimit))
	return o
}
