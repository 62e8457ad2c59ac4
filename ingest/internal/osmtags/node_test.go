package osmtags

import (
	"testing"

	"wayout/road"
)

func TestBarriers(t *testing.T) {
	for _, c := range []struct {
		tags          string
		cars, walkers bool // stopped
		odd           string
	}{
		{"highway=crossing & access=no", false, false, ""},
		{"barrier=bollard", true, false, ""},
		{"barrier=bollard & access=private", true, false, ""},
		{"barrier=bollard & motor_vehicle=destination", false, false, ""},
		{"barrier=turnstile", true, false, ""},
		{"barrier=kerb", false, false, ""},
		{"barrier=gate", false, false, ""},
		{"barrier=gate & access=private & locked=yes", false, false, ""},
		{"barrier=bollard & bollard=rising & access=yes", false, false, ""},
		{"barrier=gate & access=no", true, true, ""},
		{"barrier=lift_gate & access=no & foot=yes", true, false, ""},
		{"barrier=fence", true, true, ""},
		{"barrier=fence & foot=yes", true, false, ""},
		{"barrier=dragon", true, false, "barrier"},
	} {
		if mark, odd := Node(parse(c.tags)); mark.StopsCars != c.cars || mark.StopsWalkers != c.walkers || keys(odd) != c.odd {
			t.Errorf("mark %+v, odd %q; want %+v", mark, keys(odd), c)
		}
	}
}

func TestControls(t *testing.T) {
	for tags, want := range map[string]Mark{
		"highway=traffic_signals":                                       {Control: road.Signals},
		"highway=traffic_signals & traffic_signals:direction=backward":  {Control: road.Signals, Facing: road.FacingBackward},
		"highway=crossing;traffic_signals & crossing=traffic_signals":   {Control: road.Signals},
		"highway=traffic_signals & traffic_signals=pedestrian_crossing": {Control: road.CrossingSignals},
		"highway=traffic_signals & traffic_signals=emergency":           {},
		"highway=crossing & crossing=traffic_signals":                   {Control: road.CrossingSignals},
		"highway=crossing & crossing=marked & crossing:signals=yes":     {Control: road.CrossingSignals},
		"highway=crossing & crossing=zebra & direction=forward":         {},
		"highway=stop & direction=forward":                              {Control: road.Stop, Facing: road.FacingForward},
		"highway=stop & stop=all":                                       {Control: road.AllWayStop},
		"highway=give_way & direction=270":                              {Control: road.GiveWay},
		"highway=mini_roundabout & direction=clockwise":                 {Control: road.MiniRoundabout},
	} {
		if got, _ := Node(parse(tags)); got != want {
			t.Errorf("%s: %+v, want %+v", tags, got, want)
		}
	}
}
