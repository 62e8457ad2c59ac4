package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

const (
	witnessesPerExit = 4    // at first, and again each time that more are called
	spareExits       = 8    // so that few exits have enough of them
	mostGain         = 4    // the later ones raise the bound by up to one part in so many
	strides          = 5    // from the bound to its ceiling; a deadline that stands costs more than one that falls
	apart            = 3    // those called together are one part in so many of the deadline from each other
	patience         = 3    // calls that a witness without weight stays for
	faintest         = 0.03 // fraction of an exit that counts as serving
	leastHope        = 0.02 // in exits: a need that rises no farther above k has come to rest on it
	wayVisits        = 10   // for a node of a witness's ways
	coversInWork     = 30
)

// A witness is a populated node, with the sites that it could be emptied into and how soon at best.
type witness struct {
	sites  []flow.Node
	times  []flow.Steps // ascending
	given  flow.Steps   // the same for the given exits
	weight float64
	idle   int // calls since it had weight
}

// A distances is the state of the proof that weighs people who live far apart.
type distances struct {
	*Prover
	g         *graph.Graph // each arc with its best turn
	k         int
	latest    flow.Steps // deadline that the witnesses hold for
	witnesses []*witness
	open      []float64 // by node: the fraction of an exit in the last cover
	serves    [][]int32 // by node: its rows there
	paths     *graph.Paths
	spent     int64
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

// timeByDistance returns a bound from the proved one up to the ceiling. The first witnesses show how far the others have to look.
func (p *Prover) timeByDistance(ctx context.Context, k int, proved, ceiling flow.Steps) flow.Steps {
	if ceiling <= proved {
		return proved
	}
	d := p.newDistances(ctx, k, ceiling)
	for high := ceiling; high-proved > proved/(strides*mostGain); {
		if middle := proved + (high-proved)/2; wholeExits(d.need(ctx, middle)) > k {
			proved = middle + 1
		} else {
			high = middle
		}
	}
	d.latest = min(ceiling, proved+proved/mostGain+strides)
	for proved < d.latest && d.mayWork(ctx) {
		if next := proved + (d.latest-proved)/strides; d.needWithMore(ctx, next) > k {
			proved = next + 1
		} else {
			d.latest = next
		}
	}
	return proved
}

// exitsByDistance returns a bound from the proved number of new exits up to the known one.
func (p *Prover) exitsByDistance(ctx context.Context, deadline flow.Steps, proved, known int) int {
	if proved >= known || p.ceiling(proved) <= deadline {
		return proved
	}
	for d := p.newDistances(ctx, known, deadline); proved < known && d.mayWork(ctx); {
		d.k = proved
		need := d.needWithMore(ctx, deadline)
		if need <= proved {
			break
		}
		proved = need
	}
	return min(proved, known)
}

// newDistances finds the first witnesses for k new exits, each the farthest from the given exits and the earlier ones.
func (p *Prover) newDistances(ctx context.Context, k int, latest flow.Steps) *distances {
	g := p.Graph.Relaxed(graph.Mark(p.Graph.Len(), slices.Concat(p.Given, p.Sites)))
	d := &distances{Prover: p, g: g, k: k, latest: latest, open: make([]float64, g.Len()), serves: make([][]int32, g.Len()), paths: graph.NewPaths(g.Len())}
	spread := g.NewSpread()
	for _, v := range p.Given {
		spread.Add(v)
	}
	for v, _ := spread.Farthest(); v != flow.NoNode && len(d.witnesses) < witnessesPerExit*(k+spareExits) && d.mayWork(ctx); v, _ = spread.Farthest() {
		spread.Add(v)
		d.call(v, func(flow.Node, flow.Steps) {})
	}
	return d
}

func (d *distances) mayWork(ctx context.Context) bool { return d.spent <= d.Work && ctx.Err() == nil }

// call makes v a witness, and shows the nodes that it reaches.
func (d *distances) call(v flow.Node, reached func(flow.Node, flow.Steps)) {
	w, leaving := &witness{given: graph.Far}, d.leaving(v)
	for u, time := range d.paths.From(&d.g.Out, v) {
		if reached(u, time); u != v {
			time += leaving
		}
		if d.spent += wayVisits; time > d.latest {
			break
		}
		if d.isGiven[u] {
			w.given = time
			break
		}
		if d.isSite[u] {
			w.sites, w.times = append(w.sites, u), append(w.times, time)
		}
	}
	d.witnesses = append(d.witnesses, w)
}

// need returns how many new exits the witnesses call for at least by a deadline. It tries no harder once that is more than k.
func (d *distances) need(ctx context.Context, deadline flow.Steps) float64 {
	c := d.cover(deadline)
	need := c.need(ctx, d.k, d.Work/coversInWork)
	d.spent += c.spent
	return need
}

// needWithMore is need, but goes on to call witnesses against each cover that the others would accept,
// for as long as the same gain again would be enough.
func (d *distances) needWithMore(ctx context.Context, deadline flow.Steps) int {
	need := d.need(ctx, deadline)
	for wholeExits(need) <= d.k && d.mayWork(ctx) && d.callUnserved(ctx, deadline) {
		before := need
		if need = max(need, d.need(ctx, deadline)); 2*need-before < float64(d.k)+leastHope {
			break
		}
	}
	return wholeExits(need)
}

// callUnserved replaces idle witnesses by people whom the last cover serves least, and reports whether there are any.
func (d *distances) callUnserved(ctx context.Context, deadline flow.Steps) bool {
	d.witnesses = slices.DeleteFunc(d.witnesses, func(w *witness) bool {
		if w.idle++; w.weight > 0 {
			w.idle = 0
		}
		return w.idle >= patience
	})
	unserved, near := d.unserved(deadline), make([]bool, d.g.Len())
	most := len(d.witnesses) + witnessesPerExit*(d.k+spareExits)
	for _, v := range unserved {
		if !near[v] && len(d.witnesses) < most && d.mayWork(ctx) {
			d.call(v, func(u flow.Node, time flow.Steps) { near[u] = near[u] || time <= deadline/apart })
		}
	}
	return len(unserved) > 0
}

// unserved returns the populated nodes that have less than about one exit in reach, those with the least first.
func (d *distances) unserved(deadline flow.Steps) (nodes []flow.Node) {
	served := make([]float64, d.g.Len())
	serve := func(fraction float64, exits ...flow.Node) {
		for v, time := range d.paths.From(&d.g.In, exits...) {
			if d.spent += wayVisits; time > deadline {
				break
			}
			if time == 0 || time+d.leaving(v) <= deadline {
				served[v] += fraction * (1 - 1e-3*float64(time)/float64(deadline+1)) // of equals, the farthest has least
			}
		}
	}
	serve(1, d.Given...)
	for _, v := range d.Sites {
		if d.open[v] > faintest {
			serve(d.open[v], v)
		}
	}
	for v, w := range d.g.Supply {
		if w > 0 && served[v] < nearlyCovered {
			nodes = append(nodes, flow.Node(v))
		}
	}
	slices.SortFunc(nodes, func(u, v flow.Node) int { return cmp.Or(cmp.Compare(served[u], served[v]), cmp.Compare(u, v)) })
	return nodes
}

// cover returns the covering programme for a deadline. It has only the sites that no neighbour outdoes.
func (d *distances) cover(deadline flow.Steps) *cover {
	c := new(cover)
	for v := range d.serves {
		d.serves[v] = d.serves[v][:0]
	}
	for _, w := range d.witnesses {
		if w.given > deadline {
			n, _ := slices.BinarySearch(w.times, deadline+1)
			for _, v := range w.sites[:n] {
				d.serves[v] = append(d.serves[v], int32(len(c.rows)))
			}
			c.rows, d.spent = append(c.rows, w), d.spent+int64(n)
		}
	}
	for _, v := range d.Sites {
		rows := d.serves[v]
		outdoes := func(hop graph.Hop) bool {
			more := d.serves[hop.Node]
			return (len(more) > len(rows) || len(more) == len(rows) && hop.Node < v) && holds(more, rows)
		}
		if len(rows) > 0 && !slices.ContainsFunc(d.g.Out.Of(v), outdoes) {
			c.columns = append(c.columns, column{rows, &d.open[v]})
		} else {
			d.open[v] = 0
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
