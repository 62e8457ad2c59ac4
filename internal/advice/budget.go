package advice

import (
	"cmp"
	"math"
	"time"

	"wayout/internal/pipeline"
	"wayout/planner"
)

// The work of each search, as a share of that of one plan.
const (
	trialShare  = 0.015 // shares out the room that a measure makes; ten times as much seldom gains more
	exitShare   = 0.1   // enough to lay the trunk routes anew
	finishShare = 0.15
	settleShare = 0.06 // more than the trial of a road, or its measure would be credited with the longer search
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

const (
	fewestTrials = 2 // are made in a round whatever they cost
	besideTrials = 2 // a round's control and its replays cost as much as so many more
)

// overhead is what a trial costs beside its search, as a share of one plan. Building a network takes time
// in proportion to its nodes, and a search far more slowly, until it too grows with them.
func overhead(nodes, effort int) float64 {
	return min(0.03*math.Pow(float64(nodes)/2500, 2.0/3), 0.2) * planner.DefaultEffort / float64(cmp.Or(effort, planner.DefaultEffort))
}

// affordable returns how many trials of roads fit into one of so many rounds.
func (a *adviser) affordable(now *trial, rounds int) int {
	left := a.choosingWork() - a.spent
	if a.mayAddExit(now) {
		left -= a.exitWork()
	}
	return max(int(left/float64(rounds)/(trialShare+a.overhead))-besideTrials, fewestTrials)
}

// exitWork is for the sites of one more exit: much the first time, and little if that was in vain.
func (a *adviser) exitWork() float64 { return 0.33 * a.choosingWork() / float64(1+2*a.sitings) }

// method returns the options of a search with a share of the work.
func (a *adviser) method(share float64) planner.Options {
	o := pipeline.Method(a.settings, nil)
	o.Share, o.TimeLimit = share, time.Duration(share*float64(o.TimeLimit))
	return o
}
