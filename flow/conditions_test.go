package flow_test

import (
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
)

func TestConditionsAgreeWithAReplayOfParcels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 15, 6)
		flowtest.DrawTurns(t, n, 0)
		flowtest.DrawConditions(t, n)
		r := flowtest.DrawRouting(t, n)
		if err := n.Validate(); err != nil {
			t.Fatal(err)
		}
		e, err := n.Evacuate(r)
		if err != nil {
			t.Fatal(err)
		}
		race, _ := n.Outrun(r)
		got := brute.Verdict{Excess: e.Excess, Overtaken: race.Overtaken, Margin: race.Margin, Time: e.Time}
		if want, _ := brute.Judge(n, r); got != want || e.Arrivals.Total() != n.Total()*n.Parts() {
			t.Fatalf("got %+v with %d parts, want %+v", got, e.Arrivals.Total(), want)
		}
	})
}

// 20 set out over steps 100 to 109 and cross an arc of 10 steps at 1 a step, so they end it from step 110 to 129.
func TestAWorkedRace(t *testing.T) {
	n := &flow.Network{
		Supply: []flow.Units{20, 0}, Arcs: []flow.Arc{{From: 0, To: 1, Link: flow.Link{Time: 10, Capacity: 1}}},
		Departures: flow.Profile{{At: 100, Rate: 1}, {At: 110}},
	}
	for closes, want := range map[flow.Steps]brute.Verdict{135: {Margin: 6}, 129: {}, 124: {Overtaken: 5}, 109: {Overtaken: 20, Margin: flow.Never}} {
		n.Closes = []flow.Steps{closes}
		race, err := n.Outrun(flow.Routing{Exits: []flow.Node{1}, Next: []flow.ArcID{0, flow.NoArc}})
		if err != nil || race.Overtaken != want.Overtaken || race.Lost[0] != want.Overtaken || race.Margin != want.Margin {
			t.Errorf("closing at %d: %+v, %v; want %+v", closes, race, err, want)
		}
	}
}

func TestValidateRefusesBadConditions(t *testing.T) {
	for name, n := range map[string]flow.Network{
		"departures that never end":  {Departures: flow.Profile{{At: 0, Rate: 1}, {At: 5, Rate: 2}}},
		"departures out of order":    {Departures: flow.Profile{{At: 5, Rate: 1}, {At: 5}}},
		"departures before step 0":   {Departures: flow.Profile{{At: -1, Rate: 1}, {At: 5}}},
		"too many parts":             {Departures: flow.Profile{{At: 0, Rate: flow.Limit / 4}, {At: 3}}},
		"limits of another network":  {Limits: make([]flow.ExitLimit, 2)},
		"negative room":              {Limits: []flow.ExitLimit{{Room: -1}}},
		"closing times with no arcs": {Closes: []flow.Steps{3}},
	} {
		if n.Supply = []flow.Units{2}; n.Validate() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
