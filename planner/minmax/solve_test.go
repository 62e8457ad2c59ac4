package minmax_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
)

// checkSolution holds a solution to its promises, and returns its number of new sinks.
func checkSolution[C minmax.Cost](t *rapid.T, p minmax.Problem[C], m measure[C], s *minmax.Solution[C]) int {
	tree, passed := p.Tree, make([]bool, p.Tree.Len())
	for v, people := range tree.Supply {
		u := flow.Node(v)
		for hops := 0; people > 0 && !slices.Contains(s.Sinks, u); hops++ {
			to := s.Next[u]
			if to == flow.NoNode || hops > tree.Len() || tree.Parent[u] != to && tree.Parent[to] != u || !linkOf(tree, u, to).Open() {
				t.Fatalf("the people of node %d are stuck at node %d in %+v", v, u, s)
			}
			passed[u], u = true, to
		}
	}
	for v, to := range s.Next {
		if to != flow.NoNode && !passed[v] {
			t.Fatalf("node %d has a route that nobody takes in %+v", v, s)
		}
	}
	if got := m.plan(tree, s.Next); got != s.Cost {
		t.Fatalf("%+v really costs %v", s, got)
	}
	if !slices.IsSorted(s.Sinks) || slices.ContainsFunc(p.Given, func(g flow.Node) bool { return !slices.Contains(s.Sinks, g) }) {
		t.Fatalf("sinks = %v, want them ascending and with %v", s.Sinks, p.Given)
	}
	return len(slices.DeleteFunc(slices.Clone(s.Sinks), func(v flow.Node) bool { return slices.Contains(p.Given, v) }))
}

func agreesWithBruteForce[C minmax.Cost](m measure[C]) func(*rapid.T) {
	return func(t *rapid.T) {
		p := drawProblem(t, m, 9, 3)
		best := tryEveryPlan(p.Tree, p.Given, m)
		fewestFor := func(bound C) int {
			return slices.IndexFunc(best, func(c C) bool { return c <= bound && c != minmax.Infinite[C]() })
		}
		for name, method := range methods {
			for k, want := range best {
				s, err := minmax.Minimize(t.Context(), p, k, method)
				if want == minmax.Infinite[C]() {
					if no, ok := errors.AsType[*minmax.NoPlanError](err); !ok || *no != (minmax.NoPlanError{Allowed: k, Needed: fewestFor(want)}) {
						t.Fatalf("%s, k = %d: error = %v, want no plan below %d", name, k, err, fewestFor(want))
					}
				} else if err != nil || s.Cost != want || checkSolution(t, p, m, s) != fewestFor(want) {
					t.Fatalf("%s, k = %d: got %+v, %v, want cost %v with %d new sinks", name, k, s, err, want, fewestFor(want))
				}
				for _, bound := range []C{want, max(want-1, 0), want / 2} {
					s, err := minmax.Cover(t.Context(), p, bound, method)
					if err != nil || s.Cost > bound || checkSolution(t, p, m, s) != fewestFor(bound) {
						t.Fatalf("%s, bound %v: got %+v, %v, want %d new sinks", name, bound, s, err, fewestFor(bound))
					}
				}
			}
		}
	}
}

func TestAllMethodsAgreeWithBruteForce(t *testing.T) {
	for name, m := range measures {
		t.Run(name, rapid.MakeCheck(agreesWithBruteForce(m)))
	}
	t.Run("real costs", rapid.MakeCheck(agreesWithBruteForce(weighted)))
}

// Larger trees have hubs above hubs, rejected sinks and long binary searches.
func TestMethodsAgreeOnLargerTrees(t *testing.T) {
	for name, m := range measures {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			p := drawProblem(t, m, 120, 12)
			k := rapid.IntRange(0, 25).Draw(t, "k")
			want, wantErr := minmax.Minimize(t.Context(), p, k, minmax.Climbing)
			for name, method := range methods {
				got, err := minmax.Minimize(t.Context(), p, k, method)
				if wantErr != nil {
					if err == nil || err.Error() != wantErr.Error() {
						t.Fatalf("%s: error = %v, want %v", name, err, wantErr)
					}
				} else if err != nil || got.Cost != want.Cost || checkSolution(t, p, m, got) != checkSolution(t, p, m, want) {
					t.Fatalf("%s: got %+v, %v, want %+v", name, got, err, want)
				}
			}
		}))
	}
}

func TestAnEmptyTreeNeedsNothing(t *testing.T) {
	tree := new(flow.Tree)
	for name, method := range methods {
		s, err := minmax.Minimize(t.Context(), minmax.Problem[int64]{Tree: tree, Oracle: cost.Load(tree)}, 1, method)
		if err != nil || s.Cost != 0 || len(s.Sinks) != 0 {
			t.Errorf("%s: got %+v, %v", name, s, err)
		}
	}
}

func TestWholeCostsStayExactBeyondTheReachOfFloats(t *testing.T) {
	const huge = 1 << 58
	open := []flow.Link{{}, {Capacity: 1}, {Capacity: 1}}
	tree := &flow.Tree{Parent: []flow.Node{flow.NoNode, 0, 1}, Up: open, Down: open, Supply: []flow.Units{huge + 2, huge + 1, huge + 3}}
	for name, method := range methods {
		s, err := minmax.Minimize(t.Context(), minmax.Problem[int64]{Tree: tree, Oracle: cost.Load(tree)}, 2, method)
		if err != nil || s.Cost != huge+1 {
			t.Errorf("%s: got %+v, %v, want the cost 2^58 + 1", name, s, err)
		}
	}
}

func TestCancellingStopsBeforeTheNextCall(t *testing.T) {
	tree := flowtest.Shapes()[3].Tree(300, 1)
	for name, method := range methods {
		full, err := minmax.Minimize(t.Context(), minmax.Problem[int64]{Tree: tree, Oracle: cost.Load(tree)}, 5, method)
		if err != nil {
			t.Fatal(err)
		}
		for stopAt := int64(1); stopAt < full.OracleCalls; stopAt += 1 + stopAt/4 {
			ctx, cancel := context.WithCancel(t.Context())
			load, calls := cost.Load(tree), int64(0)
			s, err := minmax.Minimize(ctx, minmax.Problem[int64]{Tree: tree, Oracle: func(b minmax.Block) int64 {
				if calls++; calls == stopAt {
					cancel()
				}
				return load(b)
			}}, 5, method)
			if cancel(); s != nil || !errors.Is(err, context.Canceled) || calls != stopAt {
				t.Fatalf("%s, cancelled in call %d: got %v, %v after %d calls", name, stopAt, s, err, calls)
			}
		}
	}
}

func TestBadProblemsAreRefused(t *testing.T) {
	pair := &flow.Tree{Parent: []flow.Node{flow.NoNode, 0}}
	always := func(c float64) minmax.Oracle[float64] { return func(minmax.Block) float64 { return c } }
	type problem = minmax.Problem[float64]
	for want, c := range map[string]struct {
		problem
		k      int
		method minmax.Method
	}{
		"needs a tree and an oracle": {problem: problem{Tree: pair}},
		"must have a smaller number": {problem: problem{Tree: &flow.Tree{Parent: []flow.Node{0}}, Oracle: always(0)}},
		"2 nodes but 1 supplies":     {problem: problem{Tree: &flow.Tree{Parent: pair.Parent, Supply: []flow.Units{1}}, Oracle: always(0)}},
		"given sink 2":               {problem: problem{Tree: pair, Oracle: always(0), Given: []flow.Node{2}}},
		"new sinks is -1":            {problem: problem{Tree: pair, Oracle: always(0)}, k: -1},
		"method 9":                   {problem: problem{Tree: pair, Oracle: always(0)}, method: 9},
		"the cost NaN":               {problem: problem{Tree: pair, Oracle: always(math.NaN())}},
		"the cost -1":                {problem: problem{Tree: pair, Oracle: always(-1)}},
	} {
		if _, err := minmax.Minimize(t.Context(), c.problem, c.k, c.method); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
	for _, bound := range []float64{-1, math.NaN()} {
		if _, err := minmax.Cover(t.Context(), problem{Tree: pair, Oracle: always(0)}, bound, minmax.Layered); err == nil {
			t.Errorf("the bound %v was taken", bound)
		}
	}
}
