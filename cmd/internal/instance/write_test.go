package instance_test

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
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
	// Arcs 0 and 2 lead east along the first street, and arcs 3 and 1 back.
	model.Network.Turns = []flow.Turn{{From: 0, To: 2, Link: flow.Link{Time: 3, Capacity: 9}, Shared: 4}, {From: 3, To: 1, Link: flow.Link{Capacity: 1}, Shared: 1}}
	model.Network.Bans = []flow.Ban{{0, 2, 4}, {3, 1}}
	model.Network.Departures = flow.Profile{{At: 5, Rate: 3}, {At: 9, Rate: 1}, {At: 10}, {At: 20, Rate: 1}, {At: 30}}
	model.Network.Limits, model.Network.Closes = make([]flow.ExitLimit, model.Network.Len()), slices.Repeat([]flow.Steps{flow.Never}, len(model.Network.Arcs))
	model.Network.Limits[1].Room, model.Network.Limits[2].Intake = 7*3600, 90
	model.Network.Arcs[5].Link = model.Network.Arcs[4].Link // two edges, since they close at different steps
	copy(model.Network.Closes, []flow.Steps{0, 0, flow.Never, 8, 70, 71})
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

func TestBadTurnsAndDeparturesAreRefusedWithTheirPosition(t *testing.T) {
	const streets = `{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "edges": [{"from": 1, "to": 2, "time": 1, "capacity": 1},
		{"from": 2, "to": 3, "time": 1, "capacity": 1, "oneway": true}], `
	const turn = `{"from": 1, "edges": [0, 1], "capacity": 1}`
	for rest, want := range map[string]string{
		`"bans": [{"from": 3, "edges": [1, 0]}]`:                           "bans[0]: edge 1 is no open way on from node 3",
		`"bans": [{"from": 1, "edges": [0, 2]}]`:                           "bans[0]: edge 2 is no open way on from node 2",
		`"bans": [{"from": 9, "edges": [0, 1]}]`:                           "no node has the id 9",
		`"bans": [{"from": 1, "edges": [0]}]`:                              "at least two edges",
		`"turns": [{"from": 1, "edges": [0, 1], "capacity": 0}]`:           `list a forbidden turn under "bans"`,
		`"departures": [{"first": 4, "last": 9}, {"first": 9, "last": 9}]`: "departures[1]: must begin after",
		`"departures": [{"first": 0, "last": 9, "rate": 1e18}]`:            "more than 2^60 parts",
		`"turns": [` + turn + `, ` + turn + `]`:                            "given twice",
	} {
		if _, err := instance.Read(strings.NewReader(streets + rest + "}")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", rest, err, want)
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
