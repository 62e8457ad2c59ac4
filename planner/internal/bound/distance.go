package bound

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

const (
	witnessesPerExit = 40
	fewestWitnesses  = 200
	mostWays         = 6_000_000
	distanceRounds   = 8
)

// A witness is a populated node, with the sites that it could be emptied into and how soon at best.
type witness struct {
	sites  []flow.Node
	times  []flow.Steps // ascending
	given  flow.Steps   // the same for the given exits
	weight float64
}

// A distances is the state of the distance proof. Its certificate is the witnesses' weights: if no
// site serves more than one part in n of the weight by a deadline, it takes n exits to meet it.
// This is the dual of the covering programme.
type distances struct {
	*Prover
	witnesses []witness
	served    []float64 // by node: the weight that an exit there would serve
}

// farApart returns up to so many populated nodes, each the farthest from the given exits and the
// earlier ones.
func (p *Prover) farApart(limit int) (nodes []flow.Node) {
	spread := p.g.NewSpread()
	for _, v := range p.given {
		spread.Add(v)
	}
	for v, _ := spread.Farthest(); v != flow.NoNode && len(nodes) < limit; v, _ = spread.Farthest() {
		nodes = append(nodes, v)
		spread.Add(v)
	}
	return nodes
}

// leaving returns how long after the first of v's people the last one sets out, at best.
func (p *Prover) leaving(v flow.Node) flow.Steps {
	widest := flow.Units(1)
	for _, hop := range p.g.Out.Of(v) {
		widest = max(widest, hop.Capacity)
	}
	return flow.Steps((p.g.Supply[v] - 1) / widest)
}

// newDistances makes witnesses of the first nodes, for deadlines up to the latest.
func (p *Prover) newDistances(ctx context.Context, nodes []flow.Node, latest flow.Steps) *distances {
	d := &distances{Prover: p, served: make([]float64, p.g.Len())}
	paths, isGiven := graph.NewPaths(p.g.Len()), graph.Mark(p.g.Len(), p.given)
	budget := min(p.work/8, mostWays)
	for _, v := range nodes {
		if budget < 0 || ctx.Err() != nil {
			break
		}
		w, leaving := witness{given: graph.Far, weight: 1}, p.leaving(v)
		for u, time := range paths.From(&p.g.Out, v) {
			if u != v {
				time += leaving
			}
			if budget--; time > latest {
				break
			}
			if isGiven[u] {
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

// farthest returns the time in which the worst placed node can be emptied into any of the exits.
func (p *Prover) farthest(exits []flow.Node) (time flow.Steps) {
	isExit := graph.Mark(p.g.Len(), exits)
	for v, distance := range p.g.Toward(exits...).Distance {
		if p.g.Supply[v] > 0 && !isExit[v] {
			time = max(time, distance+p.leaving(flow.Node(v)))
		}
	}
	return time
}

func (p *Prover) timeByDistance(ctx context.Context, k int, known flow.Steps) flow.Steps {
	if k == 0 {
		return p.farthest(p.given)
	}
	proved, ceiling := p.farthest(slices.Concat(p.given, p.sites)), known
	nodes := p.farApart(max(fewestWitnesses, witnessesPerExit*k))
	if first := nodes[:min(k, len(nodes))]; !slices.ContainsFunc(first, func(v flow.Node) bool { return !p.isSite[v] }) {
		ceiling = min(ceiling, p.farthest(slices.Concat(p.given, first))) // those as exits would serve every witness
	}
	d := p.newDistances(ctx, nodes, ceiling)
	rounds := 0
	return firstPossible(proved, ceiling, func(deadline flow.Steps) bool {
		work := p.work / distanceRounds
		if rounds++; rounds > distanceRounds {
			work = 0 // the weights that there are may still do
		}
		return d.need(ctx, deadline, k, work) > k
	})
}

func (p *Prover) exitsByDistance(ctx context.Context, deadline flow.Steps, known int) int {
	nodes := p.farApart(max(fewestWitnesses, witnessesPerExit*known))
	return p.newDistances(ctx, nodes, deadline).need(ctx, deadline, known-1, p.work)
}

// need returns how many new exits the deadline calls for at least. It improves the weights until that is more than k.
// Again and again, the witnesses that the best site serves lose some weight.
func (d *distances) need(ctx context.Context, deadline flow.Steps, k int, work int64) int {
	rows, rowsAt := d.rows(deadline)
	if len(rows) == 0 {
		return 0
	}
	best, spent := 0, int64(0)
	for {
		total := d.weigh(rows)
		if best = max(best, wholeExits(total/slices.Max(d.served))); best > k || spent >= work || ctx.Err() != nil {
			return best
		}
		decay := 0.02 + 0.2*max(0, 1-1.5*float64(spent)/float64(work))
		for range 4 * (k + 1) {
			site, most := 0, 0.0
			for v, served := range d.served {
				if served > most {
					site, most = v, served
				}
			}
			if wholeExits(total/most) > best {
				break
			}
			spent += int64(len(d.served))/16 + 10
			for _, i := range rowsAt[site] {
				r := rows[i]
				loss := *r.weight * decay
				*r.weight, total = *r.weight-loss, total-loss
				for _, v := range r.sites {
					d.served[v] -= loss
				}
				spent += int64(len(r.sites)) / 12
			}
		}
		spent += int64(len(rows))
	}
}

// A row is a witness that no given exit serves by some deadline, with the sites that do.
type row struct {
	sites  []flow.Node
	weight *float64
}

func (d *distances) rows(deadline flow.Steps) (rows []row, rowsAt [][]int32) {
	rowsAt = make([][]int32, d.g.Len())
	for i := range d.witnesses {
		w := &d.witnesses[i]
		if w.given <= deadline {
			continue
		}
		n, _ := slices.BinarySearch(w.times, deadline+1)
		for _, v := range w.sites[:n] {
			rowsAt[v] = append(rowsAt[v], int32(len(rows)))
		}
		rows = append(rows, row{w.sites[:n], &w.weight})
	}
	return rows, rowsAt
}

// weigh scales the weights to at most 1, lifts the least so that they can recover, and sums them anew.
func (d *distances) weigh(rows []row) (total float64) {
	var heaviest float64
	for _, r := range rows {
		heaviest = max(heaviest, *r.weight)
	}
	clear(d.served)
	for _, r := range rows {
		weight := min(max(*r.weight/heaviest, 1e-4), 1)
		*r.weight, total = weight, total+weight
		for _, v := range r.sites {
			d.served[v] += weight
		}
	}
	return total
}
