package cost

import (
	"wayout/flow"
	"wayout/planner/minmax"
)

// Evacuation returns the oracle for the step at which the last unit reaches the sink.
//
// It rests on two facts. Counting all times as arrivals at the sink takes the travel times out of
// the edges. And an edge that is no narrower than one nearer the sink delays no arrival, so only the
// others, the gates, need a queue. Each gate adds its lighter inflows to its heaviest, and stops
// where the rest of that passes unchanged.
//
// For a block of n nodes with at most g gates on any one route, that takes O(n log² n + n g) time at
// worst, and O(n log n) on a path whatever its capacities. g is at most the number of distinct capacities.
func Evacuation(t *flow.Tree) minmax.Oracle[int64] {
	e := &evacuation{tree: t}
	return e.time
}

// A gate is an edge that is narrower than all between it and the sink. Gate 0 is the sink itself,
// so 0 also stands for no gate behind another.
type gate struct {
	capacity flow.Units
	next     int32 // the gate that it leads to
	starter  int32 // the last node with supply whose first gate it is; 0 if none

	weight      int32 // nodes with supply, and gates, behind it and itself
	heaviest    int32 // of the gates that lead to it
	gates       int32 // behind it, and itself
	first, free int32 // in the order of work: where the gates behind it begin, and the next place for a light one

	from, to int // where on the stack the outflow of the heaviest lies
}

// A start is a node of the block.
type start struct {
	trip    flow.Steps // to the sink, without queues
	gate    int32      // the first on its way
	earlier int32      // the node with supply before it that has the same first gate
}

type evacuation struct {
	tree   *flow.Tree
	starts []start
	gates  []gate
	order  []int32
	queue  queue
}

func (e *evacuation) time(b minmax.Block) int64 {
	if !e.findGates(b) {
		return minmax.Infinite[int64]()
	}
	var last flow.Steps
	q := &e.queue
	for _, id := range e.heaviestFirst() {
		g := &e.gates[id]
		if g.heaviest == 0 {
			g.from, g.to = len(q.stack), len(q.stack)
		}
		q.takeLightFlows(g.to)
		for i := g.starter; i != 0; i = e.starts[i].earlier {
			q.light = append(q.light, event{at: e.starts[i].trip, burst: e.tree.Supply[b.Nodes[i]]})
		}
		q.pass(g.from, g.capacity)
		switch next := &e.gates[g.next]; {
		case g.next == 0 && len(q.stack) > 0:
			last, q.stack = max(last, q.stack[0].at-1), q.stack[:0]
		case next.heaviest == id:
			next.from, next.to = g.from, len(q.stack)
		}
	}
	return int64(last)
}

// findGates reports whether everyone can reach the sink.
func (e *evacuation) findGates(b minmax.Block) bool {
	e.starts, e.gates = zeroed(e.starts, len(b.Nodes)), zeroed(e.gates, 1)
	for i := 1; i < len(b.Nodes); i++ {
		link, onward := wayOut(e.tree, b, i), e.starts[b.Next[i]]
		s := start{trip: onward.trip + link.Time, gate: onward.gate}
		if s.gate == 0 || link.Capacity < e.gates[s.gate].capacity {
			s.gate = int32(len(e.gates))
			e.gates = append(e.gates, gate{capacity: link.Capacity, next: onward.gate, weight: 1, gates: 1})
		}
		if g := &e.gates[s.gate]; e.tree.Supply[b.Nodes[i]] > 0 {
			if g.capacity == 0 {
				return false
			}
			s.earlier, g.starter = g.starter, int32(i)
			g.weight++
		}
		e.starts[i] = s
	}
	return true
}

// heaviestFirst returns the gates in postorder, with the heaviest of siblings first. Its outflow
// then lies below those of the others on the stack, and stays in place.
func (e *evacuation) heaviestFirst() []int32 {
	gates := e.gates
	for id := int32(len(gates)) - 1; id > 0; id-- {
		g := &gates[id]
		if next := &gates[g.next]; g.next != 0 {
			next.weight, next.gates = next.weight+g.weight, next.gates+g.gates
			if next.heaviest == 0 || g.weight > gates[next.heaviest].weight {
				next.heaviest = id
			}
		}
	}
	e.order = zeroed(e.order, len(gates)-1)
	for id := int32(1); int(id) < len(gates); id++ {
		g := &gates[id]
		next := &gates[g.next]
		first := next.first
		if next.heaviest != id {
			first = next.free
			next.free += g.gates
		}
		g.first, g.free = first, first+gates[g.heaviest].gates
		e.order[first+g.gates-1] = id
	}
	return e.order
}
