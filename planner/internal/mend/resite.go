package mend

import (
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// A Choice says which exits may be open.
type Choice struct {
	Given, Sites []flow.Node
	K            int // of the sites
}

// A siting is some exits with everyone on their safest way.
type siting struct {
	flow.Routing
	score     signs.Score
	lastStart []flow.Steps // by node
}

// Resite swaps new exits for other sites with about so much work, and returns the best plan that it met. A set of
// exits is judged by the safest ways to it, which are rerouted if the sets are so few that work is left for that.
// It starts from r's exits, and returns r if no such ways are legal.
func (m *Mender) Resite(ctx context.Context, r flow.Routing, c Choice, work int64) flow.Routing {
	g := m.Graph
	paths, isSite, visits := graph.NewPaths(g.Len()), graph.Mark(g.Len(), c.Sites), tuning.ResiteVisits*int64(g.Len()+1)
	tries := min(work/visits, tuning.TriesPerSwap*int64(min(c.K, len(c.Sites))*len(c.Sites)))
	if work = work/max(tries, 1) - visits; work < tuning.LeastReroute*visits {
		work = 0
	}
	best, legal := m.safest(ctx, paths, r.Exits, work)
	if !legal {
		return r
	}
	var homes []flow.Node
	for v, w := range g.Supply {
		if w > 0 {
			homes = append(homes, flow.Node(v))
		}
	}
	for ; tries > 0 && len(homes) > 0 && ctx.Err() == nil; tries-- {
		opened := slices.DeleteFunc(slices.Clone(best.Exits), func(v flow.Node) bool { return !isSite[v] })
		near := m.endangered(homes, best.lastStart)
		if len(opened) >= c.K || len(opened) > 0 && m.Random.IntN(4) == 0 {
			i := m.Random.IntN(len(opened))
			if m.Random.IntN(3) == 0 {
				near = opened[i]
			}
			opened = slices.Delete(opened, i, i+1)
		}
		site := m.siteNear(paths, near, isSite, best.Exits)
		if site == flow.NoNode {
			site = c.Sites[m.Random.IntN(len(c.Sites))]
		}
		if !slices.Contains(best.Exits, site) {
			if s, legal := m.safest(ctx, paths, slices.Concat(c.Given, opened, []flow.Node{site}), work); legal && !m.Better(best.score, s.score) {
				best = s
			}
		}
	}
	return best.Routing
}

func (m *Mender) safest(ctx context.Context, paths *graph.Paths, exits []flow.Node, work int64) (s siting, legal bool) {
	ways := m.Graph.SafestWays(paths, exits)
	s.Routing = flow.Routing{Exits: slices.Sorted(slices.Values(exits)), Next: slices.Clone(ways.Arc)}
	if len(m.Graph.Stranded(s.Routing)) > 0 {
		if s.Routing, legal = m.Graph.Repair(exits, s.Next); !legal {
			return s, false
		}
	}
	s.lastStart = make([]flow.Steps, m.Graph.Len())
	for v := range s.lastStart {
		s.lastStart[v] = ways.LastStart(flow.Node(v))
	}
	if work > 0 {
		s.Routing = m.Reroute(ctx, s.Routing, work)
	}
	s.score = signs.NewLedger(signs.NewForest(m.Graph, s.Routing)).Score()
	if work == 0 { // those who find no room will be sent further, and are taken to be lost on the way
		s.score.Excess, s.score.Overtaken = 0, s.score.Overtaken+s.score.Excess
	}
	return s, true
}

// endangered draws some homes, and returns the one that must start first.
func (m *Mender) endangered(homes []flow.Node, lastStart []flow.Steps) flow.Node {
	first := homes[m.Random.IntN(len(homes))]
	for range int(math.Pow(float64(len(homes)), m.Random.Float64())) {
		if v := homes[m.Random.IntN(len(homes))]; lastStart[v] < lastStart[first] {
			first = v
		}
	}
	return first
}

// siteNear draws one of the sites that are nearest to v and not yet open.
func (m *Mender) siteNear(paths *graph.Paths, v flow.Node, isSite []bool, open []flow.Node) flow.Node {
	site, left := flow.NoNode, int(math.Pow(tuning.NearSites, m.Random.Float64()))
	for u := range paths.From(&m.Graph.Out, v) {
		if isSite[u] && !slices.Contains(open, u) {
			if site, left = u, left-1; left == 0 {
				break
			}
		}
	}
	return site
}
