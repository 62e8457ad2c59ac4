package junction

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A Network is a flow network with its junctions, while it is being untangled.
type Network struct {
	*flow.Network
	Causes  []string     // by turn
	Own     []flow.ArcID // for each node that was added, the one approach that enters it
	Trapped []Trapped

	turns   []Turn
	indexed *graph.Graph // nil if arcs or turns have changed
	rounds  int
	repeats map[flow.ArcID]flow.ArcID
}

// Original returns the arc that an added one repeats, and any other arc itself.
func (u *Network) Original(a flow.ArcID) flow.ArcID {
	if b, ok := u.repeats[a]; ok {
		return b
	}
	return a
}

// Trapped are people who cannot leave without a forbidden turn.
type Trapped struct {
	Node   flow.Node
	People flow.Units
}

// mostRounds of second signs are tried before people count as trapped.
const mostRounds = 8

// Untangle adds the turns and bans to n, and makes sure that legal signs lead everyone to the exits
// or to the anchors among the candidates. Two approaches with no turn in common cannot share one
// sign, so where people have no other way, their approach gets a node of its own at the junction.
// People with no legal way at all are taken out of n.
func Untangle(n *flow.Network, turns []Turn, bans []flow.Ban, exits, candidates []flow.Node) *Network {
	u := &Network{Network: n, repeats: map[flow.ArcID]flow.ArcID{}}
	u.Bans, u.turns = bans, turns
	// Untangling may move the anchors, and the planner starts from the last ones.
	var led []flow.Node
	for changed := len(bans) > 0; changed; {
		roots := slices.Concat(exits, u.graph().Anchors(exits, candidates).Sites)
		changed, led = !slices.Equal(roots, led) && u.leadTo(roots), roots
	}
	if u.indexed == nil {
		u.listTurns()
	}
	return u
}

// leadTo makes sure that legal signs lead everyone to the roots, and reports whether that took any change.
func (u *Network) leadTo(roots []flow.Node) (changed bool) {
	for ; ; changed = true {
		g := u.graph()
		r, complete := g.Repair(roots, nil)
		if complete {
			return changed
		}
		if blocked := blockedApproaches(g, r); u.rounds < mostRounds && len(blocked) > 0 {
			for _, a := range blocked {
				u.splitOff(a)
			}
			u.rounds++
			continue
		}
		for _, v := range g.Stranded(r) {
			u.Trapped, u.Supply[v] = append(u.Trapped, Trapped{v, u.Supply[v]}), 0
		}
	}
}

func (u *Network) graph() *graph.Graph {
	if u.indexed == nil {
		u.listTurns()
		u.indexed = graph.New(u.Network)
	}
	return u.indexed
}

func (u *Network) listTurns() {
	slices.SortFunc(u.turns, func(s, t Turn) int { return s.Compare(t.Turn) })
	u.Turns, u.Causes = make([]flow.Turn, len(u.turns)), make([]string, len(u.turns))
	for i, t := range u.turns {
		u.Turns[i], u.Causes[i] = t.Turn, t.Cause
	}
}

// blockedApproaches returns, for each group of stranded people, the nearest arc into a junction that
// has a sign which they may not follow, and another way on that they may take.
func blockedApproaches(g *graph.Graph, r flow.Routing) (arcs []flow.ArcID) {
	paths, toExit := graph.NewPaths(g.Len()), g.Toward(r.Exits...).Distance
	for _, v := range g.Stranded(r) {
		if a := nearestBlocked(g, r, toExit, paths, v); a != flow.NoArc {
			arcs = append(arcs, a)
		}
	}
	slices.Sort(arcs)
	return slices.Compact(arcs)
}

func nearestBlocked(g *graph.Graph, r flow.Routing, toExit []flow.Steps, paths *graph.Paths, start flow.Node) flow.ArcID {
	paths.Reset()
	paths.Offer(start, 0, flow.NoArc)
	for v, distance := range paths.Settle() {
		for _, hop := range g.Out.Of(v) {
			if came := paths.Arc[v]; came != flow.NoArc && g.Forbids(came, hop.Arc) {
				continue
			}
			if r.Next[hop.Node] == flow.NoArc {
				paths.Offer(hop.Node, distance+hop.Time, hop.Arc)
			} else if slices.ContainsFunc(g.Out.Of(hop.Node), func(on graph.Hop) bool {
				return on.Node != v && toExit[on.Node] < graph.Far && on.Arc != r.Next[hop.Node] && !g.Forbids(hop.Arc, on.Arc)
			}) {
				return hop.Arc
			}
		}
	}
	return flow.NoArc
}

// splitOff ends an approach at a new node, from which copies of the arcs lead on that it may take.
func (u *Network) splitOff(a flow.ArcID) {
	approach, own := u.Arcs[a], flow.Node(u.Len())
	u.Supply, u.Own, u.Arcs[a].To = append(u.Supply, 0), append(u.Own, a), own
	copyOf := map[flow.ArcID]flow.ArcID{}
	for b := range flow.ArcID(len(u.Arcs)) {
		arc := u.Arcs[b]
		if arc.From == approach.To && arc.To != approach.From && !slices.ContainsFunc(u.Bans, func(ban flow.Ban) bool { return slices.Equal(ban, flow.Ban{a, b}) }) {
			arc.From, copyOf[b] = own, flow.ArcID(len(u.Arcs))
			u.Arcs, u.repeats[copyOf[b]] = append(u.Arcs, arc), u.Original(b)
		}
	}
	var turns []Turn
	u.turns = slices.DeleteFunc(u.turns, func(t Turn) bool {
		if u.Arcs[t.To].From != approach.To && u.Arcs[t.From].From != approach.To {
			return false
		}
		for _, arcs := range rewritten([]flow.ArcID{t.From, t.To}, a, copyOf) {
			t.From, t.To = arcs[0], arcs[1]
			turns = append(turns, t)
		}
		return true
	})
	var bans []flow.Ban
	for _, ban := range u.Bans {
		for _, arcs := range rewritten(ban, a, copyOf) {
			bans = append(bans, arcs)
		}
	}
	u.turns, u.Bans, u.indexed = append(u.turns, turns...), bans, nil
}

// rewritten returns the runs that stand for a run of arcs once the approach leads only to the copies.
func rewritten(arcs []flow.ArcID, approach flow.ArcID, copyOf map[flow.ArcID]flow.ArcID) [][]flow.ArcID {
	if i := slices.Index(arcs, approach) + 1; i > 0 && i < len(arcs) {
		copied, ok := copyOf[arcs[i]]
		if !ok {
			return nil
		}
		arcs = slices.Replace(slices.Clone(arcs), i, i+1, copied)
	}
	if copied, ok := copyOf[arcs[0]]; ok {
		return [][]flow.ArcID{arcs, slices.Concat([]flow.ArcID{copied}, arcs[1:])}
	}
	return [][]flow.ArcID{arcs}
}
