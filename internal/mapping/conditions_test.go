package mapping_test

import (
	"strings"
	"testing"

	"wayout/flow"
	"wayout/internal/mapping"
	"wayout/road"
	"wayout/spanning"
)

const person = spanning.UnitsPerPerson

// The lane's people end its second street in steps 3 to 6: 6, 6, 6 and 2 of them.
func TestAHazardThatCatchesTheLastEight(t *testing.T) {
	model, routed := lane()
	model.Network.Closes, routed.Overtaken = []flow.Steps{9, 4}, 8*person
	plan := mapped(t, model, routed)
	s, first, second := plan.Summary, plan.Routes[0], plan.Routes[1]
	expect(t, []int64{*s.PeopleOvertaken, *s.MarginS, *s.LatestOrderS, s.EvacuationS}, []int64{8, 0, -2, 6})
	expect(t, []int64{*first.ClosesS, *first.MarginS, first.Overtaken, *second.ClosesS, *second.MarginS, second.Overtaken}, []int64{9, 4, 0, 4, -2, 8})
	if last := s.Warnings[len(s.Warnings)-1]; !strings.Contains(last, "overtakes 8 ") || !strings.Contains(last, "2s sooner") {
		t.Errorf("the warning is %q", last)
	}
}

func TestPlansThatHideOvertakenOrLackRoomAreRefused(t *testing.T) {
	for name, change := range map[string]func(*flow.Network){
		"overtaken": func(n *flow.Network) { n.Closes = []flow.Steps{9, 4} },
		"too full":  func(n *flow.Network) { n.Limits = []flow.ExitLimit{2: {Room: 22 * person}} },
	} {
		model, routed := lane()
		change(model.Network)
		if _, err := mapping.Plan(model, routed, ranged); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestWhatSetsTheTime(t *testing.T) {
	for want, c := range map[road.Limit]struct {
		change func(*flow.Network)
		time   flow.Steps
	}{
		road.ByDistance:   {func(n *flow.Network) { n.Arcs[1].Time = 50 }, 55},
		road.ByRoads:      {func(n *flow.Network) { n.Arcs[1].Capacity = person }, 22},
		road.ByIntake:     {func(n *flow.Network) { n.Limits = []flow.ExitLimit{2: {Intake: person}} }, 22},
		road.ByDepartures: {func(n *flow.Network) { n.Departures = flow.Profile{{At: 0, Rate: 1}, {At: 100}} }, 102},
	} {
		model, routed := lane()
		c.change(model.Network)
		routed.Time = c.time
		plan := mapped(t, model, routed)
		expect(t, plan.Summary.TimeSetBy, want)
		expect(t, plan.Arrivals[len(plan.Arrivals)-1], road.Arrival{TimeS: int64(c.time), People: 23})
	}
}
