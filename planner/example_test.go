package planner_test

import (
	"context"
	"fmt"

	"wayout/flow"
	"wayout/planner"
)

// Sixty people live at node 0, and the exit is node 2. The lane that leads straight there takes one
// person a step, so the longer way round by the avenue is quicker: 20 steps, and 5 for the queue.
func ExampleSolve() {
	lane, avenue := flow.Link{Time: 5, Capacity: 1}, flow.Link{Time: 10, Capacity: 10}
	town := &flow.Network{
		Supply: []flow.Units{60, 0, 0},
		Arcs:   []flow.Arc{{From: 0, To: 2, Link: lane}, {From: 0, To: 1, Link: avenue}, {From: 1, To: 2, Link: avenue}},
	}
	plan, err := planner.Solve(context.Background(), town, planner.Question{Exits: []flow.Node{2}}, planner.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("time", plan.Time, "by way of node", town.Arcs[plan.Next[0]].To)
	// Output: time 25 by way of node 1
}
