package anneal

import (
	"math"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/curve"
	"wayout/planner/internal/signs"
)

// An Outcome is a routing with its exact times.
type Outcome struct {
	flow.Routing
	Time     flow.Steps
	Branches []Branch
}

// A Branch is all that enters an exit over one arc.
type Branch struct {
	Top  flow.Node // which that arc leaves
	Load flow.Units
	Time flow.Steps
}

// Judge returns the exact times of r, which the Outcome keeps.
func Judge(g *graph.Graph, r flow.Routing) *Outcome {
	o := &Outcome{Routing: r}
	o.Time = signs.NewForest(g, r).Time(func(v flow.Node, load flow.Units, arrivals *curve.Load) {
		if r.Next[g.Arcs[r.Next[v]].To] == flow.NoArc {
			o.Branches = append(o.Branches, Branch{v, load, arrivals.Last()})
		}
	})
	return o
}

// Soft returns a smooth maximum of the branches' times, in which a branch counts twice as much for
// every 1/sharpness steps that it takes longer. It falls when any slow branch gets quicker.
func (o *Outcome) Soft(sharpness float64) float64 {
	const leastShare = 0.005 // branches count by their people, but a handful can hold up the plan too
	var heat, total float64
	for _, b := range o.Branches {
		total += float64(b.Load)
	}
	for _, b := range o.Branches {
		heat += (float64(b.Load)/total + leastShare) * math.Exp2(sharpness*float64(b.Time-o.Time))
	}
	return float64(o.Time) + math.Log2(heat)/sharpness
}
