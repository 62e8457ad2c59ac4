package planner

import (
	"slices"

	"wayout/flow"
	"wayout/planner/minmax"
)

// withoutDelay returns n with its clock started at the first departure, and that step. If all then set out
// together it has no departures, so that whatever is exact without them stays so.
func withoutDelay(n *flow.Network) (*flow.Network, flow.Steps) {
	if len(n.Departures) == 0 {
		return n, 0
	}
	early, delay := *n, n.Departures[0].At
	if n.Total() == 0 {
		delay = 0
	}
	early.Departures, early.Closes = slices.Clone(n.Departures), slices.Clone(n.Closes)
	for i := range early.Departures {
		early.Departures[i].At -= delay
	}
	if early.Departures.Last() == 0 || n.Total() == 0 {
		early.Departures = nil
	}
	for i, at := range early.Closes {
		if at != flow.Never {
			early.Closes[i] = max(at-delay, -1)
		}
	}
	return &early, delay
}

// departing returns the oracle for the last arrival at a sink from elsewhere, with the departures of n.
// Since all nodes set out alike, that is a monotone min-max cost, and the paper's solvers are exact for it.
func departing(t *flow.Tree, n *flow.Network) minmax.Oracle[int64] {
	parts, total := n.Parts(), n.Total()
	return func(b minmax.Block) int64 {
		inflow, last := make([]flow.Profile, len(b.Nodes)), flow.Steps(0)
		for i := len(b.Nodes) - 1; i > 0; i-- {
			here := flow.Sum(nil, inflow[i], n.SetOut(nil, t.Supply[b.Nodes[i]]))
			if len(here) == 0 {
				continue
			}
			link := t.Down[b.Nodes[b.Next[i]]]
			if b.Nodes[b.Next[i]] < b.Nodes[i] {
				link = t.Up[b.Nodes[i]]
			}
			if !link.Open() {
				return minmax.Infinite[int64]()
			}
			there, _ := flow.Cross(inflow[i], here, flow.Link{Time: link.Time, Capacity: min(link.Capacity, total) * parts})
			if inflow[i], last = nil, max(last, there.Last()); b.Next[i] > 0 {
				inflow[b.Next[i]] = flow.Sum(here, inflow[b.Next[i]], there)
			}
		}
		return int64(last)
	}
}
