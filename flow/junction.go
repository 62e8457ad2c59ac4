package flow

import (
	"cmp"
	"fmt"
	"slices"
)

// A Turn is what a node does to those who come by one arc and go on by another. Its Time is a
// delay, and its Capacity is what passes while nobody else comes. A turn that is not listed is free,
// and nobody turns at an exit.
type Turn struct {
	From, To ArcID
	Link
	Shared Units // what passes during its go where others merge with it; from 1 to Capacity
}

// Compare orders turns as a Network lists them.
func (t Turn) Compare(other Turn) int {
	return cmp.Or(cmp.Compare(t.From, other.From), cmp.Compare(t.To, other.To))
}

// A Ban is two or more arcs that no route may take one after the other.
type Ban []ArcID

// Links returns each node's way out as the turns of a routing leave it. An arc gains the delay of
// the turn at its end, and passes no more than that turn. Where people merge, their turns take
// the node one after the other, so the arc onward passes no more than its load in the sum of the
// whole steps that they need at their Shared rates. It refuses what Order refuses.
func (n *Network) Links(r Routing) ([]Link, error) {
	order, err := n.Order(r)
	if err != nil {
		return nil, err
	}
	return n.links(r, order), nil
}

func (n *Network) links(r Routing, order []Node) []Link {
	turns := make([]Turn, n.Len()) // at the end of each node's arc
	for _, t := range n.Turns {
		if from := n.Arcs[t.From]; r.Next[from.From] == t.From && r.Next[from.To] == t.To {
			turns[from.From] = t
		}
	}
	links, load := make([]Link, n.Len()), slices.Clone(n.Supply)
	merging, busy := make([]int32, n.Len()), make([]Steps, n.Len())
	for _, v := range order {
		if r.Next[v] == NoArc {
			continue
		}
		arc, turn := n.Arcs[r.Next[v]], turns[v]
		link := Link{Time: arc.Time + turn.Time, Capacity: arc.Capacity}
		if merging[v] > 1 && busy[v] > 0 {
			link.Capacity = min(link.Capacity, load[v]/Units(busy[v]))
		}
		if turn.Open() {
			link.Capacity = min(link.Capacity, turn.Capacity)
			busy[arc.To] += Steps(load[v] / turn.Shared)
		}
		if load[arc.To] += load[v]; load[v] > 0 {
			merging[arc.To]++
		}
		links[v] = link
	}
	return links
}

// checkBans refuses signs that lead through a ban, whether or not anyone follows them.
func (n *Network) checkBans(r Routing) error {
	for _, ban := range n.Bans {
		if !slices.ContainsFunc(ban, func(a ArcID) bool { return r.Next[n.Arcs[a].From] != a }) {
			return fmt.Errorf("node %d: its way out takes a forbidden turn", n.Arcs[ban[0]].From)
		}
	}
	return nil
}

func (n *Network) validateJunctions(travel *Steps) error {
	for i, t := range n.Turns {
		if i > 0 && t.Compare(n.Turns[i-1]) <= 0 {
			return fmt.Errorf("turn %d is out of order, or listed twice", i)
		}
		if !n.isPath(t.From, t.To) || t.Shared < 1 || t.Shared > t.Capacity {
			return fmt.Errorf("turn %d needs two arcs that follow each other, and a shared rate from 1 to its capacity", i)
		}
		if err := t.addTime(travel); err != nil {
			return fmt.Errorf("turn %d: %w", i, err)
		}
	}
	for i, ban := range n.Bans {
		if len(ban) < 2 || !n.isPath(ban...) {
			return fmt.Errorf("ban %d needs two or more arcs that follow each other", i)
		}
	}
	return nil
}

func (n *Network) isPath(arcs ...ArcID) bool {
	for i, a := range arcs {
		if a < 0 || int(a) >= len(n.Arcs) || i > 0 && n.Arcs[arcs[i-1]].To != n.Arcs[a].From {
			return false
		}
	}
	return true
}
