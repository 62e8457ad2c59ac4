package minmax_test

import (
	"context"
	"fmt"

	"wayout/flow"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
)

// The paper's first example: 20 people cross an edge of time 10 and capacity 6.
func ExampleMinimize() {
	edge := []flow.Link{{}, {Time: 10, Capacity: 6}}
	tree := &flow.Tree{Parent: []flow.Node{flow.NoNode, 0}, Up: edge, Down: edge, Supply: []flow.Units{0, 20}}
	problem := minmax.Problem[int64]{Tree: tree, Oracle: cost.Evacuation(tree), Given: []flow.Node{0}}

	solution, err := minmax.Minimize(context.Background(), problem, 0, minmax.Layered)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("the last arrives at step", solution.Cost)
	// Output: the last arrives at step 13
}

// Five villages lie along a road, 1.5 km apart. Two fire stations are to keep the largest product
// of a village's risk and its distance small.
func Example_customCost() {
	road := &flow.Tree{Parent: []flow.Node{flow.NoNode, 0, 1, 2, 3}}
	risk := []float64{4, 0.5, 1, 2.5, 0.5}
	exposure := func(b minmax.Block) (worst float64) {
		km := make([]float64, len(b.Nodes))
		for i := 1; i < len(b.Nodes); i++ {
			km[i] = km[b.Next[i]] + 1.5
			worst = max(worst, risk[b.Nodes[i]]*km[i])
		}
		return worst
	}
	problem := minmax.Problem[float64]{Tree: road, Oracle: exposure}

	ctx := context.Background()
	if err := minmax.Check(ctx, problem, 1000, 1); err != nil {
		fmt.Println(err)
		return
	}
	solution, err := minmax.Minimize(ctx, problem, 2, minmax.Layered)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("stations in villages", solution.Sinks, "with the worst exposure", solution.Cost)
	// Output: stations in villages [0 3] with the worst exposure 1.5
}
