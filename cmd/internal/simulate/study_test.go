package simulate_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"wayout/cmd/internal/simulate"
	"wayout/road"
)

func allOutAfter(t *testing.T, p *road.Plan) *int64 {
	t.Helper()
	return drive(t, folderOf(t, p), simulate.Options{}).Signs.EvacuationS
}

// Ten cars drive 500 m, in about 36 s.
func TestCarsSetOutAsTheDeparturesSay(t *testing.T) {
	p := planOf(sign(101, 20, 2, 3))
	p.Summary.Departures = road.Departures{{TimeS: 200}, {TimeS: 300, Share: 0.9}, {TimeS: 900, Share: 1}}
	got := drive(t, folderOf(t, p), simulate.Options{SelfRouting: true})
	wantBetween(t, "90% out", got.Signs.Clear90S, 320, 350)
	wantBetween(t, "all out", got.Signs.EvacuationS, 920, 950)
	wantBetween(t, "without signs", got.SelfRouting.EvacuationS, 920, 950)
}

// A person takes 10 s at the gate, which those who live there keep busy until the cars come.
func TestASlowGateSetsTheTime(t *testing.T) {
	p := planOf(sign(101, 20, 2, 3))
	p.Exits[0].IntakePPH, p.Exits[0].PeopleHere, p.Summary.PeoplePlanned = 360, 10, 30
	wantBetween(t, "all out", allOutAfter(t, p), 300, 300)
}

// A car sets out every 100 s, and is half-way along its first edge after about 18 s.
func TestCarsThatEndAClosedRouteAreOvertaken(t *testing.T) {
	for closesS, want := range map[int64]int64{105: 20, 430: 12, 1030: 0} {
		p := planOf(sign(101, 20, 2, -3), sign(101, 0, -3, 3), sign(102, 0, 3, 4))
		p.Summary.Departures, p.Summary.PeopleOvertaken, p.Routes[0].ClosesS = road.Departures{{TimeS: 1000, Share: 1}}, new(int64), &closesS
		if got := drive(t, folderOf(t, p), simulate.Options{}).Signs.PeopleOvertaken; got == nil || *got != want {
			t.Errorf("closing at %d s: got %v, want %d", closesS, got, want)
		}
	}
}

func TestMeasuresSpeedUpTheDrive(t *testing.T) {
	contraflow := func(r *road.Route) { r.Contraflow = true }
	for name, c := range map[string]struct {
		plan      *road.Plan
		apply     func(*road.Route)
		low, high float64 // of the time without the measure
	}{
		"a second lane":                 {planOf(sign(101, 600, 2, 3), sign(102, 0, 3, 4)), contraflow, 0.45, 0.7},
		"the two lanes beside it":       {planOf(sign(1010, 600, 20, 21)), contraflow, 0.3, 0.5},
		"an officer in place of lights": {crowd(), func(r *road.Route) { r.Police = r.ToNode == 2 }, 0.5, 0.95},
	} {
		t.Run(name, func(t *testing.T) {
			before := float64(*allOutAfter(t, c.plan))
			for i := range c.plan.Routes {
				c.apply(&c.plan.Routes[i])
			}
			wantBetween(t, "all out", allOutAfter(t, c.plan), int64(c.low*before), int64(c.high*before))
		})
	}
}

func TestContraflowMayRunAgainstAOneWayRoad(t *testing.T) {
	p := planOf(sign(1011, 1, 23, 22))
	p.Routes[0].Contraflow, p.Routes[0].TravelS = true, 500
	wantBetween(t, "1 km at 50 km/h", allOutAfter(t, p), 60, 90)
}

// The outer lane of a turn would give way to cars that might go straight on from the inner one, and stay empty.
func TestContraflowLeavesOnlyThePlansTurn(t *testing.T) {
	p, keep := planOf(sign(101, 2, 3, 2), sign(104, 0, 2, 6)), filepath.Join(t.TempDir(), "kept")
	p.Routes[0].Contraflow, p.Routes[1].Contraflow = true, true
	drive(t, folderOf(t, p), simulate.Options{Keep: keep})
	var turns []string
	for _, match := range regexp.MustCompile(`<connection from="-101" to="([^"]*)"`).FindAllStringSubmatch(read(t, keep, "roads.net.xml"), -1) {
		turns = append(turns, match[1])
	}
	if !slices.Equal(turns, []string{"-104", "-104"}) {
		t.Errorf("the lanes lead to %q, want both to the side street", turns)
	}
}
