package planner

import (
	"cmp"
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// Progress.Done when the deadline is first met, and when no more exits are closed.
const metAt, closedAt = 0.1, 0.8

// A closing looks for plans that meet the deadline with ever fewer exits.
type closing struct {
	*job
	met    result // the last that did
	missed result // the last that did not; it has no exits before there is one
	done   float64
}

// closeExits returns a plan that meets the deadline as met does, with as few new exits as it finds, but at least so many.
func (j *job) closeExits(ctx context.Context, met result, least int) (result, error) {
	if start, ok := j.startingPlan(); ok && len(start.Exits) < len(met.Exits) {
		kept, err := j.search(ctx, stay, budget{share: tuning.ProbeShare, from: metAt, to: metAt, enough: *j.Within}, start)
		if err != nil {
			return result{}, err
		}
		if kept.Meets(*j.Within) {
			met = kept
		}
	}
	c := &closing{job: j, met: met, done: metAt}
	if err := c.probe(ctx, least); err != nil {
		return result{}, err
	}
	err := c.close(ctx, least)
	return c.met, err
}

// probe narrows the number of exits with short searches, until one fewer has failed.
func (c *closing) probe(ctx context.Context, low int) error {
	for guess := int(math.Sqrt(float64(low * c.opened(c.met)))); low < c.opened(c.met); {
		k := min(max(guess, low), c.opened(c.met)-1)
		r, err := c.try(ctx, k, tuning.ProbeShare)
		if err != nil {
			return err
		}
		if !r.Meets(*c.Within) {
			low = k + 1
		}
		// The time falls about as fast as the exits grow. Each probe takes a good part off the range.
		quarter := (c.opened(c.met) - low) / 4
		guess = int(min(float64(len(r.Exits))*float64(r.Time)/float64(max(*c.Within, 1)), math.MaxInt32)) - len(c.Exits)
		guess = min(max(guess, low+quarter/2), c.opened(c.met)-1-quarter)
	}
	return nil
}

// close goes on with longer searches. It closes several exits at a time, and fewer after each failure.
func (c *closing) close(ctx context.Context, least int) error {
	for step, spent := max(c.opened(c.met)/12, 1), 0.0; step > 0 && spent < tuning.ClosingLimit && c.opened(c.met) > least; {
		r, err := c.try(ctx, max(c.opened(c.met)-step, least), tuning.ClosingShare)
		if err != nil {
			return err
		}
		if spent += max(tuning.ClosingShare*c.used, tuning.ProbeShare); !r.Meets(*c.Within) {
			step /= 2
		}
	}
	return nil
}

// try searches with k new exits until the deadline is met, from the plans that have so far come nearest.
func (c *closing) try(ctx context.Context, k int, share float64) (result, error) {
	first, err := c.onFirstTree(ctx, k)
	if err != nil {
		return result{}, err
	}
	starts := []flow.Routing{first.Routing}
	if thinned, complete := c.thinned(c.met.Routing, k); complete {
		starts = append(starts, thinned)
	}
	if c.missed.Exits != nil && c.opened(c.missed) <= k {
		starts = append(starts, c.missed.Routing)
	}
	b := budget{share: share, from: c.done, to: c.done + (closedAt-c.done)/5, enough: *c.Within}
	r, err := c.search(ctx, k, b, starts...)
	if c.done = b.to; r.Meets(*c.Within) {
		c.met = r
	} else {
		c.missed = r
	}
	return r, err
}

// thinned returns r with only its k busiest new exits. That may leave an island without any.
func (j *job) thinned(r flow.Routing, k int) (thinned flow.Routing, complete bool) {
	forest := signs.NewForest(j.g, r)
	opened := slices.DeleteFunc(slices.Clone(r.Exits), func(e flow.Node) bool { return slices.Contains(j.Exits, e) })
	slices.SortStableFunc(opened, func(e, f flow.Node) int { return cmp.Compare(forest.Load(f), forest.Load(e)) })
	return j.g.Repair(append(opened[:k], j.Exits...), r.Next)
}
