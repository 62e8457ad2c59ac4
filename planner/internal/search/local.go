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
	"wayout/planner/internal/tuning"
)

// A localSearch improves the plan of one region by iterated local search: it perturbs the plan,
// lets the routes recover, and keeps the outcome if that is hardly worse.
type localSearch struct {
	*region
	criterion
	model    *anneal.Model
	balancer *siting.Balancer
	paths    *graph.Paths
	random   *rand.Rand

	now    *signs.Outcome
	forest *signs.Forest // of now
	work   int64         // besides that of the model and the balancer
}

// improve returns the best plan for the region, by the soft maximum, that about so much work finds, and the work that it took.
func (r *region) improve(ctx context.Context, c criterion, work int64, random *rand.Rand) (best *signs.Outcome, spent int64) {
	best = signs.Evaluate(r.g, r.start)
	s := &localSearch{
		region: r, criterion: c, model: anneal.NewModel(r.g), balancer: siting.NewBalancer(r.g, r.static, r.rates, r.fixed, random),
		paths: graph.NewPaths(r.g.Len()), random: random, now: best, forest: signs.NewForest(r.g, r.start),
	}
	for perturbed, ok := r.start, random.Float64() < tuning.UnperturbedShare; s.now.CanChange(); perturbed, ok = s.perturb() {
		if ok {
			s.try(perturbed)
		}
		if c.compare(s.now, best) < 0 {
			best = s.now
		}
		if spent = s.work + s.forest.Work + s.model.Work + s.balancer.Work(); spent >= work || !s.now.CanChange() || ctx.Err() != nil {
			break
		}
	}
	return best, spent
}

// try relaxes the signs of a routing, and adopts it if it is then hardly worse than the present plan.
// It gives up as soon as the soft maximum falls too slowly.
func (s *localSearch) try(r flow.Routing) {
	s.model.Load(r)
	setting, limit := tuning.Recovery, s.now.SoftMax(s.sharpness)*(1+s.tolerance*s.random.ExpFloat64())
	var best *signs.Outcome
	least, fall := math.Inf(1), limit*tuning.FirstFall
	for round := range tuning.RecoveryRounds {
		s.model.Relax(setting, tuning.RecoverySweeps, s.random)
		o := s.model.Outcome()
		soft := o.SoftMax(s.sharpness)
		if round > 0 {
			fall = least - soft
		}
		if soft < least {
			best, least = o, soft
		}
		if least-tuning.RecoveryPatience*fall > limit || least < limit && fall < limit*tuning.LeastFall {
			break
		}
		setting.Sharpness = min(tuning.RecoverySharpness, max(tuning.Recovery.Sharpness, s.sharpness*float64(s.now.Time)))
	}
	if least <= limit {
		s.now = best
		s.forest.Reset(best.Routing)
	}
}
