package search

import (
	"context"

	"wayout/flow"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/siting"
	"wayout/planner/internal/tuning"
)

// start tries several sets of exits, anneals the routes to each, and returns those plans and the known one.
func (r *run) start(ctx context.Context) []*signs.Outcome {
	var table *siting.DistanceTable
	if r.K > 0 && !r.Stay && !r.skips(Cover) {
		table = siting.NewDistanceTable(ctx, r.Graph, r.rates, r.Given, r.Anchors, r.Sites, r.K)
	}
	known, plans, seed := r.best, make([]*signs.Outcome, len(tuning.Crowdings)), r.random.Uint64()
	work := func(share float64) int64 { return r.work(share) / int64(len(plans)) }
	parallel.For(len(plans), func(i int) {
		proposal, random := flow.Routing{Exits: known.Exits}, stream(seed, i)
		if table != nil {
			proposal.Exits = table.Cover(ctx, tuning.Crowdings[i], tuning.CoverStepsPerVisit*work(r.coverShare), random)
		}
		if table == nil && i == 0 { // with no exits to choose, one start goes on from the known routes
			proposal = known.Routing
		} else if !r.skips(Balance) {
			proposal = siting.NewBalancer(r.Graph, r.static, r.rates, r.fixed, random).Balance(ctx, proposal.Exits, work(r.balanceShare))
		}
		routing, complete := r.Graph.Repair(proposal.Exits, proposal.Next)
		if !complete {
			routing = known.Routing
		}
		plans[i] = anneal.Run(ctx, r.Graph, routing, tuning.StartSchedule, work(r.annealShare), random)
	})
	r.note(plans...)
	r.advance(r.coverShare + r.balanceShare + r.annealShare)
	return append(plans, known)
}
