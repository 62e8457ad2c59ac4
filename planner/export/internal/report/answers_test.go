package report

import (
	"fmt"
	"strings"
	"testing"

	"wayout/planner/export/internal/legend"
	"wayout/road"
)

func TestMarginsNeverFlatter(t *testing.T) {
	none, some := new(int64(0)), new(int64(12))
	for want, s := range map[string]road.Summary{
		"Yes, by 2 min or more. The order can come at most 1 min later":                                {PeopleOvertaken: none, MarginS: new(int64(179)), LatestOrderS: new(int64(119))},
		"Yes, everyone. It reaches no road":                                                            {PeopleOvertaken: none},
		"No: 12 people are overtaken. For nobody to be caught, the order must come 3 min sooner. In t": {PeopleOvertaken: some, PeopleOvertakenLowerBound: some, LatestOrderS: new(int64(-121))},
		"At the slow end of the range that may not be enough":                                          {PeopleOvertaken: none, MarginS: some, EvacuationS: 100, EvacuationHighS: 113},
		"does not count the people left out":                                                           {PeopleOvertaken: none, PeopleUnreached: 1},
	} {
		if a := aheadOfTheHazard(s); !strings.Contains(a.Short+". "+a.Long, want) || a.Alert != (*s.PeopleOvertaken > 0) {
			t.Errorf("got %+v, want %q", a, want)
		}
	}
}

func TestTheHeadlineNamesAHazardThatHasOneName(t *testing.T) {
	for second, want := range map[string]string{"Drill": "Drill", "Zone B": ""} {
		p := &road.Plan{}
		p.Summary.Settings.Hazard = []road.Place{{Name: "Drill"}, {Name: second}}
		if got := newHeadline(p).Hazard; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheFirstActionMeetsWhatSetsTheTime(t *testing.T) {
	for limit, want := range map[road.Limit]string{
		road.ByRoads:      "Queues on the roads: Ease the queue at DE 4 / DE 896",
		road.ByDepartures: "People who set out late: Get people to set out sooner",
		road.ByIntake:     "Queues at the exits: Let people in faster at School",
		road.ByDistance:   "The length of the way: Look for a nearer exit for zone 2, School",
	} {
		p := &road.Plan{
			Summary:     road.Summary{EvacuationS: 900, AtOnceS: 600, NoQueuesS: 500, TimeSetBy: limit},
			Exits:       []road.Exit{{Node: 1, Name: "Hall", People: 90, ClearS: 800}, {Node: 2, Name: "School", People: 10, ClearS: 900, IntakePPH: 40}},
			Bottlenecks: []road.Bottleneck{{Junction: "DE 4;DE 896"}},
		}
		if got := whatSetsTheTime(p).Short + ": " + actions(p, legend.Of(p))[0].What; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAMeasureThatNeedsTheNextIsCreditedWithIt(t *testing.T) {
	measures := []road.Measure{{EvacuationS: 1200}, {SavesS: 300, EvacuationS: 900}, {SavesS: 20, EvacuationS: 880}}
	got := fmt.Sprint(saving(measures), saving(measures[1:]), saving(measures[2:]))
	if want := "Together with the next measure it saves 5 min, which leaves 15 min.Saves 5 min, which leaves 15 min.Saves 20 s, which leaves 15 min."; got != want {
		t.Errorf("got %q", got)
	}
}

func TestAMeasureThatSavesLivesSaysSoFirst(t *testing.T) {
	a := &road.Advice{OvertakenBefore: new(int64(40)), Measures: []road.Measure{
		{SavesS: -90, EvacuationS: 900, PeopleOvertaken: new(int64(0)), MarginS: new(int64(10))},
		{EvacuationS: 900, PeopleOvertaken: new(int64(0)), MarginS: new(int64(130))},
	}}
	for i, want := range []string{"40 fewer people are overtaken, which leaves none. It takes 1 min 30 s longer.", "It widens the least margin over the hazard from 10 s to 2 min 10 s."} {
		if got := benefit(a, i); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
