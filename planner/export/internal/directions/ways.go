package directions

import (
	"slices"

	"github.com/paulmach/orb"

	"wayout/road"
)

// As many ways and steps as fit on a page beside a map.
const mostWays, mostSteps = 5, 8

// A Way leads from a busy part of a zone to its exit, or to an earlier way.
type Way struct {
	Start   orb.Point
	Heading string // at the start, such as north-east
	Steps   []Step
	People  int64 // at its end
	Joins   int   // the position of the way on which it goes on, or -1 at the exit
}

// A Step is a stretch of one street. The last step of a way that joins another has no length.
type Step struct {
	Turn    Turn // onto it; empty for the first
	Street  string
	LengthM float64
}

// A stretch is a run of routes along one street.
type stretch struct {
	first, last *road.Route
	street      string
	lengthM     float64
}

// ways follows the busiest of the last routes before an exit upstream, then the busiest branch left, and so on.
func (f forest) ways(last []*road.Route, people int64) (ways []Way) {
	const leastShare = 25 // a way carries one in so many of the zone's people
	branches, wayOf := slices.Clone(last), map[*road.Route]int{}
	for len(ways) < mostWays {
		end := busiest(branches)
		if end == nil || len(ways) > 0 && end.People*leastShare < people {
			break
		}
		stretches := f.stretches(f.upstream(end))
		stretches = stretches[max(0, len(stretches)-mostSteps):]
		for r := stretches[0].first; ; r = f.after(r) {
			wayOf[r], branches = len(ways), append(branches, f.into[r.FromNode]...)
			if r == end {
				break
			}
		}
		branches = slices.DeleteFunc(branches, func(r *road.Route) bool { _, told := wayOf[r]; return told })
		way := Way{Start: stretches[0].first.Shape[0], Heading: compass(f.leaving(stretches[0].first)), People: end.People, Joins: -1}
		if next := f.after(end); next != nil {
			way.Joins, stretches = wayOf[next], append(stretches, stretch{first: next, street: f.streets.name(next)})
		}
		way.Steps = f.steps(stretches)
		ways = append(ways, way)
	}
	return ways
}

// upstream returns the busiest routes to end in the order of travel, from where a tenth of its people are on them.
func (f forest) upstream(end *road.Route) []*road.Route {
	path := []*road.Route{end}
	for r := f.before(end); r != nil && 10*r.People >= end.People && r.Highway != road.OffRoad; r = f.before(r) {
		path = append(path, r)
	}
	slices.Reverse(path)
	return path
}

// stretches groups a path by street. What a traveller would not notice is no stretch of its own: a short piece
// at the start or without a name, such as a crossing, and a short or straight one after which the street goes on.
func (f forest) stretches(path []*road.Route) (stretches []stretch) {
	var runs []stretch
	for _, r := range path {
		runs = extended(runs, stretch{r, r, f.streets.name(r), r.LengthM})
	}
	for i, run := range runs {
		n, short, last := len(stretches), run.lengthM < sightM, i == len(runs)-1
		if short && n == 0 && !last {
			continue
		}
		between := n > 0 && !last && runs[i+1].street == stretches[n-1].street
		straight := between && f.turn(runs[i-1].last, run.first) == Straight && f.turn(run.last, runs[i+1].first) == Straight
		if straight || short && (between || n > 0 && run.first.Name == "") {
			run.street = stretches[n-1].street
		}
		stretches = extended(stretches, run)
	}
	return stretches
}

func extended(stretches []stretch, s stretch) []stretch {
	if n := len(stretches); n > 0 && stretches[n-1].street == s.street {
		stretches[n-1].last = s.last
		stretches[n-1].lengthM += s.lengthM
		return stretches
	}
	return append(stretches, s)
}

func (f forest) steps(stretches []stretch) []Step {
	steps := make([]Step, len(stretches))
	for i, s := range stretches {
		steps[i] = Step{Street: s.street, LengthM: s.lengthM}
		if i > 0 {
			steps[i].Turn = f.turn(stretches[i-1].last, s.first)
		}
	}
	return steps
}
