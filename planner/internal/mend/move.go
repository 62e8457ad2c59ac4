package mend

import (
	"math"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

type sign struct {
	at  flow.Node
	arc flow.ArcID
}

// propose turns the sign at v, or at a node on its way out, to another arc, and reverses some of the signs
// that followed it. It returns false, with nothing turned, if it finds no such move that is worth a replay.
func (a *annealing) propose(v flow.Node) bool {
	for a.Parent(v) != flow.NoNode && (len(a.Graph.Out.Of(v)) < 2 || a.Random.IntN(4) == 0) {
		v = a.Parent(v)
	}
	if a.Parent(v) == flow.NoNode {
		return false
	}
	hops := a.Graph.Out.Of(v)
	hop := hops[a.Random.IntN(len(hops))]
	trip, routed := a.markWay(hop.Node)
	if hop.Arc == a.Next[v] || !routed || a.onWay[v] == a.moves {
		return false
	}
	a.chain = append(a.chain[:0], sign{v, hop.Arc})
	trip += hop.Time
	for left := int(math.Pow(tuning.LongestMendChain, 2*a.Random.Float64()-1)); left > 0; left-- {
		p := a.Parent(v)
		back := a.widestArc(p, v)
		if back == flow.NoArc || a.Parent(p) == flow.NoNode || a.onWay[p] == a.moves {
			break
		}
		a.chain, v, trip = append(a.chain, sign{p, back}), p, trip+a.Graph.Arcs[back].Time
	}
	forRoom := a.score.Excess > 0 && a.Random.IntN(2) == 0 // which is worth any detour
	if before, _ := a.markWay(v); !forRoom && float64(trip-before) > tuning.MeanDetour*a.span*a.Random.ExpFloat64()+tuning.FreeDetour {
		return false
	}
	for _, s := range a.chain {
		a.Turn(s.at, s.arc)
	}
	return true
}

// markWay marks v's way out as that of a new move, and returns its time without turns, or false if there is none.
func (a *annealing) markWay(v flow.Node) (trip flow.Steps, routed bool) {
	for a.moves++; a.Next[v] != flow.NoArc; v = a.Parent(v) {
		a.onWay[v], trip = a.moves, trip+a.Graph.Arcs[a.Next[v]].Time
	}
	a.Work += tuning.ProposalVisits
	return trip, a.Trips()[v] == 0
}

func (a *annealing) widestArc(from, to flow.Node) flow.ArcID {
	arc, widest := flow.NoArc, flow.Units(0)
	for _, hop := range a.Graph.Out.Of(from) {
		if hop.Node == to && hop.Capacity > widest {
			arc, widest = hop.Arc, hop.Capacity
		}
	}
	return arc
}
