package search

import (
	"context"

	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
)

// The routes of the last plans are annealed from mild to cold.
var (
	mild = anneal.Climate{Doublings: 60, Temperature: 0.03, TripWeight: 0.2}
	cold = anneal.Climate{Doublings: 300, Temperature: 0.001, TripWeight: 0.05}
)

// finish anneals the last plan and the best one until they are cold, and polishes them. It takes some of the work that shaking left.
func (r *run) finish(ctx context.Context, last *anneal.Outcome) {
	if r.over(ctx) {
		return
	}
	plans, seed := []*anneal.Outcome{last, r.best}, r.random.Uint64()
	work := r.share(min(1-r.done, 2*finishShare)) / int64(len(plans))
	parallel.For(len(plans), func(i int) {
		model := anneal.NewModel(r.g)
		model.Load(plans[i].Routing, plans[i].Time)
		forest := signs.NewForest(r.g, model.Cool(ctx, mild, cold, work*5/6, stream(seed, i)).Routing)
		forest.Polish(ctx, work/6/anneal.ExactWork)
		plans[i] = anneal.Judge(r.g, forest.Routing)
	})
	r.note(plans...)
	r.advance(1)
}
