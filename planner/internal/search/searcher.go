package search

import (
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/coarse"
	"wayout/planner/internal/static"
	"wayout/planner/internal/tuning"
)

// A Problem is what all searches on one network have in common.
type Problem struct {
	Graph   *graph.Graph
	Given   []flow.Node // exits
	Sites   []flow.Node // where new ones may open
	Sparse  bool        // so few are sites that each of them counts
	Anchors []flow.Node // sites that, with the given exits, everyone can reach
	Kept    []flow.Node // sites that a search may be asked to stay with
	Without Stage       // for measuring what stages are worth
}

// A Searcher runs searches on one network.
type Searcher struct {
	Problem // on the coarse network
	fine    *graph.Graph
	coarse  *coarse.Network
	static  *static.Network
	rates   []float64  // of the inlet of each site and given exit; else 0
	random  *rand.Rand // gives tasks their seeds
}

// New prepares searches for plans with about k new exits that take at least so long.
func New(p Problem, k int, least flow.Steps, seed uint64) *Searcher {
	exits := max(k+len(p.Given), 1)
	c := p.coarsen(exits, least-p.Graph.Departures.Last())
	s := &Searcher{
		Problem: Problem{Graph: c.Graph, Given: c.Kept(p.Given), Sites: c.Kept(p.Sites), Anchors: c.Kept(p.Anchors), Without: p.Without},
		fine:    p.Graph, coarse: c, static: static.NewNetwork(c.Graph), random: stream(seed, 0),
	}
	s.rates = s.static.Inlets(slices.Concat(s.Given, s.Sites))
	// A site that holds less than its share of the people counts as that much narrower than the widest.
	perRoom := slices.Max(s.rates) * float64(exits) / float64(max(c.Total(), 1))
	for v, limit := range c.Limits {
		if limit.Intake > 0 {
			s.rates[v] = min(s.rates[v], float64(limit.Intake))
		}
		if limit.Room > 0 {
			s.rates[v] = min(s.rates[v], perRoom*float64(limit.Room))
		}
	}
	return s
}

// coarsen folds what is small beside an exit's share of the people, and beside the time from the last departure to the end.
func (p *Problem) coarsen(exits int, span flow.Steps) *coarse.Network {
	stays := slices.Concat(p.Given, p.Anchors, p.Kept)
	if p.Sparse {
		stays = append(stays, p.Sites...)
	}
	marked := graph.Mark(p.Graph.Len(), stays)
	if p.skips(Coarsen) || p.Graph.Len() < tuning.FewestToCoarsen*exits {
		marked = slices.Repeat([]bool{true}, p.Graph.Len())
	}
	return coarse.New(p.Graph, marked, coarse.Bounds{
		People: p.Graph.Total() / flow.Units(exits*tuning.FoldsPerExit),
		Chain:  flow.Steps(tuning.LongestFoldedChain * float64(span)), DeadEnd: flow.Steps(tuning.LongestFoldedDeadEnd * float64(span)),
	})
}

// coarsened returns a fine routing on the coarse network, or false if that leaves somebody with no way out.
func (s *Searcher) coarsened(r flow.Routing) (flow.Routing, bool) {
	r = s.coarse.Coarsen(r)
	return s.Graph.Repair(slices.DeleteFunc(r.Exits, func(v flow.Node) bool { return s.rates[v] == 0 }), r.Next)
}
