package planner

import (
	"context"
	"fmt"
	"math"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/signs"
)

const (
	// probeShare is the work of a search that only finds out roughly how many exits are needed.
	probeShare = 0.12
	// closingShare is that of a search that tries to do with one exit fewer.
	closingShare = 0.5
	// mostClosings limits those, in case the probes were far off.
	mostClosings = 4
)

// fewest returns a plan that meets the deadline with as few exits as it finds, and is quick for that number.
func (j *job) fewest(ctx context.Context) (*Plan, error) {
	met, err := j.meetDeadline(ctx)
	if err != nil {
		return nil, err
	}
	needed := j.opened(met)
	if !j.exact {
		needed = j.anchors.Fewest
		if j.Cost == Evacuation {
			limited, cancel := j.limited(ctx)
			needed = max(needed, j.prover(1).Exits(limited, *j.Within, j.opened(met)))
			cancel()
		}
	}
	if j.searches() {
		if met, err = j.closeExits(ctx, met, max(needed, len(j.anchors.Sites))); err != nil {
			return nil, err
		}
	}
	last := stint{share: closingShare, from: 0.8, to: 1, bound: j.timeBound(ctx, j.opened(met), met, 1)}
	if last.enough = last.bound; j.searches() {
		quicker, err := j.improve(ctx, j.opened(met), met, last)
		if err != nil {
			return nil, err
		}
		met = quicker
	}
	p, err := j.plan(ctx, met, last.bound)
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
	if j.Candidates == nil {
		return j.fewestOn(ctx, j.tree, j.Exits, *j.Within)
	}
	r, err := j.onFirstTree(ctx, len(j.sites))
	if err == nil && r.time > *j.Within && j.searches() {
		all := signs.Repair(j.g, slices.Concat(j.Exits, j.sites), nil)
		r, err = j.search(ctx, len(j.sites), stint{share: 1, to: 0.1, enough: *j.Within}, r.Routing, all)
	}
	switch {
	case err != nil:
		return result{}, err
	case r.time > *j.Within:
		return result{}, j.missedDeadline(ctx, r)
	}
	// Fewer candidates on one tree need not take longer, but mostly they do.
	for low, high := len(j.anchors.Sites), j.opened(r); low < high; {
		middle := (low + high) / 2
		fewer, err := j.onFirstTree(ctx, middle)
		if err != nil {
			return result{}, err
		}
		if fewer.time <= *j.Within {
			r, high = fewer, j.opened(fewer)
		} else {
			low = middle + 1
		}
	}
	return r, nil
}

func (j *job) missedDeadline(ctx context.Context, r result) error {
	if bound := j.timeBound(ctx, len(j.sites), r, 1); bound > *j.Within {
		return fmt.Errorf("%w meets the deadline of %d: even with every candidate open it takes at least %d; allow %d, or add candidates", ErrNoPlan, *j.Within, bound, r.time)
	}
	return fmt.Errorf("%w found that meets the deadline of %d, though one may exist: with every candidate open the best takes %d; allow that, add candidates, or search with more effort", ErrNoPlan, *j.Within, r.time)
}

// closeExits searches for plans with ever fewer exits than met, but at least so many, and returns the last that met the deadline.
func (j *job) closeExits(ctx context.Context, met result, least int) (result, error) {
	if start, ok := j.startingPlan(); ok && len(start.Exits) < len(met.Exits) {
		kept, err := j.search(ctx, stay, stint{share: probeShare, enough: *j.Within}, start)
		if err != nil {
			return result{}, err
		}
		if kept.time <= *j.Within {
			met = kept
		}
	}
	var missed []flow.Routing // the best plan with too few exits, if there is one
	guess, done, closings := int(math.Sqrt(float64(least*j.opened(met)))), 0.1, 0
	for low := least; j.opened(met) > least && closings < mostClosings; {
		s, k := stint{share: probeShare, from: done, to: done + (0.8-done)/5, enough: *j.Within}, min(max(guess, low), j.opened(met)-1)
		closing := low >= j.opened(met)
		if done = s.to; closing {
			s.share, closings = closingShare, closings+1
		}
		first, err := j.onFirstTree(ctx, k)
		if err != nil {
			return result{}, err
		}
		starts := slices.DeleteFunc(append([]flow.Routing{first.Routing}, missed...), func(r flow.Routing) bool { return len(r.Exits) > k+len(j.Exits) })
		r, err := j.search(ctx, k, s, starts...)
		switch {
		case err != nil:
			return result{}, err
		case r.time <= *j.Within:
			met = r
		case closing:
			return met, nil
		default:
			low, missed = k+1, []flow.Routing{r.Routing}
		}
		// The time falls about as fast as the exits grow. Each probe takes at least a quarter off the range.
		quarter := (j.opened(met) - low) / 4
		guess = int(min(float64(len(r.Exits))*float64(r.time)/float64(max(*j.Within, 1)), math.MaxInt32)) - len(j.Exits)
		guess = min(max(guess, low+quarter/2), j.opened(met)-1-quarter)
	}
	return met, nil
}
