package search

import (
	"context"

	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/siting"
)

// There is one start for each of these guesses.
var crowdings = [...]siting.Crowding{0.3, 0.55, 0.75, 0.95}

// The routes of a start are annealed from hot to cool.
var (
	hot  = anneal.Climate{Doublings: 10, Temperature: 0.2, TripWeight: 0.6}
	cool = anneal.Climate{Doublings: 60, Temperature: 0.005, TripWeight: 0.2}
)

// start tries several sets of exits, anneals the routes to each, and returns those plans and the known one.
func (r *run) start(ctx context.Context) []*anneal.Outcome {
	var atlas *siting.Atlas
	if r.K > 0 && !r.Stay {
		atlas = siting.NewAtlas(ctx, r.g, r.rates, r.given, r.anchors, r.sites, r.K)
	}
	known, plans, seed := r.best, make([]*anneal.Outcome, len(crowdings)), r.random.Uint64()
	work := func(share float64) int64 { return r.share(share) / int64(len(plans)) }
	parallel.For(len(plans), func(i int) {
		exits, routing, random := known.Exits, known.Routing, stream(seed, i)
		if atlas != nil {
			exits = atlas.Cover(ctx, crowdings[i], coverSteps*work(coverShare), random)
		}
		if atlas != nil || i > 0 { // with no exits to choose, one start goes on from the known routes
			balanced := siting.NewBalancer(r.g, r.static, r.rates, r.fixed, random).Balance(ctx, exits, work(balanceShare))
			if balanced = signs.Repair(r.g, balanced.Exits, balanced.Next); signs.Complete(r.g, balanced) {
				routing = balanced
			}
		}
		model := anneal.NewModel(r.g)
		model.Load(routing, 0)
		plans[i] = model.Cool(ctx, hot, cool, work(coolShare), random)
	})
	r.note(plans...)
	r.advance(coverShare + balanceShare + coolShare)
	return append(plans, known)
}

// coverSteps of a Cover take about as long as a visit to a node.
const coverSteps = 5
