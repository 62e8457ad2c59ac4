package siting_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/siting"
	"wayout/planner/internal/static"
)

func allNodes(g *graph.Graph) (nodes []flow.Node) {
	for v := range flow.Node(g.Len()) {
		nodes = append(nodes, v)
	}
	return nodes
}

func radius(g *graph.Graph, exits ...flow.Node) flow.Steps {
	_, distance := g.Farthest(g.Toward(exits...))
	return distance
}

func TestCoverWithoutCrowdingComesCloseToTheBestTwoCentres(t *testing.T) {
	for seed := range uint64(10) {
		g := graph.New(flowtest.Grid(7, seed))
		nodes, best := allNodes(g), graph.Far
		for _, u := range nodes {
			for _, v := range nodes {
				best = min(best, radius(g, u, v))
			}
		}
		table := siting.NewDistanceTable(t.Context(), g, slices.Repeat([]float64{1}, g.Len()), nil, nodes[:1], nodes, 2)
		if got := radius(g, table.Cover(t.Context(), 0, 1e6, rand.New(rand.NewPCG(seed, 0)))...); 100*got > 103*best {
			t.Errorf("grid %d: radius %d, more than 3%% above %d", seed, got, best)
		}
	}
}

// In a crowded grid of narrow streets, only one junction has wide ones, from all its neighbours' neighbours.
func TestBalanceMovesAnExitToTheWidestInlet(t *testing.T) {
	const side, hub = 9, flow.Node(5*9 + 5)
	n := flowtest.Grid(side, 1)
	for i := range n.Arcs {
		n.Arcs[i].Link = flow.Link{Time: 1, Capacity: 1}
	}
	for _, v := range []flow.Node{hub - 2, hub + 2, hub - 2*side, hub + 2*side} {
		n.Arcs = append(n.Arcs, flow.Arc{From: v, To: hub, Link: flow.Link{Time: 1, Capacity: 4}})
	}
	g := graph.New(n)
	relaxed := static.NewNetwork(g)
	rates := relaxed.Inlets(allNodes(g))
	b := siting.NewBalancer(g, relaxed, rates, make([]bool, g.Len()), rand.New(rand.NewPCG(1, 0)))
	if exits := b.Balance(t.Context(), []flow.Node{0}, 1e6).Exits; !slices.Equal(exits, []flow.Node{hub}) {
		t.Errorf("exits %v, want %d", exits, hub)
	}
}

// The exits that a cover starts from are in far dead ends, and here those are very narrow too.
func TestCoverLeavesVeryBadExitsWithLittleWork(t *testing.T) {
	g := graph.New(flowtest.Grid(30, 1))
	nodes, rates := allNodes(g), slices.Repeat([]float64{1000}, g.Len())
	for _, v := range g.Scatter(nodes[:1], nodes, 4) {
		rates[v] = 0.001
	}
	table := siting.NewDistanceTable(t.Context(), g, rates, nil, nodes[:1], nodes, 4)
	cover := func(crowding float64) flow.Steps {
		return radius(g, table.Cover(t.Context(), crowding, 2e7, rand.New(rand.NewPCG(1, 0)))...)
	}
	if got, centres := cover(0.5), cover(0); 10*got > 11*centres {
		t.Errorf("radius %d, more than a tenth above the %d of a p-centre search", got, centres)
	}
}
