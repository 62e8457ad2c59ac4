// Package flow is the vocabulary of the evacuation model: dynamic flow networks and trees,
// routings on them, and the time that a routing takes.
//
// In each step up to Capacity units enter an arc, and they arrive Time steps later. Nobody
// waits while there is room, a node sends everyone over one arc, and whoever is at an exit
// is out. A routing's time is the step of the last arrival. A network may also have turns, which
// narrow and delay the arcs that a routing joins, and bans; people who set out over time; exits
// that fill or let people in slowly; and arcs that a hazard closes.
package flow

import (
	"errors"
	"fmt"
)

type (
	// Node is an index into a Network or a Tree, never an OSM id.
	Node int32
	// ArcID is an index into Network.Arcs.
	ArcID int32
	// Steps is a time or a duration.
	Steps int64
	// Units is an amount of flow, or an amount per step.
	Units int64
)

const (
	// NoNode stands for a missing node, such as the parent of a root.
	NoNode Node = -1
	// NoArc stands for a missing arc, such as the way out of an exit.
	NoArc ArcID = -1
	// Limit is the most that a network's supplies, or its travel times, may add up to.
	// It leaves room for every sum that a solver forms.
	Limit = 1 << 60
	// Never is the step at which an arc closes that no hazard reaches.
	Never Steps = 1 << 62
)

// ErrOverflow marks a network whose totals exceed Limit.
var ErrOverflow = errors.New("the numbers are too large to add up")

// A Link is one direction of an edge. With capacity 0 it is closed.
type Link struct {
	Time     Steps
	Capacity Units
}

// Open reports whether anyone can cross l.
func (l Link) Open() bool { return l.Capacity > 0 }

// An Arc is a link between two nodes. A two-way edge is two arcs.
type Arc struct {
	From, To Node
	Link
}

// A Network is a directed graph with people at its nodes. Loops and parallel arcs are allowed.
type Network struct {
	Supply []Units // by node
	Arcs   []Arc
	Turns  []Turn // in order of From, then To
	Bans   []Ban

	// Departures say when people set out, if not all at step 0. Each unit is then cut into as many parts
	// as the profile carries, and those of every unit set out as it says.
	Departures Profile
	Limits     []ExitLimit // by node, for the case that it is an exit; nil if no node has any
	Closes     []Steps     // by arc: the last step at which anyone may end it, or Never; nil if no hazard moves
}

// Len returns the number of nodes.
func (n *Network) Len() int { return len(n.Supply) }

// Total returns the sum of all supplies.
func (n *Network) Total() Units { return sum(n.Supply) }

// Validate refuses arcs to unknown nodes, turns between arcs that do not meet, negative values, and totals above Limit.
func (n *Network) Validate() error {
	var travel Steps
	for i, a := range n.Arcs {
		if a.From < 0 || a.To < 0 || int(max(a.From, a.To)) >= n.Len() {
			return fmt.Errorf("arc %d leads from node %d to node %d, but there are %d nodes", i, a.From, a.To, n.Len())
		}
		if err := a.addTime(&travel); err != nil {
			return fmt.Errorf("arc %d: %w", i, err)
		}
	}
	if err := n.validateJunctions(&travel); err != nil {
		return err
	}
	if err := validateSupply(n.Supply); err != nil {
		return err
	}
	return n.validateConditions(travel)
}

func (l Link) addTime(total *Steps) error {
	switch {
	case l.Time < 0 || l.Capacity < 0:
		return fmt.Errorf("time %d and capacity %d must not be negative", l.Time, l.Capacity)
	case l.Time > Limit-*total:
		return fmt.Errorf("%w: travel times exceed 2^60 steps; use longer steps", ErrOverflow)
	}
	*total += l.Time
	return nil
}

func validateSupply(supply []Units) error {
	var total Units
	for v, w := range supply {
		if w < 0 {
			return fmt.Errorf("node %d: supply %d is negative", v, w)
		}
		if w > Limit-total {
			return fmt.Errorf("%w: supplies exceed 2^60 units; use larger units", ErrOverflow)
		}
		total += w
	}
	return nil
}

func sum(amounts []Units) (total Units) {
	for _, w := range amounts {
		total += w
	}
	return total
}
