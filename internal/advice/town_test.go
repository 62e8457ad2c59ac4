package advice_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"wayout/internal/advice"
	"wayout/internal/pipeline"
	"wayout/planner"
	"wayout/road"
)

// A town is a map under construction, with its question. Its places are in hundreds of metres east and north.
type town struct {
	road.Network
	road.Settings
}

type xy [2]float64

const unitsPerDegree = 1111.9508

func (p xy) point() orb.Point { return orb.Point{p[0] / unitsPerDegree, p[1] / unitsPerDegree} }

func (p xy) place() road.Place { return road.Place{Shape: geojson.NewGeometry(p.point())} }

func newTown(mode road.Mode, exits ...xy) *town {
	t := &town{Settings: road.Settings{Tree: string(planner.Search), Effort: 1, Scenario: road.DefaultScenario(mode)}}
	t.Side, t.Population.Source = road.SideRight, road.FromLayer
	for _, p := range exits {
		t.Exits = append(t.Exits, p.place())
	}
	return t
}

func (t *town) node(p xy) int32 {
	i := slices.IndexFunc(t.Nodes, func(n road.Node) bool { return n.At == p.point() })
	if i < 0 {
		i, t.Nodes = len(t.Nodes), append(t.Nodes, road.Node{ID: int64(len(t.Nodes) + 1), At: p.point()})
	}
	return int32(i)
}

// street adds a two-way street with so many lanes each way, and returns it for changes. Its id is its number.
func (t *town) street(name string, lanes float32, points ...xy) *road.Way {
	for i, to := range points[1:] {
		shape := orb.LineString{points[i].point(), to.point()}
		t.Segments = append(t.Segments, road.Segment{
			Way: int32(len(t.Ways)), From: t.node(points[i]), To: t.node(to), Length: planar.Length(shape) * unitsPerDegree * 100, Shape: shape,
		})
	}
	open := road.Direction{Cars: true, Walkers: true, Lanes: lanes}
	t.Ways = append(t.Ways, road.Way{ID: int64(len(t.Ways) + 1), Name: name, Highway: "tertiary", Forward: open, Backward: open})
	return &t.Ways[len(t.Ways)-1]
}

func (t *town) oneWay(name string, lanes float32, points ...xy) {
	t.street(name, lanes, points...).Backward = road.Direction{Walkers: true}
}

func (t *town) home(p xy, people float64) {
	t.Population.Homes = append(t.Population.Homes, road.Home{At: p.point(), Amount: people})
}

func (t *town) prepare(tb testing.TB, s road.Settings) *pipeline.Problem {
	tb.Helper()
	problem, err := pipeline.Prepare(&t.Network, s)
	if err != nil {
		tb.Fatal(err)
	}
	return problem
}

func (t *town) plan(tb testing.TB, s road.Settings) *road.Plan {
	tb.Helper()
	plan, err := t.prepare(tb, s).Plan(tb.Context(), nil, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return plan
}

// advise also checks that the savings add up to the plan's time.
func (t *town) advise(tb testing.TB, measures int) *road.Plan {
	tb.Helper()
	plan, _, err := advice.Advise(tb.Context(), t.prepare(tb, t.Settings), t.plan(tb, t.Settings), measures, func(string, float64) {})
	if err != nil {
		tb.Fatal(err)
	}
	time := plan.Advice.BeforeS
	for _, m := range plan.Advice.Measures {
		if time -= m.SavesS; m.EvacuationS != time {
			tb.Fatalf("%s ends at %d s, but the savings leave %d s", m.Name, m.EvacuationS, time)
		}
	}
	if time != plan.Summary.EvacuationS || len(plan.Advice.Measures) > measures || plan.Summary.LowerBoundS > time {
		tb.Fatalf("%v leave %d s, and the plan takes %d s with a bound of %d s", listed(plan), time, plan.Summary.EvacuationS, plan.Summary.LowerBoundS)
	}
	return plan
}

func listed(plan *road.Plan) (lines []string) {
	for _, m := range plan.Advice.Measures {
		lines = append(lines, fmt.Sprintf("%s: %s", m.Kind, m.Name))
	}
	return lines
}

func wantMeasures(t *testing.T, plan *road.Plan, want ...string) {
	t.Helper()
	if got := listed(plan); !slices.Equal(got, want) {
		t.Fatalf("the advice is %q, want %q", got, want)
	}
}
