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

// Resite moves new exits to where the hazard is hardest to outrun, with about so much work, and returns
// the safest ways to the best exits that it met. It starts from r's exits, and returns r if no such ways are legal.
func (m *Mender) Resite(ctx context.Context, r flow.Routing, c Choice, work int64) flow.Routing {
	g := m.Graph
	paths, isSite := graph.NewPaths(g.Len()), graph.Mark(g.Len(), c.Sites)
	best, legal := m.safest(paths, r.Exits)
	if !legal {
		return r
	}
	var homes []flow.Node
	for v, w := range g.Supply {
		if w > 0 {
			homes = append(homes, flow.Node(v))
		}
	}
	tries := min(work/(tuning.ResiteVisits*int64(g.Len()+1)), int64(tuning.TriesPerSwap*c.K*len(c.Sites)))
	for ; tries > 0 && len(homes) > 0 && ctx.Err() == nil; tries-- {
		opened := slices.DeleteFunc(slices.Clone(best.Exits), func(v flow.Node) bool { return !isSite[v] })
		near := m.endangered(homes, best.lastStart)
		if len(opened) >= c.K {
			i := m.Random.IntN(len(opened))
			if m.Random.IntN(3) == 0 {
				near = opened[i]
			}
			opened = slices.Delete(opened, i, i+1)
		}
		if site := m.siteNear(paths, near, isSite, best.Exits); site != flow.NoNode {
			if s, legal := m.safest(paths, slices.Concat(c.Given, opened, []flow.Node{site})); legal && s.score.Compare(best.score) <= 0 {
				best = s
			}
		}
	}
	return best.Routing
}

func (m *Mender) safest(paths *graph.Paths, exits []flow.Node) (s siting, legal bool) {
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
	// Those for whom an exit has no room will be sent further, and are taken to be lost on the way.
	s.score = signs.NewLedger(signs.NewForest(m.Graph, s.Routing)).Score()
	s.score.Excess, s.score.Overtaken = 0, s.score.Overtaken+s.score.Excess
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
