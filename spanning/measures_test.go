package spanning_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning"
)

// A lane of these roads passes 1,650 cars an hour, with two people in each.
const lanePPH = 3300

var (
	twoLanes    = road.Direction{Cars: true, Lanes: 2}
	carriageway = road.Way{Name: "Coast Road", Highway: "primary", Forward: twoLanes}
)

// dividedTown has way 1 running east and way 2 running west, between streets on which the people and the exit are.
func dividedTown() (*town, road.Scenario) {
	var t town
	t.way(carriageway, xy{0, 0}, xy{15, -12}, xy{500, -12}, xy{985, -12}, xy{1000, 0})
	t.way(carriageway, xy{1000, 0}, xy{985, 12}, xy{700, 12}, xy{695, 12}, xy{300, 12}, xy{15, 12}, xy{0, 0})
	t.way(street, xy{-300, 0}, xy{0, 0})
	t.way(street, xy{1000, 0}, xy{1300, 0})
	t.home(xy{-300, 0}, 1000)
	s := road.DefaultScenario(road.Drive)
	s.Exits, s.NoNewExits = places("safe", xy{1300, 0}.point()), true
	return &t, s
}

// lanesOf lists what the arcs of a way are worth in lanes, and which way they run, once for each kind.
func lanesOf(m *spanning.Model, way int64) string {
	var kinds []string
	for a, origin := range m.Arcs {
		if m.Roads.Ways[m.Roads.Segments[origin.Segment].Way].ID != way {
			continue
		}
		kind := fmt.Sprint(float64(m.Network.Arcs[a].Capacity) / lanePPH)
		if origin.Reversed {
			kind += " back"
		}
		if origin.Contraflow {
			kind += " contraflow"
		}
		kinds = append(kinds, kind)
	}
	slices.Sort(kinds)
	return strings.Join(slices.Compact(kinds), ", ")
}

func wantLanes(t *testing.T, m *spanning.Model, want ...string) {
	t.Helper()
	for i, lanes := range want {
		if got := lanesOf(m, int64(i+1)); got != lanes {
			t.Errorf("way %d has lanes %q, want %q", i+1, got, lanes)
		}
	}
}

func wantWarned(t *testing.T, m *spanning.Model, text string) {
	t.Helper()
	if all := strings.Join(m.Warnings, "\n"); !strings.Contains(all, text) || text == "" && all != "" {
		t.Errorf("the warnings are %q, want %q", all, text)
	}
}

func TestContraflowAddsMostOfTheOtherLanes(t *testing.T) {
	var town town
	town.way(road.Way{Highway: "primary", Forward: road.Direction{Cars: true, Lanes: 1}, Backward: twoLanes}, xy{0, 0}, xy{900, 0}, xy{1800, 0})
	town.home(xy{0, 0}, 100)
	for name, c := range map[string]struct {
		road.Selection
		want string
	}{
		"none":  {road.Selection{}, "1, 2 back"},
		"id":    {road.Selection{IDs: []int64{1}}, "2.4 contraflow, 2.7 back contraflow"},
		"all":   {road.Selection{All: true}, "2.4 contraflow, 2.7 back contraflow"},
		"point": {road.Selection{Places: places("", xy{100, 5}.point())}, "2.4 contraflow, 2.7 back contraflow"},
		"area":  {road.Selection{Places: places("", box(xy{1000, -50}, xy{1100, 50}))}, "1, 2 back, 2.4 contraflow, 2.7 back contraflow"},
	} {
		t.Run(name, func(t *testing.T) {
			s := road.DefaultScenario(road.Drive) // in which long roads are cut
			s.Contraflow = c.Selection
			wantLanes(t, town.build(t, s), c.want)
		})
	}
}

func TestACarriagewayThatLendsItsLanesIsClosed(t *testing.T) {
	for name, selection := range map[string]road.Selection{
		"the outward one": {IDs: []int64{1}},
		"both":            {IDs: []int64{1, 2}},
		"an area":         {Places: places("", box(xy{5, -50}, xy{995, 50}))},
	} {
		t.Run(name, func(t *testing.T) {
			town, s := dividedTown()
			s.Contraflow = selection
			m := town.build(t, s)
			wantLanes(t, m, "3.4 contraflow", "")
			wantWarned(t, m, "")
		})
	}
}

func TestASideStreetKeepsOneLaneOfTheOtherCarriageway(t *testing.T) {
	town, s := dividedTown()
	town.way(street, xy{300, 12}, xy{300, 400})
	town.home(xy{300, 400}, 50)
	s.Contraflow.IDs = []int64{1}
	m := town.build(t, s)
	wantLanes(t, m, "2.7 contraflow", "0.7 back contraflow")
	wantPeople(t, m, map[string]int64{"-300,0": 1000, "300,400": 50})
}

func TestContraflowOutOfAHazardLetsTheOtherCarriagewayOutToo(t *testing.T) {
	town, s := dividedTown()
	town.home(xy{300, 12}, 50)
	s.Exits, s.Hazard, s.Contraflow.All = nil, places("", box(xy{-500, -500}, xy{600, 500})), true
	m := town.build(t, s)
	wantLanes(t, m, "2.7 contraflow", "0.7 back contraflow")
	wantNodes(t, m, m.Exits, "601,-12", "601,12")
}

func TestContraflowTowardTheDangerCutsNobodyOff(t *testing.T) {
	town, s := dividedTown()
	s.Contraflow.IDs = []int64{2}
	m := town.build(t, s)
	wantLanes(t, m, "2", "2")
	wantWarned(t, m, "check that the selected one runs outward")
}

func TestWithNewExitsTheUserChoosesTheCarriageway(t *testing.T) {
	town, _ := dividedTown()
	town.home(xy{1300, 0}, 100)
	s := road.DefaultScenario(road.Drive)
	s.Contraflow.IDs = []int64{1}
	wantLanes(t, town.build(t, s), "3.4 contraflow", "")
	s.Contraflow.IDs = []int64{1, 2}
	m := town.build(t, s)
	wantLanes(t, m, "2", "2")
	wantWarned(t, m, "both carriageways are selected")
}

func TestNoLaneIsUsedTwiceAndNobodyIsLost(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		var town town
		var east, west []xy
		for x := 0.0; x <= 1200; x += 200 {
			east, west = append(east, xy{x, -12}), append([]xy{{x, 12}}, west...)
		}
		town.way(carriageway, east...)
		town.way(carriageway, west...)
		for i, p := range east {
			if i == 0 || i == len(east)-1 || rapid.Bool().Draw(rt, "crossing") {
				town.way(street, p, xy{p.x, 12})
			}
			if side := float64(rapid.IntRange(-1, 1).Draw(rt, "side")); side != 0 {
				town.way(street, xy{p.x, 12 * side}, xy{p.x, 300 * side})
				town.home(xy{p.x, 300 * side}, 60)
			}
		}
		town.home(east[0], 60)
		s := road.DefaultScenario(road.Drive)
		s.Exits, s.NoNewExits = places("safe", rapid.SampledFrom(slices.Concat(east, west)).Draw(rt, "exit").point()), true
		s.Contraflow.IDs = rapid.SampledFrom([][]int64{{1}, {2}, {1, 2}}).Draw(rt, "ways")
		m := town.build(t, s)
		if len(m.Unreached) > 0 {
			rt.Fatalf("left out: %v", m.Unreached)
		}
		widest := map[[2]int]flow.Units{} // by block and carriageway
		for a, origin := range m.Arcs {
			if segment := m.Roads.Segments[origin.Segment]; segment.Way < 2 {
				key := [2]int{int(segment.Shape.Bound().Center()[0] * metresPerDegree / 200), int(segment.Way)}
				widest[key] = max(widest[key], m.Network.Arcs[a].Capacity)
			}
		}
		for block := range east {
			if sum := widest[[2]int{block, 0}] + widest[[2]int{block, 1}]; sum > 4*lanePPH {
				rt.Fatalf("block %d of four lanes passes %d people an hour", block, sum)
			}
		}
	})
}

func TestOpenLiftsOnlyWhatAnOrderCan(t *testing.T) {
	for name, c := range map[string]struct {
		way, gate road.Hindrances
		open      road.Selection
		usable    bool
		warning   string
	}{
		"a private road":        {road.Private, 0, road.Selection{}, false, ""},
		"opened":                {road.Private, 0, road.Selection{IDs: []int64{16}}, true, ""},
		"with its gate":         {road.Private, road.Locked, road.Selection{IDs: []int64{16}}, true, ""},
		"a gate by its id":      {0, road.Locked, road.Selection{IDs: []int64{18}}, true, ""},
		"by a line":             {road.Private, road.Keyed, road.Selection{Places: places("", line(xy{0, 300}, xy{3000, 300}))}, true, ""},
		"a ford stays a ford":   {road.Ford, 0, road.Selection{All: true}, false, "--open changes nothing"},
		"an id that is unknown": {road.Private, 0, road.Selection{IDs: []int64{16, 999}}, true, "has the id 999"},
	} {
		t.Run(name, func(t *testing.T) {
			town, shortcut := highStreet(), road.Way{Highway: "primary", Forward: everybody}
			shortcut.Limits.Cars = c.way
			id := town.way(shortcut, xy{0, 0}, xy{0, 300}, xy{1500, 300}, xy{3000, 300}, xy{3000, 0})
			town.Nodes[town.node(xy{1500, 300})].Limits.Cars = c.gate
			town.home(xy{0, 0}, 100)
			s := road.DefaultScenario(road.Drive)
			s.Exits, s.NoNewExits, s.Open = places("safe", xy{3000, 0}.point()), true, c.open
			m := town.build(t, s)
			if usable := lanesOf(m, id) != ""; usable != c.usable {
				t.Errorf("usable = %v", usable)
			}
			wantWarned(t, m, c.warning)
			if town.Ways[id-1].Limits.Cars != c.way {
				t.Error("the caller's map was changed")
			}
		})
	}
}

func TestAMeasureThatCannotApplySaysWhy(t *testing.T) {
	far := places("", box(xy{5000, 5000}, xy{6000, 6000}))
	for want, change := range map[string]func(*road.Scenario){
		"no road for cars of this map has the id 77": func(s *road.Scenario) { s.Contraflow.IDs = []int64{77} },
		"no junction of this map has the id 77, 78":  func(s *road.Scenario) { s.Police.IDs = []int64{77, 78} },
		"no road or gate of this map has the id 77":  func(s *road.Scenario) { s.Open.IDs = []int64{77} },
		"--contraflow touches no road":               func(s *road.Scenario) { s.Contraflow.Places = far },
		"--police touches no junction":               func(s *road.Scenario) { s.Police.Places = far },
		"--open: a place has no geometry":            func(s *road.Scenario) { s.Open.Places = []road.Place{{}} },
		"--police does nothing for walkers":          func(s *road.Scenario) { s.Mode, s.Police.All = road.Walk, true },
		"--contraflow does nothing for walkers":      func(s *road.Scenario) { s.Mode, s.Contraflow.All = road.Walk, true },
	} {
		town, s := dividedTown()
		change(&s)
		if _, err := spanning.Build(&town.Network, s); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input: %s", err, want)
		}
	}
	town, s := dividedTown()
	town.way(oneWay, xy{-300, 0}, xy{-300, 500}, xy{1300, 500}, xy{1300, 0})
	s.Contraflow.IDs, s.Police.IDs = []int64{5}, []int64{3}
	m := town.build(t, s)
	wantWarned(t, m, "--contraflow changes nothing")
	wantWarned(t, m, "--police changes nothing")
}
