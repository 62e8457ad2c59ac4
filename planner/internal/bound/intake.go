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
	intakeRounds = 5
	largestInlet = 1000 // in vertices
)

// A chain is the certificate of the intake proof. It lists sites, widest inlet first, each with a
// ring around it and all earlier ones. An exit takes no more than its inlet lets through, and the
// exits in a ring together no more than the ring does. So fewest exits are needed, counting
// fractions, if each site in turn takes all that its ring adds.
type chain struct {
	people float64
	given  static.Ring
	links  []link
	rest   []static.Ring // the inlets of the sites outside the last ring
}

type link struct {
	inlets []static.Ring // of the sites that this ring is the first to hold
	ring   static.Ring
}

// need returns how many new exits the deadline calls for at least.
func (c *chain) need(deadline flow.Steps) int {
	// Each site counts as wide as any later one, which keeps the order true for every deadline.
	widths := make([]float64, len(c.links)+1)
	widths[len(c.links)] = widest(c.rest, deadline)
	for i, l := range slices.Backward(c.links) {
		widths[i] = max(widths[i+1], widest(l.inlets, deadline))
	}
	var need float64
	taken := c.given.By(deadline)
	take := func(total, width float64) {
		if total = min(total, c.people*(1-1e-9)); total > taken {
			need, taken = need+(total-taken)/width, total
		}
	}
	for i, l := range c.links {
		take(l.ring.By(deadline), widths[i])
	}
	take(c.people, widths[len(c.links)])
	return wholeExits(need)
}

func widest(inlets []static.Ring, deadline flow.Steps) (width float64) {
	for _, inlet := range inlets {
		width = max(width, inlet.By(deadline))
	}
	return width
}

// An intake builds chains.
type intake struct {
	*Prover
	land        mainland
	flow, empty *static.Preflow
	toExit      []flow.Steps
	inlets      []static.Ring // by node
	measured    []bool        // the inlet is more than the site's own arcs
}

func (p *Prover) newIntake(k int) *intake {
	exits, land := p.given, p.mainland(k)
	if k > land.islands {
		exits = slices.Concat(p.given, land.sites)
	}
	return &intake{
		Prover: p, land: land, flow: p.static.NewPreflow(), empty: p.static.NewPreflow(), toExit: p.g.Toward(exits...).Distance,
		inlets: make([]static.Ring, p.g.Len()), measured: make([]bool, p.g.Len()),
	}
}

func (p *Prover) timeByIntake(ctx context.Context, k int, known flow.Steps) flow.Steps {
	in, proved := p.newIntake(k), flow.Steps(0)
	k -= in.land.islands
	for round := range intakeRounds {
		// A chain is sharpest for the deadline that shaped it. The first one knows only the sites' own arcs.
		c := in.chain(ctx, proved, k, p.work*int64(round)/int64(intakeRounds-1))
		next := firstPossible(proved, known, func(deadline flow.Steps) bool { return c.need(deadline) > k })
		if next == known || next == proved && round > 1 {
			return next
		}
		proved = next
	}
	return proved
}

func (p *Prover) exitsByIntake(ctx context.Context, deadline flow.Steps, known int) int {
	in := p.newIntake(known)
	return in.land.islands + in.chain(ctx, deadline, known-in.land.islands, p.work).need(deadline)
}

// chain builds a chain on the mainland for the deadline and later ones, until it needs more than k exits or the work reaches the limit.
func (in *intake) chain(ctx context.Context, deadline flow.Steps, k int, limit int64) *chain {
	c := &chain{people: float64(in.land.people)}
	basin := in.flow.NewBasin(1/float64(deadline+1), in.toExit, deadline)
	if len(in.given) > 0 {
		c.given = basin.Open(in.given...)
	}
	if k == 0 {
		return c
	}
	for _, v := range in.land.sites {
		if in.inlets[v] == (static.Ring{}) {
			in.inlets[v] = in.empty.Inlet(v, 0, deadline)
		}
	}
	size, need, taken := min(largestInlet, in.g.Len()/(k+len(in.given))+2), 0.0, c.given.By(deadline)
	queue := in.newQueue(deadline)
	for queue.Len() > 0 && need <= float64(k) && taken < c.people && in.flow.Work+in.empty.Work < limit && ctx.Err() == nil {
		switch v := queue.Pop(); {
		case basin.Holds(v):
		case !in.measured[v]:
			in.inlets[v], in.measured[v] = in.empty.Inlet(v, size, deadline), true
			queue.Push(v, in.rank(v, deadline))
		default:
			ring := basin.Open(v)
			c.links = append(c.links, link{ring: ring})
			need, taken = need+max(0, ring.By(deadline)-taken)/in.inlets[v].By(deadline), ring.By(deadline)
		}
	}
	for _, v := range in.land.sites {
		if i := basin.Since(v) - min(len(in.given), 1); !basin.Holds(v) {
			c.rest = append(c.rest, in.inlets[v])
		} else if i >= 0 {
			c.links[i].inlets = append(c.links[i].inlets, in.inlets[v])
		}
	}
	return c
}

func (in *intake) newQueue(deadline flow.Steps) *graph.Queue {
	queue := new(graph.Queue)
	for _, v := range in.land.sites {
		queue.Push(v, in.rank(v, deadline))
	}
	return queue
}

// rank is less for a wider inlet.
func (in *intake) rank(v flow.Node, deadline flow.Steps) flow.Steps {
	return -flow.Steps(math.Float64bits(max(0, in.inlets[v].By(deadline))) >> 1)
}
