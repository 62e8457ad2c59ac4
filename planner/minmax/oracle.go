package minmax

import (
	"context"
	"fmt"
	"math"

	"wayout/flow"
)

// Cost is the type of a cost. The solvers only compare costs, so whole ones stay exact.
type Cost interface{ ~int64 | ~float64 }

// Infinite returns the cost of what cannot be done: +Inf, or the largest int64.
func Infinite[C Cost]() C {
	if isWhole[C]() {
		return math.MaxInt64
	}
	return C(math.Inf(1))
}

func isWhole[C Cost]() bool { return C(1)/2 == 0 }

// A Block is a connected set of nodes U with its sink v, listed from the sink outward.
type Block struct {
	Nodes []flow.Node // Nodes[0] is the sink
	Next  []int32     // Nodes[Next[i]] is the neighbour of Nodes[i] toward the sink; Next[i] < i, and Next[0] is -1
}

// add lists a node behind the one at index next, and returns its index.
func (b *Block) add(v flow.Node, next int32) int32 {
	b.Nodes, b.Next = append(b.Nodes, v), append(b.Next, next)
	return int32(len(b.Nodes) - 1)
}

func (b *Block) clear() { b.Nodes, b.Next = b.Nodes[:0], b.Next[:0] }

// An Oracle returns f(U, v), the cost for a sink to serve its block, from 0 to [Infinite].
// It must be a monotone min-max cost:
//
//  1. A sink serves itself for nothing.
//  2. Set monotonicity: a larger block costs no less.
//  3. Path monotonicity: moving the sink to a neighbour outside the block costs no less.
//  4. Max composition: a block costs as much as the dearest of the branches at its sink.
//
// It is called from one goroutine, and must neither change the block nor keep it.
type Oracle[C Cost] func(Block) C

// Work counts what a solver did. It depends on the problem alone, not on the machine.
type Work struct {
	OracleCalls    int64
	NodesEvaluated int64 // in all those calls; divided by the size of the tree, the paper's amortised calls
	Tests          int64 // runs of the bounded-cost test with a fixed bound
}

// A meter asks the oracle and counts. After the first failure it answers Infinite without asking.
type meter[C Cost] struct {
	ctx    context.Context
	oracle Oracle[C]
	work   Work
	err    error
}

func (m *meter[C]) ask(b Block) C {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	if m.err != nil {
		return Infinite[C]()
	}
	m.work.OracleCalls++
	m.work.NodesEvaluated += int64(len(b.Nodes))
	cost := m.oracle(b)
	if cost >= 0 {
		return cost
	}
	m.err = fmt.Errorf("the oracle gave the cost %v for %s; costs must be 0 or more", cost, describe(b))
	return Infinite[C]()
}

func describe(b Block) string {
	const most = 12
	if len(b.Nodes) > most {
		return fmt.Sprintf("sink %d with nodes %v and %d more", b.Nodes[0], b.Nodes[1:most], len(b.Nodes)-most)
	}
	return fmt.Sprintf("sink %d with nodes %v", b.Nodes[0], b.Nodes[1:])
}
