package advice_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/internal/advice"
	"wayout/road"
)

// valley has 3,000 people at the end of a road that changes its name, and an exit at the other.
func valley() *town {
	t := newTown(road.Drive, xy{20, 0})
	t.street("Mill Lane", 1, xy{0, -3}, xy{0, 0}, xy{0, 3})
	t.street("Valley Road", 1, xy{0, 0}, xy{10, 0})
	t.street("DE 4;DE 896", 1, xy{10, 0}, xy{20, 0})
	t.street("Ring Road", 1, xy{20, -3}, xy{20, 0}, xy{20, 3})
	t.home(xy{0, 0}, 3000)
	return t
}

const valleyRoad = "contraflow: Valley Road and DE 4 / DE 896 between Mill Lane and Ring Road"

func TestContraflowIsAWholeCorridor(t *testing.T) {
	town := valley()
	plan := town.advise(t, 3)
	wantMeasures(t, plan, valleyRoad)
	if before := town.plan(t, town.Settings).Summary.EvacuationS; plan.Advice.BeforeS != before || 3*plan.Advice.Measures[0].SavesS < before {
		t.Errorf("it saves %d s of %d s, and a plain plan takes %d s", plan.Advice.Measures[0].SavesS, plan.Advice.BeforeS, before)
	}
	if again := town.plan(t, plan.Summary.Settings).Summary.EvacuationS; again != plan.Summary.EvacuationS {
		t.Errorf("its settings give %d s, not %d s", again, plan.Summary.EvacuationS)
	}
	if asked := advice.Question(plan); len(asked.Contraflow.IDs) > 0 {
		t.Errorf("the question had contraflow on %v", asked.Contraflow.IDs)
	}
}

func TestMeasuresThatAreGivenAreNotAdvisedAgain(t *testing.T) {
	town := valley()
	town.Contraflow.IDs = []int64{2}
	plan := town.advise(t, 3)
	wantMeasures(t, plan, "contraflow: DE 4 / DE 896 between Valley Road and Ring Road")
	if asked := advice.Question(plan).Contraflow.IDs; !reflect.DeepEqual(asked, []int64{2}) {
		t.Errorf("the question had contraflow on %v", asked)
	}
}

func TestPoliceOverruleSignals(t *testing.T) {
	town := newTown(road.Drive, xy{20, 0})
	town.oneWay("High Street", 2, xy{0, 0}, xy{10, 0}, xy{20, 0})
	town.street("Cross Street", 1, xy{10, -3}, xy{10, 0}, xy{10, 3})
	town.Nodes[town.node(xy{10, 0})].Control = road.Signals
	town.home(xy{0, 0}, 3000)
	wantMeasures(t, town.advise(t, 2), "police: Cross Street and High Street")
}

func TestAPrivateRoadIsOpenedInBothModes(t *testing.T) {
	for _, mode := range []road.Mode{road.Drive, road.Walk} {
		town := newTown(mode, xy{5, 0})
		town.oneWay("Long Way", 1, xy{0, 0}, xy{0, 30}, xy{5, 30}, xy{5, 0})
		town.street("Manor Drive", 1, xy{0, 0}, xy{5, 0}).Limits = road.Limits{Cars: road.Private, Walkers: road.Private}
		town.home(xy{0, 0}, 20)
		wantMeasures(t, town.advise(t, 2), "open: Manor Drive as far as Long Way")
	}
}

func TestEqualBottlenecksAreRelievedTogether(t *testing.T) {
	town := newTown(road.Drive, xy{0, 0})
	for name, end := range []xy{{10, 0}, {-10, 0}, {0, 10}} {
		town.street([]string{"East Road", "West Road", "North Road"}[name], 1, end, xy{0, 0})
		town.home(end, 3000)
	}
	wantMeasures(t, town.advise(t, 2))
	measures := town.advise(t, 3).Advice.Measures
	if len(measures) != 3 || measures[0].SavesS != 0 || measures[1].SavesS != 0 || measures[2].SavesS < 1000 {
		t.Errorf("only the third of three can save time: %+v", measures)
	}
}

func TestNothingHelpsWhereTheRoadsDoNotDecide(t *testing.T) {
	for name, change := range map[string]func(*town){
		"few people":    func(t *town) { t.Population.Homes[0].Amount = 5 },
		"late starters": func(t *town) { t.Departures = road.Departures{{TimeS: 4 * 3600, Share: 1}} },
		"a slow gate":   func(t *town) { t.ExitIntakePPH = 600 },
		"on foot":       func(t *town) { t.Mode = road.Walk },
	} {
		t.Run(name, func(t *testing.T) {
			town := valley()
			change(town)
			plan := town.advise(t, 3)
			wantMeasures(t, plan)
			if plan.Advice = nil; !reflect.DeepEqual(plan, town.plan(t, town.Settings)) {
				t.Error("the plan is not the plain one")
			}
		})
	}
}

// twoHills has a crowd at each end of a one-way road, so that only an exit can help.
func twoHills() *town {
	t := newTown(road.Drive)
	t.oneWay("Top Road", 1, xy{0, 0}, xy{10, 0})
	t.oneWay("Low Road", 1, xy{10, 0}, xy{20, 0})
	t.home(xy{0, 0}, 2000)
	t.home(xy{20, 0}, 3000)
	return t
}

func TestOneMoreExit(t *testing.T) {
	for name, ask := range map[string]func(*town){
		"k":        func(t *town) { t.K = 1 },
		"deadline": func(t *town) { t.WithinS = 2 * 3600 },
		"candidates": func(t *town) {
			t.Exits, t.Candidates = []road.Place{xy{20, 0}.place()}, []road.Place{xy{10, 0}.place(), xy{0, 0}.place()}
		},
	} {
		t.Run(name, func(t *testing.T) {
			town := twoHills()
			ask(town)
			plan := town.advise(t, 3)
			wantMeasures(t, plan, "exit: Top Road")
			if asked := advice.Question(plan); len(plan.Exits) != 2 || asked.K != town.K || asked.WithinS != town.WithinS {
				t.Errorf("there are %d exits, and the question was k = %d within %d s", len(plan.Exits), asked.K, asked.WithinS)
			}
		})
	}
	given := twoHills()
	given.Exits = []road.Place{xy{20, 0}.place()}
	wantMeasures(t, given.advise(t, 3))
}

func TestAdviceKeepsToTheRoomOfShelters(t *testing.T) {
	town := newTown(road.Drive, xy{0, 0}, xy{40, 0})
	town.Exits[0].Capacity = 1000
	town.street("Near Road", 1, xy{0, 0}, xy{5, 0})
	town.street("Far Road", 1, xy{5, 0}, xy{10, 0}, xy{40, 0})
	town.home(xy{5, 0}, 900)
	town.home(xy{10, 0}, 3000)
	plan := town.advise(t, 2)
	wantMeasures(t, plan, "contraflow: Far Road as far as Near Road")
	for _, exit := range plan.Exits {
		if exit.Capacity > 0 && exit.People > exit.Capacity {
			t.Errorf("%d people go to a shelter for %d", exit.People, exit.Capacity)
		}
	}
}

func TestLivesComeBeforeMinutes(t *testing.T) {
	town := newTown(road.Drive, xy{0, 0})
	town.street("Shore Road", 1, xy{-10, 0}, xy{0, 0})
	town.street("Hill Road", 1, xy{10, 0}, xy{0, 0})
	town.home(xy{-10, 0}, 1500)
	town.home(xy{10, 0}, 4000)
	area := func(west, east float64, arrives int64) road.Place {
		box := orb.Bound{Min: xy{west, -1}.point(), Max: xy{east, 1}.point()}
		return road.Place{Shape: geojson.NewGeometry(box.ToPolygon()), ArrivesS: &arrives}
	}
	town.Hazard = []road.Place{area(-11, -5, 1300), area(5, 11, 20000)}
	plan := town.advise(t, 1)
	wantMeasures(t, plan, "contraflow: Shore Road as far as Hill Road")
	if before, after := *plan.Advice.OvertakenBefore, *plan.Summary.PeopleOvertaken; before < 100 || after != 0 || *plan.Advice.Measures[0].PeopleOvertaken != 0 {
		t.Errorf("%d are overtaken before, and %d after", before, after)
	}
	if weak := plan.Advice.WeakRoads[0]; weak.PeopleCutOff != 4000 || weak.PeopleOvertaken == nil {
		t.Errorf("the weakest road is %+v", weak)
	}
}

func TestWeakRoadsHaveTheTimeOfAPlanWithoutThem(t *testing.T) {
	town := newTown(road.Drive, xy{10, 0})
	town.street("New Bridge", 3, xy{0, 0}, xy{10, 0}).Bridge = true
	town.street("Old Road", 1, xy{0, 0}, xy{0, 20}, xy{10, 20}, xy{10, 0})
	town.street("Farm Lane", 1, xy{20, 0}, xy{10, 0})
	town.home(xy{0, 0}, 3000)
	town.home(xy{20, 0}, 200)
	weak := town.advise(t, 0).Advice.WeakRoads
	if len(weak) != 2 || weak[0].Name != "Farm Lane" || weak[0].PeopleCutOff != 200 || weak[1].Name != "New Bridge" || !weak[1].Bridge || weak[1].PeopleCutOff != 0 {
		t.Fatalf("the weak roads are %+v", weak)
	}
	for _, w := range weak {
		closed := town.Settings
		closed.ClosedWays = []int64{w.Way}
		if want := town.plan(t, closed).Summary.EvacuationS; w.EvacuationS != want {
			t.Errorf("without %s it takes %d s, not %d s", w.Name, want, w.EvacuationS)
		}
	}
}

func TestAWeakRoadCutsOffThoseWhoThenLackRoom(t *testing.T) {
	town := newTown(road.Drive, xy{0, 0}, xy{30, 0})
	town.Exits[0].Capacity = 1000
	town.street("Near Road", 1, xy{0, 0}, xy{10, 0})
	town.street("Link Road", 1, xy{10, 0}, xy{20, 0})
	town.street("Far Road", 1, xy{20, 0}, xy{30, 0}, xy{30, 5})
	town.home(xy{10, 0}, 900)
	town.home(xy{20, 0}, 400)
	weak := town.advise(t, 0).Advice.WeakRoads
	if len(weak) != 2 || weak[0].Name != "Far Road" || weak[0].PeopleCutOff != 300 || weak[1].Name != "Near Road" || weak[1].PeopleCutOff != 0 {
		t.Errorf("the weak roads are %+v", weak)
	}
}

func TestTheOnlyRoadCutsEverybodyOff(t *testing.T) {
	weak := valley().advise(t, 0).Advice.WeakRoads
	if len(weak) != 2 || weak[0].PeopleCutOff != 3000 || weak[1].PeopleCutOff != 3000 {
		t.Errorf("the weak roads are %+v", weak)
	}
}

// grid has 36 junctions with 150 people each.
func grid() *town {
	const side = 6
	t := newTown(road.Drive)
	for i := range side {
		var across, up []xy
		for j := range side {
			across, up = append(across, xy{float64(2 * j), float64(2 * i)}), append(up, xy{float64(2 * i), float64(2 * j)})
			t.home(across[j], 150)
		}
		t.street(string(rune('A'+i))+" Street", 1, across...)
		t.street(string(rune('A'+i))+" Avenue", float32(1+i%2), up...)
	}
	t.K = 1
	return t
}

func TestTheSameSeedGivesTheSameAdviceOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	first := grid().advise(t, 3)
	runtime.GOMAXPROCS(8)
	if second := grid().advise(t, 3); len(first.Advice.Measures) < 2 || !reflect.DeepEqual(first, second) {
		t.Errorf("%q, and then %q", listed(first), listed(second))
	}
}

func TestAdviceStopsWhenCancelled(t *testing.T) {
	town := grid()
	for _, stage := range []string{"trying measures", "looking for weak roads"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, _, err := advice.Advise(ctx, town.prepare(t, town.Settings), town.plan(t, town.Settings), 1, func(now string, _ float64) {
			if now == stage {
				cancel()
			}
		})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", stage, err)
		}
	}
}

// The last search, for the bound, may end at other routes, and its figures must not get into the plan.
func TestThePlanHasTheRaceOfItsOwnRoutes(t *testing.T) {
	town := grid()
	for i := range 4 { // a front that moves north-east
		box := orb.Bound{Min: xy{-1, -1}.point(), Max: xy{float64(3 + 2*i), float64(3 + 2*i)}.point()}
		town.Hazard = append(town.Hazard, road.Place{Shape: geojson.NewGeometry(box.ToPolygon()), ArrivesS: new(int64(120 * (i + 1)))})
	}
	inTheCorner := town.Settings
	inTheCorner.Candidates = []road.Place{xy{10, 10}.place()}
	poor := town.plan(t, inTheCorner)
	poor.Summary.Settings = town.Settings
	plan, _, err := advice.Advise(t.Context(), town.prepare(t, town.Settings), poor, 1, func(string, float64) {})
	if err != nil {
		t.Fatal(err)
	}
	if m := plan.Advice.Measures; len(m) != 1 || *m[0].PeopleOvertaken != *plan.Summary.PeopleOvertaken {
		t.Errorf("the advice is %+v, and the plan loses %d", m, *plan.Summary.PeopleOvertaken)
	}
}
