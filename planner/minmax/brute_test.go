package minmax_test

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
)

var methods = map[string]minmax.Method{"layered": minmax.Layered, "climbing": minmax.Climbing, "bisection": minmax.Bisection}

// drawTree draws a forest with empty nodes, closed directions and edges that take no time.
func drawTree(t *rapid.T, fewest, most int) *flow.Tree {
	n := rapid.IntRange(fewest, most).Draw(t, "nodes")
	reach := rapid.SampledFrom([]int{1, 2, 4, n + 1}).Draw(t, "reach")
	rough := rapid.Bool().Draw(t, "rough")
	seldom := func(label string) bool { return rough && rapid.IntRange(0, 11).Draw(t, label) == 7 }
	link := func() flow.Link {
		if seldom("closed") {
			return flow.Link{}
		}
		return flow.Link{Time: flow.Steps(rapid.IntRange(0, 6).Draw(t, "time")), Capacity: flow.Units(rapid.IntRange(1, 6).Draw(t, "capacity"))}
	}
	tree := &flow.Tree{}
	for v := range n {
		parent := flow.NoNode
		if v > 0 && !seldom("root") {
			parent = flow.Node(v - rapid.IntRange(1, min(v, reach)).Draw(t, "parent"))
		}
		tree.Parent, tree.Up, tree.Down = append(tree.Parent, parent), append(tree.Up, link()), append(tree.Down, link())
		tree.Supply = append(tree.Supply, flow.Units(rapid.SampledFrom([]int{3, 0, 1, 7, 0, 12, 20, 2}).Draw(t, "supply")))
	}
	return tree
}

func drawGiven(t *rapid.T, tree *flow.Tree, most int) []flow.Node {
	if tree.Len() == 0 || rapid.Bool().Draw(t, "none given") {
		return nil
	}
	return rapid.SliceOfN(rapid.Map(rapid.IntRange(0, tree.Len()-1), func(v int) flow.Node { return flow.Node(v) }), 1, most).Draw(t, "given")
}

// A measure is a cost twice: as an oracle, and as the cost of a whole legal plan by the plainest means.
type measure[C minmax.Cost] struct {
	oracle func(*flow.Tree) minmax.Oracle[C]
	plan   func(tree *flow.Tree, next []flow.Node) C
}

var measures = map[string]measure[int64]{
	"evacuation": {cost.Evacuation, simulate},
	"center":     {cost.Center, longestTrip},
	"load":       {cost.Load, heaviestEdge},
}

func linkOf(tree *flow.Tree, from, to flow.Node) flow.Link {
	if tree.Parent[from] == to {
		return tree.Up[from]
	}
	return tree.Down[to]
}

// simulate moves people step by step. They cross edges that take no time within a step.
func simulate(tree *flow.Tree, next []flow.Node) (last int64) {
	type batch struct {
		node flow.Node
		step int64
	}
	coming, left := map[batch]flow.Units{}, flow.Units(0)
	for v, people := range tree.Supply {
		coming[batch{flow.Node(v), 0}], left = people, left+people
	}
	waiting := make([]flow.Units, tree.Len())
	order := farthestFirst(next)
	for step := int64(0); left > 0; step++ {
		for _, v := range order {
			if waiting[v] += coming[batch{v, step}]; waiting[v] == 0 {
				continue
			}
			if next[v] == flow.NoNode {
				left, waiting[v], last = left-waiting[v], 0, step
				continue
			}
			link := linkOf(tree, v, next[v])
			going := min(waiting[v], link.Capacity)
			waiting[v] -= going
			coming[batch{next[v], step + int64(link.Time)}] += going
		}
	}
	return last
}

func farthestFirst(next []flow.Node) []flow.Node {
	hops, order := make([]int, len(next)), make([]flow.Node, len(next))
	for v := range next {
		order[v] = flow.Node(v)
		for u := next[v]; u != flow.NoNode; u = next[u] {
			hops[v]++
		}
	}
	slices.SortFunc(order, func(a, b flow.Node) int { return hops[b] - hops[a] })
	return order
}

func trip(tree *flow.Tree, next []flow.Node, v flow.Node) (steps int64) {
	for ; next[v] != flow.NoNode; v = next[v] {
		steps += int64(linkOf(tree, v, next[v]).Time)
	}
	return steps
}

func longestTrip(tree *flow.Tree, next []flow.Node) (longest int64) {
	for v, people := range tree.Supply {
		if people > 0 {
			longest = max(longest, trip(tree, next, flow.Node(v)))
		}
	}
	return longest
}

func heaviestEdge(tree *flow.Tree, next []flow.Node) int64 {
	loads := make([]int64, tree.Len()+1)
	for v, people := range tree.Supply {
		for u := flow.Node(v); next[u] != flow.NoNode; u = next[u] {
			loads[u] += int64(people)
		}
	}
	return slices.Max(loads)
}

// weighted is a real-valued cost: the largest trip, weighted by the root of the people who make it.
// Many of its values differ by less than one.
var weighted = measure[float64]{
	oracle: func(tree *flow.Tree) minmax.Oracle[float64] {
		return func(b minmax.Block) (worst float64) {
			for i, v := range b.Nodes {
				var steps int64
				for j := int32(i); j > 0 && tree.Supply[v] > 0; j = b.Next[j] {
					link := linkOf(tree, b.Nodes[j], b.Nodes[b.Next[j]])
					if steps += int64(link.Time); !link.Open() {
						return math.Inf(1)
					}
				}
				worst = max(worst, weigh(tree.Supply[v], steps))
			}
			return worst
		}
	},
	plan: func(tree *flow.Tree, next []flow.Node) (worst float64) {
		for v, people := range tree.Supply {
			worst = max(worst, weigh(people, trip(tree, next, flow.Node(v))))
		}
		return worst
	},
}

func weigh(people flow.Units, steps int64) float64 {
	return math.Sqrt(float64(people)) * float64(steps) / 1000
}

// usedEnds returns the nodes at which somebody's way ends, or false if somebody meets a closed link.
func usedEnds(tree *flow.Tree, next []flow.Node) (ends []flow.Node, ok bool) {
	for v, people := range tree.Supply {
		if people == 0 {
			continue
		}
		u := flow.Node(v)
		for ; next[u] != flow.NoNode; u = next[u] {
			if !linkOf(tree, u, next[u]).Open() {
				return nil, false
			}
		}
		if !slices.Contains(ends, u) {
			ends = append(ends, u)
		}
	}
	return ends, true
}

// tryEveryPlan returns the least cost for each number of new sinks or fewer, from 0 to n.
// Each edge is used upward, downward or not at all.
func tryEveryPlan[C minmax.Cost](tree *flow.Tree, given []flow.Node, m measure[C]) []C {
	best := slices.Repeat([]C{minmax.Infinite[C]()}, tree.Len()+1)
	next := slices.Repeat([]flow.Node{flow.NoNode}, tree.Len())
	var try func(v flow.Node)
	try = func(v flow.Node) {
		if int(v) == tree.Len() {
			if ends, ok := usedEnds(tree, next); ok {
				c := m.plan(tree, next)
				for k := len(slices.DeleteFunc(ends, func(s flow.Node) bool { return slices.Contains(given, s) })); k < len(best); k++ {
					best[k] = min(best[k], c)
				}
			}
			return
		}
		try(v + 1)
		for _, way := range [][2]flow.Node{{v, tree.Parent[v]}, {tree.Parent[v], v}} {
			if from := way[0]; tree.Parent[v] != flow.NoNode && next[from] == flow.NoNode && !slices.Contains(given, from) {
				next[from] = way[1]
				try(v + 1)
				next[from] = flow.NoNode
			}
		}
	}
	try(0)
	return best
}
