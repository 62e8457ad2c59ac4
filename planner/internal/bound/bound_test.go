package bound

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
)

// newProver takes all other nodes for sites if there are no candidates.
func newProver(n *flow.Network, given, candidates []flow.Node, work int64) *Prover {
	var sites []flow.Node
	for v := range flow.Node(n.Len()) {
		if !slices.Contains(given, v) && (candidates == nil || slices.Contains(candidates, v)) {
			sites = append(sites, v)
		}
	}
	g := graph.New(n)
	return New(Problem{Graph: g, Given: given, Sites: sites, Anchors: g.Anchors(given, candidates).Sites, Share: 1, Work: work})
}

// The known plan is made out to be much worse than the optimum, so that it hides no bound that is too high.
func TestEachProofStaysAtOrBelowTheOptimumWithAnyWork(t *testing.T) {
	const knownTime, knownExits = 1000, 10
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 6, 5)
		if rapid.Bool().Draw(t, "turns") {
			flowtest.DrawTurns(t, n, 3)
		}
		if rapid.Bool().Draw(t, "limits") {
			flowtest.DrawConditions(t, n)
			n.Departures, n.Closes = nil, nil
		}
		given, candidates := flowtest.DrawNodes(t, n.Len(), 2), []flow.Node(nil)
		if rapid.Bool().Draw(t, "candidates") {
			candidates = flowtest.DrawNodes(t, n.Len(), 4)
		}
		work := int64(1) << (24 - rapid.IntRange(8, 24).Draw(t, "thrift"))
		for k, best := range brute.Verdicts(n, given, candidates, flow.Never) {
			if best.Excess > 0 {
				continue
			}
			p, ctx := newProver(n, given, candidates, work), t.Context()
			times := []flow.Steps{p.Time(ctx, k, knownTime), p.newIntake(k).raise(ctx, best.Time, knownTime), p.timeByDistance(ctx, k, 0, knownTime)}
			if slices.Max(times) > best.Time {
				t.Fatalf("k = %d: bounds %d in all, by intake and by distance, but the optimum is %d", k, times, best.Time)
			}
			if exits := p.Exits(ctx, best.Time, knownExits); exits > k {
				t.Fatalf("a bound of %d exits, but %d meet the deadline %d", exits, k, best.Time)
			}
		}
	})
}

// On networks too large for brute force, any plan must stay within the rates that are made for its own time.
func TestNoPlanLoadsAnArcBeyondItsRate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 30, 30)
		flowtest.DrawTurns(t, n, 0)
		plan := flowtest.DrawRouting(t, n)
		time, given := brute.Replay(n, plan), plan.Exits[:rapid.IntRange(0, len(plan.Exits)).Draw(t, "given")]
		p := newProver(n, given, plan.Exits, 1<<16)
		r, load := p.newRates(span{time, time + flow.Steps(rapid.IntRange(0, 9).Draw(t, "span"))}), slices.Clone(n.Supply)
		for v, arc := range slices.Backward(plan.Next) { // a drawn routing leads to lower nodes
			if arc == flow.NoArc {
				continue
			}
			if load[n.Arcs[arc].To] += load[v]; float64(load[v]) > r.arc[arc]*float64(time+1)*(1+1e-9) {
				t.Fatalf("arc %d has a rate of %v, but carries %d in %d steps", arc, r.arc[arc], load[v], time+1)
			}
		}
		if bound := p.Time(t.Context(), len(plan.Exits)-len(given), 2*time+1); bound > time {
			t.Fatalf("a bound of %d, but a plan takes %d", bound, time)
		}
	})
}

// ringRoad returns a cycle of two-way streets.
func ringRoad(nodes flow.Node, people flow.Units, street flow.Link) *flow.Network {
	n := &flow.Network{Supply: slices.Repeat([]flow.Units{people}, int(nodes))}
	for v := range nodes {
		n.Arcs = append(n.Arcs, flow.Arc{From: v, To: (v + 1) % nodes, Link: street}, flow.Arc{From: (v + 1) % nodes, To: v, Link: street})
	}
	return n
}

// Three exits on a ring of 33 nodes each take five nodes from either side.
func TestProofsAreTightOnARingRoad(t *testing.T) {
	if got := newProver(ringRoad(33, 1, flow.Link{Time: 10, Capacity: 100}), nil, nil, 1e6).Time(t.Context(), 3, 1000); got != 50 {
		t.Errorf("with no queues the bound is %d, want 50", got)
	}
	if got := newProver(ringRoad(33, 100, flow.Link{Time: 1, Capacity: 1}), nil, nil, 1e6).Time(t.Context(), 3, 1000); got != 500 {
		t.Errorf("with only queues the bound is %d, want 500", got)
	}
}

func TestAnIslandOfOnePersonTakesAWholeExit(t *testing.T) {
	n := ringRoad(33, 100, flow.Link{Time: 1, Capacity: 1})
	n.Supply = append(n.Supply, 1)
	p := newProver(n, nil, nil, 1e6)
	if time, exits := p.Time(t.Context(), 4, 1000), p.Exits(t.Context(), 500, 10); time != 500 || exits != 4 {
		t.Errorf("bounds of %d steps and %d exits, want 500 and 4", time, exits)
	}
}

// Two crowds meet at node 1, on their way to the exit. Each could pass at 4 a step, but they take turns at 2.
func TestTheBoundKnowsAMerge(t *testing.T) {
	wide := flow.Link{Capacity: 10}
	n := &flow.Network{
		Supply: []flow.Units{0, 0, 1000, 1000},
		Arcs:   []flow.Arc{{From: 1, To: 0, Link: wide}, {From: 2, To: 1, Link: wide}, {From: 3, To: 1, Link: wide}},
		Turns:  []flow.Turn{{From: 1, Link: flow.Link{Capacity: 4}, Shared: 2}, {From: 2, Link: flow.Link{Capacity: 4}, Shared: 2}},
	}
	if got := newProver(n, []flow.Node{0}, []flow.Node{}, 1e6).Time(t.Context(), 0, 5000); got < 995 || got > 999 {
		t.Errorf("the bound is %d, want nearly the 999 steps of the only plan", got)
	}
}
