package coarse

import (
	"cmp"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

const noPiece = -1

// A piece is an arc of the fine network, with the same number, or two pieces in a row.
type piece struct {
	from, to flow.Node
	flow.Link
	first, last flow.ArcID
	head, tail  int32
}

// A fold records that a node has gone, and by which piece its people have.
type fold struct {
	node flow.Node
	way  int32
}

// A folding is the network while its nodes are taken out.
type folding struct {
	g *graph.Graph
	Bounds
	pieces  []piece
	out, in [][]int32
	people  []flow.Units
	lead    []flow.Steps
	merges  []bool  // by node: people come to it from a node that has gone
	part    []int32 // by node: its strongly connected one
	stays   []bool
	gone    []bool
	folded  []fold
}

func newFolding(g *graph.Graph, stays []bool, b Bounds) *folding {
	n := g.Len()
	f := &folding{
		g: g, Bounds: b, out: make([][]int32, n), in: make([][]int32, n), people: slices.Clone(g.Supply), lead: make([]flow.Steps, n),
		part: g.Parts().Of, merges: make([]bool, n), stays: slices.Clone(stays), gone: make([]bool, n), pieces: make([]piece, 0, 2*len(g.Arcs)),
	}
	lists := make([]int32, 2*len(g.Arcs))
	for v := range flow.Node(n) {
		out, in := len(g.Out.Of(v)), len(g.In.Of(v))
		f.out[v], f.in[v], lists = lists[:0:out], lists[out:out:out+in], lists[out+in:]
	}
	for id, a := range g.Arcs {
		f.add(piece{a.From, a.To, a.Link, flow.ArcID(id), flow.ArcID(id), noPiece, noPiece}, graph.Usable(a))
	}
	for _, ban := range g.Bans {
		for _, a := range ban {
			f.stays[g.Arcs[a].From], f.stays[g.Arcs[a].To] = true, true
		}
	}
	return f
}

func (f *folding) add(p piece, usable bool) {
	if id := int32(len(f.pieces)); usable {
		f.out[p.from], f.in[p.to] = append(f.out[p.from], id), append(f.in[p.to], id)
	}
	f.pieces = append(f.pieces, p)
}

// foldAll takes out dead ends before chains, since those fold without error.
func (f *folding) foldAll() {
	for before := -1; before < len(f.folded); {
		before = len(f.folded)
		for _, most := range []int{1, 2} {
			for v := range flow.Node(f.g.Len()) {
				for v != flow.NoNode {
					v = f.fold(v, most)
				}
			}
		}
	}
}

// fold takes v out if it has at most so many neighbours and keeps within the bounds. It returns the
// neighbour that took the people of a dead end, and else flow.NoNode.
func (f *folding) fold(v flow.Node, mostNeighbours int) flow.Node {
	neighbours, simple := f.neighbours(v)
	if f.gone[v] || f.stays[v] || neighbours == 0 || neighbours > mostNeighbours || neighbours == 2 && !simple {
		return flow.NoNode
	}
	way, lead, ok := f.wayOut(v)
	through := f.through(v)
	if !ok || neighbours == 2 && len(through) == 0 && len(f.in[v]) > 0 || slices.ContainsFunc(through, func(p piece) bool { return p.Time > f.Chain }) {
		return flow.NoNode
	}
	f.remove(v)
	for _, p := range through {
		f.add(p, true)
	}
	if f.folded = append(f.folded, fold{v, way}); way == noPiece {
		return flow.NoNode
	}
	to := f.pieces[way].to
	if f.people[v] > 0 {
		f.people[to], f.lead[to], f.merges[to] = f.people[to]+f.people[v], max(f.lead[to], lead), f.merges[to] || neighbours == 1
	}
	if neighbours == 2 {
		return flow.NoNode
	}
	return to
}

// neighbours counts v's up to three, and reports whether no two pieces join it to one of them in the same direction.
func (f *folding) neighbours(v flow.Node) (count int, simple bool) {
	var seen [2]flow.Node
	simple = true
	for _, list := range [2][]int32{f.out[v], f.in[v]} {
		var met [2]bool
		for _, id := range list {
			other := f.pieces[id].from + f.pieces[id].to - v
			i := slices.Index(seen[:count], other)
			if i < 0 && count == len(seen) {
				return count + 1, false
			} else if i < 0 {
				i, seen[count], count = count, other, count+1
			}
			simple, met[i] = simple && !met[i], true
		}
	}
	return count, simple
}

// wayOut returns v's quickest piece and when the last of its people is over it, or false if they cannot be moved there.
func (f *folding) wayOut(v flow.Node) (way int32, lead flow.Steps, ok bool) {
	if len(f.out[v]) == 0 {
		return noPiece, 0, f.people[v] == 0
	}
	way = slices.MinFunc(f.out[v], func(a, b int32) int { return cmp.Compare(f.pieces[a].Time, f.pieces[b].Time) })
	p := &f.pieces[way]
	if f.people[v] == 0 {
		return way, 0, true
	}
	if len(f.out[v]) > 1 && f.part[p.to] != f.part[v] { // there may be no exit beyond
		return way, 0, false
	}
	lead = p.Time + max(f.lead[v], flow.Steps((f.people[v]-1)/p.Capacity))
	return way, lead, lead <= f.DeadEnd && f.people[v]+f.people[p.to] <= f.People
}

// through returns the pieces that lead from one neighbour of v to the other.
func (f *folding) through(v flow.Node) (pieces []piece) {
	for _, head := range f.in[v] {
		for _, tail := range f.out[v] {
			if h, t, turn := &f.pieces[head], &f.pieces[tail], f.turn(head, tail); h.from != t.to {
				link := flow.Link{Time: h.Time + turn.Time + t.Time, Capacity: min(h.Capacity, turn.Capacity, t.Capacity)}
				pieces = append(pieces, piece{h.from, t.to, link, h.first, t.last, head, tail})
			}
		}
	}
	return pieces
}

// turn returns the turn between two pieces. Where folded people merge with it, it has only its shared rate.
func (f *folding) turn(from, to int32) graph.Turn {
	t := f.g.Turn(f.pieces[from].last, f.pieces[to].first)
	if f.merges[f.pieces[from].to] {
		t.Capacity = t.Shared
	}
	return t
}

func (f *folding) remove(v flow.Node) {
	for _, id := range f.out[v] {
		to := f.pieces[id].to
		f.in[to] = slices.DeleteFunc(f.in[to], func(other int32) bool { return other == id })
	}
	for _, id := range f.in[v] {
		from := f.pieces[id].from
		f.out[from] = slices.DeleteFunc(f.out[from], func(other int32) bool { return other == id })
	}
	f.out[v], f.in[v], f.gone[v] = nil, nil, true
}
