package compare_test

import (
	"reflect"
	"testing"

	"github.com/paulmach/orb"

	"wayout/cmd/internal/compare"
	"wayout/road"
)

// planOf has node n on the equator at n thousandths of a degree, with n people, who leave at exitOf[n].
func planOf(seconds int64, exitOf map[int64]int64) *road.Plan {
	plan := &road.Plan{Summary: road.Summary{EvacuationS: seconds}}
	for node, exit := range exitOf {
		if node == exit {
			plan.Exits = append(plan.Exits, road.Exit{Node: node, At: orb.Point{float64(node) / 1000, 0}, PeopleHere: node})
		} else {
			plan.Routes = append(plan.Routes, road.Route{FromNode: node, ExitNode: exit, PeopleHere: node})
		}
	}
	return plan
}

func exit(node int64) compare.Exit { return compare.Exit{Node: node, Lon: float64(node) / 1000} }

func TestEveryKindOfChange(t *testing.T) {
	before := planOf(100, map[int64]int64{1: 1, 2: 1, 3: 1, 4: 5, 5: 5, 6: 5, 7: 7, 8: 7})
	after := planOf(80, map[int64]int64{1: 1, 2: 1, 3: 4, 4: 4, 5: 4, 6: 4, 7: 1, 8: 4, 20: 20})
	want := compare.Difference{
		EvacuationS:     compare.Change{Old: 100, New: 80, Change: -20},
		Settings:        []string{},
		Kept:            []compare.Exit{exit(1)},
		Moved:           []compare.Move{{Old: exit(5), New: exit(4), DistanceM: 111}},
		Opened:          []compare.Exit{exit(20)},
		Closed:          []compare.Exit{exit(7)},
		PeopleSwitched:  3 + 4 + 5 + 6 + 7 + 8,
		PeopleFollowing: 4 + 5 + 6,
		PeopleNew:       20,
	}
	if got := compare.Plans(before, after); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestAPlanDoesNotDifferFromItself(t *testing.T) {
	plan := planOf(100, map[int64]int64{1: 1, 2: 1, 3: 3})
	d := compare.Plans(plan, plan)
	if len(d.Kept) != 2 || len(d.Moved)+len(d.Opened)+len(d.Closed) > 0 || d.PeopleSwitched+d.PeopleNew > 0 || d.EvacuationS.Change != 0 {
		t.Errorf("got %+v", d)
	}
}

func TestTheRaceAndTheSettingsAreCompared(t *testing.T) {
	before, after := planOf(100, nil), planOf(100, nil)
	before.Summary.PeopleOvertaken, after.Summary.PeopleOvertaken, after.Summary.MarginS = new(int64(12)), new(int64), new(int64(40))
	after.Summary.Settings = road.Settings{K: 2, Scenario: road.Scenario{Departures: road.Departures{{TimeS: 60, Share: 1}}, Police: road.Selection{All: true}}}
	d := compare.Plans(before, after)
	if *d.PeopleOvertaken != (compare.Change{Old: 12, Change: -12}) || d.MarginS != nil || !reflect.DeepEqual(d.Settings, []string{"k", "departures", "police"}) {
		t.Errorf("got %+v", d)
	}
}
