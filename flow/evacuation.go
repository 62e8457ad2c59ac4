package flow

import "slices"

// A Passage is what happens at one node under a routing.
type Passage struct {
	Exit  Node  // where its people leave; NoNode if it has no route
	Flow  Units // all who start at it or pass it
	Clear Steps // when the last of them reaches the next node, or, at an exit, is let in; 0 if nobody moves
	Trip  Steps // the time to the exit without queues
	Queue Queue // in front of its way out, or of an exit's gate
}

// An Evacuation is the outcome of a routing, with everyone counted as getting through.
type Evacuation struct {
	Time     Steps
	Nodes    []Passage
	Arrivals Profile // at all exits together, in the network's Parts; those who start at one arrive as they set out
	Excess   Units   // beyond the room of the exits
}

// Evacuate follows r on n. Its cost depends on how often rates change, not on how long the
// evacuation takes. It refuses what Order refuses.
func (n *Network) Evacuate(r Routing) (*Evacuation, error) {
	order, err := n.Order(r)
	if err != nil {
		return nil, err
	}
	e := &Evacuation{Nodes: make([]Passage, n.Len())}
	for v := range e.Nodes {
		e.Nodes[v].Exit = NoNode
	}
	links, parts := n.links(r, order), n.Parts()
	e.Arrivals = n.follow(r, order, links, func(v Node, there Profile, queue Queue) Profile {
		at := &e.Nodes[v]
		at.Flow, at.Clear, at.Queue = at.Flow+n.Supply[v], there.Last(), Queue{queue.Longest / parts, queue.Delay / float64(parts)}
		if r.Next[v] != NoArc {
			e.Nodes[n.Arcs[r.Next[v]].To].Flow += at.Flow
		} else {
			at.Exit, e.Excess = v, e.Excess+n.LimitAt(v).Excess(at.Flow)
		}
		return there
	})
	e.Time = e.Arrivals.Last()
	for _, v := range slices.Backward(order) {
		if r.Next[v] != NoArc {
			arc := n.Arcs[r.Next[v]]
			e.Nodes[v].Exit, e.Nodes[v].Trip = e.Nodes[arc.To].Exit, e.Nodes[arc.To].Trip+links[v].Time
		}
	}
	return e, nil
}

// follow moves everyone, and returns the arrivals at all exits. For each node, pass is given those
// who have taken its way out or its gate, and returns those who go on.
func (n *Network) follow(r Routing, order []Node, links []Link, pass func(v Node, there Profile, queue Queue) Profile) (out Profile) {
	var pool profilePool
	inflow, parts, total := make([]Profile, n.Len()), n.Parts(), max(n.Total(), 1)
	for _, v := range order {
		here := pool.add(inflow[v], n.SetOut(pool.take(), n.Supply[v]))
		inflow[v] = nil
		link, onward := Link{Capacity: n.LimitAt(v).Intake}, &out
		if r.Next[v] != NoArc {
			link, onward = links[v], &inflow[n.Arcs[r.Next[v]].To]
		}
		there, queue := here, Queue{}
		if link.Open() {
			there, queue = Cross(pool.take(), here, Link{link.Time, min(link.Capacity, total) * parts})
			pool.give(here)
		}
		*onward = pool.add(*onward, pass(v, there, queue))
	}
	return out
}

// A profilePool recycles the memory of profiles.
type profilePool []Profile

func (pool *profilePool) take() Profile {
	n := len(*pool)
	if n == 0 {
		return nil
	}
	p := (*pool)[n-1]
	*pool = (*pool)[:n-1]
	return p[:0]
}

func (pool *profilePool) give(p Profile) {
	if cap(p) > 0 {
		*pool = append(*pool, p)
	}
}

// add returns p + q and uses both up.
func (pool *profilePool) add(p, q Profile) Profile {
	if len(p) == 0 {
		p, q = q, p
	}
	if len(q) == 0 {
		pool.give(q)
		return p
	}
	total := Sum(pool.take(), p, q)
	pool.give(p)
	pool.give(q)
	return total
}
