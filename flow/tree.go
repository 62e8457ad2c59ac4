package flow

import (
	"errors"
	"fmt"
)

// A Tree is a forest, numbered so that Parent[v] < v. A root's parent is NoNode.
type Tree struct {
	Parent   []Node
	Up, Down []Link // to and from the parent
	Supply   []Units
}

// Len returns the number of nodes.
func (t *Tree) Len() int { return len(t.Parent) }

// Validate refuses a wrong numbering, negative values, and totals above Limit.
func (t *Tree) Validate() error {
	if n := t.Len(); len(t.Up) != n || len(t.Down) != n || len(t.Supply) != n {
		return errors.New("a tree's Parent, Up, Down and Supply must be equally long")
	}
	var travel Steps
	for v, p := range t.Parent {
		if p < NoNode || int(p) >= v {
			return fmt.Errorf("node %d: its parent %d must have a smaller number", v, p)
		}
		if err := errors.Join(t.Up[v].addTime(&travel), t.Down[v].addTime(&travel)); err != nil {
			return fmt.Errorf("node %d: %w", v, err)
		}
	}
	return validateSupply(t.Supply)
}

// A Partition divides a tree among sinks.
type Partition struct {
	Sinks []Node // ascending
	Next  []Node // the neighbour that each node sends to; NoNode at sinks and at nodes that need no route
}
