package minmax_test

import (
	"fmt"
	"math"
	"testing"

	"wayout/flow"
	"wayout/internal/testkit/flowtest"
	"wayout/planner/minmax"
	"wayout/planner/minmax/cost"
)

// eachSize visits each shape as n doubles, and then as k doubles.
func eachSize(t *testing.T, smallest int, visit func(t *testing.T, p minmax.Problem[int64], n, k float64)) {
	for _, shape := range flowtest.Shapes() {
		for _, size := range [][2]int{{1, 2}, {2, 2}, {4, 2}, {8, 2}, {4, 4}, {4, 8}, {4, 16}, {4, 32}} {
			n, k := smallest*size[0], size[1]
			t.Run(fmt.Sprintf("%s/n=%d/k=%d", shape.Name, n, k), func(t *testing.T) {
				tree := shape.Tree(n, 1)
				visit(t, minmax.Problem[int64]{Tree: tree, Oracle: cost.Evacuation(tree)}, float64(n), float64(k))
			})
		}
	}
}

func solved(t *testing.T) func(*minmax.Solution[int64], error) *minmax.Solution[int64] {
	return func(s *minmax.Solution[int64], err error) *minmax.Solution[int64] {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
}

func atMost(t *testing.T, what string, count int64, bound float64) {
	t.Helper()
	if float64(count) > bound {
		t.Errorf("%s: %d, want at most %.0f", what, count, bound)
	}
}

// Each bound is the paper's with a small constant, the same for all shapes and sizes.
func TestWorkGrowsAsThePaperSays(t *testing.T) {
	eachSize(t, 500, func(t *testing.T, p minmax.Problem[int64], n, k float64) {
		ctx, log := t.Context(), math.Log2(n)
		layered := solved(t)(minmax.Minimize(ctx, p, int(k), minmax.Layered))
		atMost(t, "layered search, tests", layered.Tests, k*log*log/8)
		atMost(t, "layered search, nodes", layered.NodesEvaluated, n*k*k*log*log*log/16)

		bisection := solved(t)(minmax.Minimize(ctx, p, int(k), minmax.Bisection))
		atMost(t, "bisection, tests", bisection.Tests, math.Log2(n*(30+60))+3)

		fast := solved(t)(minmax.Cover(ctx, p, layered.Cost, minmax.Layered))
		atMost(t, "fast test, nodes", fast.NodesEvaluated, n*k*log*3/4)
		climbing := solved(t)(minmax.Cover(ctx, p, layered.Cost, minmax.Climbing))
		atMost(t, "climbing test, calls", climbing.OracleCalls, n+3*k)

		for i := range int(k) {
			p.Given = append(p.Given, flow.Node(float64(2*i+1)*n/(2*k)))
		}
		given := solved(t)(minmax.Minimize(ctx, p, 0, minmax.Layered))
		atMost(t, "given sinks, calls", given.OracleCalls, k*k*log*log)
	})
}

func TestClimbingWithInterferenceMakesQuadraticallyManyCalls(t *testing.T) {
	eachSize(t, 50, func(t *testing.T, p minmax.Problem[int64], n, k float64) {
		s := solved(t)(minmax.Minimize(t.Context(), p, int(k), minmax.Climbing))
		atMost(t, "tests", s.Tests, n/2)
		atMost(t, "calls", s.OracleCalls, n*n/2)
	})
}

func BenchmarkMinimize(b *testing.B) {
	const k = 50
	for _, shape := range flowtest.Shapes() {
		for _, c := range []struct {
			method string
			n      int
		}{{"climbing", 2_000}, {"layered", 2_000}, {"layered", 20_000}, {"bisection", 20_000}} {
			b.Run(fmt.Sprintf("%s/%s/%d", shape.Name, c.method, c.n), func(b *testing.B) {
				tree := shape.Tree(c.n, 1)
				for b.Loop() {
					s, err := minmax.Minimize(b.Context(), minmax.Problem[int64]{Tree: tree, Oracle: cost.Evacuation(tree)}, k, methods[c.method])
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(s.Tests), "tests")
					b.ReportMetric(float64(s.OracleCalls), "calls")
					b.ReportMetric(float64(s.NodesEvaluated)/float64(c.n), "amortised-calls")
				}
			})
		}
	}
}
