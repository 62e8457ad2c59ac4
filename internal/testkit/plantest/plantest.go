// Package plantest makes plans for testing what is done with them.
package plantest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/flow"
	"wayout/internal/mapping"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// A Town is a square of bent streets, with a random plan.
type Town struct {
	Seed        uint64
	Side, Exits int
	Corner      orb.Point // south-west
	Names       []string  // of the streets, in turn
}

// Small returns a town with 64 junctions, 3 exits and estimated people, some of them unreached.
func Small() Town {
	return Town{Seed: 1, Side: 8, Exits: 3, Corner: orb.Point{-0.004, 51.5}, Names: []string{"Mill Lane", "", "Rua São João"}}
}

// Plan returns the town's plan on the map.
func (t Town) Plan(tb testing.TB) *road.Plan {
	tb.Helper()
	model, routed := t.Solved()
	settings := road.Settings{K: t.Exits, Tree: "shortest", Solver: "slots", Scenario: road.DefaultScenario(road.Drive)}
	plan, err := mapping.Plan(model, routed, settings)
	if err != nil {
		tb.Fatal(err)
	}
	return plan
}

// Solved returns the town's model and a plan for it.
func (t Town) Solved() (*spanning.Model, *planner.Plan) {
	random := rand.New(rand.NewPCG(t.Seed, 0))
	m := t.model(random)
	plan := &planner.Plan{Routing: growRoutes(m.Network, t.Exits, random)}
	evacuation, err := m.Network.Evacuate(plan.Routing)
	if err != nil {
		panic(err)
	}
	plan.Time, plan.LowerBound = evacuation.Time, evacuation.Time*4/5
	for v, at := range evacuation.Nodes {
		plan.MeanTrip += float64(at.Trip) * float64(m.Network.Supply[v]) / float64(max(m.Network.Total(), 1))
	}
	return m, plan
}

func (t Town) model(random *rand.Rand) *spanning.Model {
	m := &spanning.Model{
		Network: &flow.Network{},
		Roads: &road.Network{
			Source:     road.Source{Name: "town.osm", SHA256: "00ff"},
			Population: road.Population{Source: road.FromFloorArea},
		},
		Unreached: []road.Unreached{{At: t.place(-1, -1), People: 7, Reason: "too far from a usable road"}},
	}
	for v := range t.Side * t.Side {
		at := t.place(float64(v%t.Side)+random.Float64()/4, float64(v/t.Side)+random.Float64()/4)
		m.Roads.Nodes, m.Nodes = append(m.Roads.Nodes, road.Node{ID: 1<<33 + int64(v), At: at}), append(m.Nodes, int32(v))
		m.Network.Supply = append(m.Network.Supply, flow.Units(max(random.IntN(40)-10, 0))*spanning.UnitsPerPerson)
		if v%t.Side > 0 {
			t.addStreet(m, random, v-1, v, t.place(float64(v%t.Side)-0.5, float64(v/t.Side)))
		}
		if v >= t.Side {
			t.addStreet(m, random, v-t.Side, v, t.place(float64(v%t.Side), float64(v/t.Side)-0.5))
		}
	}
	return m
}

// place counts in blocks of a thousandth of a degree.
func (t Town) place(x, y float64) orb.Point {
	lon, lat := math.Remainder(t.Corner.Lon()+x/1000, 360), t.Corner.Lat()+y/1000
	return orb.Point{math.Round(lon*1e7) / 1e7, math.Round(lat*1e7) / 1e7}
}

func (t Town) addStreet(m *spanning.Model, random *rand.Rand, from, to int, bend orb.Point) {
	i, shape := int32(len(m.Roads.Ways)), orb.LineString{m.Roads.Nodes[from].At, bend, m.Roads.Nodes[to].At}
	m.Roads.Ways = append(m.Roads.Ways, road.Way{ID: int64(i) + 1, Name: t.Names[int(i)%len(t.Names)], Highway: "residential"})
	m.Roads.Segments = append(m.Roads.Segments, road.Segment{Way: i, From: int32(from), To: int32(to), Length: geo.LengthHaversine(shape), Shape: shape})
	for _, reversed := range []bool{false, true} {
		link := flow.Link{Time: flow.Steps(1 + random.IntN(20)), Capacity: flow.Units(600 + random.IntN(4000))}
		m.Network.Arcs = append(m.Network.Arcs, flow.Arc{From: flow.Node(from), To: flow.Node(to), Link: link})
		m.Arcs = append(m.Arcs, spanning.Origin{Segment: i, Reversed: reversed, Tagged: i%2 == 0})
		from, to = to, from
	}
}

// growRoutes joins nodes to random exits over random arcs.
func growRoutes(n *flow.Network, exits int, random *rand.Rand) flow.Routing {
	r, joined := flow.Routing{Next: slices.Repeat([]flow.ArcID{flow.NoArc}, n.Len())}, make([]bool, n.Len())
	for _, v := range random.Perm(n.Len())[:exits] {
		r.Exits, joined[v] = append(r.Exits, flow.Node(v)), true
	}
	slices.Sort(r.Exits)
	for left := n.Len() - exits; left > 0; {
		a := random.IntN(len(n.Arcs))
		if arc := n.Arcs[a]; joined[arc.To] && !joined[arc.From] {
			r.Next[arc.From], joined[arc.From] = flow.ArcID(a), true
			left--
		}
	}
	return r
}
