package siting

import (
	"context"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A Crowding says which share of the people within some distance of an exit it is expected to take.
// With 0, Cover is a p-centre search.
type Crowding float64

// clearing estimates when an exit has taken the people within a distance, if their queue alone
// takes so long. They are spread over a disc, so at first too few arrive to fill the arcs.
func clearing(distance, queue float32) float32 {
	if 2*queue <= distance {
		return distance
	}
	return queue + distance*distance/(4*queue)
}

// Cover moves the new exits so that everyone is within the reach of one by an ever earlier time.
// It returns the last exits that did so, given ones excluded.
func (a *Atlas) Cover(ctx context.Context, crowding Crowding, work int64, random *rand.Rand) []flow.Node {
	const longestStride, shortestStride, attempts = 0.06, 0.002, 10
	c := &covering{Atlas: a, crowding: float32(crowding), paths: a.newPaths()}
	s := newSetCover(len(a.sites), len(a.given), random)
	for _, v := range a.start {
		s.chosen = append(s.chosen, a.index[v])
	}
	best, bestTime, stride := a.start, float32(graph.Far), float32(longestStride)
	for covered := true; ; {
		exits := make([]flow.Node, len(s.chosen))
		for i, site := range s.chosen {
			exits[i] = a.sites[site]
		}
		c.paths.Reset()
		c.paths.Add(&a.g.In, exits...)
		_, farthest := a.g.Farthest(c.paths)
		if time := max(c.time(s.chosen), float32(farthest)); time < bestTime {
			best, bestTime = exits[len(a.given):], time
		}
		if !covered {
			stride = max(stride/2, shortestStride)
		}
		target := min(bestTime*(1-stride), bestTime-0.5)
		if s.work >= work || target < 0 || ctx.Err() != nil || s.hopeless && stride == shortestStride {
			return best
		}
		if covered {
			c.addOutliers(target)
		}
		s.work += 40*int64(a.g.Len()) + c.fill(s, target)
		covered = s.search(ctx, min(work, s.work+work/attempts))
	}
}

// A covering is the state of one Cover.
type covering struct {
	*Atlas
	crowding float32
	paths    *graph.Paths
	extra    []point // that the sample missed; only their distance counts
}

func (c *covering) cost(w way) float32 {
	return clearing(w.time, c.crowding*w.crowded/float32(c.rates[c.sites[w.site]]))
}

// time returns when the chosen sites have reached all points.
func (c *covering) time(chosen []int32) (time float32) {
	isChosen := make([]bool, len(c.sites))
	for _, site := range chosen {
		isChosen[site] = true
	}
	for _, p := range c.points {
		soonest := float32(graph.Far / 2)
		for _, w := range p.reach {
			if w.time >= soonest || soonest <= time {
				break
			}
			if isChosen[w.site] {
				soonest = min(soonest, c.cost(w))
			}
		}
		time = max(time, soonest)
	}
	return time
}

// addOutliers adds points for the people who are, by c.paths, beyond the target from the exits.
func (c *covering) addOutliers(target float32) {
	var late []flow.Node
	for v, w := range c.g.Supply {
		if w > 0 && float32(c.paths.Distance[v]) > target {
			late = append(late, flow.Node(v))
		}
	}
	distance := slices.Clone(c.paths.Distance)
	slices.SortStableFunc(late, func(u, v flow.Node) int { return int(min(1, max(-1, distance[v]-distance[u]))) })
	near := make([]bool, c.g.Len())
	for _, v := range late {
		if near[v] || slices.ContainsFunc(c.extra, func(p point) bool { return p.node == v }) {
			continue
		}
		c.extra = append(c.extra, point{node: v, reach: c.ways(c.paths, v, flow.Steps(min(target, float32(graph.Far))), 0)})
		for _, u := range late {
			near[u] = near[u] || float32(c.paths.Distance[u]) <= target
		}
	}
}

// fill gives s a row for each point: the sites that reach it by the target. It returns its work.
func (c *covering) fill(s *setCover, target float32) (work int64) {
	for i, p := range slices.Concat(c.points, c.extra) {
		row := s.emptyRow(i)
		for _, w := range p.reach {
			if w.time > target {
				break
			}
			if work += 2; c.cost(w) <= target {
				row = append(row, w.site)
			}
		}
		s.rows[i].sites = row
	}
	return work
}
