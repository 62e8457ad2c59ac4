// Package instance reads and writes dynamic flow networks, and plans for them, as JSON.
package instance

import (
	"fmt"

	"wayout/flow"
	"wayout/internal/fault"
)

// An Instance is a network together with the names that its file gives to nodes and edges.
type Instance struct {
	Network  *flow.Network // a two-way edge is two arcs, a closed edge none
	IDs      []int64       // by flow.Node, which is the position in "nodes"
	Edges    []int32       // by flow.ArcID: the position in "edges"
	Period   int64         // units to a person
	Warnings []string

	index map[int64]flow.Node
}

// Nodes returns the nodes with the given ids, in the same order. It keeps nil.
func (in *Instance) Nodes(ids []int64) ([]flow.Node, error) {
	var nodes []flow.Node
	for _, id := range ids {
		v, ok := in.index[id]
		if !ok {
			return nil, fault.Input(fmt.Errorf("the instance has no node with id %d", id))
		}
		nodes = append(nodes, v)
	}
	return nodes, nil
}

// A document is an instance as its file states it. Its parts may come in any order, so they
// are checked against each other only once all are read.
type document struct {
	period int64
	ids    []int64
	people []flow.Units
	edges  []edge

	turns, bans []way

	departures flow.Profile
	limits     []nodeLimit
	closings   []closing // in order of edge
}

type edge struct {
	from, to int64
	flow.Link
	oneway bool
}

func (d *document) resolve() (*Instance, error) {
	in := &Instance{Network: &flow.Network{Supply: d.people}, IDs: d.ids, Period: d.period}
	if err := in.indexNodes(); err != nil {
		return nil, err
	}
	if err := in.addEdges(d.edges); err != nil {
		return nil, err
	}
	if err := in.addTurns(d.turns, d.bans); err != nil {
		return nil, err
	}
	return in, in.addConditions(d)
}

// indexNodes also turns people into units.
func (in *Instance) indexNodes() error {
	in.index = make(map[int64]flow.Node, len(in.IDs))
	room := flow.Units(flow.Limit / in.Period)
	for v, id := range in.IDs {
		if first, taken := in.index[id]; taken {
			return fmt.Errorf("nodes[%d].id: %d is already the id of nodes[%d]", v, id, first)
		}
		in.index[id] = flow.Node(v)
		if room -= in.Network.Supply[v]; room < 0 {
			return fmt.Errorf("nodes[%d].people: %w: all people times capacity_period exceed 2^60", v, flow.ErrOverflow)
		}
		in.Network.Supply[v] *= flow.Units(in.Period)
	}
	return nil
}

func (in *Instance) addEdges(edges []edge) error {
	in.Network.Arcs, in.Edges = make([]flow.Arc, 0, 2*len(edges)), make([]int32, 0, 2*len(edges))
	room := flow.Steps(flow.Limit)
	for i, e := range edges {
		from, ok := in.index[e.from]
		if !ok {
			return fmt.Errorf("edges[%d].from: no node has the id %d", i, e.from)
		}
		to, ok := in.index[e.to]
		if !ok {
			return fmt.Errorf("edges[%d].to: no node has the id %d", i, e.to)
		}
		if !e.Open() {
			continue
		}
		e.Capacity = min(e.Capacity, flow.Limit) // more could never be used
		arcs := []flow.Arc{{From: from, To: to, Link: e.Link}, {From: to, To: from, Link: e.Link}}
		if e.oneway {
			arcs = arcs[:1]
		}
		for _, a := range arcs {
			if room -= a.Time; room < 0 {
				return fmt.Errorf("edges[%d].time: %w: all times exceed 2^60 steps; use longer steps", i, flow.ErrOverflow)
			}
			in.Network.Arcs, in.Edges = append(in.Network.Arcs, a), append(in.Edges, int32(i))
		}
	}
	return nil
}
