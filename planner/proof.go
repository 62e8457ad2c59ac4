package planner

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/bound"
	"wayout/planner/internal/setout"
	"wayout/planner/internal/tuning"
)

// timeBound returns a cost that no plan with k new exits beats, given one that is as good as the first tree allows.
//
// With departures, those who have not set out before a knot of the curve cannot be out sooner than if they were
// alone and all started then. Three knots are tried: the first, the last, and the one that the first points to.
func (j *job) timeBound(ctx context.Context, k int, known result, share float64) flow.Steps {
	switch {
	case j.exact:
		return known.Time
	case j.Cost != Evacuation || j.g.Total() == 0:
		return 0
	}
	ctx, cancel := j.limited(ctx)
	defer cancel()
	curve := setout.Of(j.g.Network)
	after := func(knot setout.Knot) flow.Steps {
		return knot.At + j.prover(knot, share/float64(min(len(curve.Knots), 2))).Time(ctx, k, known.Time-knot.At)
	}
	first := after(curve.Knots[0])
	promise := func(knot setout.Knot) float64 { return float64(knot.At) + curve.Share(knot)*float64(first) }
	likeliest := slices.MaxFunc(curve.Knots, func(a, b setout.Knot) int { return cmp.Compare(promise(a), promise(b)) })
	time := max(first, j.gateBound(k, curve, known.Time))
	for _, knot := range slices.Compact([]setout.Knot{curve.Knots[0], likeliest, curve.Knots[len(curve.Knots)-1]})[1:] {
		if knot.At+first > time { // fewer people take no longer
			time = max(time, after(knot))
		}
	}
	return time
}

// exitsBound returns a number of new exits that every plan needs to meet the deadline, given a plan that does.
func (j *job) exitsBound(ctx context.Context, met result) int {
	switch {
	case j.exact:
		return j.opened(met)
	case j.Cost != Evacuation:
		return j.anchors.Fewest
	}
	ctx, cancel := j.limited(ctx)
	defer cancel()
	roomiest, _ := j.roomiest(len(j.sites)) // met has room for everyone
	needed, curve := max(j.anchors.Fewest, len(roomiest)), setout.Of(j.g.Network)
	knots := slices.Compact([]setout.Knot{curve.Knots[0], curve.Decisive(*j.Within), curve.Knots[len(curve.Knots)-1]})
	for _, knot := range knots {
		needed = max(needed, j.prover(knot, 1/float64(len(knots))).Exits(ctx, max(*j.Within-knot.At, 0), j.opened(met)))
	}
	for needed < j.opened(met) && j.gateBound(needed, curve, *j.Within+1) > *j.Within {
		needed++
	}
	return needed
}

// prover returns a Prover for those who set out from a knot on.
func (j *job) prover(knot setout.Knot, share float64) *bound.Prover {
	return bound.New(bound.Problem{
		Graph: j.g, Given: j.Exits, Sites: j.sites, Anchors: j.anchors.Sites, Share: float64(knot.Left) / float64(j.g.Network.Parts()),
		Work: int64(share * tuning.ProofWork(float64(j.g.Len()), j.searchWork())),
	})
}
