package mapping_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"wayout/flow"
	"wayout/internal/mapping"
	"wayout/internal/testkit/plantest"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// lane has 20 people at node 10, who pass node 11 on their way to 3 more at the exit, node 12.
// The first street is drawn against their direction, and lets on 6 of them a second.
func lane() (*spanning.Model, *planner.Plan) {
	at := []orb.Point{{0, 0}, {0.001, 0}, {0.002, 0}}
	const person = spanning.UnitsPerPerson
	return &spanning.Model{
			Roads: &road.Network{
				Nodes: []road.Node{{ID: 10, At: at[0]}, {ID: 11, At: at[1]}, {ID: 12, At: at[2]}},
				Ways:  []road.Way{{ID: 1, Name: "Mill Lane", Highway: "service"}, {ID: 2, Highway: "steps"}},
				Segments: []road.Segment{
					{Way: 0, From: 1, To: 0, Length: 111.194, Shape: orb.LineString{at[1], at[0]}},
					{Way: 1, From: 1, To: 2, Length: 111.194, Shape: orb.LineString{at[1], at[2]}},
				},
				Warnings: []string{"odd tags"},
			},
			Network: &flow.Network{Supply: []flow.Units{20 * person, 0, 3 * person}, Arcs: []flow.Arc{
				{From: 0, To: 1, Link: flow.Link{Time: 2, Capacity: 6 * person}},
				{From: 1, To: 2, Link: flow.Link{Time: 1, Capacity: 9 * person}},
			}},
			Nodes:     []int32{0, 1, 2},
			Arcs:      []spanning.Origin{{Segment: 0, Reversed: true, Tagged: true}, {Segment: 1}},
			Unreached: []road.Unreached{{People: 5}},
			Warnings:  []string{"a site is far off"},
		},
		&planner.Plan{Routing: flow.Routing{Exits: []flow.Node{2}, Next: []flow.ArcID{0, 1, flow.NoArc}}, Time: 6}
}

var ranged = road.Settings{Scenario: road.Scenario{Profile: road.Profile{Drive: road.Driving{Range: road.Range{Low: 0.5, High: 2}}}}}

func mapped(t *testing.T, m *spanning.Model, p *planner.Plan) *road.Plan {
	t.Helper()
	plan, err := mapping.Plan(m, p, ranged)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func expect[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestFiguresOfALane(t *testing.T) {
	model, routed := lane()
	plan := mapped(t, model, routed)
	first := road.Route{
		FromNode: 10, ToNode: 11, ExitNode: 12, Way: 1, Name: "Mill Lane", Highway: "service", Shape: orb.LineString{{0, 0}, {0.001, 0}},
		LengthM: 111.19, TravelS: 2, CapacityPPH: 21600, PeopleHere: 20, People: 20, ClearS: 5,
	}
	expect(t, plan.Routes[0], first)
	expect(t, plan.Exits, []road.Exit{{Node: 12, At: orb.Point{0.002, 0}, Name: "near Mill Lane", People: 23, PeopleHere: 3, ClearS: 6}})
	expect(t, plan.Bottlenecks, []road.Bottleneck{{Route: first, MaxQueue: 14, DelayPersonS: 14 + 8 + 2, CapacitySource: "tagged", Cause: "road"}})
	var out []int64
	for _, a := range plan.Arrivals {
		out = append(out, a.People)
	}
	expect(t, out, []int64{3, 3, 3, 9, 15, 21, 23})
	expect(t, plan.Summary, road.Summary{
		// 20 people take 1 s more than the trip of 2 s at twice the rate, and 6 s more than that of 6 s at half.
		EvacuationLowS: 3, EvacuationHighS: 12, Settings: ranged,
		EvacuationS: 6, Clear90S: 5, NoQueuesS: 3, TimeSetBy: road.ByDistance, Exits: 1, PeopleTotal: 28, PeoplePlanned: 23, PeopleUnreached: 5,
		Warnings: []string{"odd tags", "a site is far off"}, Attribution: road.Attribution,
	})
	expect(t, model.Roads.Segments[0].Shape[0], orb.Point{0.001, 0})
}

func TestExitsTakeTheBestNameThereIs(t *testing.T) {
	for want, change := range map[string]func(*spanning.Model){
		"Town Hall":     func(m *spanning.Model) { m.SiteNames = map[flow.Node]string{2: "Town Hall"} },
		"Quay Steps":    func(m *spanning.Model) { m.Roads.Ways[1].Name = "Quay Steps" },
		"unnamed steps": func(m *spanning.Model) { m.Roads.Ways[0].Name = "" },
		"Mill Lane / Quay": func(m *spanning.Model) {
			m.Roads.Ways[1].Name = "Quay"
			m.Roads.Segments = append(m.Roads.Segments, road.Segment{From: 2, To: 0}, road.Segment{From: 0, To: 2})
		},
	} {
		model, routed := lane()
		change(model)
		expect(t, mapped(t, model, routed).Exits[0].Name, want)
	}
}

func TestWrongPlansAreRefused(t *testing.T) {
	for want, change := range map[string]func(*planner.Plan){
		"claims 5 s, but its routes take 6 s": func(p *planner.Plan) { p.Time = 5 },
		"reaches no exit":                     func(p *planner.Plan) { p.Next[1] = flow.NoArc },
	} {
		model, routed := lane()
		change(routed)
		if _, err := mapping.Plan(model, routed, road.Settings{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLongEvacuationsKeepAShortCurve(t *testing.T) {
	model, routed := lane()
	model.Network.Supply[0], routed.Time = 6e9*spanning.UnitsPerPerson, 1e9+2
	curve := mapped(t, model, routed).Arrivals
	if len(curve) > 1001 {
		t.Errorf("%d points", len(curve))
	}
	expect(t, curve[len(curve)-1], road.Arrival{TimeS: 1e9 + 2, People: 6e9 + 3})
}

func TestTownAcrossLongitude180StaysTogether(t *testing.T) {
	town := plantest.Small()
	town.Corner = orb.Point{179.9963, -16.8}
	plan := town.Plan(t)
	zones, crossing := map[int64]orb.MultiPolygon{}, 0
	for _, z := range plan.Zones {
		zones[z.ExitNode] = z.Shape
	}
	for _, r := range plan.Routes {
		b := r.Shape.Bound()
		if b.Right()-b.Left() > 0.01 || !planar.MultiPolygonContains(zones[r.ExitNode], r.Shape[0]) {
			t.Errorf("route %v goes round the world or starts outside its zone", r.Shape)
		}
		if math.Max(b.Right(), -b.Left()) > 180 {
			crossing++
		}
	}
	if crossing == 0 {
		t.Error("no route crosses")
	}
}

func TestEmptyTunnelsClaimNoGround(t *testing.T) {
	for _, tunnel := range []bool{false, true} {
		model, routed := lane()
		model.Network.Supply[2] = 0
		model.Roads.Ways[1].Tunnel = tunnel
		model.Roads.Segments[1].Shape = orb.LineString{{0.001, 0}, {0.0015, 0.01}, {0.002, 0}}
		zone := mapped(t, model, routed).Zones[0].Shape
		expect(t, planar.MultiPolygonContains(zone, orb.Point{0.0015, 0.009}), !tunnel)
	}
}

func TestSweepKeepsRowsWithoutAPlan(t *testing.T) {
	model, routed := lane()
	routed.LowerBound = 4
	expect(t, mapping.Sweep(model, []planner.SweepRow{{K: 1}, {K: 2, Plan: routed}}, road.Settings{}), &road.Sweep{
		Rows:          []road.SweepRow{{K: 1}, {K: 2, Exits: 1, EvacuationS: 6, LowerBoundS: 4}},
		PeoplePlanned: 23, PeopleUnreached: 5, Attribution: road.Attribution,
	})
}
