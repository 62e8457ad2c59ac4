package minmax

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"wayout/flow"
)

// Check tries the oracle of a problem on random blocks of its tree, and returns the first breach
// of the properties listed at [Oracle] and [Problem]. Real costs may differ by rounding. The same
// seed tries the same blocks. Passing is evidence, not proof.
func Check[C Cost](ctx context.Context, p Problem[C], trials int, seed uint64) error {
	if err := p.validate(); err != nil || p.Tree.Len() == 0 {
		return err
	}
	c := &checker[C]{
		meter: meter[C]{ctx: ctx, oracle: p.Oracle}, tree: p.Tree,
		random: rand.New(rand.NewPCG(seed, 0)), neighbours: make([][]flow.Node, p.Tree.Len()),
	}
	for v, parent := range p.Tree.Parent {
		if parent != flow.NoNode {
			c.neighbours[v], c.neighbours[parent] = append(c.neighbours[v], parent), append(c.neighbours[parent], flow.Node(v))
		}
	}
	for trial := 0; trial < trials && c.err == nil; trial++ {
		b := c.randomBlock()
		cost := c.ask(b)
		c.checkSinkAlone(b)
		c.checkSetMonotonicity(b, cost)
		c.checkPathMonotonicity(b, cost)
		c.checkMaxComposition(b, cost)
	}
	return c.err
}

type checker[C Cost] struct {
	meter[C]
	tree       *flow.Tree
	neighbours [][]flow.Node
	random     *rand.Rand
}

func (c *checker[C]) breach(format string, b Block, cost, other C) {
	if c.err == nil {
		c.err = fmt.Errorf("%s costs %v, but "+format, describe(b), cost, other)
	}
}

// exceeds reports whether a is greater than b by more than rounding.
func exceeds[C Cost](a, b C) bool {
	return a > b && (isWhole[C]() || float64(a)*(1-1e-9) > float64(b))
}

// randomBlock grows a block from a random sink. Small ones are as likely as large ones, by the
// order of their size.
func (c *checker[C]) randomBlock() (b Block) {
	type step struct {
		to   flow.Node
		from int32
	}
	most := 2
	for n := c.tree.Len(); most < n && c.random.IntN(4) > 0; {
		most *= 2
	}
	frontier := []step{{flow.Node(c.random.IntN(c.tree.Len())), -1}}
	for size := 1 + c.random.IntN(most); len(frontier) > 0 && len(b.Nodes) < size; {
		i := c.random.IntN(len(frontier))
		s := frontier[i]
		frontier[i] = frontier[len(frontier)-1]
		frontier = frontier[:len(frontier)-1]
		at := b.add(s.to, s.from)
		for _, u := range c.neighbours[s.to] {
			if s.from < 0 || u != b.Nodes[s.from] {
				frontier = append(frontier, step{u, at})
			}
		}
	}
	return b
}

func (c *checker[C]) checkSinkAlone(b Block) {
	alone := Block{b.Nodes[:1], b.Next[:1]}
	if cost := c.ask(alone); cost != 0 {
		c.breach("a sink must serve itself for %v", alone, cost, 0)
	}
}

// checkSetMonotonicity drops the last node, which is a leaf.
func (c *checker[C]) checkSetMonotonicity(b Block, cost C) {
	last := len(b.Nodes) - 1
	if last == 0 {
		return
	}
	switch smaller := c.ask(Block{b.Nodes[:last], b.Next[:last]}); {
	case exceeds(smaller, cost):
		c.breach("%v without its last node, against set monotonicity", b, cost, smaller)
	case exceeds(cost, smaller) && !needsSink(c.tree, b.Nodes[last]):
		c.breach("%v without its last node, which has no supply and must add nothing", b, cost, smaller)
	}
}

func (c *checker[C]) checkPathMonotonicity(b Block, cost C) {
	around := c.neighbours[b.Nodes[0]]
	if len(around) == 0 {
		return
	}
	v := around[c.random.IntN(len(around))]
	if slices.Contains(b.Nodes, v) {
		return
	}
	var moved Block
	moved.add(v, -1)
	for i, u := range b.Nodes {
		moved.add(u, b.Next[i]+1)
	}
	if farther := c.ask(moved); exceeds(cost, farther) {
		c.breach("%v with the sink at its old place, against path monotonicity", moved, farther, cost)
	}
}

func (c *checker[C]) checkMaxComposition(b Block, cost C) {
	var branches []Block
	branch, index := make([]int, len(b.Nodes)), make([]int32, len(b.Nodes))
	for i := 1; i < len(b.Nodes); i++ {
		if branch[i] = branch[b.Next[i]]; b.Next[i] == 0 {
			branch[i], branches = len(branches), append(branches, Block{[]flow.Node{b.Nodes[0]}, []int32{-1}})
		}
		index[i] = branches[branch[i]].add(b.Nodes[i], index[b.Next[i]])
	}
	var dearest C
	for _, part := range branches {
		dearest = max(dearest, c.ask(part))
	}
	if exceeds(cost, dearest) || exceeds(dearest, cost) {
		c.breach("its dearest branch %v, against max composition", b, cost, dearest)
	}
}
