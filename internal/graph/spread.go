package graph

import (
	"slices"

	"wayout/flow"
)

// A Spread picks nodes that lie far apart, for everyone's way toward them.
type Spread struct {
	Nearest []int32 // by node: the number of the pick that it reaches first; -1 if none

	g     *Graph
	paths *Paths
	picks int32
	far   heap // the populated nodes, by their negated distance when last looked at
}

// NewSpread returns a Spread with no picks.
func (g *Graph) NewSpread() *Spread {
	s := &Spread{Nearest: slices.Repeat([]int32{-1}, g.Len()), g: g, paths: NewPaths(g.Len())}
	for v, w := range g.Supply {
		if w > 0 {
			s.far = append(s.far, entry{-Far, flow.Node(v)})
		}
	}
	return s
}

// Add picks v.
func (s *Spread) Add(v flow.Node) {
	s.paths.Offer(v, 0, flow.NoArc)
	for u := range s.paths.Settle() {
		s.Nearest[u] = s.picks
		s.paths.relax(&s.g.In, u)
	}
	s.picks++
}

// Farthest returns the populated node that is farthest from the picks, or NoNode if all are at distance 0.
func (s *Spread) Farthest() (flow.Node, flow.Steps) {
	for len(s.far) > 0 {
		top := s.far[0]
		now := s.paths.Distance[top.node]
		if now == -top.distance {
			return top.node, now
		}
		if s.far.pop(); now > 0 {
			s.far.push(entry{-now, top.node})
		}
	}
	return flow.NoNode, 0
}

// Scatter adds sites to the exits until there are so many: each time the one nearest to whoever is
// farthest from an exit, and at last any.
func (g *Graph) Scatter(exits, sites []flow.Node, count int) []flow.Node {
	spread, paths, free := g.NewSpread(), NewPaths(g.Len()), Mark(g.Len(), sites)
	exits = slices.Clone(exits)
	for _, v := range exits {
		free[v] = false
		spread.Add(v)
	}
	sites = slices.DeleteFunc(slices.Clone(sites), func(v flow.Node) bool { return !free[v] })
	// With most sites taken, the nearest free one is far and costly to find.
	for tries := 2 * min(count, len(sites)/2+1); tries > 0 && len(exits) < count && count < len(exits)+len(sites); tries-- {
		far, _ := spread.Farthest()
		if far == flow.NoNode {
			break
		}
		for v := range paths.From(&g.Out, far) {
			if free[v] {
				free[v], exits = false, append(exits, v)
				spread.Add(v)
				break
			}
		}
		spread.Add(far)
	}
	for _, v := range sites {
		if free[v] && len(exits) < count {
			exits = append(exits, v)
		}
	}
	return exits
}
