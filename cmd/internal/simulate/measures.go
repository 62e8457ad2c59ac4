package simulate

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"wayout/internal/sumo"
)

const (
	medianM  = 80 // the farthest that a road's other carriageway is sought
	policedM = 25 // an edge that ends this near to an officer ends at that junction
)

// edgesDrivenAgainst returns the one-way edges on which the plan's contraflow runs the other way.
func (l *layout) edgesDrivenAgainst() (edges []*sumo.Edge) {
	m := newMatcher(l.network)
	for _, r := range l.plan.routes {
		if !r.Contraflow || r.People == 0 || len(l.matched[r]) > 0 {
			continue
		}
		back := &route{Way: r.Way, shape: r.shape.Clone()}
		back.shape.Reverse()
		for _, s := range m.match(back) {
			if l.reverseOf(s.edge) == nil && !slices.Contains(edges, s.edge) {
				edges = append(edges, s.edge)
			}
		}
	}
	return edges
}

func (l *layout) reverseOf(e *sumo.Edge) *sumo.Edge {
	if i := slices.IndexFunc(l.links.leaving[e.To], e.IsReverseOf); i >= 0 {
		return l.links.leaving[e.To][i]
	}
	return nil
}

// unordered returns the changes without the roads that the scenario itself opens.
func (l *layout) unordered(c sumo.Changes) sumo.Changes {
	settings := l.plan.Settings
	ways := slices.Concat(settings.Open.IDs, settings.Profile.Access.OpenWays)
	c.Open = slices.DeleteFunc(slices.Clone(c.Open), func(e *sumo.Edge) bool {
		return settings.Open.All || slices.ContainsFunc(e.Ways, func(way int64) bool { return slices.Contains(ways, way) })
	})
	return c
}

// measures returns the changes that put the plan's contraflow and police on the network.
func (l *layout) measures() (c sumo.Changes) {
	turns, planned := l.plannedTurns()
	widened, lent := map[*sumo.Edge]bool{}, map[*sumo.Edge]bool{}
	for _, e := range l.contraflowEdges(turns) {
		if lender, lanes := l.lenderOf(e); lanes > 0 {
			c.Widen, widened[e], lent[lender] = append(c.Widen, sumo.Widening{Edge: e, Lanes: lanes}), true, true
		}
	}
	c.Direct, c.Forbid = l.policedJunctions(turns), l.turnsInto(lent)
	spread := map[*sumo.Edge]bool{} // has no other turn, to which the outer lanes would have to give way
	for _, t := range turns {
		if widened[t.From] || slices.Contains(c.Direct, t.From.To) {
			c.Spread, spread[t.From] = append(c.Spread, t), true
		}
	}
	for _, e := range l.network.Edges {
		for _, next := range e.Next {
			if t := (sumo.Turn{From: e, To: next}); (spread[e] || slices.Contains(c.Direct, e.To)) && !planned[t] && !slices.Contains(c.Forbid, t) {
				c.Forbid = append(c.Forbid, t)
			}
		}
	}
	return c
}

// plannedTurns returns those that some car makes, each after one that leads to it, and as a set.
func (l *layout) plannedTurns() (turns []sumo.Turn, planned map[sumo.Turn]bool) {
	planned = map[sumo.Turn]bool{}
	for _, j := range l.journeys {
		for i := 1; i < len(j.edges); i++ {
			if t := (sumo.Turn{From: j.edges[i-1], To: j.edges[i]}); !planned[t] {
				turns, planned[t] = append(turns, t), true
			}
		}
	}
	return turns, planned
}

// contraflowEdges returns those on which most of the travel has it, and the unmatched scraps that follow them.
func (l *layout) contraflowEdges(turns []sumo.Turn) []*sumo.Edge {
	balance := map[*sumo.Edge]float64{}
	for _, r := range l.plan.routes {
		for _, s := range l.matched[r] {
			if travel := float64(r.People) * (s.toM - s.fromM + sampleM); r.Contraflow {
				balance[s.edge] += travel
			} else {
				balance[s.edge] -= travel
			}
		}
	}
	for _, t := range turns {
		if _, matched := balance[t.To]; !matched && balance[t.From] > 0 {
			balance[t.To] = 1
		}
	}
	return slices.DeleteFunc(slices.Clone(l.network.Edges), func(e *sumo.Edge) bool { return balance[e] <= 0 })
}

// lenderOf returns the other direction of a road, or the carriageway beside it, and the lanes that it can spare.
func (l *layout) lenderOf(e *sumo.Edge) (lender *sumo.Edge, lanes int) {
	if e.IsAdded() {
		return nil, 0
	}
	if lender = l.reverseOf(e); lender != nil {
		return lender, len(lender.CarLanes)
	}
	i := len(e.Shape) / 2
	backward := minus(e.Shape[i-1], e.Shape[i])
	at, nearest := step(e.Shape[i], backward, 0.5), foot{distanceM: medianM}
	for _, other := range l.network.Edges {
		twin := l.reverseOf(other)
		if f := footOn(other, at, backward); f.distanceM < nearest.distanceM && len(other.CarLanes) > 0 && (twin == nil || twin.IsAdded()) {
			if nearest, lanes = f, len(other.CarLanes); twin != nil {
				lanes--
			}
		}
	}
	return nearest.edge, lanes
}

func (l *layout) policedJunctions(turns []sumo.Turn) (junctions []string) {
	var officers orb.MultiPoint
	for _, r := range l.plan.routes {
		if r.Police && r.People > 0 {
			officers = append(officers, l.network.Plane.Metres(r.shape[len(r.shape)-1]))
		}
	}
	for _, t := range turns {
		end, start := t.From.Shape[len(t.From.Shape)-1], t.To.Shape[0]
		if len(officers) > 0 && planar.DistanceFrom(orb.LineString{end, start}, nearestOf(officers, end)) <= policedM && !slices.Contains(junctions, t.From.To) {
			junctions = append(junctions, t.From.To)
		}
	}
	return junctions
}

func nearestOf(points orb.MultiPoint, to orb.Point) orb.Point {
	_, i := planar.DistanceFromWithIndex(points, to)
	return points[i]
}
