package locality_test

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/locality"
)

func TestAPlanFaresTheSameInOtherNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 20, 20)
		flowtest.DrawTurns(t, n, 3)
		flowtest.DrawConditions(t, n)
		r, m := flowtest.DrawRouting(t, n), locality.New(n)
		other := m.Network(n)
		want, wantLegal := brute.Judge(n, r)
		got, legal := brute.Judge(other, m.Routing(r))
		if err := other.Validate(); err != nil || legal != wantLegal || got != want {
			t.Fatalf("%+v, legal %v, error %v; want %+v, %v", got, legal, err, want, wantLegal)
		}
		if back := m.Inverse(); !reflect.DeepEqual(back.Network(other), n) || !reflect.DeepEqual(back.Routing(m.Routing(r)), r) {
			t.Fatal("the inverse does not restore the network and the routing")
		}
	})
}

func TestMostArcsOfAGridJoinCloseNumbers(t *testing.T) {
	n := flowtest.Grid(300, 1)
	var gaps []int
	for _, a := range locality.New(n).Network(n).Arcs {
		gaps = append(gaps, int(max(a.From-a.To, a.To-a.From)))
	}
	if slices.Sort(gaps); gaps[len(gaps)*3/4] > 50 {
		t.Errorf("a quarter of the arcs span %d numbers or more; by rows, half span 300", gaps[len(gaps)*3/4])
	}
}
