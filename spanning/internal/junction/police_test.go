package junction_test

import (
	"testing"

	"wayout/road"
)

const officer = "  measures: {contraflow_share: 0.5, police: {green_share: 0.9, delay_s: 7}}"

func TestMeasuresAtAJunction(t *testing.T) {
	const wide = primary + " lanes=6"
	police, contraflow := road.Scenario{Police: road.Selection{IDs: []int64{middle}}}, road.Scenario{Contraflow: road.Selection{All: true}}
	for name, c := range map[string]struct {
		middle, main, side string
		measures           road.Scenario
		from, to           int64
		want               passage
	}{
		"an officer overrules signals":   {signals, wide, wide, police, west, east, passage{5400, 7}},
		"and a stop sign":                {"highway=stop", primary, residential, police, south, north, passage{1710, 7}},
		"waves all lanes round":          {signals, wide, wide, police, west, south, passage{4590, 107}},
		"and does not stop a main road":  {"", primary, residential, police, west, east, passage{2000, 0}},
		"reversed lanes wait at signals": {signals, wide, wide, contraflow, west, east, passage{4500, 50}},
		"and may all turn":               {"", wide, wide, contraflow, west, south, passage{3750, 110}},
	} {
		s := crossroads(c.middle, c.main, c.side)
		s.measures = c.measures
		if got := passageFrom(s.plan(t, round+officer, map[int64]float64{c.from: 500}, c.to), c.from); got != c.want {
			t.Errorf("%s: %+v, want %+v", name, got, c.want)
		}
	}
}

// 3,600 in two lanes of 2,000 and 1,530 who turn at 1,700 take an hour each, with the officer's share.
func TestAnOfficerLetsEachStreamMergeInAllItsLanes(t *testing.T) {
	s := crossroads("", primary+" lanes=4", residential)
	s.measures.Police.IDs = []int64{middle}
	plan := s.plan(t, round+officer, map[int64]float64{west: 3600, south: 1530}, east)
	if got := passageFrom(plan, middle).capacity; got != (3600+1530)/2 {
		t.Errorf("the merge passes %d", got)
	}
}

func TestOneOfficerDirectsALargeJunction(t *testing.T) {
	s := new(sketch)
	for i, at := range []float64{-500, 0, 25, 500, 1000} {
		s.node(int64(i+1), at, 0, map[bool]string{true: signals}[i >= 1 && i <= 3])
		s.node(int64(i+11), at, 300, "")
		s.way(int64(i+11), residential, int64(i+1), int64(i+11))
	}
	s.way(1, primary, 1, 2, 3, 4, 5)
	s.measures.Police.IDs = []int64{3}
	for _, route := range follow(s.plan(t, round+officer, map[int64]float64{1: 500}, 5), 1) {
		if directed := route.ToNode == 2 || route.ToNode == 3; (route.CapacityPPH == 1800) != directed {
			t.Errorf("%d pass to node %d", route.CapacityPPH, route.ToNode)
		}
	}
}
