package planner

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/internal/graph/spantree"
	"wayout/planner/internal/signs"
)

// treeToward returns the one tree of Options.Tree that leads to the roots.
func (j *job) treeToward(roots []flow.Node) *spantree.Tree {
	switch {
	case j.Tree == Widest:
		return spantree.Widest(j.relaxed.Network, roots...)
	case j.g.HasTurns():
		if r, complete := j.g.Repair(roots, nil); complete {
			return j.treeAround(r)
		}
	}
	return spantree.Shortest(j.relaxed.Network, roots...)
}

// treeAround returns a tree that contains r. A tree has no turns, so the arcs that people take have
// the times and capacities that r's turns give them, and the others those of their best turn.
func (j *job) treeAround(r flow.Routing) *spantree.Tree {
	n := j.relaxed.Network
	if j.g.HasTurns() {
		n = &flow.Network{Supply: n.Supply, Arcs: slices.Clone(n.Arcs)}
		signs.NewForest(j.g, r).Time(func(v flow.Node, _ flow.Units, link flow.Link, _ *signs.Arrivals) {
			if r.Next[v] != flow.NoArc {
				n.Arcs[r.Next[v]].Link = link
			}
		})
	}
	return spantree.Around(n, r)
}

// onFirstTree returns the exact optimum on one tree. Sparse candidates are first chosen by distance.
func (j *job) onFirstTree(ctx context.Context, k int) (result, error) {
	if j.anywhere {
		return j.bestOn(ctx, j.tree, j.Exits, k)
	}
	return j.scattered(ctx, k)
}

// scattered returns the exact optimum on one tree toward k sites that lie far apart.
func (j *job) scattered(ctx context.Context, k int) (result, error) {
	exits := j.g.Scatter(slices.Concat(j.Exits, j.anchors.Sites), j.sites, k+len(j.Exits))
	r, err := j.bestOn(ctx, j.treeToward(exits), exits, 0)
	return j.withoutIdleExits(r), err
}

// around returns the exact optimum with k new exits on a tree that contains r, or r if the network
// makes that worse. Among sparse candidates the exits stay as they are.
func (j *job) around(ctx context.Context, r result, k int) (result, error) {
	given := j.Exits
	if !j.anywhere || k == stay {
		given, k = r.Exits, 0
	}
	exact, err := j.bestOn(ctx, j.treeAround(r.Routing), given, k)
	if exact.Compare(r.Score) > 0 {
		return r, err
	}
	return exact, err
}
