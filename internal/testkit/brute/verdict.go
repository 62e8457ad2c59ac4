package brute

import (
	"cmp"
	"slices"

	"wayout/flow"
)

// A Verdict is all that a plan is judged by, the weightiest first.
type Verdict struct {
	Excess, Overtaken flow.Units
	Margin, Time      flow.Steps
}

// Compare puts the better verdict first.
func (v Verdict) Compare(other Verdict) int {
	return cmp.Or(cmp.Compare(v.Excess, other.Excess), cmp.Compare(v.Overtaken, other.Overtaken),
		cmp.Compare(other.Margin, v.Margin), cmp.Compare(v.Time, other.Time))
}

// Judge replays r with all of n's conditions. It returns false if r is illegal.
func Judge(n *flow.Network, r flow.Routing) (Verdict, bool) {
	for v, w := range n.Supply {
		if w > 0 && !leadsOut(n, r, flow.Node(v)) {
			return Verdict{}, false
		}
	}
	made := withTurnsMade(n, r)
	var verdict Verdict
	for _, exit := range r.Exits {
		var ended flow.Units
		for _, p := range passing(n, made.Arcs, r, exit, false) {
			ended, verdict.Time = ended+p.size, max(verdict.Time, p.at)
		}
		if n.Limits != nil && n.Limits[exit].Room > 0 {
			verdict.Excess += max(0, ended/n.Parts()-n.Limits[exit].Room)
		}
	}
	verdict.Margin = flow.Never
	lost := n.Total() * n.Parts()
	for _, exit := range r.Exits {
		for _, p := range passing(n, made.Arcs, r, exit, true) {
			lost, verdict.Margin = lost-p.size, min(verdict.Margin, p.margin)
		}
	}
	verdict.Overtaken = (lost + n.Parts() - 1) / n.Parts()
	return verdict, true
}

// A parcel is some parts of units that travel together.
type parcel struct {
	at, margin flow.Steps
	size       flow.Units
}

// passing returns the parcels as they come out of v's arc or gate, first come, first served.
func passing(n *flow.Network, arcs []flow.Arc, r flow.Routing, v flow.Node, hazard bool) (out []parcel) {
	waiting := settingOut(n, v)
	for u, a := range r.Next {
		if a != flow.NoArc && arcs[a].To == v {
			waiting = append(waiting, passing(n, arcs, r, flow.Node(u), hazard)...)
		}
	}
	slices.SortStableFunc(waiting, func(p, q parcel) int { return cmp.Compare(p.at, q.at) })
	link, closes := flow.Link{Capacity: n.Total()}, flow.Never
	if a := r.Next[v]; a != flow.NoArc {
		if link = arcs[a].Link; hazard && n.Closes != nil {
			closes = n.Closes[a]
		}
	} else if n.Limits != nil && n.Limits[v].Intake > 0 {
		link.Capacity = n.Limits[v].Intake
	}
	for now := flow.Steps(0); len(waiting) > 0; now++ {
		for room := link.Capacity * n.Parts(); room > 0 && len(waiting) > 0 && waiting[0].at <= now; {
			p := parcel{now + link.Time, waiting[0].margin, min(room, waiting[0].size)}
			if room, waiting[0].size = room-p.size, waiting[0].size-p.size; waiting[0].size == 0 {
				waiting = waiting[1:]
			}
			if closes != flow.Never {
				p.margin = min(p.margin, closes-p.at)
			}
			if p.margin >= 0 {
				out = append(out, p)
			}
		}
	}
	return out
}

func settingOut(n *flow.Network, v flow.Node) (parcels []parcel) {
	departures := n.Departures
	if len(departures) == 0 {
		departures = flow.Burst(1)
	}
	for i, c := range departures[:len(departures)-1] {
		for at := c.At; at < departures[i+1].At && c.Rate*n.Supply[v] > 0; at++ {
			parcels = append(parcels, parcel{at, flow.Never, c.Rate * n.Supply[v]})
		}
	}
	return parcels
}

// Verdicts is Times with all of n's conditions. Where no routing is legal, the excess is Impossible.
// Plans that take longer than latest do not count.
func Verdicts(n *flow.Network, given, candidates []flow.Node, latest flow.Steps) []Verdict {
	best := slices.Repeat([]Verdict{{Excess: flow.Units(Impossible)}}, n.Len()+1)
	eachRouting(n, given, candidates, func(r flow.Routing, opened int) {
		verdict, legal := Judge(n, r)
		for k := opened; legal && verdict.Time <= latest && k < len(best); k++ {
			if verdict.Compare(best[k]) < 0 {
				best[k] = verdict
			}
		}
	})
	return best
}
