package flow

import "slices"

// A Passage is what happens at one node under a routing.
type Passage struct {
	Exit  Node  // where its people leave; NoNode if it has no route
	Flow  Units // all who start at it or pass it
	Clear Steps // when the last of them reaches the next node, or, at an exit, the exit; 0 if nobody moves
	Trip  Steps // the time to the exit without queues
	Queue Queue // in front of its way out
}

// An Evacuation is the outcome of a routing.
type Evacuation struct {
	Time     Steps
	Nodes    []Passage
	Arrivals Profile // at all exits together; those who start at one arrive at step 0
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
	var pool profilePool
	inflow, links := make([]Profile, n.Len()), n.links(r, order)
	for _, v := range order {
		here := pool.add(inflow[v], pool.burst(n.Supply[v]))
		inflow[v] = nil
		at := &e.Nodes[v]
		at.Flow += n.Supply[v]
		if r.Next[v] == NoArc {
			at.Exit, at.Clear = v, here.Last()
			e.Time, e.Arrivals = max(e.Time, at.Clear), pool.add(e.Arrivals, here)
			continue
		}
		arc := n.Arcs[r.Next[v]]
		var there Profile
		there, at.Queue = Cross(pool.take(), here, links[v])
		pool.give(here)
		at.Clear = there.Last()
		e.Nodes[arc.To].Flow += at.Flow
		inflow[arc.To] = pool.add(inflow[arc.To], there)
	}
	for _, v := range slices.Backward(order) {
		if r.Next[v] != NoArc {
			arc := n.Arcs[r.Next[v]]
			e.Nodes[v].Exit, e.Nodes[v].Trip = e.Nodes[arc.To].Exit, e.Nodes[arc.To].Trip+links[v].Time
		}
	}
	return e, nil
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

func (pool *profilePool) burst(amount Units) Profile {
	if amount == 0 {
		return nil
	}
	return append(pool.take(), Change{0, amount}, Change{1, 0})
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
