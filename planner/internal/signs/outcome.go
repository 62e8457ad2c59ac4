package signs

import (
	"math"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/tuning"
)

// An Outcome is a routing with its times, whatever a hazard does.
type Outcome struct {
	flow.Routing
	Time     flow.Steps
	Overfill float64 // the sum of the shares by which exits are too full
	Branches []Branch
}

// A Branch is all that enters an exit over one arc.
type Branch struct {
	Top     flow.Node // which that arc leaves
	Load    flow.Units
	Arrives flow.Steps // the last of it
	Time    flow.Steps // when it is through the gate; that of the whole plan if the exit is too full
}

// Evaluate returns the outcome of r, which must have a way out for everyone. The Outcome keeps r.
func Evaluate(g *graph.Graph, r flow.Routing) *Outcome {
	o := &Outcome{Routing: r}
	NewForest(g, r).Measure(o, nil)
	return o
}

// Measure fills in all of o but its routing. watch may be nil.
func (f *Forest) Measure(o *Outcome, watch Watcher) {
	o.Branches, o.Overfill = o.Branches[:0], 0
	o.Time = f.Time(func(v flow.Node, load flow.Units, link flow.Link, arrivals *Arrivals) {
		switch p := f.parent[v]; {
		case p == flow.NoNode:
			for i := len(o.Branches) - 1; i >= 0 && f.parent[o.Branches[i].Top] == v; i-- {
				o.Branches[i].Time = arrivals.Last()
			}
		case f.parent[p] == flow.NoNode:
			o.Branches = append(o.Branches, Branch{v, load, arrivals.Last(), arrivals.Last()})
		}
		if watch != nil {
			watch(v, load, link, arrivals)
		}
	})
	for _, e := range f.Exits {
		if limit := f.g.LimitAt(e); limit.Excess(f.load[e]) > 0 {
			o.Overfill += float64(limit.Excess(f.load[e])) / float64(f.load[e])
			for i, b := range o.Branches {
				if f.parent[b.Top] == e {
					o.Branches[i].Time = o.Time
				}
			}
		}
	}
}

// CanChange reports whether anyone is on a road for any time, so that other signs could make a difference.
func (o *Outcome) CanChange() bool { return len(o.Branches) > 0 && o.Cost() > 0 }

// Cost is the time, and more if exits are too full: as much as sending those people elsewhere may take.
func (o *Outcome) Cost() float64 {
	if o.Overfill == 0 {
		return float64(o.Time)
	}
	return float64(o.Time+1) * (1 + tuning.LeastOverfillCost + tuning.OverfillCost*o.Overfill)
}

// SoftMax returns Cost with a smooth maximum of the branches' times, in which a branch counts twice as much
// for every 1/sharpness steps that it takes longer. It falls when any slow branch gets quicker.
func (o *Outcome) SoftMax(sharpness float64) float64 {
	var sum, people float64
	for _, b := range o.Branches {
		people += float64(b.Load)
	}
	for _, b := range o.Branches {
		sum += (float64(b.Load)/people + tuning.LeastBranchWeight) * math.Exp2(sharpness*float64(b.Time-o.Time))
	}
	return o.Cost() + math.Log2(max(sum, tuning.LeastBranchWeight))/sharpness
}

// SlowBranch draws a branch, with chances that double for every 1/sharpness steps that it takes longer. There must be one.
func (o *Outcome) SlowBranch(sharpness float64, random *rand.Rand) (drawn Branch) {
	var total float64
	for _, b := range o.Branches {
		chance := math.Exp2(sharpness * float64(b.Time-o.Time))
		if total += chance; random.Float64()*total <= chance {
			drawn = b
		}
	}
	return drawn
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
