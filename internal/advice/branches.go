package advice

import (
	"cmp"
	"math"
	"slices"

	"wayout/flow"
	"wayout/internal/mapping"
)

// softness is the power of a soft maximum: a time that is 10% less than the worst counts about half.
const softness = 8

// A forest is the routes that people take in a trial, from the exits upstream.
type forest struct {
	*trial
	links   []flow.Link   // by node: its way out
	feeders [][]flow.Node // by node: the most people first
	byID    map[int64]flow.Node
	arms    []int // by node of the map: the roads for cars that meet there
}

// A branch is all who come to an exit by one road. Until the routes change, no measure on it bears on another.
type branch struct {
	top  flow.Node // the last before the exit
	load flow.Units
	score
	tightest flow.Node // whose way out has the least margin; else the top
	strain   float64   // a soft maximum of the time that each road needs for its load, which falls if any of the worst is widened
}

func newForest(t *trial) *forest {
	f := &forest{trial: t, feeders: make([][]flow.Node, t.network.Len()), byID: map[int64]flow.Node{}}
	f.links, _ = t.network.Links(t.routing) // the trial has followed it
	for v := range flow.Node(t.network.Len()) {
		if to := f.next(v); to != flow.NoNode && t.passages[v].Flow > 0 {
			f.feeders[to], f.byID[nodeOf(t.Model, v).ID] = append(f.feeders[to], v), v
		}
	}
	f.arms = make([]int, len(t.Model.Roads.Nodes))
	for _, s := range t.Model.Roads.Segments {
		if way := &t.Model.Roads.Ways[s.Way]; way.ID != 0 && (way.Forward.Cars || way.Backward.Cars) {
			f.arms[s.From]++
			f.arms[s.To]++
		}
	}
	for _, feeders := range f.feeders {
		slices.SortStableFunc(feeders, func(u, v flow.Node) int { return cmp.Compare(t.passages[v].Flow, t.passages[u].Flow) })
	}
	return f
}

// next returns the node to which v sends its people, or NoNode.
func (t *trial) next(v flow.Node) flow.Node {
	if arc := t.routing.Next[v]; arc != flow.NoArc {
		return t.network.Arcs[arc].To
	}
	return flow.NoNode
}

// branches returns them all, the worst first.
func (f *forest) branches() (all []branch) {
	for _, exit := range f.routing.Exits {
		for _, top := range f.feeders[exit] {
			all = append(all, f.branchAt(top))
		}
	}
	slices.SortStableFunc(all, func(b, c branch) int { return c.compare(b.score) })
	return all
}

func (f *forest) branchAt(top flow.Node) branch {
	b := branch{top: top, load: f.passages[top].Flow, score: score{margin: flow.Never, time: f.passages[top].Clear}, tightest: top}
	var lost flow.Units
	for stack := []flow.Node{top}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = append(stack[:len(stack)-1], f.feeders[v]...)
		lost += f.lost[v]
		b.strain += math.Pow(float64(f.passages[v].Flow)/float64(f.links[v].Capacity), softness)
		if closes := f.network.Closes; closes != nil && closes[f.routing.Next[v]] != flow.Never {
			if margin := closes[f.routing.Next[v]] - f.passages[v].Clear; margin < b.margin {
				b.margin, b.tightest = margin, v
			}
		}
	}
	b.overtaken, b.strain = mapping.AnyPeople(lost), math.Pow(b.strain, 1.0/softness)
	return b
}

// bottleneck follows the last people of a branch upstream, and returns the first node whose way out holds them up
// noticeably, or false if none does.
func (f *forest) bottleneck(b branch) (flow.Node, bool) {
	least := flow.Steps(leastShare * float64(f.passages[b.tightest].Clear))
	for v := b.tightest; ; {
		latest, there := f.lastToCome(v)
		if f.passages[v].Clear-f.links[v].Time-there > least {
			return v, true
		}
		if v = latest; v == flow.NoNode {
			return v, false
		}
	}
}

// lastToCome returns the feeder from which the last people reach v, or NoNode if they start there, and when.
func (f *forest) lastToCome(v flow.Node) (feeder flow.Node, there flow.Steps) {
	if feeder = flow.NoNode; f.network.Supply[v] > 0 {
		there = f.network.Departures.Last()
	}
	for _, u := range f.feeders[v] {
		if f.passages[u].Clear > there {
			feeder, there = u, f.passages[u].Clear
		}
	}
	return feeder, there
}
