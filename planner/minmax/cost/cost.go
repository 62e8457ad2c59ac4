// Package cost holds the oracles of three monotone min-max costs on a dynamic flow tree, for
// package minmax. Each is infinite once somebody must cross a closed link.
//
// The tree must be valid, and must not change while an oracle is in use. An oracle reuses its
// memory, so each goroutine needs its own.
package cost

import (
	"slices"

	"wayout/flow"
	"wayout/planner/minmax"
)

// Center returns the oracle of the k-center problem: the longest trip of anyone, with no queues.
func Center(t *flow.Tree) minmax.Oracle[int64] {
	const blocked = -1
	var trips []flow.Steps
	return func(b minmax.Block) int64 {
		trips = zeroed(trips, len(b.Nodes))
		var longest flow.Steps
		for i := 1; i < len(b.Nodes); i++ {
			link, onward := wayOut(t, b, i), trips[b.Next[i]]
			if trips[i] = onward + link.Time; onward == blocked || !link.Open() {
				trips[i] = blocked
			}
			if t.Supply[b.Nodes[i]] == 0 {
				continue
			}
			if trips[i] == blocked {
				return minmax.Infinite[int64]()
			}
			longest = max(longest, trips[i])
		}
		return int64(longest)
	}
}

// Load returns the oracle for the most units that enter the sink over one edge.
func Load(t *flow.Tree) minmax.Oracle[int64] {
	var loads []flow.Units
	return func(b minmax.Block) int64 {
		loads = zeroed(loads, len(b.Nodes))
		var most flow.Units
		for i := len(b.Nodes) - 1; i > 0; i-- {
			load := loads[i] + t.Supply[b.Nodes[i]]
			if load > 0 && !wayOut(t, b, i).Open() {
				return minmax.Infinite[int64]()
			}
			loads[b.Next[i]] += load
			most = max(most, load)
		}
		return int64(most)
	}
}

// wayOut returns the link from the node at index i of a block toward its sink.
func wayOut(t *flow.Tree, b minmax.Block, i int) flow.Link {
	from, to := b.Nodes[i], b.Nodes[b.Next[i]]
	if to < from {
		return t.Up[from]
	}
	return t.Down[to]
}

// zeroed returns n zeros, in the memory of s if they fit.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
