// Package brute is the slow twin of the solvers, for tests. It tries every routing of a small
// network and replays each one step by step.
package brute

import (
	"slices"

	"wayout/flow"
)

// Impossible is the time of a question that no routing answers.
const Impossible flow.Steps = 1 << 62

// Replay moves everyone along r one step at a time and returns the step of the last arrival,
// or Impossible if somebody never arrives.
func Replay(n *flow.Network, r flow.Routing) flow.Steps {
	for v, w := range n.Supply {
		if w > 0 && !leadsOut(n, r, flow.Node(v)) {
			return Impossible
		}
	}
	type group struct {
		due  flow.Steps
		to   flow.Node
		size flow.Units
	}
	var moving []group
	var last flow.Steps
	waiting, left := slices.Clone(n.Supply), n.Total()
	for now := flow.Steps(0); left > 0; now++ {
		sent := make([]flow.Units, n.Len())
		for changed := true; changed; { // arcs of time 0 pass people on within the step
			changed = false
			moving = slices.DeleteFunc(moving, func(g group) bool {
				if g.due == now {
					waiting[g.to] += g.size
				}
				return g.due == now
			})
			for v, w := range waiting {
				if w == 0 {
					continue
				}
				if r.Next[v] == flow.NoArc {
					waiting[v], left, last = 0, left-w, now
					continue
				}
				arc := n.Arcs[r.Next[v]]
				if size := min(w, arc.Capacity-sent[v]); size > 0 {
					waiting[v], sent[v], changed = w-size, sent[v]+size, changed || arc.Time == 0
					moving = append(moving, group{now + arc.Time, arc.To, size})
				}
			}
		}
	}
	return last
}

func leadsOut(n *flow.Network, r flow.Routing, v flow.Node) bool {
	for range n.Len() {
		if r.Next[v] == flow.NoArc {
			return slices.Contains(r.Exits, v)
		}
		arc := n.Arcs[r.Next[v]]
		if arc.From != v || !arc.Open() {
			return false
		}
		v = arc.To
	}
	return false
}

// Times returns, for each k from 0 to the number of nodes, the least time with the given exits
// and up to k more among the candidates. With nil candidates any node will do.
func Times(n *flow.Network, given, candidates []flow.Node) []flow.Steps {
	best := slices.Repeat([]flow.Steps{Impossible}, n.Len()+1)
	r := flow.Routing{Next: make([]flow.ArcID, n.Len())}
	var choose func(v flow.Node, opened int)
	choose = func(v flow.Node, opened int) {
		if int(v) == n.Len() {
			time := Replay(n, r)
			for k := opened; k < len(best); k++ {
				best[k] = min(best[k], time)
			}
			return
		}
		r.Next[v] = flow.NoArc
		asExit := func(opened int) {
			r.Exits = append(r.Exits, v)
			choose(v+1, opened)
			r.Exits = r.Exits[:len(r.Exits)-1]
		}
		if slices.Contains(given, v) {
			asExit(opened)
			return
		}
		if candidates == nil || slices.Contains(candidates, v) {
			asExit(opened + 1)
		}
		if n.Supply[v] == 0 {
			choose(v+1, opened)
		}
		for a, arc := range n.Arcs {
			if arc.From == v && arc.To != v && arc.Open() {
				r.Next[v] = flow.ArcID(a)
				choose(v+1, opened)
			}
		}
	}
	choose(0, 0)
	return best
}
