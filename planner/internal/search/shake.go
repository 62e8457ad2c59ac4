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

var (
	shakeTemperature, shakeTripWeight = 0.01, 0.3
	shakeSweeps                       = int(5)
	shakeRounds                       = int(6)
	patience                          = 3.0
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
	work   int64
}

// A stage says how a round of shaking judges plans.
type stage struct {
	sharpness float64 // of the soft maximum, per step
	tolerance float64 // the mean share by which a worse plan is accepted
}

// shake returns the best plan for the region, by the soft maximum, that so much work finds.
func (r *region) shake(ctx context.Context, st stage, work int64, random *rand.Rand) *anneal.Outcome {
	s := &shaker{
		region: r, model: anneal.NewModel(r.g), balancer: siting.NewBalancer(r.g, r.static, r.rates, r.fixed, random),
		paths: graph.NewPaths(r.g.Len()), random: random, stage: st, forest: signs.NewForest(r.g, r.start),
	}
	s.model.Load(r.start, 0)
	s.adopt(s.model.Outcome())
	best := s.now
	for kicked, ok := r.start, true; ; kicked, ok = s.kick() {
		if ok {
			if got := s.relax(kicked, s.now.Soft(st.sharpness)*(1+st.tolerance*random.ExpFloat64())); got != nil {
				s.adopt(got)
			}
		}
		if s.now.Soft(st.sharpness) < best.Soft(st.sharpness) {
			best = s.now
		}
		if s.work+s.model.Work+s.balancer.Work() >= work || s.now.Time == 0 || ctx.Err() != nil {
			break
		}
	}
	return best
}

func (s *shaker) adopt(o *anneal.Outcome) {
	s.now, s.order = o, s.forest.Reset(o.Routing)
}

// relax returns the routing with its signs relaxed, or nil if its soft maximum stays above the limit.
// It gives up as soon as that falls too slowly.
func (s *shaker) relax(r flow.Routing, limit float64) *anneal.Outcome {
	s.model.Load(r, s.now.Time)
	climate := anneal.Climate{Doublings: 10, Temperature: shakeTemperature, TripWeight: shakeTripWeight}
	var best *anneal.Outcome
	least, fall := math.Inf(1), limit/20
	for round := range shakeRounds {
		s.model.Relax(climate, shakeSweeps, s.random)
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
	if least > limit {
		return nil
	}
	return best
}
