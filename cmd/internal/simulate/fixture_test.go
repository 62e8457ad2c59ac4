package simulate_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/cmd/internal/simulate"
	"wayout/planner/export"
	"wayout/road"
)

// places are the nodes of testdata/town.osm, and below 0 some that only plans have.
var places = map[int64]orb.Point{
	1: {10, 50}, 2: {10.007, 50}, 3: {10.014, 50}, 4: {10.021, 50}, 5: {10.028, 50}, 6: {10.007, 50.0045},
	7: {9.999, 49.999}, 8: {10.001, 49.999}, 14: {10.001, 49.9991}, 9: {9.999, 49.9991}, 10: {10.028, 50.0045}, 11: {10.021, 49.991}, 12: {10.021, 49.999},
	20: {10, 50.02}, 21: {10.014, 50.02}, 22: {10.014, 50.0202}, 23: {10, 50.0202},
	-1: {10.0035, 50.001}, -2: {10.0035, 50}, -3: {10.0105, 50}, -4: {10.0105, 49.999},
}

// sign returns a route through nodes that takes 100 s in the plan.
func sign(way, peopleHere int64, nodes ...int64) road.Route {
	r := road.Route{FromNode: nodes[0], ToNode: nodes[len(nodes)-1], Way: way, TravelS: 100, PeopleHere: peopleHere}
	for _, node := range nodes {
		r.Shape = append(r.Shape, places[node])
	}
	r.LengthM = geo.Length(r.Shape)
	return r
}

// planOf makes a plan by hand, so that no test depends on what the planner would choose.
// Its routes form one line, in order.
func planOf(routes ...road.Route) *road.Plan {
	exit, people := routes[len(routes)-1].ToNode, int64(0)
	for i := range routes {
		people += routes[i].PeopleHere
		routes[i].ExitNode, routes[i].People = exit, people
	}
	return &road.Plan{
		Summary: road.Summary{EvacuationS: 600, Clear90S: 540, Exits: 1, PeoplePlanned: people, Settings: road.Settings{Tree: "search", Scenario: road.DefaultScenario(road.Drive)}},
		Exits:   []road.Exit{{Node: exit, At: places[exit], People: people}}, Routes: routes,
		Arrivals: []road.Arrival{{}, {TimeS: 300, People: people / 2}, {TimeS: 600, People: people}},
	}
}

func folderOf(t *testing.T, p *road.Plan) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "plan")
	if err := export.Write(dir, p); err != nil {
		t.Fatal(err)
	}
	return dir
}

func try(t *testing.T, dir string, o simulate.Options) (*simulate.Result, error) {
	t.Helper()
	if o.ExtractName = "town.osm"; o.Extract == nil {
		o.Extract = strings.NewReader(read(t, "testdata", "town.osm"))
	}
	if o.GiveUpS == 0 {
		o.GiveUpS = 2000
	}
	return simulate.Folder(t.Context(), dir, o)
}

func drive(t *testing.T, dir string, o simulate.Options) *simulate.Result {
	t.Helper()
	result, err := try(t, dir, o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func edit(t *testing.T, dir, name, from, to string) {
	t.Helper()
	text := read(t, dir, name)
	if !strings.Contains(text, from) {
		t.Fatalf("%s lacks %q", name, from)
	}
	if err := os.WriteFile(filepath.Join(dir, name), []byte(strings.Replace(text, from, to, 1)), 0o666); err != nil {
		t.Fatal(err)
	}
}

func wantBetween(t *testing.T, what string, seconds *int64, low, high int64) {
	t.Helper()
	if seconds == nil {
		t.Errorf("%s: not reached", what)
	} else if *seconds < low || *seconds > high {
		t.Errorf("%s: %d s, want %d to %d", what, *seconds, low, high)
	}
}
