package minmax

import (
	"errors"

	"wayout/flow"
)

// readWitnesses returns the neighbour that each node sends to after a test that answered Yes
// (Algorithm 2). From the top down, a node that is not yet assigned takes the path to its witness;
// the outstanding branches follow the nodes that they are attached to.
func (t *workingTree[C]) readWitnesses() []node {
	next := make([]node, t.len())
	copy(next, t.parent)
	for v := range t.len() {
		if s := t.witness[v]; s != none && next[v] == t.parent[v] {
			next[s] = none
			for u := s; u != v; u = t.parent[u] {
				next[t.parent[u]] = u
			}
		}
	}
	return next
}

// solution returns the outcome of the last test, and asks the oracle for the cost of its blocks.
func (t *workingTree[C]) solution() (*Solution[C], error) {
	if t.err != nil {
		return nil, t.err
	}
	if !t.isRunning() {
		return nil, errInconsistent
	}
	s := &Solution[C]{Partition: flow.Partition{Next: make([]flow.Node, t.input.Len())}}
	for v := range s.Next {
		s.Next[v] = flow.NoNode
	}
	isNew := make([]bool, t.input.Len())
	t.eachBlock(t.readWitnesses(), func(b Block) {
		s.Cost, isNew[b.Nodes[0]] = max(s.Cost, t.ask(b)), true
		// Only the nodes that somebody starts at or passes get a route.
		for i := len(b.Nodes) - 1; i > 0; i-- {
			for j := int32(i); j > 0 && s.Next[b.Nodes[j]] == flow.NoNode && needsSink(t.input, b.Nodes[i]); j = b.Next[j] {
				s.Next[b.Nodes[j]] = b.Nodes[b.Next[j]]
			}
		}
	})
	for v, given := range t.inputGiven {
		if given || isNew[v] {
			s.Sinks = append(s.Sinks, flow.Node(v))
		}
	}
	if s.Work = t.work; t.err != nil {
		return nil, t.err
	}
	return s, nil
}

var errInconsistent = errors.New("the oracle gave two costs for the same block; it must depend on the block alone")

// eachBlock visits the block of each sink.
func (t *workingTree[C]) eachBlock(next []node, visit func(Block)) {
	var members []node
	for s := range t.len() {
		if !t.isSink(s) {
			continue
		}
		t.block.clear()
		t.block.add(t.label[s], -1)
		members = append(members[:0], s)
		for i := 0; i < len(members); i++ {
			v := members[i]
			join := func(u node) {
				if u != none && next[u] == v {
					members = append(members, u)
					t.block.add(t.label[u], int32(i))
				}
			}
			join(t.parent[v])
			for u := v + 1; u < t.end[v]; u = t.end[u] {
				join(u)
			}
		}
		visit(t.block)
	}
}
