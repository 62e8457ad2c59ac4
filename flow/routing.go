package flow

import (
	"fmt"
	"slices"
)

// A Routing is a plan: the exits, and the one arc over which each other node sends everyone.
type Routing struct {
	Exits []Node  // ascending
	Next  []ArcID // by node; NoArc at exits and at nodes without a route
}

// Clone returns a copy that shares no memory with r.
func (r Routing) Clone() Routing {
	return Routing{Exits: slices.Clone(r.Exits), Next: slices.Clone(r.Next)}
}

// Order returns the exits and the routed nodes, each after all the nodes that send to it.
// It refuses a routing that is illegal on n or that leaves somebody without a way out.
func (n *Network) Order(r Routing) ([]Node, error) {
	if len(r.Next) != n.Len() {
		return nil, fmt.Errorf("the routing has %d nodes, the network %d", len(r.Next), n.Len())
	}
	// The nodes that send to v are first[v]-1, sibling[first[v]-1]-1, and so on.
	first, sibling := make([]Node, n.Len()), make([]Node, n.Len())
	for v, a := range r.Next {
		if a == NoArc {
			continue
		}
		if a < 0 || int(a) >= len(n.Arcs) || n.Arcs[a].From != Node(v) || !n.Arcs[a].Open() {
			return nil, fmt.Errorf("node %d: arc %d is no open way out of it", v, a)
		}
		to := n.Arcs[a].To
		sibling[v], first[to] = first[to], Node(v)+1
	}
	order, reached := make([]Node, 0, n.Len()), make([]bool, n.Len())
	var stack []Node
	for _, e := range r.Exits {
		if e < 0 || int(e) >= n.Len() || reached[e] || r.Next[e] != NoArc {
			return nil, fmt.Errorf("exit %d is unknown, is listed twice or has a route", e)
		}
		for stack = append(stack, e); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack, order, reached[v] = stack[:len(stack)-1], append(order, v), true
			for u := first[v]; u > 0; u = sibling[u-1] {
				stack = append(stack, u-1)
			}
		}
	}
	for v, ok := range reached {
		if !ok && (n.Supply[v] > 0 || r.Next[v] != NoArc) {
			return nil, fmt.Errorf("node %d reaches no exit", v)
		}
	}
	if err := n.checkBans(r); err != nil {
		return nil, err
	}
	slices.Reverse(order)
	return order, nil
}
