// Package ration decides who may use the roads that are not for everybody. A flow network cannot
// tell a resident from through traffic, so such a road is opened only in the direction, and only
// from the nodes, in which somebody has a claim to it.
package ration

import (
	"cmp"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A Grade says whom an arc is for.
type Grade uint8

// The grades.
const (
	Open       Grade = iota
	Local            // those who start or end among such arcs
	Spare            // those with no open way
	LastResort       // those with no other way at all
)

// Roads are a graph whose times are lengths in metres, of at least 1.
type Roads struct {
	*graph.Graph
	Grades []Grade // by arc
	// IsScrap reports whether open roads of a length are too few to count as a public network.
	IsScrap func(metres, longest float64) bool
}

// A Demand says where people start and may end.
type Demand struct {
	Starts     []flow.Node
	Exits      []flow.Node   // open in any case
	Sites      []flow.Node   // exits and candidates to which everybody may take local roads
	Choices    [][]flow.Node // for each island, the candidates that all of it reaches
	Candidates []flow.Node
}

const (
	never      = flow.Steps(math.MaxInt64 / 2)
	lastResort = flow.Steps(1 << 32) // more than any length of other roads
)

// Allot returns which arcs are open. Whoever could reach an exit or a candidate still does, and
// whoever could reach one of an island's choices reaches an exit or the same choice as the others.
func (r Roads) Allot(d Demand) []bool {
	a := &allotment{Roads: r, open: make([]bool, len(r.Arcs)), cost: slices.Repeat([]flow.Steps{never}, r.Len())}
	for arc, grade := range r.Grades {
		a.open[arc] = grade == Open
	}
	if !slices.Contains(a.open, false) {
		return a.open
	}
	a.findPublic()
	a.openGatesTo(d.Exits, d.Sites)
	a.leadTo(d.Sites)
	a.spreadCost(d.Exits...)
	bySize := func(u, v flow.Node) int { return cmp.Or(cmp.Compare(a.size[v], a.size[u]), cmp.Compare(u, v)) }
	for _, choices := range d.Choices {
		if len(choices) > 0 {
			a.spreadCost(slices.MinFunc(choices, bySize))
		}
	}
	left := slices.DeleteFunc(slices.Clone(d.Candidates), func(v flow.Node) bool { return a.cost[v] != never })
	for _, v := range slices.SortedFunc(slices.Values(left), bySize) {
		a.spreadCost(v)
	}
	a.letOut(d.Starts)
	return a.open
}

type allotment struct {
	Roads
	open   []bool       // by arc
	size   []float64    // by node: the metres of the open network that it is in, or is entered from
	public []bool       // by node: through traffic may get here
	cost   []flow.Steps // by node: the least weight of a way out
}

func (a *allotment) weight(hop graph.Hop) flow.Steps {
	switch {
	case a.open[hop.Arc]:
		return 0
	case a.Grades[hop.Arc] == LastResort:
		return lastResort + hop.Time
	}
	return hop.Time
}

func (a *allotment) findPublic() {
	network := flow.Network{Supply: a.Supply}
	for arc, open := range a.open {
		if open {
			network.Arcs = append(network.Arcs, a.Arcs[arc])
		}
	}
	parts := graph.New(&network).Parts()
	metres := make([]float64, parts.Count)
	for _, arc := range network.Arcs {
		if parts.Of[arc.From] == parts.Of[arc.To] {
			metres[parts.Of[arc.From]] += float64(arc.Time) / 2 // most roads have two arcs
		}
	}
	longest := slices.Max(metres)
	a.size, a.public = make([]float64, a.Len()), make([]bool, a.Len())
	for v, part := range parts.Of {
		a.size[v], a.public[v] = metres[part], metres[part] > 0 && !a.IsScrap(metres[part], longest)
	}
}

// spreadCost gives a cost to the nodes that have none yet and reach one of the goals.
func (a *allotment) spreadCost(goals ...flow.Node) {
	if len(goals) != 1 || a.cost[goals[0]] == never {
		a.search(&a.In, goals, a.cost, func(graph.Hop) bool { return true })
	}
}

// search is Dijkstra's, over the nodes that have no cost yet. It offers each hop that would improve one to take.
func (a *allotment) search(list *graph.Adjacency, sources []flow.Node, cost []flow.Steps, take func(graph.Hop) bool) {
	var queue graph.Queue
	waiting := map[flow.Node]flow.Steps{}
	for _, v := range sources {
		cost[v] = 0
	}
	relax := func(u flow.Node) {
		for _, hop := range list.Of(u) {
			if cost[hop.Node] != never {
				continue
			}
			if known, seen := waiting[hop.Node]; (!seen || cost[u]+a.weight(hop) < known) && take(hop) {
				waiting[hop.Node] = cost[u] + a.weight(hop)
				queue.Push(hop.Node, cost[u]+a.weight(hop))
			}
		}
	}
	for _, v := range sources {
		relax(v)
	}
	for queue.Len() > 0 {
		if u := queue.Pop(); cost[u] == never {
			cost[u] = waiting[u]
			delete(waiting, u)
			relax(u)
		}
	}
}

// letOut follows those who have no open way out. Away from the public roads they may take any local
// road, and elsewhere only their cheapest way.
func (a *allotment) letOut(starts []flow.Node) {
	seen := make([]bool, a.Len())
	var opened []flow.ArcID
	for stack := slices.Clone(starts); len(stack) > 0; {
		u := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[u] || a.cost[u] == 0 || a.cost[u] == never {
			continue
		}
		seen[u] = true
		for _, hop := range a.Out.Of(u) {
			cheapest := a.cost[u] == a.weight(hop)+a.cost[hop.Node]
			free := a.open[hop.Arc] || a.Grades[hop.Arc] == Local && !a.public[u]
			if cheapest || free && a.cost[hop.Node]/lastResort <= a.cost[u]/lastResort {
				opened, stack = append(opened, hop.Arc), append(stack, hop.Node)
			}
		}
	}
	for _, arc := range opened {
		a.open[arc] = true
	}
}
