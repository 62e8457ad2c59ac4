// Package signs answers, for the whole search, how long a routing takes and whether it is allowed.
// Whatever changes that answer goes into Forest.branchTime.
package signs

import (
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/curve"
	"wayout/planner/internal/tuning"
)

// An Outcome is a routing with its exact times.
type Outcome struct {
	flow.Routing
	Time     flow.Steps
	Branches []Branch
}

// A Branch is all that enters an exit over one arc. Branches do not delay each other.
type Branch struct {
	Top  flow.Node // which that arc leaves
	Load flow.Units
	Time flow.Steps
}

// Evaluate returns the exact times of r, which must have a way out for everyone. The Outcome keeps r.
func Evaluate(g *graph.Graph, r flow.Routing) *Outcome {
	o := &Outcome{Routing: r}
	o.Time = NewForest(g, r).Time(func(v flow.Node, load flow.Units, _ flow.Link, arrivals *curve.Load) {
		if r.Next[g.Arcs[r.Next[v]].To] == flow.NoArc {
			o.Branches = append(o.Branches, Branch{v, load, arrivals.Last()})
		}
	})
	return o
}

// SoftMax returns a smooth maximum of the branches' times, in which a branch counts twice as much for
// every 1/sharpness steps that it takes longer. It falls when any slow branch gets quicker.
func (o *Outcome) SoftMax(sharpness float64) float64 {
	var sum, people float64
	for _, b := range o.Branches {
		people += float64(b.Load)
	}
	for _, b := range o.Branches {
		sum += (float64(b.Load)/people + tuning.LeastBranchWeight) * math.Exp2(sharpness*float64(b.Time-o.Time))
	}
	return float64(o.Time) + math.Log2(sum)/sharpness
}

// Catchments returns for each node the index of its exit in r.Exits, or -1 if it has no route.
func Catchments(g *graph.Graph, r flow.Routing) []int32 {
	exitOf := slices.Repeat([]int32{-1}, g.Len())
	for i, e := range r.Exits {
		exitOf[e] = int32(i)
	}
	for _, v := range NewForest(g, r).Routed() {
		if r.Next[v] != flow.NoArc {
			exitOf[v] = exitOf[g.Arcs[r.Next[v]].To]
		}
	}
	return exitOf
}

// MeanTrip averages a time by node over all people.
func MeanTrip(g *graph.Graph, trips []flow.Steps) float64 {
	var sum float64
	for v, w := range g.Supply {
		sum += float64(w) * float64(trips[v])
	}
	return sum / float64(max(g.Total(), 1))
}
