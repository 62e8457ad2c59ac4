package search

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// Robust returns the routes to r's exits that leave the branches most time to spare, among those that
// end by the latest time, as r must. A search for the least time lets every branch take as long as the
// slowest, and then any junction that passes less than assumed delays the whole plan.
func (s *Searcher) Robust(ctx context.Context, r flow.Routing, latest flow.Steps, work int64) *signs.Outcome {
	blunt := criterion{sharpness: tuning.RobustSharpness / float64(max(latest, 1))}
	plans, seed := make([]*signs.Outcome, len(tuning.RobustSchedules)), s.random.Uint64()
	parallel.For(len(plans), func(i int) {
		for o := range anneal.Stages(ctx, s.fine, r, tuning.RobustSchedules[i], work/int64(len(plans)), stream(seed, i)) {
			if plans[i] == nil || o.Time <= latest && o.Overfill == 0 && blunt.compare(o, plans[i]) <= 0 {
				plans[i] = o
			}
		}
	})
	return slices.MinFunc(plans, blunt.compare)
}
