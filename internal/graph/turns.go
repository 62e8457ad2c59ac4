package graph

import (
	"math"
	"slices"

	"wayout/flow"
)

// A Turn is a flow.Turn without its arcs.
type Turn struct {
	flow.Link
	Shared flow.Units
}

// A TurnID is an index into Graph.TurnTable.
type TurnID int32

// A turnIndex finds a network's turns and bans by their arcs.
type turnIndex struct {
	// TurnTable has a row for each usable arc: first its end at an exit, then a turn into each hop out.
	TurnTable []Turn

	row    []TurnID // by arc
	column []TurnID // by arc + 1, so that NoArc has column 0
	bansOn [][]flow.Ban
}

// HasTurns reports whether nodes do anything to those who pass. If not, there are no TurnIDs.
func (g *Graph) HasTurns() bool { return g.row != nil }

func (g *Graph) indexTurns() {
	if len(g.Turns)+len(g.Bans) == 0 {
		return
	}
	g.row, g.column = make([]TurnID, len(g.Arcs)), make([]TurnID, len(g.Arcs)+1)
	var count TurnID
	for v := range flow.Node(g.Len()) {
		for i, out := range g.Out.Of(v) {
			g.column[out.Arc+1] = TurnID(i + 1)
		}
		for _, in := range g.In.Of(v) {
			g.row[in.Arc], count = count, count+TurnID(1+len(g.Out.Of(v)))
		}
	}
	g.TurnTable = slices.Repeat([]Turn{freeTurn}, int(count))
	for _, t := range g.Turns {
		if Usable(g.Arcs[t.From]) && Usable(g.Arcs[t.To]) {
			g.TurnTable[g.TurnID(t.From, t.To)] = Turn{t.Link, t.Shared}
		}
	}
	if len(g.Bans) > 0 {
		g.bansOn = make([][]flow.Ban, len(g.Arcs))
	}
	for _, ban := range g.Bans {
		for _, a := range ban {
			g.bansOn[a] = append(g.bansOn[a], ban)
		}
	}
}

var freeTurn = Turn{flow.Link{Capacity: math.MaxInt64}, math.MaxInt64}

// TurnID numbers the turn between two usable arcs. The second is NoArc at an exit.
func (g *Graph) TurnID(from, to flow.ArcID) TurnID { return g.row[from] + g.column[to+1] }

// Turn returns that turn.
func (g *Graph) Turn(from, to flow.ArcID) Turn {
	if !g.HasTurns() {
		return freeTurn
	}
	return g.TurnTable[g.TurnID(from, to)]
}

// Travel returns the time over an arc, with the delay of the turn that the signs ask for at its end.
func (g *Graph) Travel(next []flow.ArcID, arc flow.ArcID) flow.Steps {
	a := &g.Arcs[arc]
	return a.Time + g.Turn(arc, next[a.To]).Time
}

// BansOn returns the bans that an arc is part of.
func (g *Graph) BansOn(arc flow.ArcID) []flow.Ban {
	if g.bansOn == nil {
		return nil
	}
	return g.bansOn[arc]
}

// Follows reports whether the signs lead along the arcs.
func (g *Graph) Follows(next, arcs []flow.ArcID) bool {
	return !slices.ContainsFunc(arcs, func(a flow.ArcID) bool { return next[g.Arcs[a].From] != a })
}

// Banned reports whether a ban begins with the arc and the signs that follow it.
func (g *Graph) Banned(next []flow.ArcID, arc flow.ArcID) bool {
	for _, ban := range g.BansOn(arc) {
		if ban[0] == arc && g.Follows(next, ban[1:]) {
			return true
		}
	}
	return false
}

// Forbids reports whether one arc may never follow another.
func (g *Graph) Forbids(from, to flow.ArcID) bool {
	return slices.ContainsFunc(g.BansOn(from), func(ban flow.Ban) bool { return len(ban) == 2 && ban[0] == from && ban[1] == to })
}

// CopyTurns gives a part of g the turns and bans among its arcs, which are the listed ones of g, node by node.
func (g *Graph) CopyTurns(part *flow.Network, arcs []flow.ArcID) {
	if !g.HasTurns() {
		return
	}
	inPart := slices.Repeat([]flow.ArcID{flow.NoArc}, len(g.Arcs))
	for i, a := range arcs {
		inPart[a] = flow.ArcID(i)
	}
	for i, a := range arcs {
		for _, out := range g.Out.Of(g.Arcs[a].To) {
			if t := g.Turn(a, out.Arc); t != freeTurn && inPart[out.Arc] != flow.NoArc {
				part.Turns = append(part.Turns, flow.Turn{From: flow.ArcID(i), To: inPart[out.Arc], Link: t.Link, Shared: t.Shared})
			}
		}
	}
	for _, ban := range g.Bans {
		if !slices.ContainsFunc(ban, func(a flow.ArcID) bool { return inPart[a] == flow.NoArc }) {
			copied := make(flow.Ban, len(ban))
			for i, a := range ban {
				copied[i] = inPart[a]
			}
			part.Bans = append(part.Bans, copied)
		}
	}
}

// Relaxed returns g without turns, and with the same arcs, each as quick and as wide as any turn
// at its end leaves it. No routing whose exits are all marked takes longer there than on g.
func (g *Graph) Relaxed(mayBeExit []bool) *Graph {
	return g.withBestTurns(mayBeExit, func(t Turn) flow.Units { return t.Capacity })
}

// Crowded is like Relaxed, but takes every node to be a merge. That is nearer the truth, and no bound.
func (g *Graph) Crowded() *Graph {
	return g.withBestTurns(make([]bool, g.Len()), func(t Turn) flow.Units { return t.Shared })
}

func (g *Graph) withBestTurns(mayBeExit []bool, rate func(Turn) flow.Units) *Graph {
	if !g.HasTurns() {
		return g
	}
	n := &flow.Network{Supply: g.Supply, Arcs: slices.Clone(g.Arcs)}
	for id, a := range g.Arcs {
		if !Usable(a) || mayBeExit[a.To] {
			continue
		}
		best := flow.Link{Time: Far}
		for _, out := range g.Out.Of(a.To) {
			if turn := g.Turn(flow.ArcID(id), out.Arc); out.Node != a.From && !g.Forbids(flow.ArcID(id), out.Arc) {
				best = flow.Link{Time: min(best.Time, turn.Time), Capacity: max(best.Capacity, rate(turn))}
			}
		}
		if best.Open() {
			n.Arcs[id].Link = flow.Link{Time: a.Time + best.Time, Capacity: min(a.Capacity, best.Capacity)}
		}
	}
	return New(n)
}

// ShortestTrips returns each node's least time to an exit, with the delays of turns but whatever their bans.
func (g *Graph) ShortestTrips(exits []flow.Node) []flow.Steps {
	if !g.HasTurns() {
		return g.Toward(exits...).Distance
	}
	trips, byArc := slices.Repeat([]flow.Steps{Far}, g.Len()), NewPaths(len(g.Arcs))
	arrive := func(v flow.Node, onward flow.ArcID, trip flow.Steps) {
		trips[v] = min(trips[v], trip)
		for _, in := range g.In.Of(v) {
			byArc.Offer(flow.Node(in.Arc), trip+in.Time+g.Turn(in.Arc, onward).Time, onward)
		}
	}
	for _, v := range exits {
		arrive(v, flow.NoArc, 0)
	}
	for arc, trip := range byArc.Settle() {
		arrive(g.Arcs[arc].From, flow.ArcID(arc), trip)
	}
	return trips
}
