package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/static"
)

// A region is some neighbouring catchments as a network of their own. Catchments do not delay
// each other, so regions can be improved at the same time.
type region struct {
	g      *graph.Graph
	static *static.Network
	rates  []float64
	fixed  []bool
	start  flow.Routing

	byFlow   float64 // the share of the perturbations that ask the static flow
	relieves bool

	nodes []flow.Node  // of the whole network
	arcs  []flow.ArcID // likewise
}

// A division groups the catchments of a plan.
type division struct {
	plan    *signs.Outcome
	exitOf  []int32   // by node: an index into plan.Exits; -1 for nodes with no route
	group   []int32   // by exit
	urgency []float64 // by group: how much its slow branches count
	nodes   [][]flow.Node
	local   []flow.Node // each node's number in its group
}

// divide groups about so many catchments each, around the slowest ones first.
func divide(g *graph.Graph, plan *signs.Outcome, size int, sharpness float64, random *rand.Rand) *division {
	d := &division{plan: plan, exitOf: signs.Catchments(g, plan.Routing), group: slices.Repeat([]int32{-1}, len(plan.Exits))}
	urgency := make([]float64, len(plan.Exits))
	for _, b := range plan.Branches {
		urgency[d.exitOf[b.Top]] += math.Exp2(sharpness * float64(b.Time-plan.Time))
	}
	borders := d.borders(g)
	seeds, rank := random.Perm(len(plan.Exits)), make([]float64, len(urgency))
	for e := range rank {
		rank[e] = urgency[e] * random.ExpFloat64()
	}
	slices.SortStableFunc(seeds, func(e, f int) int { return cmp.Compare(rank[f], rank[e]) })
	for len(seeds) > 0 {
		d.urgency = append(d.urgency, 0)
		group, frontier := len(d.urgency)-1, []int32{int32(seeds[0])}
		for left := size; left > 0 && len(seeds) > 0; left-- {
			if len(frontier) == 0 { // go on where it is calmest, on any island, so that exits can come from there
				frontier = append(frontier, int32(seeds[len(seeds)-1]))
			}
			e := frontier[random.IntN(len(frontier))]
			d.group[e], d.urgency[group] = int32(group), d.urgency[group]+urgency[e]
			frontier = slices.DeleteFunc(append(frontier, borders[e]...), func(f int32) bool { return d.group[f] >= 0 })
			seeds = slices.DeleteFunc(seeds, func(f int) bool { return f == int(e) })
		}
	}
	d.nodes, d.local = make([][]flow.Node, len(d.urgency)), make([]flow.Node, g.Len())
	for _, v := range signs.NewForest(g, plan.Routing).Routed() {
		group := d.group[d.exitOf[v]]
		d.local[v], d.nodes[group] = flow.Node(len(d.nodes[group])), append(d.nodes[group], v)
	}
	return d
}

// borders lists, for each catchment, a neighbour for each arc between the two.
func (d *division) borders(g *graph.Graph) [][]int32 {
	borders := make([][]int32, len(d.plan.Exits))
	for _, a := range g.Arcs {
		if from, to := d.exitOf[a.From], d.exitOf[a.To]; a.Open() && from != to && min(from, to) >= 0 {
			borders[from], borders[to] = append(borders[from], to), append(borders[to], from)
		}
	}
	return borders
}

// cut returns one group as a region. Its nodes are numbered along the routes, which keeps them together in memory.
func (r *run) cut(d *division, group int) *region {
	part, n := &region{nodes: d.nodes[group], byFlow: r.rebalanceShare() / r.focus, relieves: !r.skips(Relief)}, &flow.Network{Departures: r.Graph.Departures}
	part.start.Next = slices.Repeat([]flow.ArcID{flow.NoArc}, len(part.nodes))
	for i, v := range part.nodes {
		n.Supply, part.rates, part.fixed = append(n.Supply, r.Graph.Supply[v]), append(part.rates, r.rates[v]), append(part.fixed, r.fixed[v])
		if r.Graph.Limits != nil {
			n.Limits = append(n.Limits, r.Graph.Limits[v])
		}
		if d.plan.Next[v] == flow.NoArc {
			part.start.Exits = append(part.start.Exits, flow.Node(i))
		}
		for _, hop := range r.Graph.Out.Of(v) {
			if e := d.exitOf[hop.Node]; e < 0 || int(d.group[e]) != group {
				continue
			}
			if hop.Arc == d.plan.Next[v] {
				part.start.Next[i] = flow.ArcID(len(part.arcs))
			}
			part.arcs, n.Arcs = append(part.arcs, hop.Arc), append(n.Arcs, flow.Arc{From: flow.Node(i), To: d.local[hop.Node], Link: hop.Link})
		}
	}
	r.Graph.CopyTurns(n, part.arcs)
	part.g = graph.New(n)
	for _, v := range part.nodes {
		part.g.Lead = append(part.g.Lead, r.Graph.Lead[v])
	}
	part.static = static.NewNetwork(part.g)
	return part
}

// paste writes a routing of the region into one of the whole network.
func (r *region) paste(part flow.Routing, whole *flow.Routing) {
	whole.Exits = slices.DeleteFunc(whole.Exits, func(e flow.Node) bool {
		return slices.ContainsFunc(r.start.Exits, func(old flow.Node) bool { return r.nodes[old] == e })
	})
	for _, e := range part.Exits {
		whole.Exits = append(whole.Exits, r.nodes[e])
	}
	for v, arc := range part.Next {
		if whole.Next[r.nodes[v]] = flow.NoArc; arc != flow.NoArc {
			whole.Next[r.nodes[v]] = r.arcs[arc]
		}
	}
}
