package bound

import (
	"cmp"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A nest is a family of districts, of which any two are apart or one lies in the other. Each is numbered
// before the one that it lies in, and the last is the whole network.
type nest struct {
	parent []int32
	home   []int32 // by node: the least district that holds it
}

// newNest makes districts of the connected nodes of each level, and of those of that level and all higher ones.
func newNest(g *graph.Graph, level []int32) nest {
	sets := graph.NewSets(g.Len())
	var borders []flow.Arc // from the lower level to the higher
	for _, a := range g.Arcs {
		switch {
		case !graph.Usable(a):
		case level[a.From] == level[a.To]:
			sets.Join(int32(a.From), int32(a.To))
		case level[a.From] < level[a.To]:
			borders = append(borders, a)
		default:
			borders = append(borders, flow.Arc{From: a.To, To: a.From})
		}
	}
	var areas []int32
	for v := range int32(g.Len()) {
		if sets.Find(v) == v {
			areas = append(areas, v)
		}
	}
	slices.SortStableFunc(areas, func(u, v int32) int { return cmp.Compare(level[v], level[u]) })
	// District 2i is an area, and 2i+1 is the area with all of a higher level that it is connected to.
	whole := int32(2 * len(areas))
	n := nest{parent: slices.Repeat([]int32{whole}, int(whole)+1), home: make([]int32, g.Len())}
	for i, v := range areas {
		n.home[v], n.parent[2*i] = int32(2*i), int32(2*i+1)
	}
	for v := range n.home {
		n.home[v] = n.home[sets.Find(int32(v))]
	}
	slices.SortFunc(borders, func(a, b flow.Arc) int { return cmp.Compare(n.home[a.From], n.home[b.From]) })
	outermost := graph.NewSets(int(whole))
	for _, b := range borders {
		if inner, outer := outermost.Find(n.home[b.To]+1), n.home[b.From]+1; inner != outer {
			n.parent[inner], outermost[inner] = outer, outer
		}
	}
	return n
}

// A district has the figures of one member of a nest, as rates.
type district struct {
	parent  int32
	in, out float64   // over its border
	people  float64   // at home in it, in units
	given   float64   // the intake of the given exits that are
	sites   []float64 // that of the best sites that are, descending
}

// A census is the certificate of the intake proof: a nest, measured for a span of deadlines.
type census struct {
	districts []district
	slack     float64 // for the errors of sums
}

// newCensus measures a nest for plans with up to k new exits.
func (r *rates) newCensus(n nest, inlets []inlet, k int) census {
	g, ds := r.Graph, make([]district, len(n.parent))
	type tally struct {
		from   flow.Node
		widest float64
	}
	ins := slices.Repeat([]tally{{from: flow.NoNode}}, len(ds))
	outs := slices.Clone(ins)
	// more returns what an arc adds to a border, over which each node sends by one arc at most.
	more := func(t *tally, from flow.Node, rate float64) float64 {
		if t.from != from {
			*t = tally{from: from}
		}
		rate = max(0, rate-t.widest)
		t.widest += rate
		return rate
	}
	for v := range flow.Node(g.Len()) {
		d := &ds[n.home[v]]
		d.people += r.Share * float64(g.Supply[v])
		if r.isGiven[v] {
			d.given += r.intake(v, inlets[v])
		} else if r.isSite[v] {
			d.admit(r.intake(v, inlets[v]), k)
		}
		for _, hop := range g.Out.Of(v) {
			for here, there := n.home[v], n.home[hop.Node]; here != there; {
				if here < there {
					ds[here].out, here = ds[here].out+more(&outs[here], v, r.arc[hop.Arc]), n.parent[here]
				} else {
					ds[there].in, there = ds[there].in+more(&ins[there], v, r.arc[hop.Arc]), n.parent[there]
				}
			}
		}
	}
	for i := range ds {
		ds[i].parent = n.parent[i]
	}
	return census{ds, 1e-9 * r.perUnit * float64(r.total)}
}

// admit keeps a site's intake if it is among the k greatest.
func (d *district) admit(intake float64, k int) {
	if n := len(d.sites); n < k || n > 0 && intake > d.sites[n-1] {
		at, _ := slices.BinarySearchFunc(d.sites, intake, func(have, want float64) int { return cmp.Or(cmp.Compare(want, have), -1) })
		d.sites = slices.Insert(d.sites[:min(n, k-1)], at, intake)
	}
}

// A balance holds, for each number of new exits in an area from the fewest on, the most that its exits take in beyond its people.
type balance struct {
	fewest  int
	surplus []float64
}

// need returns how many new exits the deadline calls for at least, or k+1 if that is more than k. From the inside out, a
// district must not lack more than can leave it, and has no more to spare than can enter it.
func (c census) need(deadline flow.Steps, k int) int {
	inner := slices.Repeat([]balance{{surplus: []float64{0}}}, len(c.districts))
	var b balance
	for i, d := range c.districts {
		own := balance{surplus: append(make([]float64, 0, len(d.sites)+1), d.given-d.people/float64(deadline+1))}
		for j, intake := range d.sites {
			own.surplus = append(own.surplus, own.surplus[j]+intake)
		}
		b = own.join(inner[i], k)
		for len(b.surplus) > 0 && b.surplus[0] < -d.out-c.slack {
			b.fewest, b.surplus = b.fewest+1, b.surplus[1:]
		}
		if len(b.surplus) == 0 {
			return k + 1
		}
		if full := slices.IndexFunc(b.surplus, func(s float64) bool { return s >= d.in }); full >= 0 {
			b.surplus = append(b.surplus[:full], d.in)
		}
		inner[d.parent] = inner[d.parent].join(b, k)
	}
	return b.fewest
}

// join returns the balance of two areas together, for up to k new exits.
func (b balance) join(other balance, k int) balance {
	both := balance{fewest: b.fewest + other.fewest}
	if count := min(len(b.surplus)+len(other.surplus)-1, k+1-both.fewest); count > 0 && min(len(b.surplus), len(other.surplus)) > 0 {
		both.surplus = slices.Repeat([]float64{math.Inf(-1)}, count)
	}
	for i, here := range b.surplus {
		for j, there := range other.surplus[:min(len(other.surplus), max(0, len(both.surplus)-i))] {
			both.surplus[i+j] = max(both.surplus[i+j], here+there)
		}
	}
	return both
}
