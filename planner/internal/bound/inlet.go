package bound

import (
	"cmp"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/static"
)

// mostCases limits how often the inlet of a site is divided.
const mostCases = 16

// An inlet bounds what one exit takes in. It has a ring for each of some cases, one of which every plan falls under.
// A flow that may split shapes the rings, so wherever it does, the plans are told apart by the sign of that node.
type inlet []ring

// A ring is an area around a site. Whoever leaves there lives in it or crosses one of the arcs.
type ring struct {
	signs  []static.Sign // the case
	people flow.Units
	arcs   []flow.ArcID // into it, by the node that they leave
	fork   static.Sign  // on which to divide the case further
	splits bool         // there is such a fork
}

// through returns the rate of a ring. A node outside sends over one of its arcs at most.
func (r *rates) through(around *ring) float64 {
	rate, from, widest := r.perUnit*float64(around.people), flow.NoNode, 0.0
	for _, arc := range around.arcs {
		if tail := r.Graph.Arcs[arc].From; tail != from {
			rate, from, widest = rate+widest, tail, 0
		}
		widest = max(widest, r.arc[arc])
	}
	return rate + widest
}

// widest returns the ring of the inlet that lets most through, and that rate.
func (r *rates) widest(in inlet) (index int, rate float64) {
	for i := range in {
		if through := r.through(&in[i]); through > rate {
			index, rate = i, through
		}
	}
	return index, rate
}

// intake returns the rate that an exit at v takes in at most. Its inlet may be empty.
func (r *rates) intake(v flow.Node, in inlet) float64 {
	rate := r.perUnit * float64(r.Graph.Supply[v])
	for _, hop := range r.Graph.In.Of(v) {
		rate += r.arc[hop.Arc]
	}
	if len(in) > 0 {
		_, widest := r.widest(in)
		rate = min(rate, widest)
	}
	limit := r.Graph.LimitAt(v)
	if limit.Room > 0 {
		rate = min(rate, r.perUnit*float64(limit.Room))
	}
	if limit.Intake > 0 {
		rate = min(rate, float64(limit.Intake))
	}
	return rate
}

// A surveyor makes inlets.
type surveyor struct {
	*Prover
	flow   *static.Preflow
	size   int // of a ring at most, in vertices
	inside []bool
}

// sharpen returns the inlet of a site with its widest case divided, or with a first ring. It returns false if that cannot be done.
func (s *surveyor) sharpen(site flow.Node, in inlet, r *rates) (inlet, bool) {
	if len(in) == 0 {
		return inlet{s.ring(site, nil)}, true
	}
	i, _ := r.widest(in)
	whole := in[i]
	if !whole.splits || len(in) == mostCases {
		return in, false
	}
	in = slices.Delete(in, i, i+1)
	for _, whole.fork.Taken = range []bool{false, true} {
		part := s.ring(site, append(slices.Clip(whole.signs), whole.fork))
		if r.through(&part) > r.through(&whole) {
			part.people, part.arcs = whole.people, whole.arcs
		}
		in = append(in, part)
	}
	return in, true
}

func (s *surveyor) ring(site flow.Node, signs []static.Sign) ring {
	nodes, fork, splits := s.flow.Surround(site, s.size, signs)
	g, around := s.Graph, ring{signs: signs, fork: fork, splits: splits}
	for _, v := range nodes {
		s.inside[v], around.people = true, around.people+g.Supply[v]
	}
	for _, v := range nodes {
		for _, hop := range g.In.Of(v) {
			if !s.inside[hop.Node] && !slices.ContainsFunc(signs, func(sign static.Sign) bool { return sign.Bars(hop.Node, v) }) {
				around.arcs = append(around.arcs, hop.Arc)
			}
		}
	}
	for _, v := range nodes {
		s.inside[v] = false
	}
	slices.SortFunc(around.arcs, func(a, b flow.ArcID) int { return cmp.Compare(g.Arcs[a].From, g.Arcs[b].From) })
	return around
}
