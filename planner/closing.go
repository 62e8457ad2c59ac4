package planner

import (
	"context"
	"errors"
	"math"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// Progress.Done when the deadline is first met, and when no more exits are closed.
const metAt, closedAt = 0.05, 0.9

// A closing looks for plans that meet the deadline with ever fewer exits.
type closing struct {
	*job
	met   result // the last that did
	least int    // with fewer new exits none can, or a whole search has failed
	done  float64

	searched bool       // met is as quick as a search makes it
	bound    flow.Steps // and then, a time that its number of exits cannot beat
}

// closeExits ends when one exit fewer is proved too few, or has missed the deadline in the very search that a question
// for so many exits gets. It aims just below the answer, since a short search can add exits to a plan, but not take any.
func (c *closing) closeExits(ctx context.Context) error {
	if start, ok := c.startingPlan(); ok && len(start.Exits) < len(c.met.Exits) {
		kept, err := c.search(ctx, stay, c.next(tuning.StayShare, *c.Within), start)
		if err != nil {
			return err
		}
		if kept.Meets(*c.Within) {
			c.met = kept
		}
	}
	for guess := tuning.ExitsOverBound(c.g.HasTurns()) * float64(c.least); c.least < c.opened(c.met); {
		k := max(int(min(guess, float64(c.opened(c.met)-1))), c.least)
		whole := *c.job
		whole.K, whole.Within, whole.searcher = k, nil, nil
		r, err := c.try(ctx, &whole, k, nil, 1)
		if err != nil {
			return err
		}
		if guess = c.exitsFor(k, r.Time); r.Meets(*c.Within) {
			continue
		}
		if c.least = k + 1; guess < float64(c.least+1) && c.least < c.opened(c.met) && r.Next != nil {
			if _, err := c.try(ctx, &whole, c.least, &Plan{Routing: r.Routing}, tuning.OneMoreShare); err != nil {
				return err
			}
		}
	}
	return nil
}

// try has a job search for the best k exits, and keeps the result if it meets the deadline. Having no plan is no error.
func (c *closing) try(ctx context.Context, j *job, k int, earlier *Plan, share float64) (result, error) {
	r, bound, err := j.quickest(ctx, k, earlier, c.next(share, 0))
	if c.oracle = j.oracle; errors.Is(err, ErrNoPlan) {
		r.Time = *c.Within + 1
		return r, nil
	}
	if err == nil && r.Meets(*c.Within) {
		c.met, c.searched, c.bound = r, c.opened(r) == k, bound
	}
	return r, err
}

// exitsFor estimates the new exits for the deadline, if k take so long.
func (c *closing) exitsFor(k int, time flow.Steps) float64 {
	given := float64(len(c.Exits))
	return (float64(k)+given)*math.Pow(float64(time)/float64(max(*c.Within, 1)), tuning.ExitsByTime) - given
}

// next returns the budget of the next search.
func (c *closing) next(share float64, enough flow.Steps) budget {
	b := budget{share: share * c.Share, from: c.done, to: c.done + (closedAt-c.done)*share*0.6, enough: enough}
	c.done = b.to
	return b
}
