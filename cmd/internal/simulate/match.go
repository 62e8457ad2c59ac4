package simulate

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"wayout/internal/sumo"
)

const (
	sampleM = 4  // between the points at which a line is compared with SUMO's edges
	besideM = 12 // how far a lane may lie from the line of its way
)

// A stretch is a part of an edge, in metres from its start.
type stretch struct {
	edge       *sumo.Edge
	fromM, toM float64
}

// A matcher finds routes in SUMO's network by their way and their line. Nodes would not do: SUMO
// drops some and joins others, and a plan has nodes of its own.
type matcher struct {
	plane sumo.Plane
	byWay map[int64][]*sumo.Edge
}

func newMatcher(n *sumo.Network) matcher {
	m := matcher{n.Plane, map[int64][]*sumo.Edge{}}
	for _, e := range n.Edges {
		for _, way := range e.Ways {
			m.byWay[way] = append(m.byWay[way], e)
		}
	}
	return m
}

// match returns the stretches that a route runs along. It misses what lies within SUMO's junctions,
// and may miss very short edges.
func (m matcher) match(r *route) (stretches []stretch) {
	var feet []foot
	votes := map[*sumo.Edge]int{}
	for at, heading := range samples(project.LineString(r.shape.Clone(), m.plane.Metres)) {
		best := foot{distanceM: besideM}
		for _, e := range m.byWay[r.Way] {
			if f := footOn(e, at, heading); f.distanceM < best.distanceM {
				best = f
			}
		}
		if best.within {
			feet, votes[best.edge] = append(feet, best), votes[best.edge]+1
		}
	}
	// In a hairpin the lane of the other direction may be nearest for a few metres. No route turns round.
	outvoted := map[*sumo.Edge]bool{}
	for e := range votes {
		for other := range votes {
			outvoted[e] = outvoted[e] || e.IsReverseOf(other) && votes[other] > votes[e]
		}
	}
	for _, f := range feet {
		if !outvoted[f.edge] {
			stretches = extend(stretches, stretch{f.edge, f.alongM, f.alongM})
		}
	}
	return stretches
}

// extend adds a stretch, as a part of the last if that is on the same edge.
func extend(stretches []stretch, s stretch) []stretch {
	if last := len(stretches) - 1; last >= 0 && stretches[last].edge == s.edge {
		stretches[last].toM = max(stretches[last].toM, s.toM)
		return stretches
	}
	return append(stretches, s)
}

// samples yields points along a line, each with the direction of the line there.
func samples(line orb.LineString) iter.Seq2[orb.Point, orb.Point] {
	return func(yield func(at, heading orb.Point) bool) {
		for i := 1; i < len(line); i++ {
			from, heading := line[i-1], minus(line[i], line[i-1])
			count := math.Ceil(planar.Distance(from, line[i]) / sampleM)
			for j := 0.5; j < count; j++ {
				if !yield(step(from, heading, j/count), heading) {
					return
				}
			}
		}
	}
}

// A foot is the place on an edge that is nearest to some point.
type foot struct {
	edge              *sumo.Edge
	distanceM, alongM float64
	within            bool // the point lies beside the edge, and not beyond an end
}

// footOn looks only at the parts of the edge that run within 60° of the heading.
func footOn(e *sumo.Edge, at, heading orb.Point) foot {
	best, walkedM := foot{edge: e, distanceM: math.Inf(1)}, 0.0
	for i := 1; i < len(e.Shape); i++ {
		from, part := e.Shape[i-1], minus(e.Shape[i], e.Shape[i-1])
		lengthM := planar.Distance(from, e.Shape[i])
		if dot(part, heading) > lengthM*math.Hypot(heading[0], heading[1])/2 {
			share := dot(minus(at, from), part) / dot(part, part)
			beyond := i == 1 && share < 0 || i == len(e.Shape)-1 && share > 1
			share = min(max(share, 0), 1)
			if distanceM := planar.Distance(at, step(from, part, share)); distanceM < best.distanceM {
				best.distanceM, best.alongM, best.within = distanceM, walkedM+share*lengthM, !beyond
			}
		}
		walkedM += lengthM
	}
	if walkedM > 0 {
		best.alongM *= e.LengthM / walkedM // in a bend, lanes differ from their edge in length
	}
	return best
}

func minus(a, b orb.Point) orb.Point { return orb.Point{a[0] - b[0], a[1] - b[1]} }

func dot(a, b orb.Point) float64 { return a[0]*b[0] + a[1]*b[1] }

func step(from, heading orb.Point, share float64) orb.Point {
	return orb.Point{from[0] + share*heading[0], from[1] + share*heading[1]}
}
