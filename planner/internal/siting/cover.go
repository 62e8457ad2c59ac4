package siting

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/tuning"
)

// clearing estimates when an exit has taken the people within a distance, if their queue alone
// takes so long. They are spread over a disc, so at first too few arrive to fill the arcs.
func clearing(distance, queue float32) float32 {
	if 2*queue <= distance {
		return distance
	}
	return queue + distance*distance/(4*queue)
}

// A covering is the state of one Cover.
type covering struct {
	*DistanceTable
	crowding float32
	sets     *setCover
	paths    *graph.Paths
	extra    []point // that the sample missed; only their distance counts

	best           []flow.Node
	bestTime, step float32
}

// Cover moves the new exits so that everyone is within the reach of one by an ever earlier time.
// It returns the last exits that did so, the given ones among them. An exit is expected to take
// the share crowding of the people within any distance of it; with 0 this is a p-centre search.
func (t *DistanceTable) Cover(ctx context.Context, crowding float64, work int64, random *rand.Rand) []flow.Node {
	c := &covering{
		DistanceTable: t, crowding: float32(crowding), sets: newSetCover(len(t.sites), len(t.given), random), paths: t.newPaths(),
		best: slices.Concat(t.given, t.start), bestTime: float32(graph.Far), step: tuning.LongestStep,
	}
	for _, v := range t.start {
		c.sets.chosen = append(c.sets.chosen, t.index[v])
	}
	return c.search(ctx, work)
}

func (c *covering) search(ctx context.Context, work int64) []flow.Node {
	s := c.sets
	for covered := true; ; {
		farthest := c.evaluate()
		if !covered {
			c.step = max(c.step/2, tuning.ShortestStep)
		}
		c.step = min(c.step, max(1-farthest/max(c.bestTime, 1), tuning.FullStep))
		target := min(c.bestTime*(1-c.step), c.bestTime-0.5)
		if s.work >= work || target < 0 || ctx.Err() != nil || s.infeasible && c.step == tuning.ShortestStep {
			return c.best
		}
		if covered {
			c.addOutliers(target)
		}
		s.work += 40*int64(c.g.Len()) + c.fill(target)
		covered = s.search(ctx, int64(float32(work/tuning.CoverAttempts)*min(tuning.FullStep/c.step, 1)))
	}
}

// evaluate keeps the chosen sites if they are the best so far, and returns the longest
// distance to them. It leaves all distances in c.paths.
func (c *covering) evaluate() float32 {
	exits := make([]flow.Node, len(c.sets.chosen))
	for i, site := range c.sets.chosen {
		exits[i] = c.sites[site]
	}
	c.paths.Reset()
	c.paths.Add(&c.g.In, exits...)
	_, farthest := c.g.Farthest(c.paths)
	if time := max(c.time(c.sets.chosen), float32(farthest)); time < c.bestTime {
		c.best, c.bestTime = exits, time
	}
	return float32(farthest)
}

func (c *covering) cost(w way) float32 { return clearing(w.time, c.crowding*w.queue) }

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
	trip := func(v flow.Node) flow.Steps { return c.paths.Distance[v] + c.g.LeadAt(v) }
	for v, w := range c.g.Supply {
		if w > 0 && float32(trip(flow.Node(v))) > target {
			late = append(late, flow.Node(v))
		}
	}
	slices.SortStableFunc(late, func(u, v flow.Node) int { return cmp.Compare(trip(v), trip(u)) })
	near := make([]bool, c.g.Len())
	for _, v := range late {
		if near[v] || slices.ContainsFunc(c.extra, func(p point) bool { return p.node == v }) {
			continue
		}
		c.extra = append(c.extra, point{node: v, reach: c.ways(c.paths, v, flow.Steps(min(c.bestTime, float32(graph.Far))), 0)})
		for _, u := range late {
			near[u] = near[u] || float32(c.paths.Distance[u]) <= target
		}
	}
}

// fill gives the set cover a row for each point: the sites that reach it by the target. It returns its work.
func (c *covering) fill(target float32) (work int64) {
	s := c.sets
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
