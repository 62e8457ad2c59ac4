// Package siting proposes where to put exits. It has two local searches, each on a relaxation
// that is far cheaper than routing: Cover for when distance decides, and Balance for when queues do.
package siting

import (
	"cmp"
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/tuning"
)

// A DistanceTable holds the distances from sample points to sites. Cover only reads it.
type DistanceTable struct {
	g      *graph.Graph
	rates  []float64 // of each node's inlet
	given  []flow.Node
	sites  []flow.Node // the given exits, then the new ones worth trying, widest inlet first
	index  []int32     // into sites, by node; else -1
	points []point
	start  []flow.Node // k new exits that everyone can reach
}

// A point stands for the people around it.
type point struct {
	node   flow.Node
	people float64
	reach  []way // nearest first
}

// A way leads from a point to a site.
type way struct {
	site  int32
	time  float32
	queue float32 // the time for all who are no farther from the site to pass its inlet
}

// NewDistanceTable prepares the choice of about k new exits among the sites, whose inlets are known.
func NewDistanceTable(ctx context.Context, g *graph.Graph, rates []float64, given, anchors, sites []flow.Node, k int) *DistanceTable {
	t := &DistanceTable{g: g, rates: rates, given: given}
	exits := k + len(given)
	t.chooseSites(anchors, sites, max(tuning.FewestSites, tuning.SitesPerExit*exits))
	t.start = g.Scatter(slices.Concat(given, anchors), t.sites[len(given):], exits)[len(given):]
	radius := t.choosePoints(max(tuning.FewestPoints, tuning.PointsPerExit*exits), exits)
	parallel.With(len(t.points), t.newPaths, func(paths *graph.Paths, i int) {
		if ctx.Err() == nil {
			t.points[i].reach = t.ways(paths, t.points[i].node, radius, tuning.CatchmentsInReach*g.Len()/exits)
		}
	})
	t.countCrowds()
	return t
}

func (t *DistanceTable) newPaths() *graph.Paths { return graph.NewPaths(t.g.Len()) }

// chooseSites keeps the anchors and about so many sites: each one displaces its narrower neighbours.
func (t *DistanceTable) chooseSites(anchors, sites []flow.Node, limit int) {
	sites = slices.Clone(sites)
	slices.SortStableFunc(sites, func(u, v flow.Node) int {
		return cmp.Or(cmp.Compare(t.rates[v], t.rates[u]), cmp.Compare(len(t.g.In.Of(v)), len(t.g.In.Of(u))))
	})
	t.sites, t.index = slices.Clone(t.given), slices.Repeat([]int32{-1}, t.g.Len())
	displaced, paths, part := graph.Mark(t.g.Len(), t.given), t.newPaths(), t.g.Parts().Of
	for _, v := range sites {
		if displaced[v] {
			continue
		}
		t.sites = append(t.sites, v)
		left := 2*(len(sites)/limit) - 1
		for u := range paths.From(&t.g.In, v) {
			if displaced[u] = displaced[u] || part[u] == part[v]; left <= 0 {
				break
			}
			left--
		}
	}
	for i, v := range t.sites {
		t.index[v] = int32(i)
	}
	for _, v := range anchors {
		if t.index[v] < 0 {
			t.index[v], t.sites = int32(len(t.sites)), append(t.sites, v)
		}
	}
}

// choosePoints takes again and again the populated node that is farthest from all points so far,
// so that the outskirts, which decide distances, are among them. It returns a radius within which
// so many exits can reach everyone.
func (t *DistanceTable) choosePoints(limit, exits int) (radius flow.Steps) {
	spread := t.g.NewSpread()
	for v, distance := spread.Farthest(); v != flow.NoNode && len(t.points) < limit; v, distance = spread.Farthest() {
		if len(t.points) <= exits {
			radius = distance
		}
		t.points = append(t.points, point{node: v})
		spread.Add(v)
	}
	for v, w := range t.g.Supply {
		if i := spread.Nearest[v]; i >= 0 {
			t.points[i].people += float64(w)
		}
	}
	return radius
}

// ways lists the sites within the radius of v, and more if those are among fewer than so many nodes.
func (t *DistanceTable) ways(paths *graph.Paths, v flow.Node, radius flow.Steps, nodes int) (ways []way) {
	for u, time := range paths.From(&t.g.Out, v) {
		time += t.g.LeadAt(v)
		if nodes--; time > radius && nodes < 0 {
			break
		}
		if t.index[u] >= 0 {
			ways = append(ways, way{site: t.index[u], time: float32(time)})
		}
	}
	return slices.Clip(ways)
}

// countCrowds fills in way.queue.
func (t *DistanceTable) countCrowds() {
	first := make([]int, len(t.sites)+2)
	for _, p := range t.points {
		for _, w := range p.reach {
			first[w.site+2]++
		}
	}
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	visitors := make([]uint64, first[len(first)-1])
	for i, p := range t.points {
		for _, w := range p.reach {
			visitors[first[w.site+1]] = uint64(math.Float32bits(w.time))<<32 | uint64(i)
			first[w.site+1]++
		}
	}
	// Each entry becomes its point's number above its crowd, and is sorted back into the order of the points.
	parallel.For(len(t.sites), func(site int) {
		own := visitors[first[site]:first[site+1]]
		slices.Sort(own)
		var crowd float64
		for i, entry := range own {
			people := t.points[uint32(entry)].people
			own[i] = entry<<32 | uint64(math.Float32bits(float32(crowd+people/2)))
			crowd += people
		}
		slices.Sort(own)
	})
	for _, p := range t.points {
		least := float32(math.MaxFloat32)
		for i, w := range p.reach {
			p.reach[i].queue = math.Float32frombits(uint32(visitors[first[w.site]])) / float32(t.rates[t.sites[w.site]])
			first[w.site]++
			least = min(least, p.reach[i].queue)
		}
		// In a pocket even the best site seems slow, since its people are counted as if they had to get in first.
		for i := range p.reach {
			p.reach[i].queue -= least
		}
	}
}
