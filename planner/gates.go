package planner

import (
	"cmp"
	"slices"
	"sort"

	"wayout/flow"
	"wayout/planner/internal/setout"
)

// gateBound returns the time that the given exits and the best k sites need to let everyone in, by their gates and
// their room alone. It is no more than latest.
func (j *job) gateBound(k int, curve setout.Curve, latest flow.Steps) (time flow.Steps) {
	total := j.g.Total()
	if j.g.Limits == nil || total == 0 {
		return 0
	}
	letIn := func(nodes []flow.Node, steps flow.Steps) []flow.Units {
		amounts := make([]flow.Units, len(nodes))
		for i, v := range nodes {
			amounts[i] = min(j.roomAt(v), total)
			if intake := j.g.Limits[v].Intake; intake > 0 && flow.Units(steps) <= amounts[i]/intake {
				amounts[i] = intake * flow.Units(steps)
			}
		}
		return amounts
	}
	for _, knot := range curve.Knots {
		enough := func(t int) bool {
			steps := time + flow.Steps(t) + 1 - knot.At
			sites, left := letIn(j.sites, steps), total*knot.Left/curve.Parts
			slices.SortFunc(sites, func(a, b flow.Units) int { return cmp.Compare(b, a) })
			for _, amount := range slices.Concat(letIn(j.Exits, steps), sites[:min(k, len(sites))]) {
				left = max(left-amount, 0)
			}
			return left == 0
		}
		if time = max(time, knot.At); !enough(0) {
			time += flow.Steps(sort.Search(int(latest-time), enough))
		}
	}
	return time
}
