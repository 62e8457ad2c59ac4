package signs

import (
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/tuning"
)

// Detours finds whole new ways out for the people behind a queue. Single signs seldom lead there,
// since each of them alone makes the plan worse.
type Detours struct {
	f      *Forest
	paths  *graph.Paths // whose nodes are arcs
	labels []label      // by arc
	moved  []flow.Units // by node: how many of those who look for a way pass it now
}

// A label describes the best way that ends with an arc.
type label struct {
	carried float64 // those who look for a way, and those whose signs it takes over
	queue   float64 // the longest on it
	trip    flow.Steps
}

// NewDetours returns Detours for whatever routing f has when they are drawn.
func NewDetours(f *Forest) *Detours {
	return &Detours{f: f, paths: graph.NewPaths(len(f.g.Arcs)), labels: make([]label, len(f.g.Arcs)), moved: make([]flow.Units, f.g.Len())}
}

// Draw takes some of those behind the longest queue of a branch, and points the signs in next along the way that
// promises them the least time. It reports whether any has changed. They form no cycle, but may lead through a ban.
func (d *Detours) Draw(b Branch, next []flow.ArcID, random *rand.Rand) (changed bool) {
	end := d.search(d.behind(d.f.Narrowest(b.Top), random))
	var way []flow.ArcID
	for arc := end; arc != flow.NoArc; arc = d.paths.Arc[arc] {
		way = append(way, arc)
	}
	for _, arc := range slices.Backward(way) { // where the way passes a node twice, the loop is left out
		from := d.f.g.Arcs[arc].From
		changed, next[from] = changed || next[from] != arc, arc
	}
	return changed
}

// Narrowest returns the node below a top whose way out takes longest to pass its load.
func (f *Forest) Narrowest(top flow.Node) flow.Node {
	narrowest, longest := top, 0.0
	for _, v := range f.Subtree(top) {
		if queue := f.Queue(v); queue > longest {
			narrowest, longest = v, queue
		}
	}
	return narrowest
}

// behind draws a node from which a good part of top's load comes.
func (d *Detours) behind(top flow.Node, random *rand.Rand) flow.Node {
	v, share := d.f.Somebody(top, random), random.Float64()
	for v != top && float64(d.f.load[v]) < share*float64(d.f.load[top]) {
		v = d.f.parent[v]
	}
	return v
}

// search returns the last arc of the way for v's load with the least sum of its longest queue and its trip.
func (d *Detours) search(v flow.Node) (end flow.ArcID) {
	f, g := d.f, d.f.g
	clear(d.moved)
	for _, u := range f.Subtree(v) {
		d.moved[u] = f.load[u]
	}
	for u := f.parent[v]; u != flow.NoNode; u = f.parent[u] {
		d.moved[u] = f.load[v]
	}
	d.paths.Reset()
	for _, hop := range g.Out.Of(v) {
		d.offer(hop, label{float64(f.load[v]), float64(f.load[v]) / float64(hop.Capacity), hop.Time}, flow.NoArc)
	}
	for id := range d.paths.Settle() {
		arc, at := flow.ArcID(id), d.labels[id]
		from, to := g.Arcs[arc].From, g.Arcs[arc].To
		if f.trip[to] == 0 && f.parent[to] == flow.NoNode {
			return arc
		}
		joining := f.load[to] - d.moved[to]
		if f.parent[from] == to {
			joining -= f.load[from] - d.moved[from]
		} else if f.parent[to] == from {
			joining = 0
		}
		for _, hop := range g.Out.Of(to) {
			if hop.Node == from || hop.Node == v || g.Forbids(arc, hop.Arc) {
				continue
			}
			turn := g.Turn(arc, hop.Arc)
			queue := at.carried/float64(min(turn.Capacity, turn.Shared, hop.Capacity)) + float64(joining)/float64(hop.Capacity)
			d.offer(hop, label{at.carried + float64(joining), max(at.queue, queue), at.trip + turn.Time + hop.Time}, arc)
		}
		f.Work += tuning.PathVisits
	}
	return flow.NoArc
}

func (d *Detours) offer(hop graph.Hop, l label, before flow.ArcID) {
	if time := l.trip + flow.Steps(min(l.queue, flow.Limit)); time < d.paths.Distance[hop.Arc] {
		d.labels[hop.Arc] = l
		d.paths.Offer(flow.Node(hop.Arc), time, before)
	}
}
