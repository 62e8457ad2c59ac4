package flow_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
)

func TestEvacuateAgreesWithAReplay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 25, 10)
		r := flowtest.DrawRouting(t, n)
		e, err := n.Evacuate(r)
		if err != nil {
			t.Fatal(err)
		}
		if want := brute.Replay(n, r); e.Time != want || e.Arrivals.Last() != want || e.Arrivals.Total() != n.Total() {
			t.Fatalf("time %d with arrivals %v; want %d for %d units", e.Time, e.Arrivals, want, n.Total())
		}
	})
}

func TestCrossAgreesWithAQueueRunStepByStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rates := rapid.SliceOfN(rapid.Int64Range(0, 9), 0, 12).Draw(t, "rates")
		link := flow.Link{Time: 3, Capacity: flow.Units(rapid.IntRange(1, 8).Draw(t, "capacity"))}
		var in, want flow.Profile
		var wantQueue flow.Queue
		var waiting flow.Units
		for step := flow.Steps(0); int(step) < len(rates) || waiting > 0; step++ {
			if int(step) < len(rates) && rates[step] > 0 {
				waiting += flow.Units(rates[step])
				in = flow.Sum(nil, in, flow.Profile{{At: step, Rate: flow.Units(rates[step])}, {At: step + 1}})
			}
			if sent := min(waiting, link.Capacity); sent > 0 {
				waiting -= sent
				want = flow.Sum(nil, want, flow.Profile{{At: step + 3, Rate: sent}, {At: step + 4}})
			}
			wantQueue = flow.Queue{Longest: max(wantQueue.Longest, waiting), Delay: wantQueue.Delay + float64(waiting)}
		}
		if got, queue := flow.Cross(nil, in, link); !slices.Equal(got, want) || queue != wantQueue {
			t.Fatalf("got %v with %+v, want %v with %+v", got, queue, want, wantQueue)
		}
	})
}

func TestReachesFindsTheStepOfAnAmount(t *testing.T) {
	p := flow.Profile{{At: 2, Rate: 5}, {At: 4}, {At: 9, Rate: 1}, {At: 12}}
	for amount, want := range map[flow.Units]flow.Steps{0: 0, 1: 2, 5: 2, 6: 3, 10: 3, 11: 9, 13: 11, 99: 11} {
		if got := p.Reaches(amount); got != want {
			t.Errorf("%d units are there at step %d, want %d", amount, got, want)
		}
	}
}

func TestIllegalRoutingsAreRefused(t *testing.T) {
	open := flow.Link{Time: 1, Capacity: 1}
	n := &flow.Network{Supply: []flow.Units{1, 1, 0}, Arcs: []flow.Arc{{From: 0, To: 1, Link: open}, {From: 1, To: 0, Link: open}, {From: 1, To: 2}}}
	for name, r := range map[string]flow.Routing{
		"a cycle":            {Exits: []flow.Node{2}, Next: []flow.ArcID{0, 1, -1}},
		"a closed arc":       {Exits: []flow.Node{2}, Next: []flow.ArcID{0, 2, -1}},
		"another node's arc": {Exits: []flow.Node{1}, Next: []flow.ArcID{1, -1, -1}},
		"people left behind": {Exits: []flow.Node{1}, Next: []flow.ArcID{-1, -1, -1}},
		"an exit twice":      {Exits: []flow.Node{1, 1}, Next: []flow.ArcID{0, -1, -1}},
		"too few nodes":      {Exits: []flow.Node{1}, Next: []flow.ArcID{0, -1}},
	} {
		if _, err := n.Evacuate(r); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func TestValidateRefusesWhatCannotBeSummed(t *testing.T) {
	long := flow.Arc{To: 1, Link: flow.Link{Time: flow.Limit, Capacity: 1}}
	for _, n := range []flow.Network{{Supply: []flow.Units{flow.Limit, 1}}, {Supply: []flow.Units{0, 0}, Arcs: []flow.Arc{long, long}}} {
		if err := n.Validate(); !errors.Is(err, flow.ErrOverflow) {
			t.Errorf("%+v: error %v, want an overflow", n, err)
		}
	}
	for _, n := range []flow.Network{{Supply: []flow.Units{-1}}, {Supply: []flow.Units{0}, Arcs: []flow.Arc{long}}} {
		if n.Validate() == nil {
			t.Errorf("%+v was accepted", n)
		}
	}
}

// Twenty people enter an edge of time 10 in groups of 6, 6, 6 and 2.
func ExampleNetwork_Evacuate() {
	n := &flow.Network{
		Supply: []flow.Units{20, 0},
		Arcs:   []flow.Arc{{From: 0, To: 1, Link: flow.Link{Time: 10, Capacity: 6}}},
	}
	e, err := n.Evacuate(flow.Routing{Exits: []flow.Node{1}, Next: []flow.ArcID{0, flow.NoArc}})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("time", e.Time, "longest queue", e.Nodes[0].Queue.Longest)
	// Output: time 13 longest queue 14
}
