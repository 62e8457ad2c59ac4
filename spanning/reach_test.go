package spanning_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

func toExit(mode road.Mode, at xy) road.Scenario {
	s := givenExits(at.point())
	s.Mode = mode
	return s
}

func outOf(hazard ...orb.Geometry) road.Scenario {
	s := road.DefaultScenario(road.Walk)
	s.Hazard, s.NoNewExits = places("", hazard...), true
	return s
}

func wayOf(m *spanning.Model, a int) *road.Way {
	return &m.Roads.Ways[m.Roads.Segments[m.Arcs[a].Segment].Way]
}

// wantSpurs takes the arcs off the roads as "x,y>x,y".
func wantSpurs(t *testing.T, m *spanning.Model, want ...string) {
	t.Helper()
	var got []string
	for a, arc := range m.Network.Arcs {
		if wayOf(m, a).ID == 0 {
			got = append(got, placeOf(m, arc.From)+">"+placeOf(m, arc.To))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("the arcs off the roads are %v, want %v", got, want)
	}
}

// longestTrip returns the seconds that the farthest person needs to the nearest exit, by Bellman and Ford.
func longestTrip(m *spanning.Model) (longest flow.Steps) {
	trip := slices.Repeat([]flow.Steps{math.MaxInt32}, m.Network.Len())
	for _, v := range m.Exits {
		trip[v] = 0
	}
	for range trip {
		for _, a := range m.Network.Arcs {
			trip[a.From] = min(trip[a.From], a.Time+trip[a.To])
		}
	}
	for v, units := range m.Network.Supply {
		if units > 0 {
			longest = max(longest, trip[v])
		}
	}
	return longest
}

func wantWalk(t *testing.T, m *spanning.Model, metres float64) {
	t.Helper()
	if got := longestTrip(m); math.Abs(float64(got)-metres/1.2) > 5 {
		t.Errorf("the longest trip takes %d s, want %.0f s for %v m", got, metres/1.2, metres)
	}
}

func TestTripsAreAsLongAsOnTheGround(t *testing.T) {
	flood := box(xy{1000, -500}, xy{3000, 500})
	toHill, toPark, pastClosure := outOf(flood), toExit(road.Walk, xy{}), toExit(road.Walk, xy{1500, 0})
	toHill.Exits, toPark.Exits = places("", xy{2000, 499}.point(), xy{990, 300}.point()), places("", box(xy{500, -50}, xy{700, 50}))
	pastClosure.Closed = places("", xy{1000, 0}.point(), xy{2500, 0}.point())
	withHole := func(hole orb.Polygon) road.Scenario { return outOf(orb.Polygon{flood[0], hole[0]}) }
	for name, c := range map[string]struct {
		home     xy
		scenario road.Scenario
		metres   float64
	}{
		"along a long road":           {xy{1900, 0}, toExit(road.Walk, xy{700, 0}), 1200},
		"from and to places off it":   {xy{1900, 300}, toExit(road.Walk, xy{700, -200}), 1700},
		"nowhere from an exit off it": {xy{1900, 300}, toExit(road.Walk, xy{1900, 300}), 0},
		"to the edge of a park":       {xy{1900, 0}, toPark, 1200},
		"between two closures":        {xy{1900, 0}, pastClosure, 400},
		"to the edge of a hazard":     {xy{1900, 0}, outOf(flood), 900},
		"to a road outside it":        {xy{1900, 450}, outOf(box(xy{0, 50}, xy{3000, 900})), 450},
		"to a site beside it":         {xy{1900, 0}, toHill, 1210},
		"past a dry speck":            {xy{1900, 0}, withHole(box(xy{1700, -20}, xy{1740, 20})), 900},
		"to a dry hill":               {xy{1900, 0}, withHole(box(xy{1300, -200}, xy{1700, 200})), 200},
	} {
		t.Run(name, func(t *testing.T) {
			var town town
			town.way(street, xy{0, 0}, xy{4000, 0})
			town.home(c.home, 100)
			wantWalk(t, town.build(t, c.scenario), c.metres)
		})
	}
}

func TestASiteOnADrySpeckIsNoCandidate(t *testing.T) {
	town := highStreet()
	town.home(xy{600, 0}, 100)
	s := outOf(orb.Polygon{box(xy{-100, -300}, xy{2500, 300})[0], box(xy{780, -20}, xy{820, 20})[0]})
	s.NoNewExits, s.Candidates = false, places("Mound", xy{800, 0}.point(), xy{2800, 0}.point())
	m := town.build(t, s)
	wantNodes(t, m, m.Candidates, "2800,0")
	wantWarning(t, m, "1 of the 2 candidates, on a speck")
	s.NoNewExits, s.Exits, s.Candidates = true, s.Candidates, nil
	wantWarning(t, town.build(t, s), "the hazard closely surrounds the exit Mound")
}

func TestAddedNodesKeepTheirIDsAndStopLinesTheirPlace(t *testing.T) {
	var town town
	town.way(street, xy{0, 0}, xy{4000, 0})
	town.Segments[0].StopLines = []road.StopLine{{AtM: 3990, Control: road.Stop}}
	town.home(xy{1900, 0}, 100)
	start := func(s road.Scenario) int64 {
		m := town.build(t, s)
		last := m.Roads.Segments[len(m.Roads.Segments)-1]
		if len(last.StopLines) != 1 || math.Abs(last.Length-last.StopLines[0].AtM-10) > 0.01 {
			t.Errorf("the last piece is %+v, want a stop line 10 m before its end", last)
		}
		return m.Roads.Nodes[m.Nodes[slices.Index(m.Network.Supply, 100*spanning.UnitsPerPerson)]].ID
	}
	if a, b := start(toExit(road.Walk, xy{})), start(toExit(road.Drive, xy{3000, 0})); a != b || a < 1<<52 || a >= 1<<53 {
		t.Errorf("the home's node has the ids %d and %d", a, b)
	}
	if len(town.Nodes) != 2 || len(town.Segments) != 1 {
		t.Error("the caller's map was changed")
	}
}

func TestNobodyCrossesAnObstacleToARoad(t *testing.T) {
	across := func(y float64) orb.LineString { return line(xy{-1000, y}, xy{4000, y}) }
	for kind, c := range map[road.ObstacleKind]struct {
		lines  orb.MultiLineString
		reason string
	}{
		road.River:   {orb.MultiLineString{across(20)}, "water"},
		road.Shore:   {orb.MultiLineString{across(10), across(30)}, "water"},
		road.Coast:   {orb.MultiLineString{across(20)}, "water"},
		road.Railway: {orb.MultiLineString{across(20)}, "a railway"},
		road.Wall:    {orb.MultiLineString{across(20)}, "a wall or fence"},
	} {
		town := highStreet()
		town.Obstacles = []road.Obstacle{{Kind: kind, Lines: c.lines}}
		town.way(street, xy{0, 0}, xy{0, 200}, xy{400, 200})
		town.home(xy{400, 40}, 100)
		town.home(xy{2000, 40}, 7)
		m := town.build(t, toExit(road.Walk, xy{400, 0}))
		wantWalk(t, m, 160+400+200+400)
		wantPeople(t, m, map[string]int64{"400,40": 100, "cut off from the roads by " + c.reason: 7})
	}
}

func TestPeopleComeAshoreAndOutOfTheirGardens(t *testing.T) {
	town := highStreet()
	town.Obstacles = []road.Obstacle{
		{Kind: road.Enclosure, Lines: orb.MultiLineString{orb.LineString(box(xy{370, 10}, xy{430, 90})[0])}},
		{Kind: road.Shore, Lines: orb.MultiLineString{line(xy{0, -20}, xy{900, -20})}},
	}
	town.home(xy{400, 60}, 100)
	town.home(xy{400, -60}, 100)
	m := town.build(t, toExit(road.Walk, xy{}))
	wantWalk(t, m, 460)
	wantWarning(t, m, "100 people are taken to have a gate")
}

func TestNobodyCrossesAMotorwayOrStepsOntoAnotherLevel(t *testing.T) {
	town, concourse := highStreet(), footway
	concourse.Level = -1
	town.way(motorway, xy{1000, 30}, xy{3000, 30})
	town.way(concourse, xy{0, 0}, xy{400, 120})
	town.home(xy{2000, 60}, 7)
	town.home(xy{400, 120}, 100)
	m := town.build(t, toExit(road.Walk, xy{}))
	wantSpurs(t, m, "400,120>400,0")
	wantPeople(t, m, map[string]int64{"400,120": 100, "cut off from the roads by a motorway": 7})
}

func TestAFerryMarksAnIsland(t *testing.T) {
	town := highStreet()
	town.way(street, xy{0, 300}, xy{200, 300})
	town.Obstacles = []road.Obstacle{{Kind: road.Ferry, Lines: orb.MultiLineString{line(xy{0, 0}, xy{0, 300})}}}
	town.home(xy{200, 300}, 800)
	town.home(xy{200, 0}, 10)
	wantPeople(t, town.build(t, toExit(road.Drive, xy{})), map[string]int64{"200,0": 10, noExit: 800})
}

func TestNoExitLiesInATunnel(t *testing.T) {
	var town town
	tunnel := street
	tunnel.Tunnel = true
	town.way(street, xy{0, 0}, xy{200, 0})
	town.way(tunnel, xy{200, 0}, xy{400, 0}, xy{600, 0}, xy{800, 0})
	town.way(street, xy{800, 0}, xy{900, 0})
	town.home(xy{0, 0}, 100)
	m := town.build(t, outOf(box(xy{-50, -500}, xy{300, 500})))
	wantNodes(t, m, m.Exits, "800,0")
	m = town.build(t, road.DefaultScenario(road.Drive))
	wantNodes(t, m, m.Candidates, "0,0", "200,0", "800,0", "900,0")
}

// dividedRoad runs east from 0,0 and back, with a pavement on its north side.
func dividedRoad() (t *town, east int64) {
	t = &town{}
	east = t.way(oneWay, xy{0, 0}, xy{20, -8}, xy{1980, -8}, xy{2000, 0})
	t.way(oneWay, xy{2000, 0}, xy{1980, 8}, xy{20, 8}, xy{0, 0})
	t.way(footway, xy{0, 0}, xy{20, 18}, xy{1980, 18}, xy{2000, 0})
	t.home(xy{0, 0}, 100)
	return t, east
}

func TestASiteOnADividedRoadIsReachedFromBothSides(t *testing.T) {
	town, _ := dividedRoad()
	m := town.build(t, toExit(road.Drive, xy{500, 3}))
	wantNodes(t, m, m.Exits, "500,3")
	wantSpurs(t, m, "500,8>500,3", "500,-8>500,3")
}

func TestClosingARoadClosesItsWholeWidth(t *testing.T) {
	town, east := dividedRoad()
	round := town.way(street, xy{0, 0}, xy{0, -300}, xy{2000, -300}, xy{2000, 0})
	for name, closeIt := range map[string]func(*road.Scenario){
		"by id":              func(s *road.Scenario) { s.ClosedWays = []int64{east} },
		"by a point":         func(s *road.Scenario) { s.Closed = places("", xy{900, -7}.point()) },
		"by a line along it": func(s *road.Scenario) { s.Closed = places("", line(xy{800, -9}, xy{900, -9})) },
	} {
		s := toExit(road.Walk, xy{2000, 0})
		closeIt(&s)
		m := town.build(t, s)
		if longestTrip(m) < 2600/1.25 || !isUsable(m, round) {
			t.Errorf("%s: the trip takes %d s, want the way round", name, longestTrip(m))
		}
	}
}
