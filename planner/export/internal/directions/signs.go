package directions

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/road"
)

// A Sign stands where many people must turn.
type Sign struct {
	Node, ExitNode int64
	At             orb.Point
	From, Onto     string  // streets; the first is that of most who turn
	Turn           Turn    // theirs
	Bearing        float64 // in which the sign points, in degrees from north
	People         int64   // all who turn here
}

// Heading names the direction in which the sign points.
func (s Sign) Heading() string { return compass(s.Bearing) }

// signs finds the nodes upstream of the last routes before an exit at which a fiftieth of its people turn.
func (f forest) signs(last []*road.Route, people int64) (signs []Sign) {
	least := (people + 49) / 50
	for ahead := slices.Clone(last); len(ahead) > 0; ahead = ahead[1:] {
		if onto := ahead[0]; onto.People >= least {
			if sign := f.signBefore(onto); sign.People >= least {
				signs = append(signs, sign)
			}
			ahead = append(ahead, f.into[onto.FromNode]...)
		}
	}
	slices.SortFunc(signs, func(a, b Sign) int { return cmp.Or(cmp.Compare(b.People, a.People), cmp.Compare(a.Node, b.Node)) })
	return withoutRepeats(signs)
}

func (f forest) signBefore(onto *road.Route) Sign {
	var turning []*road.Route
	sign := Sign{Node: onto.FromNode, ExitNode: onto.ExitNode, At: onto.Shape[0]}
	for _, from := range f.into[onto.FromNode] {
		bend := from.Way == onto.Way && !f.branches(onto)
		if from.Highway != road.OffRoad && !bend && f.turn(from, onto) != Straight {
			turning, sign.People = append(turning, from), sign.People+from.People
		}
	}
	if from := busiest(turning); from != nil {
		sign.From, sign.Onto, sign.Turn, sign.Bearing = f.streets.name(from), f.streets.name(onto), f.turn(from, onto), f.leaving(onto)
	}
	return sign
}

// branches reports whether people come to the start of a route by more than one road.
func (f forest) branches(r *road.Route) bool {
	roads := 0
	for _, from := range f.into[r.FromNode] {
		if from.Highway != road.OffRoad {
			roads++
		}
	}
	return roads > 1
}

// withoutRepeats drops a sign in sight of a busier one that points the same way: a corner may have several nodes.
func withoutRepeats(signs []Sign) (kept []Sign) {
	for _, s := range signs {
		if !slices.ContainsFunc(kept, func(k Sign) bool { return k.Turn == s.Turn && geo.Distance(k.At, s.At) < sightM }) {
			kept = append(kept, s)
		}
	}
	return kept
}
