package graph

import (
	"slices"

	"wayout/flow"
)

// Anchors are new exits that, with the given ones, let everyone out, however long that takes.
type Anchors struct {
	Sites    []flow.Node // each near the centre of its strongly connected part
	Fewest   int         // no smaller number will do; len(Sites), unless the search for fewer gave up
	Stranded flow.Node   // a node whose people reach no exit and no candidate; else NoNode
}

// Anchors finds as few as it can among the candidates. With nil candidates any node will do.
func (g *Graph) Anchors(given, candidates []flow.Node) Anchors {
	p, isCandidate := g.Parts(), Mark(g.Len(), candidates)
	allowed := func(v flow.Node) bool { return candidates == nil || isCandidate[v] }
	populated, served, hasSite := make([]bool, p.Count), make([]bool, p.Count), make([]bool, p.Count)
	for v, part := range p.Of {
		populated[part] = populated[part] || g.Supply[v] > 0
		hasSite[part] = hasSite[part] || allowed(flow.Node(v))
	}
	for _, v := range given {
		served[p.Of[v]] = true
	}
	// People who can reach other people are served with them, and a site that leads to another one serves no more than it.
	followsOthers, reachesGiven, reachesSite := g.leadsTo(p, populated), g.leadsTo(p, served), g.leadsTo(p, hasSite)
	var needy []int32
	var options [][]int32
	seen := slices.Repeat([]int32{-1}, p.Count)
	for part := range int32(p.Count) {
		if !populated[part] || followsOthers[part] || served[part] || reachesGiven[part] {
			continue
		}
		last := slices.DeleteFunc(g.downstream(p, part, seen), func(q int32) bool { return !hasSite[q] || reachesSite[q] })
		if len(last) == 0 {
			nodes := p.Nodes(part)
			return Anchors{Stranded: nodes[slices.IndexFunc(nodes, func(v flow.Node) bool { return g.Supply[v] > 0 })]}
		}
		needy, options = append(needy, part), append(options, last)
	}
	chosen, fewest := hittingSet(options, p.Count)
	preferHome(chosen, needy, options, hasSite)
	return Anchors{Sites: g.centres(p, chosen, allowed), Fewest: fewest, Stranded: flow.NoNode}
}

// preferHome moves a site that serves a single part into that part, and out of the one-way dead end that it was found in.
func preferHome(chosen, needy []int32, options [][]int32, hasSite []bool) {
	users, user := make([]int32, len(hasSite)), make([]int32, len(hasSite))
	for i, parts := range options {
		for _, part := range parts {
			users[part], user[part] = users[part]+1, needy[i]
		}
	}
	for i, part := range chosen {
		if users[part] == 1 && hasSite[user[part]] && !slices.Contains(chosen, user[part]) {
			chosen[i] = user[part]
		}
	}
}

// downstream returns the parts that can be reached from one, itself included. It notes the start in seen.
func (g *Graph) downstream(p *Parts, start int32, seen []int32) []int32 {
	found := []int32{start}
	seen[start] = start
	for i := 0; i < len(found); i++ {
		for _, v := range p.Nodes(found[i]) {
			for _, hop := range g.Out.Of(v) {
				if next := p.Of[hop.Node]; seen[next] != start {
					seen[next], found = start, append(found, next)
				}
			}
		}
	}
	return found
}
