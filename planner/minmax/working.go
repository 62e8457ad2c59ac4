package minmax

import (
	"context"
	"fmt"
)

// A status says what is known of V(v), the subtree of a node.
type status uint8

const (
	undecided status = iota
	marked           // it holds no sink, and the parent can serve it: it is part of an outstanding branch
	inHubTree        // it holds a sink, or is about to get one
	removed          // it serves itself, and the reaching criterion has cut it off
)

// A threshold answers the only question that a bounded-cost test asks of T.
type threshold[C Cost] interface {
	// admits reports whether cost ≤ T.
	admits(cost C) bool
	// expect announces costs that are about to be asked about.
	expect(costs []C)
}

// A workingTree is the state of the bounded-cost test. Its memory serves one run after another.
type workingTree[C Cost] struct {
	*forest
	*meter[C]
	method Method

	threshold threshold[C]
	k         int // the answer is No once there are more new sinks
	newSinks  int

	status []status
	// witness is the sink that v can evacuate to, once V(v) is known to be recursively
	// self-sufficient. A sink is its own witness.
	witness []node
	// The sinks below v that no node has rejected are first[v], following[first[v]], ..., last[v].
	first, last, following []node

	block Block
	index []int32 // of each node in the block

	layers[C]
	hubs
}

func newWorkingTree[C Cost](ctx context.Context, p Problem[C], method Method) (*workingTree[C], error) {
	if method > Bisection {
		return nil, fmt.Errorf("method %d is unknown", method)
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	t := &workingTree[C]{forest: split(p.Tree, p.Given), meter: &meter[C]{ctx: ctx, oracle: p.Oracle, err: ctx.Err()}, method: method}
	return t.twin(), nil
}

// twin returns a working tree for the same problem, on the same meter, with memory of its own.
func (t *workingTree[C]) twin() *workingTree[C] {
	n := t.len()
	return &workingTree[C]{
		forest: t.forest, meter: t.meter, method: t.method,
		status: make([]status, n), witness: make([]node, n), index: make([]int32, n),
		first: make([]node, n), last: make([]node, n), following: make([]node, n),
		layers: layers[C]{size: make([]int32, n), whole: make([]int32, n)},
		hubs:   hubs{unsettled: make([]int32, n)},
	}
}

// test solves the bounded-cost problem: it reports whether k new sinks are enough for T.
func (t *workingTree[C]) test(threshold threshold[C], k int) bool {
	t.threshold, t.k, t.newSinks = threshold, k, 0
	for v := range t.len() {
		t.status[v], t.witness[v], t.first[v] = undecided, none, none
	}
	if t.method == Climbing {
		t.climb()
	} else {
		t.alternate()
	}
	return t.isRunning()
}

func (t *workingTree[C]) isRunning() bool { return t.newSinks <= t.k && t.err == nil }

// makeSink makes s a sink at a leaf of the working tree: it serves V(s), which is not looked at again.
func (t *workingTree[C]) makeSink(s node) {
	t.status[s], t.witness[s] = inHubTree, s
	t.first[s], t.last[s], t.following[s] = s, s, none
}

func (t *workingTree[C]) isSink(v node) bool { return t.witness[v] == v }

// offerSinks hands the parent of v the sinks below v from its witness on. Those before it failed
// to serve v, so they are rejected: by set monotonicity they can serve nothing above it.
func (t *workingTree[C]) offerSinks(v, last node) {
	p := t.parent[v]
	if t.first[p] == none {
		t.first[p] = t.witness[v]
	} else {
		t.following[t.last[p]] = t.witness[v]
	}
	t.last[p] = last
}

// findWitness returns the first sink, from s on, that v can evacuate to, or none.
func (t *workingTree[C]) findWitness(v, s node) node {
	for s != none && !t.threshold.admits(t.bulkPathCost(v, s)) {
		s = t.following[s]
	}
	return s
}

// cutBelow applies the reaching criterion at a node that can evacuate to no sink below it: the
// subtrees that hold those sinks are removed, and v is left with its outstanding branches.
func (t *workingTree[C]) cutBelow(v node) {
	for u := v + 1; u < t.end[v]; u = t.end[u] {
		if t.status[u] == inHubTree {
			t.status[u] = removed
		}
	}
	t.status[v], t.first[v] = undecided, none
}

// branchCost returns f(V(u) ∪ {v}, v) for the parent v of u. V(u) holds no sink.
func (t *workingTree[C]) branchCost(u node) C {
	t.block.clear()
	t.index[u] = t.block.add(t.label[u], t.block.add(t.label[t.parent[u]], -1))
	t.addBranches(u)
	return t.ask(t.block)
}

// bulkPathCost returns f(BP(v, s), s) for a sink s below v.
func (t *workingTree[C]) bulkPathCost(v, s node) C {
	t.block.clear()
	t.index[s] = t.block.add(t.label[s], -1)
	for u := s; u != v; u = t.parent[u] {
		p := t.parent[u]
		t.index[p] = t.block.add(t.label[p], t.index[u])
		t.addBranches(p)
	}
	return t.ask(t.block)
}

// addBranches adds to the block the subtrees below v that hold no sink.
func (t *workingTree[C]) addBranches(v node) {
	for u, end := v+1, t.end[v]; u < end; {
		if t.status[u] >= inHubTree {
			u = t.end[u]
			continue
		}
		t.index[u] = t.block.add(t.label[u], t.index[t.parent[u]])
		u++
	}
}
