package graph_test

import (
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/flowtest"
)

// allDistances is Floyd and Warshall's algorithm.
func allDistances(n *flow.Network) [][]flow.Steps {
	d := make([][]flow.Steps, n.Len())
	for v := range d {
		d[v] = slices.Repeat([]flow.Steps{graph.Far}, n.Len())
		d[v][v] = 0
	}
	for _, a := range n.Arcs {
		if a.Open() {
			d[a.From][a.To] = min(d[a.From][a.To], a.Time)
		}
	}
	for via := range d {
		for u := range d {
			for v := range d {
				if d[u][via] < graph.Far {
					d[u][v] = min(d[u][v], d[u][via]+d[via][v])
				}
			}
		}
	}
	return d
}

// drawOneWays draws a network of one-way arcs, in which few nodes can reach each other.
func drawOneWays(t *rapid.T) *flow.Network {
	n := flowtest.DrawNetwork(t, 11, 8)
	for i := range n.Arcs {
		if i%2 == 1 && rapid.IntRange(0, 4).Draw(t, "one way") > 0 {
			n.Arcs[i-rapid.IntRange(0, 1).Draw(t, "closed")].Capacity = 0
		}
	}
	return n
}

func TestPathsAndPartsAgreeWithAllDistances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := drawOneWays(t)
		g, want := graph.New(n), allDistances(n)
		paths, parts := graph.NewPaths(n.Len()), g.Parts()
		for v := range flow.Node(n.Len()) {
			for range paths.From(&g.In, v) {
				break // a search that was cut short must leave nothing behind
			}
			for u, distance := range paths.From(&g.Out, v) {
				if distance != want[v][u] {
					t.Fatalf("from %d to %d takes %d, want %d", v, u, distance, want[v][u])
				}
			}
			if !slices.Equal(paths.Distance, want[v]) {
				t.Fatalf("distances from %d are %v, want %v", v, paths.Distance, want[v])
			}
			for u := range n.Len() {
				there, back := want[v][u] < graph.Far, want[u][v] < graph.Far
				if (parts.Of[u] == parts.Of[v]) != (there && back) || there && parts.Of[u] > parts.Of[v] {
					t.Fatalf("nodes %d and %d are in parts %d and %d", v, u, parts.Of[v], parts.Of[u])
				}
			}
		}
	})
}

func TestAnchorsAreTheFewestThatEveryoneReaches(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := drawOneWays(t)
		given, distances := flowtest.DrawNodes(t, n.Len(), 1), allDistances(n)
		var candidates []flow.Node
		if rapid.Bool().Draw(t, "candidates given") {
			candidates = flowtest.DrawNodes(t, n.Len(), 3*n.Len())
		}
		enough := func(sites []flow.Node) bool {
			for v, w := range n.Supply {
				if w > 0 && !slices.ContainsFunc(slices.Concat(given, sites), func(e flow.Node) bool { return distances[v][e] < graph.Far }) {
					return false
				}
			}
			return !slices.ContainsFunc(sites, func(v flow.Node) bool { return candidates != nil && !slices.Contains(candidates, v) })
		}
		want := -1
		for set := range uint(1) << n.Len() {
			var sites []flow.Node
			for rest := set; rest > 0; rest &= rest - 1 {
				sites = append(sites, flow.Node(bits.TrailingZeros(rest)))
			}
			if (want < 0 || len(sites) < want) && enough(sites) {
				want = len(sites)
			}
		}
		got := graph.New(n).Anchors(given, candidates)
		if (got.Stranded != flow.NoNode) != (want < 0) || want >= 0 && (len(got.Sites) != want || got.Fewest != want || !enough(got.Sites)) {
			t.Fatalf("got %+v, want %d sites", got, want)
		}
	})
}

func TestAnAnchorIsInTheMiddleOfTheTownNotDownAOneWayExit(t *testing.T) {
	n := &flow.Network{Supply: []flow.Units{1, 1, 1, 1, 1, 0}}
	link := flow.Link{Time: 1, Capacity: 1}
	for v := range flow.Node(4) {
		n.Arcs = append(n.Arcs, flow.Arc{From: v, To: v + 1, Link: link}, flow.Arc{From: v + 1, To: v, Link: link})
	}
	n.Arcs = append(n.Arcs, flow.Arc{From: 4, To: 5, Link: link})
	if got := graph.New(n).Anchors(nil, nil).Sites; !slices.Equal(got, []flow.Node{2}) {
		t.Errorf("anchors %v, want node 2", got)
	}
}
