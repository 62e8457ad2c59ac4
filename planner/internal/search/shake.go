package search

import (
	"context"
	"math"
	"math/rand/v2"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/siting"
)

// A shaker improves the plan of one region by iterated local search: it kicks the plan, relaxes the
// routes, and keeps the outcome if that is hardly worse.
type shaker struct {
	*region
	model    *anneal.Model
	balancer *siting.Balancer
	paths    *graph.Paths
	random   *rand.Rand
	stage    stage

	now    *anneal.Outcome
	forest *signs.Forest // of now
	order  []flow.Node   // of forest
	work   int64         // besides that of the model and the balancer
}

// shake returns the best plan for the region, by the soft maximum, that about so much work finds, and the work that it took.
func (r *region) shake(ctx context.Context, st stage, work int64, random *rand.Rand) (best *anneal.Outcome, spent int64) {
	s := &shaker{
		region: r, model: anneal.NewModel(r.g), balancer: siting.NewBalancer(r.g, r.static, r.rates, r.fixed, random),
		paths: graph.NewPaths(r.g.Len()), random: random, stage: st, forest: signs.NewForest(r.g, r.start),
	}
	best = anneal.Judge(r.g, r.start)
	s.adopt(best)
	for kicked, ok := r.start, true; s.now.Time > 0; kicked, ok = s.kick() {
		if ok {
			s.try(kicked)
		}
		if st.compare(s.now, best) < 0 {
			best = s.now
		}
		if spent = s.work + s.model.Work + s.balancer.Work(); spent >= work || s.now.Time == 0 || ctx.Err() != nil {
			break
		}
	}
	return best, spent
}

func (s *shaker) adopt(o *anneal.Outcome) {
	s.now, s.order = o, s.forest.Reset(o.Routing)
}

// try relaxes the signs of a routing, and adopts it if it is then hardly worse than the present plan.
// It gives up as soon as the soft maximum falls too slowly.
func (s *shaker) try(r flow.Routing) {
	const (
		rounds, sweeps = 6, 5
		patience       = 3 // rounds for which the last fall is expected to go on
	)
	s.model.Load(r, s.now.Time)
	climate := anneal.Climate{Doublings: 10, Temperature: 0.01, TripWeight: 0.3}
	limit := s.now.Soft(s.stage.sharpness) * (1 + s.stage.tolerance*s.random.ExpFloat64())
	var best *anneal.Outcome
	least, fall := math.Inf(1), limit/20
	for round := range rounds {
		s.model.Relax(climate, sweeps, s.random)
		o := s.model.Outcome()
		soft := o.Soft(s.stage.sharpness)
		if round > 0 {
			fall = least - soft
		}
		if soft < least {
			best, least = o, soft
		}
		if least-patience*fall > limit || least < limit && fall < limit/1000 {
			break
		}
		climate.Doublings = min(200, max(10, s.stage.sharpness*float64(s.now.Time)))
	}
	if least <= limit {
		s.adopt(best)
	}
}
