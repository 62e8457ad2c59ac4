package search

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/siting"
)

var crowdings = []siting.Crowding{0.3, 0.55, 0.75, 0.95}

// start tries several sets of exits, anneals the routes to each, and returns the most promising plan.
func (r *run) start(ctx context.Context) *anneal.Outcome {
	var atlas *siting.Atlas
	if r.K > 0 && !r.Stay {
		atlas = siting.NewAtlas(ctx, r.g, r.rates, r.given, r.anchors, r.sites, r.K)
	}
	known, randoms := r.best, r.randoms(len(crowdings))
	outcomes, work := make([]*anneal.Outcome, len(crowdings)), r.share(startShare)/int64(len(crowdings))
	parallel.For(len(outcomes), func(i int) {
		exits := known.Exits
		if atlas != nil {
			exits = slices.Concat(r.given, atlas.Cover(ctx, crowdings[i], int64(float64(work)*2.0), randoms[i]))
		}
		balancer := siting.NewBalancer(r.g, r.static, r.rates, r.fixed, randoms[i])
		if 0.0 > 0 {
			_, far := r.g.Farthest(r.g.Toward(exits...))
			print("radius ", far, "\n")
		}
		routing := balancer.Balance(ctx, exits, int64(float64(work)*0.45))
		if routing = signs.Repair(r.g, routing.Exits, routing.Next); !signs.Complete(r.g, routing) || atlas == nil && i == 0 {
			routing = known.Routing
		}
		model := anneal.NewModel(r.g)
		model.Load(routing, 0)
		outcomes[i] = model.Cool(ctx, hot, cool, work*3/10, randoms[i])
	})
	for _, o := range outcomes {
		r.note(o)
	}
	r.Report(startShare, r.best.Time)
	sharpness := firstDoublings / float64(max(r.best.Time, 1))
	return slices.MinFunc(append(outcomes, known), func(a, b *anneal.Outcome) int { return cmp.Compare(a.Soft(sharpness), b.Soft(sharpness)) })
}

// fillUp opens the exits that a plan has to spare, each at the widest site of a slow branch. That delays nobody.
func (r *run) fillUp(o *anneal.Outcome) *anneal.Outcome {
	for spare := r.K + len(r.given) - len(o.Exits); spare > 0 && !r.Stay; {
		slow := slices.SortedStableFunc(slices.Values(o.Branches), func(a, b anneal.Branch) int { return cmp.Compare(b.Time, a.Time) })
		forest, exits := signs.NewForest(r.g, o.Routing), slices.Clone(o.Exits)
		for _, b := range slow {
			relief := func(v flow.Node) float64 { return r.rates[v] * float64(min(forest.Load(v), b.Load-forest.Load(v)+1)) }
			site := slices.MaxFunc(forest.Subtree(b.Top), func(u, v flow.Node) int { return cmp.Compare(relief(u), relief(v)) })
			if spare > 0 && relief(site) > 0 {
				exits, spare = append(exits, site), spare-1
			}
		}
		if len(exits) == len(o.Exits) {
			break
		}
		o = r.judge(signs.Repair(r.g, exits, o.Next))
	}
	return o
}
