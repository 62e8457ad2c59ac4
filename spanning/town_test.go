package spanning_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

// A town is a map under construction. Its coordinates are metres east and north of 0,0.
type town struct{ road.Network }

type xy struct{ x, y float64 }

const metresPerDegree = 111195.08

func (p xy) point() orb.Point { return orb.Point{p.x / metresPerDegree, p.y / metresPerDegree} }

var (
	everybody = road.Direction{Cars: true, Walkers: true}
	walkers   = road.Direction{Walkers: true}

	street   = road.Way{Highway: "residential", Forward: everybody, Backward: everybody}
	oneWay   = road.Way{Highway: "residential", Forward: everybody, Backward: walkers}
	footway  = road.Way{Highway: "footway", Forward: walkers, Backward: walkers}
	motorway = road.Way{Highway: "motorway", Forward: road.Direction{Cars: true}}
)

func (t *town) node(p xy) int32 {
	i := slices.IndexFunc(t.Nodes, func(n road.Node) bool { return n.At == p.point() })
	if i < 0 {
		i, t.Nodes = len(t.Nodes), append(t.Nodes, road.Node{ID: int64(len(t.Nodes) + 1), At: p.point()})
	}
	return int32(i)
}

// way adds a way with a node at each point, and returns its id.
func (t *town) way(w road.Way, points ...xy) int64 {
	w.ID = int64(len(t.Ways) + 1)
	for i, to := range points[1:] {
		shape := orb.LineString{points[i].point(), to.point()}
		t.Segments = append(t.Segments, road.Segment{
			Way: int32(len(t.Ways)), From: t.node(points[i]), To: t.node(to), Length: planar.Length(shape) * metresPerDegree, Shape: shape,
		})
	}
	t.Ways = append(t.Ways, w)
	return w.ID
}

func (t *town) home(p xy, people float64) {
	t.Population.Source = road.FromLayer
	t.Population.Homes = append(t.Population.Homes, road.Home{At: p.point(), Amount: people})
}

// highStreet returns a town with a street from 0,0 to 3000,0 that has a node every 200 m.
func highStreet() *town {
	var t town
	for x := 0.0; x < 3000; x += 200 {
		t.way(street, xy{x, 0}, xy{x + 200, 0})
	}
	return &t
}

func places(name string, shapes ...orb.Geometry) (all []road.Place) {
	for _, shape := range shapes {
		all = append(all, road.Place{Name: name, Shape: geojson.NewGeometry(shape)})
	}
	return all
}

func box(low, high xy) orb.Polygon { return orb.Bound{Min: low.point(), Max: high.point()}.ToPolygon() }

func line(from, to xy) orb.LineString { return orb.LineString{from.point(), to.point()} }

func (t *town) build(tb testing.TB, s road.Scenario) *spanning.Model {
	tb.Helper()
	t.Side = road.SideRight
	m, err := spanning.Build(&t.Network, s)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func placeOf(m *spanning.Model, v flow.Node) string {
	at := m.Roads.Nodes[m.Nodes[v]].At
	return fmt.Sprintf("%.0f,%.0f", at[0]*metresPerDegree, at[1]*metresPerDegree)
}

// wantPeople checks how many start at each node, written "x,y", and how many are left out for each reason.
func wantPeople(tb testing.TB, m *spanning.Model, want map[string]int64) {
	tb.Helper()
	got := map[string]int64{}
	for v, units := range m.Network.Supply {
		if units > 0 {
			got[placeOf(m, flow.Node(v))] = int64(units / spanning.UnitsPerPerson)
		}
	}
	for _, u := range m.Unreached {
		got[u.Reason] += u.People
	}
	if !maps.Equal(got, want) {
		tb.Errorf("people are %v, want %v", got, want)
	}
}

func wantNodes(tb testing.TB, m *spanning.Model, nodes []flow.Node, want ...string) {
	tb.Helper()
	var got []string
	for _, v := range nodes {
		got = append(got, placeOf(m, v))
	}
	if !slices.Equal(got, want) {
		tb.Errorf("nodes are at %v, want %v", got, want)
	}
}

const (
	tooFar   = "too far from a usable road"
	tooSmall = "on an island too small to plan"
	noExit   = "no exit can be reached"
	cutOff   = "cut off by a closed road"
)
