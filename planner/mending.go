package planner

import (
	"context"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/mend"
	"wayout/planner/internal/parallel"
	"wayout/planner/internal/setout"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// A mendStart makes a routing to mend, and returns the share of the work that it leaves.
type mendStart func(ctx context.Context, m *mend.Mender, work int64) (flow.Routing, float64)

func from(r flow.Routing) mendStart {
	return func(context.Context, *mend.Mender, int64) (flow.Routing, float64) { return r, 1 }
}

func tolled(r flow.Routing) mendStart {
	return func(ctx context.Context, m *mend.Mender, _ int64) (flow.Routing, float64) { return m.Toll(ctx, r), 1 }
}

// resited starts from the safest ways to r's exits, or to up to k new ones that do better.
func (j *job) resited(r flow.Routing, k int) mendStart {
	return func(ctx context.Context, m *mend.Mender, work int64) (flow.Routing, float64) {
		if k <= 0 {
			return m.Resite(ctx, r, mend.Choice{}, 0), 1
		}
		return m.Resite(ctx, r, mend.Choice{Given: j.Exits, Sites: j.sites, K: k}, int64(tuning.ResiteShare*float64(work))), 1 - tuning.ResiteShare
	}
}

// mended returns the best on g among the known routings and what mending makes of the starts.
func (j *job) mended(ctx context.Context, g *graph.Graph, latest flow.Steps, share float64, known []flow.Routing, starts ...mendStart) result {
	ctx, cancel := j.limited(ctx)
	defer cancel()
	found, work := make([]flow.Routing, len(starts)), int64(max(share*j.effortWork()/float64(len(starts)), tuning.LeastMendWork))
	parallel.For(len(starts), func(i int) {
		m := &mend.Mender{Graph: g, Latest: latest, Random: rand.New(rand.NewPCG(j.Seed, uint64(i)))}
		start, left := starts[i](ctx, m, work)
		found[i] = g.Tidy(m.Reroute(ctx, start, int64(left*float64(work))))
	})
	judge, best := mend.Mender{Latest: latest}, scored(g, known[0])
	for _, r := range slices.Concat(known[1:], found) {
		if r := scored(g, r); judge.Better(r.Score, best.Score) {
			best = r
		}
	}
	return best
}

// fit looks for room for those whom r, with up to k new exits, leaves without.
func (j *job) fit(ctx context.Context, r result, k int, share float64) result {
	if r.Excess == 0 {
		return r
	}
	other := r.Routing
	if opened, err := j.roomiest(k); err == nil && k > 0 {
		opened = slices.Concat(opened, j.anchors.Sites, slices.DeleteFunc(slices.Clone(r.Exits), j.isGiven))
		var exits []flow.Node
		for _, v := range opened {
			if len(exits) < k && !slices.Contains(exits, v) {
				exits = append(exits, v)
			}
		}
		if roomy, complete := j.g.Repair(append(exits, j.Exits...), nil); complete {
			other = roomy
		}
	}
	for _, part := range tuning.RoomShares {
		if r.Excess > 0 {
			r = j.mended(ctx, j.g, flow.Never, share*part, []flow.Routing{r.Routing}, from(r.Routing), j.resited(other, k), tolled(r.Routing))
		}
	}
	return r
}

func (j *job) isGiven(v flow.Node) bool {
	_, found := slices.BinarySearch(j.Exits, v)
	return found
}

// outrun returns the plan with up to k new exits that it finds best against the hazard. It is no worse than the
// known routings, of which the first is the quickest, and meets the deadline if there is one.
func (j *job) outrun(ctx context.Context, k int, share float64, known ...flow.Routing) result {
	latest := flow.Never
	if j.Within != nil {
		latest = *j.Within
	}
	r := j.mended(ctx, j.racing, latest, share*tuning.HazardShare, known, from(known[0]), j.resited(known[len(known)-1], k))
	return j.withoutIdleExits(j.shortenOn(ctx, j.racing, r, nil))
}

// raceBound returns what nobody beats even on empty roads with every site open: the fewest
// overtaken, and the widest margin if those are none.
func (j *job) raceBound() (overtaken flow.Units, margin flow.Steps) {
	g := *j.relaxed
	g.Network = &flow.Network{Supply: g.Supply, Arcs: g.Arcs, Closes: j.racing.Closes}
	ways, departures := g.SafestWays(graph.NewPaths(g.Len()), slices.Concat(j.Exits, j.sites)), setout.Of(j.g.Network)
	margin = flow.Never
	for v, w := range g.Supply {
		if last := ways.LastStart(flow.Node(v)); w > 0 && last <= flow.Limit {
			overtaken, margin = overtaken+w*departures.After(last), min(margin, last-departures.Last())
		}
	}
	return (overtaken + departures.Parts - 1) / departures.Parts, margin
}

func scored(g *graph.Graph, r flow.Routing) result { return result{r, signs.Exact(g, r)} }
