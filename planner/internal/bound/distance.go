package bound

import (
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

const (
	witnessesPerExit = 40
	fewestWitnesses  = 200
	mostWays         = 6_000_000
	firstThinning    = 5  // the first witnesses are so many times fewer
	mostGain         = 8  // and the rest add up to one part in so many to their bound
	workPerRound     = 10 // one part in so many
)

// A witness is a populated node, with the sites that it could be emptied into and how soon at best.
type witness struct {
	sites  []flow.Node
	times  []flow.Steps // ascending
	given  flow.Steps   // the same for the given exits
	weight float64
}

// A distances is the state of the proof that weighs people who live far apart.
type distances struct {
	*Prover
	g         *graph.Graph // each arc with its best turn
	witnesses []witness
	serves    [][]int32 // by node: its rows in the last cover
}

// leaving returns how long after the first of v's people the last one sets out, at best.
func (p *Prover) leaving(v flow.Node) flow.Steps {
	widest := flow.Units(1)
	for _, hop := range p.Graph.Out.Of(v) {
		widest = max(widest, hop.Capacity)
	}
	if p.Share == 1 {
		return flow.Steps((p.Graph.Supply[v] - 1) / widest)
	}
	return flow.Steps(math.Ceil(p.Share*float64(p.Graph.Supply[v])/float64(widest)*(1-1e-9))) - 1
}

// farthest returns the time in which the worst placed node can be emptied, given the times to some exits.
func (p *Prover) farthest(toExit []flow.Steps, isExit func(flow.Node) bool) (time flow.Steps) {
	for v := range flow.Node(len(toExit)) {
		if p.Graph.Supply[v] > 0 && !isExit(v) {
			time = max(time, toExit[v]+p.leaving(v))
		}
	}
	return time
}

// ceiling returns a time that this proof cannot rule out for k new exits, or hardly: that of some which lie far apart.
func (p *Prover) ceiling(k int) flow.Steps {
	exits := p.Graph.Scatter(slices.Concat(p.Given, p.Anchors), p.Sites, len(p.Given)+k)
	isExit := graph.Mark(p.Graph.Len(), exits)
	return p.farthest(p.Graph.Toward(exits...).Distance, func(v flow.Node) bool { return isExit[v] })
}

// timeByDistance returns a bound from the proved one up to the ceiling. A few witnesses show how far the many have to look.
func (p *Prover) timeByDistance(ctx context.Context, k int, proved, ceiling flow.Steps) flow.Steps {
	for _, thinning := range []int{firstThinning, 1} {
		if ceiling <= proved {
			break
		}
		d, work := p.newDistances(ctx, k, thinning, ceiling), p.Work/int64(workPerRound*thinning)
		proved = firstPossible(proved, ceiling, func(deadline flow.Steps) bool {
			return wholeExits(d.cover(deadline).need(ctx, k, work)) > k
		})
		ceiling = min(ceiling, proved+proved/mostGain+1)
	}
	return proved
}

// exitsByDistance returns a bound from the proved number of new exits up to the known one.
func (p *Prover) exitsByDistance(ctx context.Context, deadline flow.Steps, proved, known int) int {
	if proved >= known || p.ceiling(proved) <= deadline {
		return proved
	}
	return max(proved, wholeExits(p.newDistances(ctx, known, 1, deadline).cover(deadline).need(ctx, known-1, p.Work)))
}

// newDistances finds witnesses for k new exits and deadlines up to the latest, each the farthest from
// the given exits and the earlier ones.
func (p *Prover) newDistances(ctx context.Context, k, thinning int, latest flow.Steps) *distances {
	d := &distances{Prover: p, g: p.Graph.Relaxed(graph.Mark(p.Graph.Len(), slices.Concat(p.Given, p.Sites)))}
	d.serves = make([][]int32, d.g.Len())
	spread, paths := d.g.NewSpread(), graph.NewPaths(d.g.Len())
	for _, v := range p.Given {
		spread.Add(v)
	}
	for budget := min(p.Work/8, mostWays); budget >= 0 && ctx.Err() == nil && len(d.witnesses) < max(fewestWitnesses, witnessesPerExit*k)/thinning; {
		v, _ := spread.Farthest()
		if v == flow.NoNode {
			break
		}
		spread.Add(v)
		w, leaving := witness{given: graph.Far, weight: 1}, p.leaving(v)
		for u, time := range paths.From(&d.g.Out, v) {
			if u != v {
				time += leaving
			}
			if budget--; time > latest {
				break
			}
			if p.isGiven[u] {
				w.given = time
				break
			}
			if p.isSite[u] {
				w.sites, w.times = append(w.sites, u), append(w.times, time)
			}
		}
		d.witnesses = append(d.witnesses, w)
	}
	return d
}

// cover returns the covering programme for a deadline. It has only the sites that no neighbour outdoes.
func (d *distances) cover(deadline flow.Steps) *cover {
	c := new(cover)
	for v := range d.serves {
		d.serves[v] = d.serves[v][:0]
	}
	for i := range d.witnesses {
		if w := &d.witnesses[i]; w.given > deadline {
			n, _ := slices.BinarySearch(w.times, deadline+1)
			for _, v := range w.sites[:n] {
				d.serves[v] = append(d.serves[v], int32(len(c.weights)))
			}
			c.weights, c.activeAt = append(c.weights, w.weight), append(c.activeAt, nil)
		}
	}
	for _, v := range d.Sites {
		rows := d.serves[v]
		outdoes := func(hop graph.Hop) bool {
			more := d.serves[hop.Node]
			return (len(more) > len(rows) || len(more) == len(rows) && hop.Node < v) && holds(more, rows)
		}
		if len(rows) > 0 && !slices.ContainsFunc(d.g.Out.Of(v), outdoes) {
			c.columns = append(c.columns, rows)
		}
	}
	return c
}

// holds reports whether one ascending list has all of another.
func holds(list, part []int32) bool {
	for _, x := range list {
		if len(part) == 0 || x > part[0] {
			break
		}
		if x == part[0] {
			part = part[1:]
		}
	}
	return len(part) == 0
}
