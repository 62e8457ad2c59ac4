package sumo_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/sumo"
)

const middle, west, east, south = 1, 2, 3, 4

func cross(t *testing.T, o sumo.ImportOptions) *sumo.Network {
	t.Helper()
	n, err := sumo.Import(t.Context(), t.TempDir(), "testdata/cross.osm", o)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func drive(t *testing.T, n *sumo.Network, cars []sumo.Car, o sumo.DriveOptions) *sumo.Run {
	t.Helper()
	run, err := n.Drive(t.Context(), cars, o)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestImportKeepsTheMapAndTheSideOfTheRoad(t *testing.T) {
	for leftHand, wantNorthM := range map[bool]float64{false: -1.6, true: 1.6} {
		n := cross(t, sumo.ImportOptions{LeftHand: leftHand})
		e := n.Between(west, middle)
		if e.Name != "Main & Co Road" || !slices.Equal(e.Ways, []int64{11}) || e.Control != "priority" || math.Abs(e.LengthM-500) > 10 {
			t.Errorf("got %+v", e)
		}
		if !slices.Contains(e.Next, n.Between(middle, south)) {
			t.Error("cars cannot turn into the service road")
		}
		want := n.Plane.Metres(orb.Point{9.993, 50})
		if got := e.Shape[0]; math.Abs(got.X()-want.X()) > 0.1 || math.Abs(got.Y()-want.Y()-wantNorthM) > 0.1 {
			t.Errorf("left-hand %v: the lane starts at %v, and its node is at %v", leftHand, got, want)
		}
	}
}

func TestCarsArriveWhenAndWhereTheyShould(t *testing.T) {
	n := cross(t, sumo.ImportOptions{})
	through := []*sumo.Edge{n.Between(west, middle), n.Between(middle, east)}
	run := drive(t, n, []sumo.Car{
		{DepartS: 200, Route: through},
		{Route: through, FromM: 250, ToM: 250},
		{DepartS: 390, Route: through},
	}, sumo.DriveOptions{UntilS: 400})
	// 1,000 m at 50 km/h take 72 s, and drivers differ.
	if whole, half := run.Trips[0].ArrivalS-200, run.Trips[1].ArrivalS; whole < 60 || whole > 100 || half < 30 || half > 50 {
		t.Errorf("1,000 m take %d s and 500 m take %d s", whole, half)
	}
	if run.Trips[0].Last != through[1] || run.Trips[2].Arrived || run.Traffic[through[0]].Cars != 3 {
		t.Errorf("got %+v", run)
	}
}

func TestCarsWithGoalsTakeTheNearest(t *testing.T) {
	n := cross(t, sumo.ImportOptions{})
	fast, slow := n.Between(middle, east), n.Between(middle, south)
	arrived := 0
	run := drive(t, n, []sumo.Car{{Route: []*sumo.Edge{n.Between(west, middle), slow}}, {DepartS: 200, Route: []*sumo.Edge{slow}}},
		sumo.DriveOptions{Goals: []*sumo.Edge{slow, fast}, Progress: func(n int) { arrived = max(arrived, n) }})
	if run.Trips[0].Last != fast || run.Trips[1].Last != slow || arrived == 0 {
		t.Errorf("got %+v, with progress up to %d", run.Trips, arrived)
	}
}

func TestFailureGivesTheReason(t *testing.T) {
	n := cross(t, sumo.ImportOptions{})
	_, err := n.Drive(t.Context(), []sumo.Car{{Route: []*sumo.Edge{{ID: "nowhere"}}}}, sumo.DriveOptions{})
	if err == nil || !strings.Contains(err.Error(), "nowhere") {
		t.Errorf("got %v", err)
	}
}

func TestMissingProgramIsBadInput(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	t.Setenv("SUMO_HOME", "")
	if _, err := sumo.Version(t.Context()); !errors.Is(err, sumo.ErrMissing) || !fault.IsInput(err) {
		t.Errorf("got %v", err)
	}
}

// Each junction of the pair has three streams into each road, which is one too many for a zipper.
func TestAnOfficerDirectsJunctionsUnderOneSignal(t *testing.T) {
	n, err := sumo.Import(t.Context(), t.TempDir(), "testdata/pair.osm", sumo.ImportOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if err := n.Change(t.Context(), sumo.Changes{Direct: []string{"1"}}); err != nil {
		t.Fatal(err)
	}
	var cars []sumo.Car
	for _, from := range []int64{3, 5, 6} {
		cars = append(cars, sumo.Car{Route: []*sumo.Edge{n.Between(from, 1), n.Between(1, 2), n.Between(2, 4)}})
	}
	for _, trip := range drive(t, n, cars, sumo.DriveOptions{UntilS: 400}).Trips {
		if !trip.Arrived {
			t.Errorf("a car is stuck: %+v", trip)
		}
	}
}
