package flowtest

import (
	"math/rand/v2"

	"wayout/flow"
)

// A Shape is a family of large trees.
type Shape struct {
	Name   string
	parent func(v int, random *rand.Rand) int
}

// Shapes returns the families that the solvers are measured on.
func Shapes() []Shape {
	return []Shape{
		{"path", func(v int, _ *rand.Rand) int { return v - 1 }},
		{"caterpillar", func(v int, _ *rand.Rand) int { return (v - 1) &^ 1 }},
		{"binary", func(v int, _ *rand.Rand) int { return (v - 1) / 2 }},
		{"deep", func(v int, random *rand.Rand) int { return v - 1 - random.IntN(min(v, 10)) }},
		{"random", func(v int, random *rand.Rand) int { return random.IntN(v) }},
	}
}

// Tree returns a tree of this shape with 1 to 30 people a node, times 1 to 60 and capacities 1 to 15.
func (s Shape) Tree(nodes int, seed uint64) *flow.Tree {
	random := rand.New(rand.NewPCG(seed, 0))
	t := &flow.Tree{Parent: make([]flow.Node, nodes), Up: make([]flow.Link, nodes), Supply: make([]flow.Units, nodes)}
	t.Down, t.Parent[0] = t.Up, flow.NoNode
	for v := range nodes {
		t.Supply[v] = 1 + flow.Units(random.IntN(30))
		if v > 0 {
			t.Parent[v], t.Up[v] = flow.Node(s.parent(v, random)), randomLink(random)
		}
	}
	return t
}

// Grid returns a square grid of two-way streets, with people, times and capacities as in a Tree.
func Grid(side int, seed uint64) *flow.Network {
	random := rand.New(rand.NewPCG(seed, 0))
	n := new(flow.Network)
	street := func(u, v int) {
		link := randomLink(random)
		n.Arcs = append(n.Arcs,
			flow.Arc{From: flow.Node(u), To: flow.Node(v), Link: link},
			flow.Arc{From: flow.Node(v), To: flow.Node(u), Link: link})
	}
	for v := range side * side {
		n.Supply = append(n.Supply, 1+flow.Units(random.IntN(30)))
		if v%side > 0 {
			street(v-1, v)
		}
		if v >= side {
			street(v-side, v)
		}
	}
	return n
}

func randomLink(random *rand.Rand) flow.Link {
	return flow.Link{Time: 1 + flow.Steps(random.IntN(60)), Capacity: 1 + flow.Units(random.IntN(15))}
}
