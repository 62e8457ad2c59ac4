package minmax_test

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
)

var methods = map[string]minmax.Method{"layered": minmax.Layered, "climbing": minmax.Climbing, "bisection": minmax.Bisection}

// drawProblem draws a rough forest, or a tree of one of the shapes, at times with given sinks.
func drawProblem[C minmax.Cost](t *rapid.T, m measure[C], maxNodes, maxGiven int) minmax.Problem[C] {
	var p minmax.Problem[C]
	if rapid.Bool().Draw(t, "rough") {
		p.Tree = flowtest.DrawTree(t, maxNodes)
	} else {
		shape := rapid.SampledFrom(flowtest.Shapes()).Draw(t, "shape")
		p.Tree = shape.Tree(rapid.IntRange(1+maxNodes/4, maxNodes-2).Draw(t, "nodes"), rapid.Uint64().Draw(t, "seed"))
	}
	if p.Oracle = m.oracle(p.Tree); rapid.Bool().Draw(t, "given") {
		p.Given = flowtest.DrawNodes(t, p.Tree.Len(), maxGiven)
	}
	return p
}

// A measure is a cost twice: as an oracle, and as the cost of a whole legal plan by the plainest means.
type measure[C minmax.Cost] struct {
	oracle func(*flow.Tree) minmax.Oracle[C]
	plan   func(tree *flow.Tree, next []flow.Node) C
}

var measures = map[string]measure[int64]{
	"evacuation": {cost.Evacuation, replay},
	"center":     {cost.Center, longestTrip},
	"load":       {cost.Load, heaviestEdge},
}

func linkOf(tree *flow.Tree, from, to flow.Node) flow.Link {
	if tree.Parent[from] == to {
		return tree.Up[from]
	}
	return tree.Down[to]
}

func replay(tree *flow.Tree, next []flow.Node) int64 {
	ends, _ := usedEnds(tree, next)
	return int64(brute.Replay(flowtest.Network(tree), flowtest.Routing(tree, flow.Partition{Sinks: ends, Next: next})))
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
