package planner_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/testkit/brute"
	"wayout/internal/testkit/flowtest"
	"wayout/planner"
)

// drawQuestion draws given exits, candidates, and either a number of exits or a deadline.
func drawQuestion(t *rapid.T, nodes int, candidates bool) planner.Question {
	var q planner.Question
	if rapid.IntRange(0, 2).Draw(t, "exits given") == 0 {
		q.Exits = flowtest.DrawNodes(t, nodes, 2)
	}
	if candidates && rapid.IntRange(0, 2).Draw(t, "candidates given") == 0 {
		q.Candidates = flowtest.DrawNodes(t, nodes, nodes)
	}
	if rapid.IntRange(0, 3).Draw(t, "deadline given") == 0 {
		q.Within = new(flow.Steps(rapid.IntRange(0, 40).Draw(t, "deadline")))
	} else {
		q.K = rapid.IntRange(1-min(len(q.Exits), 1), 3).Draw(t, "k")
	}
	return q
}

// optimum returns the true answer to q: how many new exits it allows or needs, and the least time with those.
func optimum(n *flow.Network, q planner.Question) (k int, time flow.Steps) {
	times := brute.Times(n, q.Exits, q.Candidates)
	if k = min(q.K, n.Len()); q.Within != nil {
		k = slices.IndexFunc(times, func(time flow.Steps) bool { return time <= *q.Within })
	}
	if k < 0 {
		return 0, brute.Impossible
	}
	return k, times[k]
}

// checkPlan holds a plan against its question and against brute force, and reports whether it is the optimum.
func checkPlan(t *rapid.T, n *flow.Network, q planner.Question, p *planner.Plan) (isOptimum bool) {
	if replayed := brute.Replay(n, p.Routing); replayed != p.Time {
		t.Fatalf("the plan takes %d, not %d", replayed, p.Time)
	}
	for v := range flow.Node(n.Len()) {
		isExit, isGiven := slices.Contains(p.Exits, v), slices.Contains(q.Exits, v)
		if isGiven && !isExit || isExit && !isGiven && q.Candidates != nil && !slices.Contains(q.Candidates, v) {
			t.Fatalf("exits %v do not fit the question", p.Exits)
		}
	}
	routed := func(v flow.Node) bool { return p.Next[v] != flow.NoArc || slices.Contains(p.Exits, v) }
	for _, a := range n.Arcs {
		if a.Open() && routed(a.To) && !routed(a.From) && len(n.Bans) == 0 {
			t.Fatalf("node %d can reach an exit but has no sign", a.From)
		}
	}
	if _, err := n.Order(p.Routing); err != nil {
		t.Fatal(err)
	}
	opened := len(p.Exits) - len(q.Exits)
	k, best := optimum(n, q)
	isOptimum = p.Time == best && opened <= k
	if q.Within == nil && opened > q.K || q.Within != nil && (p.Time > *q.Within || p.ExitsLowerBound > k+len(q.Exits)) {
		t.Fatalf("%d new exits in %d steps, with a bound of %d exits; the answer has %d", opened, p.Time, p.ExitsLowerBound, k)
	}
	if p.LowerBound > best || p.LowerBound > p.Time || p.Optimal && !isOptimum {
		t.Fatalf("time %d, bound %d, optimal %v; the optimum is %d", p.Time, p.LowerBound, p.Optimal, best)
	}
	return isOptimum
}

func TestTreesAreSolvedExactlyByEverySolver(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.Network(flowtest.DrawTree(t, 7))
		q := drawQuestion(t, n.Len(), false)
		for _, solver := range []planner.Solver{planner.Slots, planner.Paper, planner.Climb} {
			p, err := planner.Solve(t.Context(), n, q, planner.Options{Solver: solver})
			if _, best := optimum(n, q); best == brute.Impossible && errors.Is(err, planner.ErrNoPlan) {
				continue
			}
			if err != nil || !checkPlan(t, n, q, p) || !p.Optimal {
				t.Fatalf("%s: plan %+v, error %v", solver, p, err)
			}
		}
	})
}

func TestNetworksGetTrueBoundsAndNearlyAlwaysTheOptimum(t *testing.T) {
	var asked, missed int
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 7, 4)
		q := drawQuestion(t, n.Len(), true)
		_, best := optimum(n, q)
		var onOneTree *planner.Plan
		for _, rule := range []planner.TreeRule{planner.Widest, planner.Shortest, planner.Search} {
			p, err := planner.Solve(t.Context(), n, q, planner.Options{Tree: rule})
			// Among candidates a deadline may be missed although it can be met.
			if errors.Is(err, planner.ErrNoPlan) && (best == brute.Impossible || q.Within != nil && q.Candidates != nil) {
				if best != brute.Impossible && rule == planner.Search {
					asked, missed = asked+1, missed+1
				}
				continue
			} else if err != nil {
				t.Fatalf("%s: %v", rule, err)
			}
			isOptimum := checkPlan(t, n, q, p)
			switch rule {
			case planner.Shortest:
				onOneTree = p
			case planner.Search:
				checkNoWorse(t, q, p, onOneTree)
				if asked++; !isOptimum {
					missed++
				}
			}
		}
	})
	if t.Logf("the search missed %d of %d optima", missed, asked); missed > 1+asked/50 {
		t.Fail()
	}
}

func checkNoWorse(t *rapid.T, q planner.Question, p, other *planner.Plan) {
	if other == nil || q.Within != nil && len(p.Exits) < len(other.Exits) {
		return
	}
	if p.Time > other.Time || q.Within != nil && len(p.Exits) > len(other.Exits) {
		t.Fatalf("the search takes %d with %d exits, one tree %d with %d", p.Time, len(p.Exits), other.Time, len(other.Exits))
	}
}

func TestNoSignIsADetourThatBuysNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 14, 8)
		p, err := planner.Solve(t.Context(), n, planner.Question{K: rapid.IntRange(1, 4).Draw(t, "k")}, planner.Options{Effort: 2})
		if errors.Is(err, planner.ErrNoPlan) {
			return
		}
		before, err := n.Evacuate(p.Routing)
		if err != nil {
			t.Fatal(err)
		}
		for id, a := range n.Arcs {
			changed := p.Clone()
			changed.Next[a.From] = flow.ArcID(id)
			if after, err := n.Evacuate(changed); err == nil && after.Time <= p.Time && after.Nodes[a.From].Trip < before.Nodes[a.From].Trip {
				t.Fatalf("arc %d shortens the trip from node %d at no cost", id, a.From)
			}
		}
		if p.MeanTrip < p.MeanShortestTrip {
			t.Fatalf("the mean trip %v is below the mean shortest way %v", p.MeanTrip, p.MeanShortestTrip)
		}
	})
}

func solve(t testing.TB, n *flow.Network, q planner.Question, o planner.Options) *planner.Plan {
	t.Helper()
	p, err := planner.Solve(t.Context(), n, q, o)
	if err != nil {
		t.Fatal(err)
	}
	if e, err := n.Evacuate(p.Routing); err != nil || e.Time != p.Time || p.LowerBound > p.Time {
		t.Fatalf("the plan does not take %d, or not %d at least: %v", p.Time, p.LowerBound, err)
	}
	return p
}

func TestThePlanDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	grid := flowtest.Grid(46, 1)
	var plans []*planner.Plan
	for _, cores := range []int{1, 16} {
		runtime.GOMAXPROCS(cores)
		plans = append(plans, solve(t, grid, planner.Question{K: 9}, planner.Options{Effort: 1, Seed: 7}))
	}
	if !reflect.DeepEqual(plans[0], plans[1]) {
		t.Errorf("1 core gives %d steps and exits %v, 16 cores %d and %v", plans[0].Time, plans[0].Exits, plans[1].Time, plans[1].Exits)
	}
	if onOneTree := solve(t, grid, planner.Question{K: 9}, planner.Options{Tree: planner.Shortest}); 3*plans[0].Time > 2*onOneTree.Time {
		t.Errorf("the search takes %d, not a third less than one tree's %d", plans[0].Time, onOneTree.Time)
	}
}

func TestExitsOfAGoodStartStayAndThoseOfABadOneMove(t *testing.T) {
	grid, q := flowtest.Grid(14, 2), planner.Question{K: 4}
	good := solve(t, grid, q, planner.Options{Effort: 30})
	if again := solve(t, grid, q, planner.Options{Effort: 1, Seed: 5, Start: &good.Routing}); !slices.Equal(again.Exits, good.Exits) || again.Time > good.Time {
		t.Errorf("exits %v and time %d became %v and %d", good.Exits, good.Time, again.Exits, again.Time)
	}
	bad := flow.Routing{Exits: []flow.Node{-3, 0, 1, 2}, Next: slices.Repeat([]flow.ArcID{1 << 20}, grid.Len())}
	if moved := solve(t, grid, q, planner.Options{Effort: 1, Start: &bad}); 2*moved.Time > 3*good.Time {
		t.Errorf("from exits in a corner the plan takes %d, against %d", moved.Time, good.Time)
	}
}

func TestATimeLimitGivesAPlanAndCancellingDoesNot(t *testing.T) {
	grid, q := flowtest.Grid(30, 3), planner.Question{K: 5}
	limited := solve(t, grid, q, planner.Options{Effort: 1_000_000, TimeLimit: time.Nanosecond})
	if onOneTree := solve(t, grid, q, planner.Options{Tree: planner.Shortest}); limited.Time > onOneTree.Time {
		t.Errorf("out of time the plan takes %d, on one tree %d", limited.Time, onOneTree.Time)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := planner.Solve(ctx, flowtest.Grid(12, 3), q, planner.Options{Progress: func(planner.Progress) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("error %v, want a cancellation", err)
	}
}

func TestProgressOnlyAdvances(t *testing.T) {
	for _, q := range []planner.Question{{K: 3}, {Within: new(flow.Steps(200))}} {
		var seen []planner.Progress
		solve(t, flowtest.Grid(12, 4), q, planner.Options{Effort: 1, Progress: func(p planner.Progress) { seen = append(seen, p) }})
		if len(seen) == 0 {
			t.Fatal("no progress was reported")
		}
		for i, p := range seen {
			if p.Done > 1+1e-9 || p.LowerBound > p.Time || i > 0 && p.Done < seen[i-1].Done-1e-9 {
				t.Fatalf("report %d of %+v is out of line", i, seen)
			}
		}
	}
}

func TestSweepsNeverRiseAndStayAboveTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 6, 3)
		q := drawQuestion(t, n.Len(), true)
		q.K, q.Within = 8, nil
		rule := rapid.SampledFrom([]planner.TreeRule{planner.Search, planner.Shortest}).Draw(t, "tree")
		rows, err := planner.Sweep(t.Context(), n, q, 1, planner.Options{Tree: rule})
		if _, best := optimum(n, q); best == brute.Impossible && errors.Is(err, planner.ErrNoPlan) {
			return
		} else if err != nil || len(rows) != q.K {
			t.Fatalf("%d rows, error %v", len(rows), err)
		}
		last := brute.Impossible
		for _, row := range rows {
			q.K = row.K
			if _, best := optimum(n, q); (best == brute.Impossible) != (row.Plan == nil) {
				t.Fatalf("k = %d: plan %v, but the optimum is %d", row.K, row.Plan, best)
			} else if row.Plan == nil {
				continue
			}
			if checkPlan(t, n, q, row.Plan); row.Plan.Time > last {
				t.Fatalf("k = %d takes %d, one fewer %d", row.K, row.Plan.Time, last)
			}
			last = row.Plan.Time
		}
	})
}

// Scaling all numbers up must neither overflow nor take longer.
func TestHugeNumbersKeepBoundsTrue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := flowtest.DrawNetwork(t, 8, 5)
		people, times, widths := rapid.IntRange(0, 51).Draw(t, "people"), rapid.IntRange(0, 51).Draw(t, "times"), rapid.IntRange(0, 60).Draw(t, "widths")
		for v := range n.Supply {
			n.Supply[v] <<= people
		}
		for i := range n.Arcs {
			n.Arcs[i].Time <<= times
			n.Arcs[i].Capacity <<= widths * (i % 3) / 2
		}
		p, err := planner.Solve(t.Context(), n, drawQuestion(t, n.Len(), true), planner.Options{Effort: 2})
		if errors.Is(err, planner.ErrNoPlan) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		if e, err := n.Evacuate(p.Routing); err != nil || e.Time != p.Time || p.LowerBound > p.Time {
			t.Fatalf("plan %+v, error %v", p, err)
		}
	})
}

func TestIslandsSayHowManyExitsTheyNeed(t *testing.T) {
	_, err := planner.Solve(t.Context(), &flow.Network{Supply: []flow.Units{1, 0, 2, 3}}, planner.Question{K: 2}, planner.Options{})
	if tooFew, ok := errors.AsType[*planner.TooFewExitsError](err); !ok || tooFew.Needed != 3 || !errors.Is(err, planner.ErrNoPlan) {
		t.Errorf("error %v, want a need of 3 exits", err)
	}
}

func TestBadQuestionsAreRefused(t *testing.T) {
	for name, c := range map[string]struct {
		planner.Question
		planner.Options
	}{
		"nothing asked":        {},
		"negative k":           {Question: planner.Question{K: -1, Exits: []flow.Node{0}}},
		"k and a deadline":     {Question: planner.Question{K: 1, Within: new(flow.Steps(5))}},
		"negative deadline":    {Question: planner.Question{Within: new(flow.Steps(-5))}},
		"unknown exit":         {Question: planner.Question{Exits: []flow.Node{9}}},
		"unknown tree":         {planner.Question{K: 1}, planner.Options{Tree: "tallest"}},
		"load by slots":        {planner.Question{K: 1}, planner.Options{Cost: planner.Load, Solver: planner.Slots}},
		"load with cycles":     {planner.Question{K: 1}, planner.Options{Cost: planner.Load}},
		"negative effort":      {planner.Question{K: 1}, planner.Options{Effort: -1}},
		"start from elsewhere": {planner.Question{K: 1}, planner.Options{Start: &flow.Routing{}}},
	} {
		if _, err := planner.Solve(t.Context(), flowtest.Grid(3, 1), c.Question, c.Options); !fault.IsInput(err) {
			t.Errorf("%s: error %v, want bad input", name, err)
		}
	}
}

// A hamlet off the coast takes one exit, and must not keep the others from being placed well.
func TestASmallIslandCostsNoMoreThanItsExit(t *testing.T) {
	n := flowtest.Grid(30, 5)
	for i := range n.Arcs {
		n.Arcs[i].Capacity *= 100
	}
	alone := solve(t, n, planner.Question{K: 5}, planner.Options{})
	hamlet, first := flowtest.Grid(2, 5), flow.Node(n.Len())
	n.Supply = append(n.Supply, 200, 200, 200, 200)
	for _, a := range hamlet.Arcs {
		n.Arcs = append(n.Arcs, flow.Arc{From: first + a.From, To: first + a.To, Link: flow.Link{Time: 1, Capacity: 100}})
	}
	if both := solve(t, n, planner.Question{K: 6}, planner.Options{}); 100*both.Time > 103*alone.Time {
		t.Errorf("with the island the plan takes %d, without it %d", both.Time, alone.Time)
	}
}

func TestADeadlineTakesNoMoreExitsThanMeetItWhenAskedFor(t *testing.T) {
	grid, o := flowtest.Grid(16, 3), planner.Options{Effort: 2, Seed: 4}
	for _, k := range []int{2, 5, 9} {
		asked := solve(t, grid, planner.Question{K: k}, o)
		if fewest := solve(t, grid, planner.Question{Within: &asked.Time}, o); len(fewest.Exits) > k || fewest.Time > asked.Time {
			t.Errorf("%d exits take %d steps, but that deadline got %d exits and %d steps", k, asked.Time, len(fewest.Exits), fewest.Time)
		}
	}
}
