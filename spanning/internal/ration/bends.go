package ration

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// OpenBends makes those spare arcs open that are the quickest way from one anchor to another, if
// it is no longer than the given metres.
func (r Roads) OpenBends(anchor []bool, seconds func(flow.ArcID) flow.Steps, longest flow.Steps) {
	b := bendSearch{Roads: r, anchor: anchor, seconds: seconds, longest: longest, labels: make([]label, r.Len())}
	for v := range flow.Node(r.Len()) {
		if anchor[v] && slices.ContainsFunc(r.Out.Of(v), func(hop graph.Hop) bool { return r.Grades[hop.Arc] == Spare }) {
			b.from(v)
		}
	}
	for _, arc := range b.bends {
		r.Grades[arc] = Open
	}
}

type bendSearch struct {
	Roads
	anchor  []bool
	seconds func(flow.ArcID) flow.Steps
	longest flow.Steps
	labels  []label // by node
	round   int32
	bends   []flow.ArcID
}

type label struct {
	round        int32
	last         flow.ArcID
	time, metres flow.Steps
	spare, done  bool // spare: all the way here is, and passes no anchor
}

// from searches until no way that is spare all along can go on.
func (b *bendSearch) from(start flow.Node) {
	var queue graph.Queue
	b.round++
	b.labels[start] = label{round: b.round, last: flow.NoArc, spare: true}
	queue.Push(start, 0)
	for alive := 1; alive > 0; {
		u := queue.Pop()
		here := &b.labels[u]
		if here.done {
			continue
		}
		if here.done = true; here.spare {
			alive--
		}
		arrived := b.anchor[u] && u != start
		for v := u; here.spare && arrived && v != start; v = b.Arcs[b.labels[v].last].From {
			b.bends = append(b.bends, b.labels[v].last)
		}
		for _, hop := range b.Out.Of(u) {
			grade, there := b.Grades[hop.Arc], &b.labels[hop.Node]
			next := label{round: b.round, last: hop.Arc, time: here.time + b.seconds(hop.Arc), metres: here.metres + hop.Time}
			next.spare = here.spare && !arrived && grade == Spare && next.metres <= b.longest
			known := there.round == b.round
			if grade != Open && grade != Spare || known && (there.done || there.time <= next.time) {
				continue
			}
			if known && there.spare {
				alive--
			}
			if *there = next; next.spare {
				alive++
			}
			queue.Push(hop.Node, next.time)
		}
	}
}
