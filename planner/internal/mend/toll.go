package mend

import (
	"context"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// Toll charges time for the exits of r that are too full, ever more, and sends everyone the cheapest way. That moves whole
// districts past a full exit, which single signs do not. It returns the legal routing that lacked least room, or else r.
func (m *Mender) Toll(ctx context.Context, r flow.Routing) flow.Routing {
	g := m.Graph
	paths, isExit, tolls := graph.NewPaths(g.Len()), graph.Mark(g.Len(), r.Exits), make([]float64, len(r.Exits))
	_, radius := g.Farthest(g.Toward(r.Exits...))
	best, least := r, flow.Units(flow.Limit)
	for round := 0; round < tuning.TollRounds && least > 0 && ctx.Err() == nil; round++ {
		paths.Reset()
		for i, e := range r.Exits {
			paths.Offer(e, flow.Steps(tolls[i]), flow.NoArc)
		}
		for v, cost := range paths.Settle() {
			for _, hop := range g.In.Of(v) {
				if !isExit[hop.Node] {
					paths.Offer(hop.Node, cost+hop.Time, hop.Arc)
				}
			}
		}
		routing, legal := g.Repair(r.Exits, paths.Arc)
		if !legal {
			break
		}
		forest := signs.NewForest(g, routing)
		if excess := forest.Excess(); excess < least {
			best, least = routing, excess
		}
		for i, e := range r.Exits {
			if excess := g.Limits[e].Excess(forest.Load(e)); excess > 0 {
				tolls[i] += tuning.TollStep * float64(radius+1) * (tuning.LeastTollStep + float64(excess)/float64(forest.Load(e))) * m.Random.Float64()
			}
		}
	}
	return best
}
