package spanning_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning"
)

func givenExits(shapes ...orb.Geometry) road.Scenario {
	s := road.DefaultScenario(road.Drive)
	s.Exits, s.NoNewExits = places("Hall", shapes...), true
	return s
}

func wantWarning(t *testing.T, m *spanning.Model, want string) {
	t.Helper()
	if len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], want) {
		t.Errorf("warnings are %q, want one with %q", m.Warnings, want)
	}
}

func TestSitesSnapWhereEverybodyCanReachThem(t *testing.T) {
	town := highStreet()
	town.home(xy{0, 0}, 100)
	town.way(oneWay, xy{1000, 150}, xy{1000, 0}) // its start cannot be reached
	town.way(street, xy{2000, 90}, xy{2030, 90}) // a scrap
	town.way(motorway, xy{3000, 0}, xy{3000, 200}, xy{3000, 400})
	s := givenExits(xy{1000, 160}.point(), xy{2000, 100}.point(), xy{2970, 200}.point(), xy{3002, 400}.point())
	s.Exits = append(s.Exits, places("Lighthouse", xy{0, 600}.point())...)
	m := town.build(t, s)
	wantNodes(t, m, m.Exits, "1000,0", "3000,400", "2000,100", "2970,200")
	wantSpurs(t, m, "2000,0>2000,100", "2970,0>2970,200")
	wantWarning(t, m, "left out 1 of the 5 exits, more than 500 m from a usable road: Lighthouse")
	if name := m.SiteNames[m.Exits[0]]; name != "Hall" {
		t.Errorf("the exit is named %q", name)
	}
}

func TestParkIsEnteredByEachOfItsRoads(t *testing.T) {
	town := highStreet()
	town.way(street, xy{200, 0}, xy{200, 100}, xy{300, 150}, xy{600, 100}, xy{600, 0})
	town.home(xy{0, 0}, 100)
	town.home(xy{300, 150}, 7) // in the park, and so out at once
	m := town.build(t, givenExits(box(xy{150, 50}, xy{650, 200}), box(xy{1790, 30}, xy{1850, 400})))
	wantNodes(t, m, m.Exits, "200,51", "600,51", "1790,30")
	wantPeople(t, m, map[string]int64{"0,0": 100, "200,51": 7})
}

func TestParkIsEnteredOverABridgeButNotFromATunnel(t *testing.T) {
	town, bridge, tunnel := highStreet(), street, street
	bridge.Bridge, tunnel.Tunnel = true, true
	town.way(bridge, xy{200, 0}, xy{200, 100}, xy{200, 150})
	town.way(street, xy{200, 150}, xy{300, 150})
	town.way(tunnel, xy{400, 0}, xy{500, 100}, xy{600, 0})
	town.home(xy{0, 0}, 100)
	m := town.build(t, givenExits(box(xy{150, 50}, xy{650, 200})))
	wantNodes(t, m, m.Exits, "200,150")
}

func TestPeopleWhoReachNoSiteAreLeftOut(t *testing.T) {
	town := highStreet()
	town.way(street, xy{0, 2000}, xy{3000, 2000})
	town.home(xy{0, 0}, 100)
	town.home(xy{0, 2000}, 900)
	town.Sites = []road.Site{{Name: "School", Kind: "school", Shape: xy{400, 30}.point()}}

	s := givenExits(xy{400, 30}.point())
	wantPeople(t, town.build(t, s), map[string]int64{"0,0": 100, noExit: 900})
	s.NoNewExits = false
	wantPeople(t, town.build(t, s), map[string]int64{"0,0": 100, "0,2000": 900})
	s.Exits, s.OSMCandidates = nil, true
	m := town.build(t, s)
	wantPeople(t, m, map[string]int64{"0,0": 100, noExit: 900})
	wantNodes(t, m, m.Candidates, "400,30")
}

func TestOnlyThoseInTheHazardLeaveAndNoExitLiesInIt(t *testing.T) {
	town := highStreet()
	town.home(xy{1000, 10}, 100)
	town.home(xy{1340, 10}, 20) // nearer to a node outside
	town.home(xy{2000, 10}, 5000)
	s := road.DefaultScenario(road.Drive)
	s.Profile.Drive.Classes["residential"] = road.Class{Lanes: 1, CarsPerLaneHour: 600, SpeedKMH: 25} // so that 140 m are worth a cut
	s.Hazard, s.NoNewExits = places("", box(xy{700, -50}, xy{1350, 50})), true
	m := town.build(t, s)
	wantPeople(t, m, map[string]int64{"1000,0": 100, "1340,0": 20})
	wantNodes(t, m, m.Exits, "699,0", "1351,0")

	s.Exits = slices.Concat(places("Low", xy{1000, 0}.point()), places("Edge", xy{690, 0}.point(), xy{1210, 60}.point()))
	m = town.build(t, s)
	wantNodes(t, m, m.Exits, "699,0", "1210,60")
	wantWarning(t, m, "in the hazard area: Low")

	s.Exits, s.NoNewExits = nil, false
	if m = town.build(t, s); len(m.Exits) != 0 || len(m.Candidates) != 16-3+2 {
		t.Errorf("exits %v and candidates %v, want the 13 nodes outside and the 2 at the edge as candidates", m.Exits, m.Candidates)
	}

	s.Hazard = places("", box(xy{-100, -50}, xy{3100, 50}))
	if _, err := spanning.Build(&town.Network, s); !errors.Is(err, spanning.ErrNoWayOut) {
		t.Errorf("with all the map in the hazard: %v", err)
	}
}

func TestNobodyIsMovedAcrossAClosure(t *testing.T) {
	for name, c := range map[string]struct {
		shape orb.Geometry
		want  map[string]int64
	}{
		"line":           {line(xy{2430, -20}, xy{2430, 20}), map[string]int64{"2400,0": 1, cutOff: 6}},
		"line at a node": {line(xy{2600, -20}, xy{2600, 20}), map[string]int64{"2400,0": 3, cutOff: 4}},
		"point":          {xy{2590, 5}.point(), map[string]int64{"2400,0": 3, cutOff: 4}},
		"polygon":        {box(xy{2430, -9}, xy{2470, 9}), map[string]int64{"2400,0": 1, cutOff: 6}},
	} {
		t.Run(name, func(t *testing.T) {
			town := highStreet()
			town.home(xy{2410, 10}, 1)
			town.home(xy{2450, 10}, 2)
			town.home(xy{2700, 10}, 4)
			s := givenExits(xy{0, 0}.point())
			s.Closed = places("", c.shape)
			wantPeople(t, town.build(t, s), c.want)
		})
	}
}

func TestLineAlongARoadLeavesSideStreetsOpen(t *testing.T) {
	town := highStreet()
	town.way(street, xy{1000, -200}, xy{1000, 0}, xy{1000, 200})
	town.home(xy{1000, 200}, 10)
	town.home(xy{1150, 10}, 20)
	s := givenExits(xy{1000, -200}.point())
	s.Closed = places("", line(xy{795, 3}, xy{1205, 3}))
	wantPeople(t, town.build(t, s), map[string]int64{"1000,200": 10, cutOff: 20})
}

func TestClosedBridgeMakesAnIslandOnlyOfALargePart(t *testing.T) {
	town := highStreet()
	bridge := town.way(street, xy{3000, 0}, xy{3200, 0})
	town.way(street, xy{3200, 0}, xy{6000, 0})
	lane := town.way(street, xy{0, 0}, xy{0, 100})
	town.way(street, xy{0, 100}, xy{0, 200})
	town.home(xy{1000, 0}, 900)
	town.home(xy{6000, 0}, 300)
	town.home(xy{0, 200}, 80)
	s := road.DefaultScenario(road.Drive)
	s.ClosedWays = []int64{bridge, lane}
	m := town.build(t, s)
	wantPeople(t, m, map[string]int64{"1000,0": 900, "6000,0": 300, cutOff: 80})
	wantWarning(t, m, "cut 300 people off")
}

func randomScenario(t *rapid.T, town *town, spot func() xy) road.Scenario {
	s := road.DefaultScenario(road.Drive)
	some := func(what string, shape func(xy) orb.Geometry) (all []road.Place) {
		for range rapid.IntRange(0, 2).Draw(t, what) {
			all = append(all, places(what, shape(spot()))...)
		}
		return all
	}
	area := func(p xy) orb.Geometry { return box(xy{p.x - 30, p.y - 30}, xy{p.x + 130, p.y + 30}) }
	s.Exits, s.Hazard = some("exits", area), some("hazard", area)
	s.Candidates = some("candidates", func(p xy) orb.Geometry { return p.point() })
	s.Closed = some("closed", func(p xy) orb.Geometry { return line(xy{p.x + 20, p.y - 60}, xy{p.x + 40, p.y + 60}) })
	s.ClosedWays = rapid.SliceOfN(rapid.Int64Range(1, int64(len(town.Ways))), 0, 2).Draw(t, "closed ways")
	s.NoNewExits = len(s.Exits)+len(s.Hazard) > 0 && rapid.Bool().Draw(t, "no new exits")
	return s
}

func TestEveryScenarioAccountsForEveryoneAndHasAPlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		town, spot := randomTown(t)
		s := randomScenario(t, town, spot)
		if rapid.Bool().Draw(t, "hindered") {
			hinderAtRandom(t, town)
		}
		m, err := spanning.Build(&town.Network, s)
		if fault.IsInput(err) || errors.Is(err, spanning.ErrNoWayOut) {
			t.Skip(err)
		} else if err != nil {
			t.Fatal(err)
		}
		inHazard := func(p orb.Point) bool {
			return slices.ContainsFunc(s.Hazard, func(h road.Place) bool { return h.Shape.Geometry().Bound().Contains(p) })
		}
		missing := -int64(m.Network.Total() / spanning.UnitsPerPerson)
		for _, home := range town.Population.Homes {
			if s.Hazard == nil || inHazard(home.At) {
				missing += int64(home.Amount)
			}
		}
		for _, u := range m.Unreached {
			missing -= u.People
		}
		sites := slices.Concat(m.Exits, m.Candidates)
		switch restricted := s.NoNewExits || m.Candidates != nil; {
		case missing != 0:
			t.Fatalf("%d people are neither planned nor left out", missing)
		case restricted && !allReach(m.Network, reaches(m.Network), sites):
			t.Fatal("somebody who is planned reaches no site")
		case s.Hazard != nil && !restricted, slices.ContainsFunc(sites, func(v flow.Node) bool { return inHazard(m.Roads.Nodes[m.Nodes[v]].At) }):
			t.Fatal("an exit may lie in the hazard area")
		case slices.ContainsFunc(m.Arcs, func(o spanning.Origin) bool {
			return slices.Contains(s.ClosedWays, m.Roads.Ways[m.Roads.Segments[o.Segment].Way].ID)
		}):
			t.Fatal("a closed way is open")
		}
	})
}
