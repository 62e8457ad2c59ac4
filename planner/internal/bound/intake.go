package bound

import (
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/static"
)

const (
	largestInlet = 400  // in vertices
	worthShaping = 1.02 // a bound that has grown less keeps its nest
	censusVisits = 40   // for each node, with its rates
	borderVisits = 8    // for each level, from each earlier one
)

// An intake is the state of the proof that counts what exits can take in through the streets around them.
type intake struct {
	*Prover
	k      int
	nest   nest
	inlets []inlet // by node
	spent  int64

	flow     *static.Preflow
	surveyor surveyor
}

// newIntake starts with a district for each island.
func (p *Prover) newIntake(k int) *intake {
	return &intake{Prover: p, k: k, nest: newNest(p.Graph, make([]int32, p.Graph.Len())), inlets: make([]inlet, p.Graph.Len())}
}

// plainTime returns the time that the widest and most crowded node would need, if every exit were like it.
func (in *intake) plainTime() flow.Steps {
	var people, rate float64
	for _, v := range slices.Concat(in.Given, in.Sites) {
		var sum float64
		for _, hop := range in.Graph.In.Of(v) {
			sum += float64(hop.Capacity)
		}
		people, rate = max(people, float64(in.Graph.Supply[v])), max(rate, sum)
	}
	each := float64(in.total) / float64(max(in.k+len(in.Given), 1))
	return flow.Steps(max(0, in.Share*(each*(1-1e-9)-people)/max(rate, 1)-1))
}

// firstOpen returns the first deadline of the span that the nest does not rule out, or the one after it.
func (in *intake) firstOpen(r *rates) flow.Steps {
	in.spent += censusVisits * int64(in.Graph.Len())
	c := r.newCensus(in.nest, in.inlets, in.k)
	return firstPossible(r.first, r.last+1, func(deadline flow.Steps) bool { return c.need(deadline, in.k) > in.k })
}

// raise returns a bound from the proved one up to the known time. Each round shapes a nest for the
// bound so far, or only narrows the span, and looks as far ahead as the last one gained.
func (in *intake) raise(ctx context.Context, proved, known flow.Steps) flow.Steps {
	for shaped, reach := -1.0, proved; proved < known && in.spent <= in.Work && ctx.Err() == nil; {
		r := in.newRates(span{proved, min(proved+reach, known-1)})
		if float64(proved) > shaped*worthShaping {
			shaped = float64(proved)
			in.shape(ctx, r)
		}
		next := in.firstOpen(r)
		if next == proved && reach <= proved/1000 {
			break
		}
		proved, reach = next, 2*(next-proved)
	}
	return proved
}

// need returns how many new exits the deadline calls for at least, if that is up to k.
func (in *intake) need(ctx context.Context, deadline flow.Steps) int {
	r := in.newRates(span{deadline, deadline})
	in.shape(ctx, r)
	return r.newCensus(in.nest, in.inlets, in.k).need(deadline, in.k)
}

// shape makes a new nest. A flow that may split has until the first deadline to take everyone to the given exits, and
// then to the sites, widest inlet first. The nodes that one of those is the first to reach share a level.
func (in *intake) shape(ctx context.Context, r *rates) {
	g := in.Graph
	in.prepare(r)
	level, levels := slices.Repeat([]int32{math.MaxInt32}, g.Len()), int32(0)
	negligible := 1e-4 * r.perUnit * float64(in.total)
	flood := func(exits ...flow.Node) {
		before := in.flow.Excess()
		for _, v := range in.flow.Flood(exits...) {
			level[v] = levels
		}
		if in.flow.Excess() < before-negligible { // else there are thousands of levels that say nothing
			levels++
			in.spent += borderVisits * int64(levels)
		}
	}
	var queue graph.Queue
	wait := func(v flow.Node) { queue.Push(v, -flow.Steps(math.Float64bits(r.intake(v, in.inlets[v]))>>1)) }
	for _, v := range in.Given {
		for sharper := true; sharper && in.mayWork(ctx, in.Work/2); {
			in.inlets[v], sharper = in.surveyor.sharpen(v, in.inlets[v], r)
		}
	}
	flood(in.Given...)
	if in.k > 0 {
		for _, v := range in.Sites {
			wait(v)
		}
	}
	for queue.Len() > 0 && in.flow.Excess() > negligible && in.mayWork(ctx, 2*in.Work) {
		v, sharper := queue.Pop(), false
		if level[v] <= levels {
			continue
		}
		if in.mayWork(ctx, in.Work) {
			in.inlets[v], sharper = in.surveyor.sharpen(v, in.inlets[v], r)
		}
		if sharper {
			wait(v)
		} else {
			flood(v)
		}
	}
	in.nest = newNest(g, level)
}

// prepare gives both flows everyone's people, and no sinks.
func (in *intake) prepare(r *rates) {
	if g := in.Graph; in.flow == nil {
		n := static.WithRates(g, r.arc)
		in.flow = n.NewPreflow()
		in.surveyor = surveyor{in.Prover, n.NewPreflow(), min(largestInlet, g.Len()/max(in.k+len(in.Given), 1)+2), make([]bool, g.Len())}
	}
	for _, f := range []*static.Preflow{in.flow, in.surveyor.flow} {
		f.Reset()
		f.Supply(r.perUnit)
	}
}

// mayWork books the work of the flows, and reports whether all work is below the limit.
func (in *intake) mayWork(ctx context.Context, limit int64) bool {
	in.spent += in.flow.Work + in.surveyor.flow.Work
	in.flow.Work, in.surveyor.flow.Work = 0, 0
	return in.spent < limit && ctx.Err() == nil
}
