package instance_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"wayout/cmd/internal/instance"
	"wayout/flow"
	"wayout/internal/testkit/plantest"
	"wayout/planner"
)

func TestSavedNetworkReadsBackTheSame(t *testing.T) {
	model, _ := plantest.Small().Solved()
	model.Network.Arcs[1].Link = model.Network.Arcs[0].Link // one two-way edge
	dir := t.TempDir()
	for _, name := range []string{"net.json", "net.json.gz"} {
		if err := instance.Save(filepath.Join(dir, name), model); err != nil {
			t.Fatal(err)
		}
		in, err := instance.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(in.Network, model.Network) || in.IDs[5] != model.Roads.Nodes[5].ID || in.Edges[1] != 0 || in.Warnings != nil {
			t.Errorf("%s reads back as %+v", name, in)
		}
	}
}

func TestFailedSaveLeavesNothing(t *testing.T) {
	model, _ := plantest.Small().Solved()
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "taken"), 0o777); err != nil {
		t.Fatal(err)
	}
	err := instance.Save(filepath.Join(dir, "taken"), model)
	if left, _ := os.ReadDir(dir); err == nil || len(left) != 1 {
		t.Errorf("got %v, and left %v", err, left)
	}
}

func TestSolutionNamesIDsAndEdges(t *testing.T) {
	routing := flow.Routing{Exits: []flow.Node{0}, Next: []flow.ArcID{flow.NoArc, 2}}
	const rest = ",\n \"exits\": [7],\n \"routes\": [\n  {\"from\": -9007199254740993, \"to\": 7, \"edge\": 2}]}\n"
	for _, c := range []struct {
		plan planner.Plan
		cost planner.Cost
		want string
	}{
		{
			planner.Plan{Time: 13, LowerBound: 13, Optimal: true, ExitsLowerBound: 1, MeanTrip: 2.5, MeanShortestTrip: 2}, planner.Evacuation,
			`{"time": 13, "optimal": true, "lower_bound": 13, "exits_lower_bound": 1, "mean_trip": 2.50, "mean_shortest_trip": 2.00`,
		},
		{
			planner.Plan{Time: 200, LowerBound: 101, OracleCalls: 4, NodesEvaluated: 9}, planner.Load,
			`{"time": 20, "optimal": false, "lower_bound": 11, "mean_trip": 0.00, "mean_shortest_trip": 0.00, "oracle_calls": 4, "nodes_evaluated": 9`,
		},
	} {
		var got strings.Builder
		c.plan.Routing = routing
		if err := read(t, plain).WriteSolution(&got, &c.plan, c.cost); err != nil || got.String() != c.want+rest {
			t.Errorf("got %s, %v", got.String(), err)
		}
	}
}
