package simulate

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"wayout/internal/layer"
	"wayout/internal/sumo"
)

// goals holds the edges that lead to an exit.
type goals map[*sumo.Edge]goal

// A goal is an exit, with the seconds to it from the end of an edge. They are negative for an exit
// along the edge: SUMO's cars drive on to the end, where nothing holds them up.
type goal struct {
	exit   int64
	afterS float64
}

// atJunctionM is how near to the end of an edge an exit counts as being at the junction there.
const atJunctionM = 15

// goals returns every way into the exits, whether the signs use it or not.
func (l *layout) goals() goals {
	g := goals{}
	for _, r := range l.plan.routes {
		if len(l.matched[r]) == 0 {
			continue
		}
		afterS, rest := 0.0, r.next
		for ; rest != nil && len(l.matched[rest]) == 0; rest = rest.next {
			afterS += float64(rest.TravelS)
		}
		if rest == nil {
			g.addAround(l.network, l.matched[r][len(l.matched[r])-1], goal{r.Exit, afterS})
		}
	}
	return g
}

// addAround adds the edges that pass the place where a stretch ends.
func (g goals) addAround(n *sumo.Network, s stretch, from goal) {
	restM := s.edge.LengthM - s.toM
	for _, e := range n.Edges {
		switch {
		case len(e.CarLanes) == 0:
		case e == s.edge, e.To == s.edge.To && restM <= atJunctionM:
			g[e] = goal{from.exit, from.afterS - restM/e.SpeedMS}
		case e.IsReverseOf(s.edge) && restM > atJunctionM:
			g[e] = goal{from.exit, from.afterS - s.toM/e.SpeedMS}
		}
	}
}

// turnsInto returns the turns that keep drivers who choose their own way off the closed
// roads. The edges themselves stay open, since people may live on them beyond the closure.
func (l *layout) turnsInto(closed map[*sumo.Edge]bool) (turns []sumo.Turn) {
	for _, j := range l.journeys {
		for _, e := range j.edges[min(1, len(j.edges)):] {
			delete(closed, e) // the planner knows best where a closure ends
		}
	}
	for _, e := range l.network.Edges {
		for _, next := range e.Next {
			if closed[next] {
				turns = append(turns, sumo.Turn{From: e, To: next})
			}
		}
	}
	return turns
}

// A shape closes the lanes within touchM of it, and a point the nearest road within pointM.
const touchM, pointM = 5, 30

func (l *layout) closedEdges() map[*sumo.Edge]bool {
	closed, settings := map[*sumo.Edge]bool{}, l.plan.Settings
	for _, e := range l.network.Edges {
		if slices.ContainsFunc(e.Ways, func(way int64) bool { return slices.Contains(settings.ClosedWays, way) }) {
			closed[e] = true
		}
	}
	for _, place := range settings.Closed {
		if place.Shape == nil {
			continue
		}
		layer.Parts(place.Shape.Geometry(), func(part orb.Geometry) {
			part = project.Geometry(orb.Clone(part), l.network.Plane.Metres)
			distances := make([]float64, len(l.network.Edges))
			for i, e := range l.network.Edges {
				distances[i] = distanceM(part, e.Shape)
			}
			reachM := float64(touchM)
			if _, isPoint := part.(orb.Point); isPoint {
				reachM += min(slices.Min(distances), pointM)
			}
			for i, e := range l.network.Edges {
				closed[e] = closed[e] || distances[i] <= reachM
			}
		})
	}
	return closed
}

// distanceM is infinite for a line that is clearly out of the shape's reach.
func distanceM(shape orb.Geometry, line orb.LineString) float64 {
	least := math.Inf(1)
	if !shape.Bound().Pad(touchM + pointM).Intersects(line.Bound()) {
		return least
	}
	for at := range samples(line) {
		if area, ok := shape.(orb.Polygon); ok && planar.PolygonContains(area, at) {
			return 0
		}
		least = min(least, planar.DistanceFrom(shape, at))
	}
	return least
}
