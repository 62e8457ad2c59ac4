package siting

import (
	"cmp"
	"math"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// Relocate opens the site that takes most of the excess, and closes the exit that is then missed
// least, even if more excess is left than before. Nobody gets farther from an exit than the radius.
// If there is no such pair it reports false, and the Balancer must Follow anew.
func (b *Balancer) Relocate(radius flow.Steps) bool {
	in := b.bestSite(flow.NoNode, radius)
	if in == flow.NoNode {
		return false
	}
	lightest := slices.DeleteFunc(slices.Clone(b.Exits), func(v flow.Node) bool { return b.fixed[v] })
	slices.SortStableFunc(lightest, func(u, v flow.Node) int { return cmp.Compare(b.flow.Intake(u), b.flow.Intake(v)) })
	b.open(in)
	b.flow.Commit()
	out, least := flow.NoNode, math.Inf(1)
	for _, v := range lightest[:min(tuning.EscapeDonors, len(lightest))] {
		intake := b.flow.Intake(v)
		b.close(v)
		// The noise keeps one exit from being tried every time.
		if loss := (b.flow.Excess() + intake*tuning.DonorIntakeWeight) * (1 + b.random.Float64()); loss < least && b.radius() <= radius {
			out, least = v, loss
		}
		b.flow.Undo(0)
		b.reopen(v)
	}
	if out == flow.NoNode {
		return false
	}
	b.close(out)
	b.settle()
	b.flow.Commit()
	return true
}
