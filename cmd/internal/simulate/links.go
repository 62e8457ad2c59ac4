package simulate

import (
	"cmp"
	"slices"

	"wayout/internal/sumo"
)

// A linker joins matched edges into routes, and notes what those need that the network lacks.
type linker struct {
	network *sumo.Network
	leaving map[string][]*sumo.Edge // by junction
	known   map[sumo.Turn][]*sumo.Edge
	lacking sumo.Changes
}

func newLinker(n *sumo.Network) *linker {
	l := &linker{network: n, leaving: map[string][]*sumo.Edge{}, known: map[sumo.Turn][]*sumo.Edge{}}
	for _, e := range n.Edges {
		l.leaving[e.From] = append(l.leaving[e.From], e)
	}
	return l
}

// between returns the edges that lie between two matched ones.
func (l *linker) between(t sumo.Turn) []*sumo.Edge {
	edges, ok := l.known[t]
	if !ok {
		edges = l.find(t)
		l.known[t] = edges
	}
	return edges
}

// find prefers allowed turns, then any turns, and only then a new road.
func (l *linker) find(t sumo.Turn) []*sumo.Edge {
	if bridge := l.network.Bridge(t); bridge != nil {
		return []*sumo.Edge{bridge}
	}
	way := shortWay(t, func(e *sumo.Edge) []*sumo.Edge { return e.Next })
	if way == nil {
		way = shortWay(t, func(e *sumo.Edge) []*sumo.Edge { return l.leaving[e.To] })
	}
	if way == nil {
		way = []*sumo.Edge{t.From, t.To}
	}
	for i, e := range way[1:] {
		l.need(e)
		if turn := (sumo.Turn{From: way[i], To: e}); !slices.Contains(turn.From.Next, e) && !slices.Contains(l.lacking.Allow, turn) {
			l.lacking.Allow = append(l.lacking.Allow, turn)
		}
	}
	return way[1 : len(way)-1]
}

func (l *linker) need(e *sumo.Edge) {
	if len(e.CarLanes) == 0 && !slices.Contains(l.lacking.Open, e) {
		l.lacking.Open = append(l.lacking.Open, e)
	}
}

// slackM, with twice the straight distance, is how long a way between two matched edges may be.
// A longer one is no missed piece of the route, but a detour.
const slackM = 30

// shortWay returns the shortest way from t.From to t.To, both included, or nil if it is a detour.
func shortWay(t sumo.Turn, next func(*sumo.Edge) []*sumo.Edge) []*sumo.Edge {
	type way struct {
		edges   []*sumo.Edge
		lengthM float64
	}
	limitM, seen := 2*t.AcrossM()+slackM, map[*sumo.Edge]bool{}
	for open := []way{{edges: []*sumo.Edge{t.From}}}; len(open) > 0; {
		w := open[0]
		open = open[1:]
		onward := next(w.edges[len(w.edges)-1])
		if slices.Contains(onward, t.To) {
			return append(w.edges, t.To)
		}
		for _, e := range onward {
			if lengthM := w.lengthM + e.LengthM; !seen[e] && lengthM <= limitM {
				seen[e] = true
				at, _ := slices.BinarySearchFunc(open, lengthM, func(w way, lengthM float64) int { return cmp.Compare(w.lengthM, lengthM) })
				open = slices.Insert(open, at, way{append(slices.Clone(w.edges), e), lengthM})
			}
		}
	}
	return nil
}
