package osmtags

import (
	"testing"

	"wayout/road"
)

func TestReservedLanesAreNotForCars(t *testing.T) {
	for tags, want := range map[string][2]float32{
		"oneway=yes & lanes=3 & lanes:psv=1":                                       {2, 0},
		"oneway=yes & lanes=3 & lanes:bus=1 & bus:lanes=||designated":              {2, 0},
		"oneway=-1 & lanes=3 & psv:lanes=yes|yes|designated":                       {0, 2},
		"oneway=yes & lanes=3 & motor_vehicle:lanes=yes|no|no":                     {1, 0},
		"oneway=yes & lanes=3 & access:lanes=no|no|no & motorcar:lanes=yes||":      {1, 0},
		"oneway=yes & lanes=3 & busway:right=lane":                                 {2, 0},
		"oneway=yes & lanes=3 & busway=opposite_lane & lanes:backward=1":           {2, 0},
		"oneway=yes & lanes=3 & lanes:psv:backward=1":                              {2, 0},
		"oneway=yes & lanes=3 & cycleway:right=share_busway":                       {2, 0},
		"oneway=yes & lanes=3 & lanes:bus:conditional=1 @ (Mo-Fr 07:00-09:00; Sa)": {2, 0},
		"oneway=yes & lanes=3 & hov:lanes:conditional=designated|| @ (Mo-Fr)":      {2, 0},
		"oneway=yes & lanes=2 & bicycle:lanes=no|designated|yes":                   {2, 0},
		"oneway=yes & lanes=2 & bicycle:lanes=no|designated":                       {1, 0},
		"oneway=yes & lanes=2 & bus:lanes=|designated & vehicle:lanes=yes|yes":     {2, 0},
		"oneway=yes & lanes=1 & lanes:bus=1":                                       {1, 0},
		"oneway=yes & bus:lanes=||designated":                                      {2, 0},
		"lanes=4 & busway=lane":                                                    {1, 1},
		"lanes=2 & busway:both=lane":                                               {1, 1},
		"lanes=5 & lanes:psv=1":                                                    {2, 2},
		"lanes=5 & lanes:forward=3 & lanes:backward=2 & lanes:psv:backward=1":      {3, 1},
		"lanes=4 & bus:lanes:forward=|designated":                                  {1, 2},
	} {
		if way := readStreet(t, tags, ""); [2]float32{way.Forward.Lanes, way.Backward.Lanes} != want {
			t.Errorf("%s: lanes = %v and %v, want %v", tags, way.Forward.Lanes, way.Backward.Lanes, want)
		}
	}
}

func TestTurnLanesAreCounted(t *testing.T) {
	for tags, want := range map[string]road.TurnLanes{
		"oneway=yes & turn:lanes=left|through|through;right":                    {Left: 1, Through: 2, Right: 1},
		"oneway=yes & turn:lanes=reverse;left|left|none|":                       {Left: 2, Through: 2, Right: 1, Reverse: 1},
		"oneway=yes & turn:lanes=slight_left|slight_right":                      {Left: 1, Through: 2, Right: 1},
		"oneway=yes & turn:lanes=left|through|through & bus:lanes=||designated": {Left: 1, Through: 1},
		"oneway=yes & lanes=2 & turn=right":                                     {Right: 2},
		"turn:lanes:forward=left|right & turn:lanes:backward=through":           {Left: 1, Right: 1},
		"turn:lanes=left|right":                                                 {},
		"oneway=yes & turn:lanes=sideways":                                      {},
	} {
		if got := readStreet(t, tags, "").Forward.Turns; got != want {
			t.Errorf("%s: %+v, want %+v", tags, got, want)
		}
	}
}

func TestWhichRestrictionsBindCars(t *testing.T) {
	for tags, want := range map[string]string{
		"type=restriction & restriction=no_left_turn":                                       "no",
		"type=restriction & restriction=only_straight_on & except=psv;bicycle":              "only",
		"type=restriction & restriction=no_entry":                                           "no",
		"type=restriction & restriction:motorcar=no_u_turn":                                 "no",
		"type=restriction:motorcar & restriction=no_u_turn":                                 "no",
		"type=restriction & restriction:conditional=only_left_turn @ (Mo 07:00-09:00; Sa)":  "only",
		"type=restriction & restriction=no_left_turn & restriction:conditional=none @ (Su)": "no",
		"type=restriction & restriction=no_left_turn & except=psv; motorcar":                "",
		"type=restriction & restriction=no_left_turn & restriction:motor_vehicle=none":      "",
		"type=restriction & restriction:conditional=no_left_turn @ (weight>7.5)":            "",
		"type=restriction & restriction:hgv=no_left_turn":                                   "",
		"type=restriction:bus & restriction=no_left_turn":                                   "",
		"type=restriction & restriction=no_right_turn_on_red":                               "",
		"type=route & restriction=no_left_turn":                                             "",
	} {
		if only, binds := Restriction(parse(tags)); only != (want == "only") || binds != (want != "") {
			t.Errorf("%s: only %v, binds %v; want %q", tags, only, binds, want)
		}
	}
}
