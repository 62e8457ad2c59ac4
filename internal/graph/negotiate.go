package graph

import (
	"slices"

	"wayout/flow"
)

// Whether signs exist that avoid all bans is NP-hard to tell, so the search for them has limits.
const (
	negotiationRounds = 24
	detourArcs        = 400 // that one search for a way round may try
)

// A negotiation finds ways out for people whose only turns the present signs forbid. Each takes
// the way that turns the fewest signs, which may strand others. A sign costs more each time that
// it is turned, so those who have a choice give way in the end.
type negotiation struct {
	*Graph
	next   []flow.ArcID
	isExit []bool
	turned []flow.Steps // by node: how often
}

// negotiate returns the signs that left the fewest stranded, and those.
func (g *Graph) negotiate(r flow.Routing, stranded []flow.Node) ([]flow.ArcID, []flow.Node) {
	n := negotiation{Graph: g, isExit: Mark(g.Len(), r.Exits), turned: make([]flow.Steps, g.Len())}
	best, fewest, toExit := r.Next, stranded, g.Toward(r.Exits...).Distance
	for round := 0; round < negotiationRounds && len(stranded) > 0; round++ {
		n.next = slices.Clone(r.Next)
		found := false
		for _, v := range stranded {
			found = n.next[v] == flow.NoArc && toExit[v] < Far && n.detour(v) || found
		}
		if !found {
			break
		}
		r.Next = g.fillIn(r.Exits, n.next)
		if stranded = g.Stranded(r); len(stranded) < len(fewest) {
			best, fewest = r.Next, stranded
		}
	}
	return best, fewest
}

// detour signs the cheapest legal way from v that it finds, and reports whether there is one.
func (n *negotiation) detour(v flow.Node) bool {
	type way struct {
		arcs []flow.ArcID
		cost flow.Steps
	}
	var queue Queue
	ways := []way{{}}
	seen := map[[2]flow.ArcID]bool{}
	for queue.Push(0, 0); queue.Len() > 0 && len(ways) < detourArcs; {
		w, end, last := ways[queue.Pop()], v, flow.NoArc
		if len(w.arcs) > 0 {
			last = w.arcs[len(w.arcs)-1]
			if end = n.Arcs[last].To; n.sign(w.arcs) {
				return true
			}
		}
		if n.isExit[end] {
			continue
		}
		for _, hop := range n.Out.Of(end) {
			arcs, turn := append(slices.Clip(w.arcs), hop.Arc), [2]flow.ArcID{last, hop.Arc}
			if seen[turn] || !n.mayEnd(arcs) {
				continue
			}
			cost := w.cost + 1
			if n.next[end] != hop.Arc {
				cost += 4 * n.turned[end]
			}
			seen[turn], ways = true, append(ways, way{arcs, cost})
			queue.Push(flow.Node(len(ways)-1), cost)
		}
	}
	return false
}

// mayEnd reports whether the last arc of a way neither leads back to it nor completes a ban.
func (n *negotiation) mayEnd(arcs []flow.ArcID) bool {
	last := arcs[len(arcs)-1]
	return !slices.ContainsFunc(arcs, func(a flow.ArcID) bool { return n.Arcs[a].From == n.Arcs[last].To }) &&
		!slices.ContainsFunc(n.BansOn(last), func(ban flow.Ban) bool {
			return len(ban) <= len(arcs) && slices.Equal(ban, arcs[len(arcs)-len(ban):])
		})
}

// sign turns the signs along a way, if the others lead legally from its end to an exit.
func (n *negotiation) sign(arcs []flow.ArcID) bool {
	old := make([]flow.ArcID, len(arcs))
	for i, a := range arcs {
		old[i], n.next[n.Arcs[a].From] = n.next[n.Arcs[a].From], a
	}
	ok := n.leadsOut(n.Arcs[arcs[0]].From)
	for i, a := range arcs {
		if v := n.Arcs[a].From; !ok {
			n.next[v] = old[i]
		} else if old[i] != a {
			n.turned[v]++
		}
	}
	return ok
}

func (n *negotiation) leadsOut(v flow.Node) bool {
	// A cycle comes back to the mark, which moves on after ever more steps.
	for mark, steps := v, 1; n.next[v] != flow.NoArc; steps++ {
		if n.Banned(n.next, n.next[v]) {
			return false
		}
		if v = n.Arcs[n.next[v]].To; v == mark {
			return false
		}
		if steps&(steps-1) == 0 {
			mark = v
		}
	}
	return n.isExit[v]
}
