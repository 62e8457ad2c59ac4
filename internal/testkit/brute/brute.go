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
// or Impossible if somebody never arrives or takes a forbidden turn. All set out at once, to exits with no limits.
func Replay(n *flow.Network, r flow.Routing) flow.Steps {
	for v, w := range n.Supply {
		if w > 0 && !leadsOut(n, r, flow.Node(v)) {
			return Impossible
		}
	}
	n = withTurnsMade(n, r)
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
	var way []flow.ArcID
	for range n.Len() {
		if r.Next[v] == flow.NoArc {
			return slices.Contains(r.Exits, v)
		}
		way = append(way, r.Next[v])
		if slices.ContainsFunc(n.Bans, func(ban flow.Ban) bool { return slices.Equal(ban, way[max(len(way)-len(ban), 0):]) }) {
			return false
		}
		arc := n.Arcs[r.Next[v]]
		if arc.From != v || !arc.Open() {
			return false
		}
		v = arc.To
	}
	return false
}

// withTurnsMade returns n without turns, and with what those of r do written into its arcs.
func withTurnsMade(n *flow.Network, r flow.Routing) *flow.Network {
	if len(n.Turns) == 0 {
		return n
	}
	users := make([]flow.Units, len(n.Arcs))
	for v, w := range n.Supply {
		for a := r.Next[v]; w > 0 && a != flow.NoArc; a = r.Next[n.Arcs[a].To] {
			users[a] += w
		}
	}
	made := &flow.Network{Supply: n.Supply, Arcs: slices.Clone(n.Arcs)}
	busy, comers := make([]flow.Units, len(n.Arcs)), make([]int, n.Len())
	for _, t := range n.Turns {
		if arc := &made.Arcs[t.From]; users[t.From] > 0 && users[t.To] > 0 {
			arc.Time, arc.Capacity = arc.Time+t.Time, min(arc.Capacity, t.Capacity)
			busy[t.To] += users[t.From] / t.Shared
		}
	}
	for a, arc := range n.Arcs {
		if users[a] > 0 {
			comers[arc.To]++
		}
	}
	for a := range made.Arcs {
		if arc := &made.Arcs[a]; comers[arc.From] > 1 && busy[a] > 0 {
			arc.Capacity = min(arc.Capacity, users[a]/busy[a])
		}
	}
	return made
}

// Times returns, for each k from 0 to the number of nodes, the least time with the given exits
// and up to k more among the candidates. With nil candidates any node will do.
func Times(n *flow.Network, given, candidates []flow.Node) []flow.Steps {
	best := slices.Repeat([]flow.Steps{Impossible}, n.Len()+1)
	eachRouting(n, given, candidates, func(r flow.Routing, opened int) {
		time := Replay(n, r)
		for k := opened; k < len(best); k++ {
			best[k] = min(best[k], time)
		}
	})
	return best
}

// eachRouting visits every choice of exits and signs, legal or not, with its number of new exits.
func eachRouting(n *flow.Network, given, candidates []flow.Node, visit func(r flow.Routing, opened int)) {
	r := flow.Routing{Next: make([]flow.ArcID, n.Len())}
	var choose func(v flow.Node, opened int)
	choose = func(v flow.Node, opened int) {
		if int(v) == n.Len() {
			visit(r, opened)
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
}
