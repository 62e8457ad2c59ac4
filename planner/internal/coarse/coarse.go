// Package coarse folds the dead ends and chains of a network into the junctions beside them, and carries
// routings between the two networks. Most nodes of a town offer no real choice, and only slow a search down.
package coarse

import (
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// Bounds say how much may be folded, and so how far the coarse network's times can be off.
type Bounds struct {
	People  flow.Units // at one node
	Chain   flow.Steps // the time of an arc that stands for several
	DeadEnd flow.Steps // the time that its people need to get out of it
}

// A Network is a coarse network with the way back to the fine one.
type Network struct {
	*graph.Graph
	fine   *graph.Graph
	nodes  []flow.Node // by coarse node: the fine one
	home   []flow.Node // by fine node: the coarse one that it is, or was folded into; flow.NoNode if it leads nowhere
	pieces []piece
	arcs   []int32 // by coarse arc: its piece
	folded []fold  // in order
}

// New folds what it can of g but the nodes that are marked to stay.
func New(g *graph.Graph, stays []bool, b Bounds) *Network {
	f := newFolding(g, stays, b)
	f.foldAll()
	c := &Network{fine: g, pieces: f.pieces, folded: f.folded, home: slices.Repeat([]flow.Node{flow.NoNode}, g.Len())}
	n := &flow.Network{Departures: g.Departures}
	var lead []flow.Steps
	for v := range flow.Node(g.Len()) {
		if !f.gone[v] {
			c.home[v], c.nodes = flow.Node(len(c.nodes)), append(c.nodes, v)
			n.Supply, lead = append(n.Supply, f.people[v]), append(lead, f.lead[v])
			if g.Limits != nil {
				n.Limits = append(n.Limits, g.Limits[v])
			}
		}
	}
	for _, x := range slices.Backward(f.folded) {
		if x.way != noPiece {
			c.home[x.node] = c.home[f.pieces[x.way].to]
		}
	}
	arcOf := make([]flow.ArcID, len(f.pieces))
	for _, v := range c.nodes {
		for _, id := range f.out[v] {
			arcOf[id], c.arcs = flow.ArcID(len(c.arcs)), append(c.arcs, id)
			n.Arcs = append(n.Arcs, flow.Arc{From: c.home[v], To: c.home[f.pieces[id].to], Link: f.pieces[id].Link})
		}
	}
	if g.HasTurns() {
		c.copyTurns(n, f, arcOf)
	}
	c.Graph = graph.New(n)
	c.Lead = lead
	return c
}

func (c *Network) copyTurns(n *flow.Network, f *folding, arcOf []flow.ArcID) {
	for arc, id := range c.arcs {
		for _, onward := range f.out[f.pieces[id].to] {
			if t := f.turn(id, onward); t.Shared < flow.Limit {
				n.Turns = append(n.Turns, flow.Turn{From: flow.ArcID(arc), To: arcOf[onward], Link: t.Link, Shared: t.Shared})
			}
		}
	}
	for _, ban := range c.fine.Bans { // their nodes have stayed, and so their arcs are pieces of the same number
		if !slices.ContainsFunc(ban, func(a flow.ArcID) bool { return !graph.Usable(c.fine.Arcs[a]) }) {
			copied := make(flow.Ban, len(ban))
			for i, a := range ban {
				copied[i] = arcOf[a]
			}
			n.Bans = append(n.Bans, copied)
		}
	}
}

// Kept returns those of some fine nodes that have stayed, as coarse ones.
func (c *Network) Kept(fine []flow.Node) (kept []flow.Node) {
	for _, v := range fine {
		if home := c.home[v]; home != flow.NoNode && c.nodes[home] == v {
			kept = append(kept, home)
		}
	}
	return kept
}

// Coarsen returns the coarse signs that follow a fine routing, with each exit where its node was folded to. They may need repair.
func (c *Network) Coarsen(r flow.Routing) flow.Routing {
	coarse := flow.Routing{Next: slices.Repeat([]flow.ArcID{flow.NoArc}, c.Len())}
	for _, e := range r.Exits {
		if c.home[e] != flow.NoNode {
			coarse.Exits = append(coarse.Exits, c.home[e])
		}
	}
	for arc, id := range c.arcs {
		if p := &c.pieces[id]; r.Next[p.from] == p.first {
			coarse.Next[c.home[p.from]] = flow.ArcID(arc)
		}
	}
	return coarse
}

// Refine returns the fine routing that a legal and complete coarse one stands for.
func (c *Network) Refine(r flow.Routing) flow.Routing {
	fine := flow.Routing{Next: slices.Repeat([]flow.ArcID{flow.NoArc}, c.fine.Len())}
	for _, e := range r.Exits {
		fine.Exits = append(fine.Exits, c.nodes[e])
	}
	for _, arc := range r.Next {
		if arc != flow.NoArc {
			c.sign(fine.Next, c.arcs[arc])
		}
	}
	for _, x := range slices.Backward(c.folded) {
		if fine.Next[x.node] == flow.NoArc && x.way != noPiece {
			c.sign(fine.Next, x.way)
		}
	}
	return c.fine.Tidy(fine)
}

// sign points the signs along a piece.
func (c *Network) sign(next []flow.ArcID, id int32) {
	for ; c.pieces[id].head != noPiece; id = c.pieces[id].head {
		c.sign(next, c.pieces[id].tail)
	}
	next[c.pieces[id].from] = c.pieces[id].first
}
