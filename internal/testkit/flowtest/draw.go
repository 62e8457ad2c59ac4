// Package flowtest makes trees and networks for tests and benchmarks.
package flowtest

import (
	"slices"

	"pgregory.net/rapid"

	"wayout/flow"
)

// DrawTree draws a forest with empty nodes, one-way and closed edges, and links of time 0.
func DrawTree(t *rapid.T, maxNodes int) *flow.Tree {
	tree := new(flow.Tree)
	reach := rapid.IntRange(1, maxNodes).Draw(t, "reach")
	for v := range rapid.IntRange(1, maxNodes).Draw(t, "nodes") {
		parent := flow.NoNode
		if v > 0 && !oneIn(t, 12) {
			parent = flow.Node(rapid.IntRange(max(0, v-reach), v-1).Draw(t, "parent"))
		}
		tree.Parent = append(tree.Parent, parent)
		tree.Up, tree.Down = append(tree.Up, drawLink(t)), append(tree.Down, drawLink(t))
		tree.Supply = append(tree.Supply, drawSupply(t))
	}
	return tree
}

// DrawNetwork draws a forest as DrawTree does, and adds edges: cycles, loops and parallel roads.
func DrawNetwork(t *rapid.T, maxNodes, maxExtraEdges int) *flow.Network {
	n := Network(DrawTree(t, maxNodes))
	node := rapid.Map(rapid.IntRange(0, n.Len()-1), func(v int) flow.Node { return flow.Node(v) })
	for range rapid.IntRange(1, maxExtraEdges).Draw(t, "extra edges") {
		u, v := node.Draw(t, "from"), node.Draw(t, "to")
		n.Arcs = append(n.Arcs, flow.Arc{From: u, To: v, Link: drawLink(t)}, flow.Arc{From: v, To: u, Link: drawLink(t)})
	}
	return n
}

// DrawNodes draws up to limit different nodes among the first n, ascending.
func DrawNodes(t *rapid.T, n, limit int) []flow.Node {
	nodes := []flow.Node{}
	for _, v := range rapid.SliceOfN(rapid.IntRange(0, n-1), 0, limit).Draw(t, "some nodes") {
		nodes = append(nodes, flow.Node(v))
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// DrawRouting gives each node a way out that closes no cycle, or else makes it an exit.
func DrawRouting(t *rapid.T, n *flow.Network) flow.Routing {
	r := flow.Routing{Next: slices.Repeat([]flow.ArcID{flow.NoArc}, n.Len())}
	for v := range flow.Node(n.Len()) {
		for id, a := range n.Arcs {
			if a.From == v && a.To < v && a.Open() && (r.Next[v] == flow.NoArc || rapid.Bool().Draw(t, "other arc")) {
				r.Next[v] = flow.ArcID(id)
			}
		}
		if r.Next[v] == flow.NoArc {
			r.Exits = append(r.Exits, v)
		}
	}
	return r
}

func drawLink(t *rapid.T) flow.Link {
	if oneIn(t, 8) {
		return flow.Link{}
	}
	return flow.Link{
		Time:     flow.Steps(rapid.IntRange(0, 9).Draw(t, "time")),
		Capacity: flow.Units(rapid.IntRange(1, 7).Draw(t, "capacity")),
	}
}

func drawSupply(t *rapid.T) flow.Units {
	if oneIn(t, 5) {
		return 0
	}
	return flow.Units(rapid.IntRange(1, 25).Draw(t, "supply"))
}

// oneIn hashes its draw, since rapid favours the ends of a range.
func oneIn(t *rapid.T, n uint32) bool {
	return rapid.Uint32().Draw(t, "chance")*2654435761>>8%n == n-1
}

// Network returns a tree as a network. Arc 2v leads up from node v and arc 2v+1 down to it;
// at a root both are closed loops.
func Network(t *flow.Tree) *flow.Network {
	n := &flow.Network{Supply: t.Supply}
	for i, p := range t.Parent {
		v := flow.Node(i)
		if p == flow.NoNode {
			n.Arcs = append(n.Arcs, flow.Arc{From: v, To: v}, flow.Arc{From: v, To: v})
		} else {
			n.Arcs = append(n.Arcs, flow.Arc{From: v, To: p, Link: t.Up[v]}, flow.Arc{From: p, To: v, Link: t.Down[v]})
		}
	}
	return n
}

// Routing returns a partition of t as a routing on Network(t).
func Routing(t *flow.Tree, p flow.Partition) flow.Routing {
	r := flow.Routing{Exits: p.Sinks, Next: make([]flow.ArcID, t.Len())}
	for v, next := range p.Next {
		switch next {
		case flow.NoNode:
			r.Next[v] = flow.NoArc
		case t.Parent[v]:
			r.Next[v] = flow.ArcID(2 * v)
		default:
			r.Next[v] = flow.ArcID(2*next + 1)
		}
	}
	return r
}

// DrawTurns gives n turns at most of its nodes, and up to so many bans of two to four arcs.
func DrawTurns(t *rapid.T, n *flow.Network, maxBans int) {
	onward := make([][]flow.ArcID, len(n.Arcs))
	for a, from := range n.Arcs {
		for b, to := range n.Arcs {
			if from.To != to.From || to.To == from.From || !from.Open() || !to.Open() {
				continue
			}
			onward[a] = append(onward[a], flow.ArcID(b))
			if link := drawLink(t); link.Open() {
				shared := flow.Units(rapid.Int64Range(1, int64(link.Capacity)).Draw(t, "shared"))
				n.Turns = append(n.Turns, flow.Turn{From: flow.ArcID(a), To: flow.ArcID(b), Link: link, Shared: shared})
			}
		}
	}
	for range rapid.IntRange(0, maxBans).Draw(t, "bans") {
		ban := flow.Ban{flow.ArcID(rapid.IntRange(0, len(n.Arcs)-1).Draw(t, "first arc"))}
		for len(ban) < 4 && len(onward[ban[len(ban)-1]]) > 0 && (len(ban) < 2 || oneIn(t, 3)) {
			ban = append(ban, rapid.SampledFrom(onward[ban[len(ban)-1]]).Draw(t, "next arc"))
		}
		if len(ban) > 1 {
			n.Bans = append(n.Bans, ban)
		}
	}
}
