package planner

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// fewest returns a plan that meets the deadline with as few exits as it finds, and is quick for that number.
func (j *job) fewest(ctx context.Context) (*Plan, error) {
	met, err := j.meetDeadline(ctx)
	if err != nil {
		return nil, err
	}
	needed := j.exitsBound(ctx, met)
	c := &closing{job: j, met: met, least: max(needed, len(j.anchors.Sites)), done: metAt}
	if j.searches() {
		if err := c.closeExits(ctx); err != nil {
			return nil, err
		}
	}
	met, last := c.met, budget{share: tuning.LastShare, from: closedAt, to: 1, bound: c.bound}
	if !c.searched {
		last.bound = j.timeBound(ctx, j.opened(met), met, 1)
		if last.enough = last.bound; j.searches() {
			if met, err = j.improveRobustly(ctx, j.opened(met), met, last); err != nil {
				return nil, err
			}
		}
	}
	p, err := j.plan(ctx, met, j.opened(met), nil, last)
	if err != nil {
		return nil, err
	}
	p.ExitsLowerBound = needed + len(j.Exits)
	p.Optimal = p.Optimal && len(p.Exits) == p.ExitsLowerBound
	return p, nil
}

// opened returns the number of new exits.
func (j *job) opened(r result) int { return len(r.Exits) - len(j.Exits) }

// meetDeadline returns a first plan that meets the deadline.
func (j *job) meetDeadline(ctx context.Context) (result, error) {
	if _, err := j.roomiest(len(j.sites)); err != nil {
		return result{}, err
	}
	if j.anywhere {
		if r, err := j.meetDeadlineOnTree(ctx); err != nil || r.Meets(*j.Within) {
			return r, err
		}
	}
	r, err := j.scattered(ctx, len(j.sites))
	if err == nil && !r.Meets(*j.Within) && j.searches() {
		starts := []flow.Routing{r.Routing}
		if all, complete := j.g.Repair(slices.Concat(j.Exits, j.sites), nil); complete {
			starts = append(starts, all)
		}
		r, err = j.search(ctx, len(j.sites), budget{share: 1, to: metAt, enough: *j.Within}, starts...)
	}
	if err == nil && !j.searches() {
		r = j.fit(ctx, r, len(j.sites), 1)
	}
	switch {
	case err != nil:
		return result{}, err
	case r.Excess > 0:
		return result{}, j.overfull(r)
	case !r.Meets(*j.Within):
		return result{}, j.missedDeadline(ctx, r)
	}
	// Fewer candidates on one tree need not take longer, but mostly they do.
	for low, high := len(j.anchors.Sites), j.opened(r); low < high; {
		middle := (low + high) / 2
		fewer, err := j.scattered(ctx, middle)
		if err != nil {
			return result{}, err
		}
		if fewer.Meets(*j.Within) {
			r, high = fewer, j.opened(fewer)
		} else {
			low = middle + 1
		}
	}
	return r, nil
}

// meetDeadlineOnTree asks ever more of the first tree until its plan meets the deadline on the network too, if it ever does.
func (j *job) meetDeadlineOnTree(ctx context.Context) (result, error) {
	for deadline := max(*j.Within, 0); ; {
		r, err := j.fewestOn(ctx, j.tree, j.Exits, deadline)
		if err != nil || r.Meets(*j.Within) || deadline == 0 {
			return r, err
		}
		deadline = flow.Steps(float64(deadline) * min(max(float64(*j.Within)/float64(r.Time), 0.5), 0.9))
	}
}

func (j *job) missedDeadline(ctx context.Context, r result) error {
	return &DeadlineError{Deadline: *j.Within + j.delay, Best: r.Time + j.delay, Bound: j.timeBound(ctx, len(j.sites), r, 1) + j.delay}
}
