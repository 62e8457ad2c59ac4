package store_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"

	"wayout/internal/testkit/pgtest"
	"wayout/road"
	"wayout/store"
)

// A database is a store with a plain connection beside it.
type database struct {
	*store.Store
	url  string
	conn *pgx.Conn
}

func newDatabase(tb testing.TB) database {
	tb.Helper()
	url := pgtest.URL(tb)
	return database{open(tb, url), url, pgtest.Connect(tb, url)}
}

func open(tb testing.TB, url string) *store.Store {
	tb.Helper()
	s, err := store.Open(tb.Context(), url)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(s.Close)
	return s
}

func (db database) count(tb testing.TB, from string) int {
	tb.Helper()
	return pgtest.Value[int](tb, db.conn, "SELECT count(*) FROM "+from)
}

func (db database) saveNetwork(tb testing.TB, city string, network *road.Network) int64 {
	tb.Helper()
	snapshot, err := db.SaveNetwork(tb.Context(), city, network, store.NetworkOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return snapshot.ID
}

func (db database) savePlan(tb testing.TB, plan *road.Plan, options store.PlanOptions) int64 {
	tb.Helper()
	id, err := db.SavePlan(tb.Context(), plan, options)
	if err != nil {
		tb.Fatal(err)
	}
	return id
}

// A street runs east from a point, through the nodes 1 to n, a thousandth of a degree apart.
type street struct {
	from orb.Point
	n    int64
}

var highStreet = street{orb.Point{7, 60}, 10}

func (s street) at(node int64) orb.Point {
	return orb.Point{math.Remainder(s.from[0]+float64(node-1)/1000, 360), s.from[1]}
}

func (s street) network() *road.Network {
	network := &road.Network{Source: road.Source{Name: "street.osm", SHA256: fmt.Sprint(s)}}
	network.Population = road.Population{Source: road.FromTotal, Homes: []road.Home{{At: s.from, Amount: 10}}}
	for node := int64(1); node <= s.n; node++ {
		network.Nodes = append(network.Nodes, road.Node{ID: node, At: s.at(node)})
		if i := int32(node - 1); node < s.n {
			network.Ways = append(network.Ways, road.Way{ID: node, Name: "High Street", Highway: "residential"})
			network.Segments = append(network.Segments, road.Segment{Way: i, From: i, To: i + 1, Length: 55, Shape: orb.LineString{s.at(node), s.at(node + 1)}})
		}
	}
	return network
}

// plan has ten people at each node. Those up to the node split go west to node 1, the others east.
func (s street) plan(split int64) *road.Plan {
	plan := &road.Plan{Summary: road.Summary{
		EvacuationS: 10 * max(split, s.n-split), Exits: 2, PeoplePlanned: 10 * s.n, PeopleTotal: 10*s.n + 3, PeopleUnreached: 3,
		PopulationSource: road.FromTotal, Source: s.network().Source, Version: "test",
		Settings: road.Settings{K: 2, Seed: 7, Scenario: road.Scenario{Mode: road.Drive}},
	}}
	plan.Exits = []road.Exit{
		{Node: 1, At: s.at(1), Name: "West Gate", People: 10 * split, PeopleHere: 10, ClearS: 10 * split},
		{Node: s.n, At: s.at(s.n), Name: "East Gate", People: 10 * (s.n - split), PeopleHere: 10, ClearS: 10 * (s.n - split)},
	}
	for node := int64(2); node < s.n; node++ {
		r := road.Route{
			FromNode: node, ToNode: node + 1, ExitNode: s.n, Way: node, People: 10 * (node - split),
			Name: "High Street", Highway: "residential", LengthM: 55, TravelS: 8, CapacityPPH: 1200, PeopleHere: 10,
		}
		if node <= split {
			r.ToNode, r.ExitNode, r.Way, r.People = node-1, 1, node-1, 10*(split-node+1)
		}
		r.Shape, r.ClearS = orb.LineString{s.at(node), s.at(r.ToNode)}, r.People
		plan.Routes = append(plan.Routes, r)
	}
	for _, exit := range plan.Exits {
		zone := orb.MultiPolygon{exit.At.Bound().Pad(0.0004).ToPolygon()}
		plan.Zones = append(plan.Zones, road.Zone{ExitNode: exit.Node, Shape: zone, People: exit.People, ClearS: exit.ClearS})
	}
	plan.Bottlenecks = []road.Bottleneck{{Route: plan.Routes[0], MaxQueue: 12, DelayPersonS: 90, CapacitySource: "assumed", Cause: "merge", Junction: "Quay"}}
	plan.Unreached = []road.Unreached{{At: s.from, People: 3, Reason: "island"}}
	plan.Arrivals = []road.Arrival{{TimeS: 0, People: 20}, {TimeS: plan.Summary.EvacuationS, People: 10 * s.n}}
	return plan
}
