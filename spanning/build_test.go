package spanning_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning"
)

func ExampleBuild() {
	var t town
	t.way(street, xy{0, 0}, xy{250, 0}) // 250 m at 25 km/h; 600 cars an hour, with two people in each
	t.home(xy{10, 20}, 30)

	model, err := spanning.Build(&t.Network, road.DefaultScenario(road.Drive))
	if err != nil {
		panic(err)
	}
	fmt.Println(model.Network.Total()/spanning.UnitsPerPerson, "people")
	fmt.Printf("%+v\n", model.Network.Arcs[0].Link)
	// Output:
	// 30 people
	// {Time:23 Capacity:3000}
}

func TestTimeAndCapacityComeFromTagsOrTheProfile(t *testing.T) {
	for _, c := range []struct {
		mode   road.Mode
		way    road.Way
		want   flow.Link // over 600 m
		tagged float64
	}{
		{road.Drive, road.Way{Highway: "primary"}, flow.Link{Time: 43, Capacity: 3300}, 0},
		{road.Drive, road.Way{Highway: "primary", Forward: road.Direction{Lanes: 3, MaxSpeed: 72}}, flow.Link{Time: 30, Capacity: 9900}, 1},
		{road.Drive, road.Way{Highway: "residential", Forward: road.Direction{Lanes: 0.5}}, flow.Link{Time: 54, Capacity: 1500}, 1},
		{road.Drive, road.Way{Highway: "motorway"}, flow.Link{Time: 24, Capacity: 8000}, 0},
		{road.Drive, road.Way{Highway: "unheard_of"}, flow.Link{Time: 216, Capacity: 1160}, 0},
		{road.Walk, road.Way{Highway: "footway"}, flow.Link{Time: 500, Capacity: 9360}, 0},
		{road.Walk, road.Way{Highway: "steps", Width: 1}, flow.Link{Time: 750, Capacity: 3168}, 1},
		{road.Walk, road.Way{Highway: "residential", Width: 12}, flow.Link{Time: 500, Capacity: 18720}, 0},
		{road.Walk, road.Way{Highway: "primary", Pavements: road.PavementsOne}, flow.Link{Time: 500, Capacity: 14040}, 1},
		{road.Walk, road.Way{Highway: "primary", Pavements: road.PavementsBoth}, flow.Link{Time: 500, Capacity: 28080}, 1},
		{road.Walk, road.Way{Highway: "primary", Pavements: road.PavementsSeparate}, flow.Link{Time: 500, Capacity: 4680}, 1},
	} {
		var town town
		c.way.Forward.Cars, c.way.Forward.Walkers = true, true
		town.way(c.way, xy{0, 0}, xy{600, 0})
		town.home(xy{0, 0}, 1)
		m := town.build(t, toExit(c.mode, xy{600, 0}))
		if len(m.Network.Arcs) != 1 || m.Network.Arcs[0] != (flow.Arc{From: 0, To: 1, Link: c.want}) || m.TaggedShare != c.tagged {
			t.Errorf("%s on %+v: arcs %v, tagged %v; want %v, %v", c.mode, c.way, m.Network.Arcs, m.TaggedShare, c.want, c.tagged)
		}
	}
}

func TestPeopleJoinTheNearestOrdinaryRoad(t *testing.T) {
	town, tunnel := highStreet(), street
	tunnel.Tunnel = true
	town.way(motorway, xy{0, 0}, xy{400, 100}, xy{800, 0})
	town.way(tunnel, xy{1000, 0}, xy{1200, 100}, xy{1400, 0})
	town.way(street, xy{3000, 0}, xy{9000, 0})
	town.home(xy{400, 100}, 1)
	town.home(xy{1200, 100}, 2)
	town.home(xy{6100, 50}, 4) // far from any node, but beside a road
	town.home(xy{2000, 501}, 8)
	m := town.build(t, road.DefaultScenario(road.Drive))
	wantPeople(t, m, map[string]int64{"400,100": 1, "1200,100": 2, "6100,50": 4, tooFar: 8})
	wantSpurs(t, m, "400,100>400,0", "1200,100>1200,0", "6100,50>6000,0")
}

func TestBollardStopsCarsAndKeepsPeopleOnTheirSide(t *testing.T) {
	town := highStreet()
	town.way(street, xy{3000, 0}, xy{6000, 0})
	town.Nodes[town.node(xy{2600, 0})].StopsCars = true
	town.home(xy{2590, 10}, 100)
	town.home(xy{2610, 10}, 200)
	m := town.build(t, road.DefaultScenario(road.Drive))
	wantPeople(t, m, map[string]int64{"2590,0": 100, "2610,0": 200})
	if got := len(m.Islands); got != 2 {
		t.Errorf("cars need %d exits, want 2", got)
	}
	wantPeople(t, town.build(t, road.DefaultScenario(road.Walk)), map[string]int64{"2600,0": 300})
}

func TestScrapsAndTrapsUseUpNoExit(t *testing.T) {
	town := highStreet()
	town.way(footway, xy{400, 100}, xy{430, 100})
	town.home(xy{400, 110}, 1000)
	town.way(footway, xy{400, 900}, xy{430, 900})
	town.home(xy{400, 910}, 2000)
	wantPeople(t, town.build(t, road.DefaultScenario(road.Walk)), map[string]int64{"400,110": 1000, tooSmall: 2000})

	town = highStreet()
	for _, x := range []float64{600, 1000} { // car parks with no way out
		town.way(oneWay, xy{x, 0}, xy{x, 100})
		town.way(street, xy{x, 100}, xy{x + 50, 100})
		town.home(xy{x + 50, 110}, x)
	}
	wantSpurs(t, town.build(t, road.DefaultScenario(road.Drive)), "650,110>600,0", "1050,110>1000,0")
}

func TestIslandsArePlannedUnlessTooSmall(t *testing.T) {
	town := highStreet()
	town.home(xy{0, 0}, 500)
	town.way(street, xy{0, 2000}, xy{100, 2000})
	town.home(xy{0, 2000}, 50)
	town.way(street, xy{0, -300}, xy{3000, -300}) // within reach, but no scrap: water may lie between
	town.home(xy{0, -300}, 49)
	s := road.DefaultScenario(road.Drive)
	wantPeople(t, town.build(t, s), map[string]int64{"0,0": 500, "0,2000": 50, tooSmall: 49})
	if m := town.build(t, s); !slices.Equal(m.Islands, []int64{500, 50}) {
		t.Errorf("the islands hold %v", m.Islands)
	}
	wantWarning(t, town.build(t, s), "small islands: 1, for 50 people in all; --min-island-people 51")
	s.MinIslandPeople = 0
	wantPeople(t, town.build(t, s), map[string]int64{"0,0": 500, "0,2000": 50, "0,-300": 49})
	s.MinIslandPeople = 1000
	wantPeople(t, town.build(t, s), map[string]int64{"0,0": 500, tooSmall: 99})
}

func TestSnappingWorksAcrossLongitude180(t *testing.T) {
	const dateLine = 180 * metresPerDegree
	var town town
	town.way(street, xy{dateLine - 100, 0}, xy{dateLine + 100, 0})
	town.Nodes[1].At[0] -= 360
	town.home(xy{-dateLine + 60, 10}, 5)
	m := town.build(t, road.DefaultScenario(road.Walk))
	wantPeople(t, m, map[string]int64{fmt.Sprintf("%.0f,0", -dateLine+60): 5})
	if s := m.Roads.Segments[0]; math.Round(s.Length) != 160 || s.Shape[1][0] < 180 {
		t.Errorf("the first piece is %+v, want 160 m that run past longitude 180", s)
	}
}

func TestUnusableInputIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*town, *road.Scenario){
		"no roads for mode drive":    func(t *town, _ *road.Scenario) { t.Segments = nil },
		"the map shows no homes":     func(t *town, _ *road.Scenario) { t.Population.Homes = nil },
		"everyone lives more than 5": func(_ *town, s *road.Scenario) { s.MaxSnapM = 5 },
		"unknown mode":               func(_ *town, s *road.Scenario) { s.Mode = "fly" },
		"drive.people_per_car is 0":  func(_ *town, s *road.Scenario) { s.Profile = road.Profile{} },
		"no home lies in the hazard": func(_ *town, s *road.Scenario) { s.Hazard = places("", box(xy{500, -9}, xy{600, 9})) },
		"none of the exits":          func(_ *town, s *road.Scenario) { s.Exits = places("Far", xy{0, 900}.point()) },
		"no assembly point":          func(_ *town, s *road.Scenario) { s.OSMCandidates = true },
		"no roads of this map: 99":   func(_ *town, s *road.Scenario) { s.ClosedWays = []int64{99} },
		"has no geometry":            func(_ *town, s *road.Scenario) { s.Closed = []road.Place{{}} },
	} {
		town, s := highStreet(), road.DefaultScenario(road.Drive)
		town.home(xy{0, 20}, 10)
		spoil(town, &s)
		if _, err := spanning.Build(&town.Network, s); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want an input fault with %q", err, want)
		}
	}
}

// reaches returns who can get where, by Warshall's method.
func reaches(n *flow.Network) [][]bool {
	can := make([][]bool, n.Len())
	for v := range can {
		can[v] = make([]bool, n.Len())
		can[v][v] = true
	}
	for _, a := range n.Arcs {
		can[a.From][a.To] = true
	}
	for via := range can {
		for u := range can {
			for v := range can {
				can[u][v] = can[u][v] || can[u][via] && can[via][v]
			}
		}
	}
	return can
}

// oneExitIsEnough tries every node.
func oneExitIsEnough(n *flow.Network) bool {
	can := reaches(n)
	for v := range flow.Node(n.Len()) {
		if allReach(n, can, []flow.Node{v}) {
			return true
		}
	}
	return false
}

func allReach(n *flow.Network, can [][]bool, exits []flow.Node) bool {
	for v, units := range n.Supply {
		if units > 0 && !slices.ContainsFunc(exits, func(e flow.Node) bool { return can[v][e] }) {
			return false
		}
	}
	return true
}

// randomTown draws a connected tangle of one-way and two-way streets, with 100 people in each home.
func randomTown(t *rapid.T) (*town, func() xy) {
	spot := func() xy {
		return xy{float64(rapid.IntRange(0, 3).Draw(t, "x")) * 100, float64(rapid.IntRange(0, 2).Draw(t, "y")) * 100}
	}
	var town town
	town.way(street, xy{0, 0}, xy{100, 0})
	joined := []xy{{0, 0}, {100, 0}}
	for range rapid.IntRange(0, 12).Draw(t, "ways") {
		ends := []xy{rapid.SampledFrom(joined).Draw(t, "from"), spot()}
		if joined = append(joined, ends[1]); rapid.Bool().Draw(t, "inward") {
			slices.Reverse(ends)
		}
		if ends[0] != ends[1] {
			town.way(rapid.SampledFrom([]road.Way{oneWay, oneWay, street}).Draw(t, "kind"), ends...)
		}
	}
	for range rapid.IntRange(1, 8).Draw(t, "homes") {
		town.home(spot(), 100)
	}
	return &town, spot
}

func TestOneExitIsEnoughForAnIsland(t *testing.T) {
	s := road.DefaultScenario(road.Drive)
	rapid.Check(t, func(t *rapid.T) {
		town, _ := randomTown(t)
		m, err := spanning.Build(&town.Network, s)
		if err != nil {
			t.Fatal(err)
		}
		if !oneExitIsEnough(m.Network) || len(m.Unreached) > 0 {
			t.Fatalf("one exit is not enough, or %v are left out", m.Unreached)
		}
	})
}
