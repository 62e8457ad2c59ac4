package anneal_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/internal/anneal"
	"wayout/planner/internal/tuning"
)

var (
	hot  = tuning.Setting{Sharpness: 10, Temperature: 1, TripWeight: 0.5}
	cold = tuning.Setting{Sharpness: 100, Temperature: 0.001, TripWeight: 0.05}
)

func TestRelaxedRoutingsStayLegalAndTheirTimesExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 30, 30)
		if rapid.Bool().Draw(t, "turns") {
			flowtest.DrawTurns(t, n, 20)
		}
		g, drawn := graph.New(n), flowtest.DrawRouting(t, n)
		start, _ := g.Repair(drawn.Exits, drawn.Next)
		for _, v := range g.Stranded(start) {
			n.Supply[v] = 0
		}
		m, random := anneal.NewModel(g), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		m.Load(start)
		for _, setting := range []tuning.Setting{hot, hot, cold} {
			m.Relax(setting, 3, random)
			if o := m.Outcome(); brute.Replay(n, o.Routing) != o.Time || o.Time == brute.Impossible {
				t.Fatalf("the routing takes %d, not %d", brute.Replay(n, o.Routing), o.Time)
			}
		}
	})
}

// Two homes of 100 share a street of one person a step, until one takes the longer way round.
func TestCoolingSpreadsAQueueOverTwoStreets(t *testing.T) {
	arc := func(from, to flow.Node, time flow.Steps) flow.Arc {
		return flow.Arc{From: from, To: to, Link: flow.Link{Time: time, Capacity: 1}}
	}
	g := graph.New(&flow.Network{Supply: []flow.Units{0, 100, 100}, Arcs: []flow.Arc{arc(1, 0, 1), arc(2, 1, 1), arc(2, 0, 10)}})
	if before, after := cool(t, g); before != 200 || after != 109 {
		t.Errorf("%d steps became %d, want 200 and 109", before, after)
	}
}

// The quickest way is wide, but its one turn passes a tenth of what the way round does.
func TestCoolingAvoidsANarrowTurn(t *testing.T) {
	arc := func(from, to flow.Node, time flow.Steps) flow.Arc {
		return flow.Arc{From: from, To: to, Link: flow.Link{Time: time, Capacity: 10}}
	}
	g := graph.New(&flow.Network{
		Supply: []flow.Units{0, 0, 0, 200}, Arcs: []flow.Arc{arc(3, 1, 1), arc(1, 0, 1), arc(1, 2, 5), arc(2, 0, 5)},
		Turns: []flow.Turn{{From: 0, To: 1, Link: flow.Link{Capacity: 1}, Shared: 1}},
	})
	if before, after := cool(t, g); before != 201 || after != 30 {
		t.Errorf("%d steps became %d, want 201 and 30", before, after)
	}
}

// cool returns the times before and after annealing the quickest ways to node 0.
func cool(t *testing.T, g *graph.Graph) (before, after flow.Steps) {
	start, _ := g.Repair([]flow.Node{0}, nil)
	cooled := anneal.Run(t.Context(), g, start, tuning.Schedule{First: hot, Last: cold}, 10_000, rand.New(rand.NewPCG(1, 0)))
	return brute.Replay(g.Network, start), cooled.Time
}
