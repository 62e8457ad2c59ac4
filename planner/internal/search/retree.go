package search

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
	"wayout/internal/graph/spantree"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/signs"
	"wayout/planner/slots"
)

// retreeDoublings is the sharpness with which the optimum of a tree is judged, over the whole time.
const retreeDoublings = 80

// fillUp opens the exits that a plan has to spare, each at the widest site of a slow branch. That delays nobody.
func (r *run) fillUp(o *anneal.Outcome) *anneal.Outcome {
	for spare := r.K + len(r.given) - len(o.Exits); spare > 0 && !r.Stay; {
		slow := slices.SortedStableFunc(slices.Values(o.Branches), func(a, b anneal.Branch) int { return cmp.Compare(b.Time, a.Time) })
		forest, exits := signs.NewForest(r.g, o.Routing), slices.Clone(o.Exits)
		for _, b := range slow {
			relief := func(v flow.Node) float64 { return r.rates[v] * float64(min(forest.Load(v), b.Load-forest.Load(v)+1)) }
			site := slices.MaxFunc(forest.Subtree(b.Top), func(u, v flow.Node) int { return cmp.Compare(relief(u), relief(v)) })
			if spare > 0 && relief(site) > 0 {
				exits, spare = append(exits, site), spare-1
			}
		}
		if len(exits) == len(o.Exits) {
			break
		}
		o = anneal.Judge(r.g, signs.Repair(r.g, exits, o.Next))
	}
	return o
}

// retree joins the catchments into a spanning tree at random and solves it exactly. It returns that plan if it is quicker.
func (r *run) retree(ctx context.Context, now *anneal.Outcome) *anneal.Outcome {
	var joints []flow.ArcID
	exitOf := signs.Catchments(r.g, now.Routing)
	for id, a := range r.g.Arcs {
		if exitOf[a.From] != exitOf[a.To] {
			joints = append(joints, flow.ArcID(id))
		}
	}
	r.random.Shuffle(len(joints), func(i, j int) { joints[i], joints[j] = joints[j], joints[i] })
	tree, given, k := spantree.Around(r.g.Network, now.Routing, joints...), r.given, r.K
	if r.Stay || len(r.sites)+len(r.given) < r.g.Len() { // the solver knows no candidates
		given, k = now.Exits, 0
	}
	solver, err := slots.New(&tree.Tree, tree.Places(given)...)
	if err != nil {
		return now
	}
	time, partition, err := solver.SolveNear(ctx, k, now.Time)
	if err != nil || time >= now.Time {
		return now
	}
	routing := tree.Routing(partition)
	better := anneal.Judge(r.g, signs.Repair(r.g, routing.Exits, routing.Next))
	r.note(better)
	if sharpness := retreeDoublings / float64(now.Time); better.Soft(sharpness) > now.Soft(sharpness) {
		return now // it only makes the slowest branch quicker by making many as slow
	}
	return better
}
