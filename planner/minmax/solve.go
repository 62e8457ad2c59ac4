package minmax

import (
	"context"
	"errors"
	"fmt"
	"math"

	"wayout/flow"
)

// A Problem is a forest with a cost.
type Problem[C Cost] struct {
	// Of the Tree only Parent is read, and where Supply is 0. A node with no supply needs no sink,
	// and must add nothing to the cost of a block as its leaf. With a nil Supply every node needs one.
	Tree   *flow.Tree
	Oracle Oracle[C]
	Given  []flow.Node // sinks in any case, at leaves or not
}

// A Method is one of the paper's algorithms. All find the same cost.
type Method uint8

// The methods.
const (
	// Layered tests a bound by tree medians and binary search, and finds the best bound by
	// parametric search, a layer of medians at a time.
	Layered Method = iota
	// Climbing tests a bound edge by edge, and finds the best bound by interfering with each step.
	Climbing
	// Bisection tests a bound as Layered does, and halves the range of bounds. It is weakly
	// polynomial: its work grows with the number of digits of the costs.
	Bisection
)

// A Solution is a placement of sinks, the given ones included, with the way to them.
type Solution[C Cost] struct {
	Cost C // of the dearest block
	flow.Partition
	Work
}

// A NoPlanError says that every placement of the allowed new sinks has an infinite cost.
type NoPlanError struct {
	Allowed, Needed int // new sinks
}

func (e *NoPlanError) Error() string {
	return fmt.Sprintf("no plan with %d new sinks: it takes %d for everyone to reach one", e.Allowed, e.Needed)
}

const unlimited = math.MaxInt

// Minimize returns a solution of the least cost with at most k new sinks, and with as few as that
// cost allows. With k = 0 it divides the tree among the given sinks. If no cost is finite the error
// is a [*NoPlanError].
func Minimize[C Cost](ctx context.Context, p Problem[C], k int, method Method) (*Solution[C], error) {
	if k < 0 {
		return nil, fmt.Errorf("the number of new sinks is %d; it must be 0 or more", k)
	}
	t, err := newWorkingTree(ctx, p, method)
	if err != nil {
		return nil, err
	}
	anyFinite := t.testBound(Infinite[C](), k)
	if !anyFinite.feasible {
		if !t.testBound(Infinite[C](), unlimited).feasible {
			return nil, t.err
		}
		return nil, &NoPlanError{Allowed: k, Needed: t.newSinks}
	}
	m := &margin[C]{clean: t, k: k, high: anyFinite.dearestAdmitted}
	if method == Bisection {
		m.bisect()
	} else {
		m.interfere()
	}
	t.testBound(m.high, k)
	return t.solution()
}

// Cover returns a solution with the fewest new sinks whose cost is finite and at most the bound.
// There always is one. It need not be the cheapest with so many sinks; Minimize finds that.
func Cover[C Cost](ctx context.Context, p Problem[C], bound C, method Method) (*Solution[C], error) {
	if bound < 0 || math.IsNaN(float64(bound)) {
		return nil, fmt.Errorf("the bound is %v; it must be 0 or more", bound)
	}
	t, err := newWorkingTree(ctx, p, method)
	if err != nil {
		return nil, err
	}
	t.testBound(bound, unlimited)
	return t.solution()
}

func (p Problem[C]) validate() error {
	if p.Tree == nil || p.Oracle == nil {
		return errors.New("a problem needs a tree and an oracle")
	}
	n := p.Tree.Len()
	if p.Tree.Supply != nil && len(p.Tree.Supply) != n {
		return fmt.Errorf("the tree has %d nodes but %d supplies", n, len(p.Tree.Supply))
	}
	for v, parent := range p.Tree.Parent {
		if parent < flow.NoNode || int(parent) >= v {
			return fmt.Errorf("node %d: its parent %d must have a smaller number", v, parent)
		}
	}
	for _, s := range p.Given {
		if s < 0 || int(s) >= n {
			return fmt.Errorf("the given sink %d is none of the %d nodes", s, n)
		}
	}
	return nil
}

func needsSink(tree *flow.Tree, v flow.Node) bool { return tree.Supply == nil || tree.Supply[v] != 0 }
