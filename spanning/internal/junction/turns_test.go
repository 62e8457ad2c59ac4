package junction_test

import (
	"math"
	"slices"
	"testing"

	"wayout/road"
)

// round makes every figure tell where it came from. All roads are driven at 10 m/s.
const round = `drive:
  people_per_car: 1
  classes: {primary: {cars_per_lane_hour: 2000, speed_kmh: 36}, residential: {cars_per_lane_hour: 1900, speed_kmh: 36}}
  junctions:
    extra_lane_share: 0.25
    short_block: {length_m: 30, share: 0.6}
    give_way: {cars_per_lane_hour: 1500, delay_s: 10}
    roundabout: {cars_per_lane_hour: 1200, delay_s: 20}
    stop: {cars_per_lane_hour: 1100, delay_s: 30}
    all_way_stop: {cars_per_lane_hour: 900, delay_s: 40}
    signals: {green_share: 0.5, delay_s: 50}
    crossing_signals: {green_share: 0.8, delay_s: 60}
    near_turn: {cars_per_lane_hour: 1700, delay_s: 100}
    far_turn: {cars_per_lane_hour: 1300, delay_s: 200}
    sharp_turn: {cars_per_lane_hour: 700, delay_s: 300}
`

const primary, residential, signals = "highway=primary", "highway=residential", "highway=traffic_signals"

// passage is the least capacity on a way out, and the time that it takes beyond driving.
type passage struct{ capacity, delayS int64 }

func passageFrom(plan *road.Plan, from int64) passage {
	p := passage{capacity: math.MaxInt64}
	for _, r := range follow(plan, from) {
		p = passage{min(p.capacity, r.CapacityPPH), p.delayS + r.TravelS - max(1, int64(math.Round(r.LengthM/10)))}
	}
	return p
}

func TestAnApproachPassesWhatItsControlItsTurnAndItsLanesAllow(t *testing.T) {
	const wide = primary + " lanes=6"
	for name, c := range map[string]struct {
		middle, main, side, profile string
		from, to                    int64
		want                        passage
		cause                       string
	}{
		"main road":             {"", primary, residential, "", west, east, passage{2000, 0}, "road"},
		"all its lanes":         {"", wide, residential, "", west, east, passage{6000, 0}, "road"},
		"right off it":          {"", primary, residential, "", west, south, passage{1700, 100}, "right turn"},
		"left off it":           {"", primary, residential, "", west, north, passage{1300, 200}, "left turn"},
		"left, keeping left":    {"", primary, residential, "  side: left", west, north, passage{1700, 100}, "left turn"},
		"right, keeping left":   {"", primary, residential, "  side: left", west, south, passage{1300, 200}, "right turn"},
		"across it":             {"", primary, residential, "", south, north, passage{1500, 10}, "give way"},
		"priority road":         {"", primary, residential + " priority_road=designated", "", south, north, passage{1900, 0}, "road"},
		"among equals":          {"", residential, residential, "", west, east, passage{1500, 10}, "give way"},
		"stop, on the side":     {"highway=stop", primary, residential, "", south, east, passage{1100, 130}, "right turn, stop sign"},
		"stop, on the main":     {"highway=stop", primary, residential, "", west, east, passage{2000, 0}, "road"},
		"all-way stop":          {"highway=stop stop=all", primary, residential, "", west, east, passage{900, 40}, "all-way stop"},
		"mini roundabout":       {"highway=mini_roundabout", primary, residential, "", west, east, passage{1200, 20}, "roundabout"},
		"signals":               {signals, wide, wide, "", west, east, passage{3000, 50}, "signals"},
		"one lane turns":        {signals, wide, wide, "", west, south, passage{850, 150}, "right turn, signals"},
		"two arrows":            {signals, wide + " turn:lanes:forward=through|through;right|right", wide, "", west, south, passage{1700, 150}, "right turn, signals"},
		"one arrow straight on": {signals, wide + " turn:lanes:forward=left|through|right", wide, "", west, east, passage{1000, 50}, "signals"},
	} {
		plan := crossroads(c.middle, c.main, c.side).plan(t, round+c.profile, map[int64]float64{c.from: 500}, c.to)
		if got, worst := passageFrom(plan, c.from), plan.Bottlenecks[0]; got != c.want || worst.Cause != c.cause || (worst.Junction == "") != (c.cause == "road") {
			t.Errorf("%s: %+v for %q at %q, want %+v for %q", name, got, worst.Cause, worst.Junction, c.want, c.cause)
		}
	}
}

// 2,500 at 1.25 lanes of 2,000 take an hour, and so do 1,500 who give way.
func TestStreamsThatMergeTakeTurns(t *testing.T) {
	plan := crossroads("", primary+" lanes=4 name=High", residential+" name=Low").plan(t, round, map[int64]float64{west: 2500, south: 1500}, east)
	if worst := plan.Bottlenecks[0]; passageFrom(plan, middle).capacity != 2000 || worst.Cause != "merge" || worst.Junction != "High / Low" {
		t.Errorf("the merge passes %+v, and the worst queue is %+v", passageFrom(plan, middle), worst)
	}
}

func TestStreamsWithALaneEachDoNotTakeTurns(t *testing.T) {
	s := new(sketch)
	s.node(middle, 0, 0, "")
	s.node(west, -500, 0, "")
	s.node(south, -500, -100, "")
	s.node(east, 500, 0, "")
	s.way(20, primary+" oneway=yes lanes=1", west, middle)
	s.way(40, primary+" oneway=yes lanes=1", south, middle)
	s.way(30, primary+" oneway=yes lanes=2", middle, east)
	if got := passageFrom(s.plan(t, round, map[int64]float64{west: 1000, south: 1000}, east), middle); got.capacity != 4000 {
		t.Errorf("the two lanes pass %d", got.capacity)
	}
}

func TestAnExitAtTheEndOfEitherOfTwoOneWayStreetsIsReachedByThatStreet(t *testing.T) {
	for exit, want := range map[int64][]int64{east: {20}, north: {20, 40}} {
		s := new(sketch)
		s.node(middle, 0, 0, "")
		s.node(west, -400, 0, "")
		s.node(east, 400, 0, "")
		s.node(north, 0, 400, "")
		s.way(20, primary+" oneway=yes", west, middle, east)
		s.way(40, primary+" oneway=yes", middle, north)
		if got := waysFrom(s.plan(t, round, map[int64]float64{west: 100}, exit), west); !slices.Equal(got, want) {
			t.Errorf("to node %d by the ways %v, want %v", exit, got, want)
		}
	}
}

// Two phases get a half each; a fifth arm makes it three.
func TestAFifthArmAtSignalsTakesAPhase(t *testing.T) {
	s := crossroads(signals, primary, residential)
	s.node(6, 400, 400, "")
	s.way(60, residential, 6, middle)
	if got := passageFrom(s.plan(t, round, map[int64]float64{west: 500}, east), west).capacity; got != 667 {
		t.Errorf("%d pass, want a third of 2,000", got)
	}
}

func TestSignsAndSignalsBelongToTheirJunctionOrApproach(t *testing.T) {
	for name, c := range map[string]struct {
		atM        float64
		tags       string
		in, out    passage // from the west, and back to it
		otherRoads int64   // the capacity from the south
	}{
		"signals at the stop line": {-15, signals, passage{1000, 50}, passage{1000, 50}, 950},
		"signals far away":         {-200, signals, passage{1000, 50}, passage{1000, 50}, 1500},
		"facing one way":           {-200, signals + " traffic_signals:direction=forward", passage{1000, 50}, passage{2000, 0}, 1500},
		"a crossing":               {-200, "highway=crossing crossing=traffic_signals", passage{1600, 60}, passage{1600, 60}, 1500},
		"a stop line":              {-10, "highway=stop", passage{1100, 30}, passage{2000, 0}, 1500},
	} {
		s := new(sketch)
		s.node(middle, 0, 0, "")
		s.node(west, -500, 0, "")
		s.node(east, 500, 0, "")
		s.node(south, 0, -500, "")
		s.node(north, 0, 500, "")
		s.node(6, c.atM, 0, c.tags)
		s.way(20, primary, west, 6, middle, east)
		s.way(40, residential, south, middle, north)
		pass := func(from, to int64) passage {
			return passageFrom(s.plan(t, round, map[int64]float64{from: 500}, to), from)
		}
		if in, out, side := pass(west, east), pass(east, west), pass(south, north); in != c.in || out != c.out || side.capacity != c.otherRoads {
			t.Errorf("%s: in %+v, out %+v, and %d from the side", name, in, out, side.capacity)
		}
	}
}

// dividedRoad has two carriageways 20 m apart, and a street that crosses both.
//
//	            5
//	            | 50
//	7 <--72--   6   <--71-- 8
//	            | 60
//	2  --21-->  1   --22--> 3
//	            | 40
//	            4
func dividedRoad(junctionTags string) *sketch {
	const oneway = primary + " oneway=yes"
	s := new(sketch)
	s.node(middle, 0, 0, junctionTags)
	s.node(west, -500, 0, "")
	s.node(east, 500, 0, "")
	s.node(south, 0, -500, "")
	s.node(north, 0, 520, "")
	s.node(6, 0, 20, junctionTags)
	s.node(7, -500, 20, "")
	s.node(8, 500, 20, "")
	s.way(21, oneway, west, middle)
	s.way(22, oneway, middle, east)
	s.way(71, oneway, 8, 6)
	s.way(72, oneway, 6, 7)
	s.way(40, residential, south, middle)
	s.way(60, residential, middle, 6)
	s.way(50, residential, 6, north)
	return s
}

// The 20 m between the carriageways are a short block.
func TestALargeJunctionCountsOnce(t *testing.T) {
	for tags, want := range map[string]passage{signals: {570, 50}, "": {900, 10}} {
		if got := passageFrom(dividedRoad(tags).plan(t, round, map[int64]float64{south: 500}, north), south); got != want {
			t.Errorf("%q: %+v, want %+v", tags, got, want)
		}
	}
}

// At 5 m/s cars follow by 1 + 10/5 s, and at the class's 10 m/s by 1 + 10/10 s.
func TestALowSpeedLimitLowersCapacityAndAHighOneDoesNotRaiseIt(t *testing.T) {
	for limit, want := range map[string]int64{"18": 1333, "100": 2000} {
		s := crossroads("", primary+" maxspeed="+limit, residential)
		plan := s.plan(t, round+"  following: {gap_s: 1, spacing_m: 10}", map[int64]float64{west: 500}, east)
		if got := passageFrom(plan, west).capacity; got != want {
			t.Errorf("at %s km/h %d pass, want %d", limit, got, want)
		}
	}
}
