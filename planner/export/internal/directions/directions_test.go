package directions_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"pgregory.net/rapid"

	"wayout/internal/testkit/plantest"
	"wayout/planner/export/internal/directions"
	"wayout/road"
)

// A leg is a route from the node with its position in the list, plus 1. Points are metres east and north.
type leg struct {
	name, highway string
	from          orb.Point
	to, people    int64
}

// toExit returns the directions of legs that lead to node 0, at the origin.
func toExit(legs ...leg) directions.Zone {
	at := func(node int64) orb.Point {
		if node == 0 {
			return orb.Point{}
		}
		return orb.Point{legs[node-1].from[0] / 111_319.5, legs[node-1].from[1] / 111_319.5}
	}
	p := &road.Plan{Exits: []road.Exit{{People: legs[0].people}}}
	for i, l := range legs {
		node := int64(i + 1)
		shape := orb.LineString{at(node), at(l.to)}
		p.Routes = append(p.Routes, road.Route{FromNode: node, ToNode: l.to, Way: node, Name: l.name, Highway: l.highway, Shape: shape, LengthM: geo.Length(shape), People: l.people})
	}
	return directions.Of(p)[0]
}

func told(zone directions.Zone) (lines []string) {
	for _, w := range zone.Ways {
		line := w.Heading
		for _, s := range w.Steps {
			line += fmt.Sprintf("|%s %s %.0f", s.Turn, s.Street, s.LengthM)
		}
		lines = append(lines, fmt.Sprintf("%s|%d people, joins %d", line, w.People, w.Joins))
	}
	for _, s := range zone.Signs {
		lines = append(lines, fmt.Sprintf("at %d: %s, %s onto %s, %s, %d people", s.Node, s.From, s.Turn, s.Onto, s.Heading(), s.People))
	}
	return lines
}

func expect(t *testing.T, zone directions.Zone, want ...string) {
	t.Helper()
	if got := told(zone); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestSideStreetsTurnOntoTheMainWay(t *testing.T) {
	expect(t, toExit(
		leg{"A 1;E 35", "", orb.Point{0, -100}, 0, 200},
		leg{"A 1;E 35", "", orb.Point{0, -300}, 1, 150},
		leg{"West Lane", "", orb.Point{-80, -300}, 2, 150},
		leg{"East Lane", "", orb.Point{60, -100}, 1, 48},
		leg{"Quiet Lane", "", orb.Point{-60, -100}, 1, 2},
	),
		"east| West Lane 80|left A 1 / E 35 300|200 people, joins -1",
		"west| East Lane 60|right A 1 / E 35 0|48 people, joins 0",
		"at 2: West Lane, left onto A 1 / E 35, north, 150 people",
		"at 1: East Lane, right onto A 1 / E 35, north, 50 people")
}

func TestASlipRoadNeedsASignAndAChangeOfNameDoesNot(t *testing.T) {
	expect(t, toExit(
		leg{"", "motorway_link", orb.Point{-20, -200}, 0, 10},
		leg{"Interstate 95", "motorway", orb.Point{-20, -400}, 1, 10},
		leg{"I 95;US 202", "motorway", orb.Point{-20, -600}, 2, 10},
		leg{"Interstate 95", "motorway", orb.Point{-20, -800}, 3, 10},
	),
		"north| Interstate 95 600|off unnamed slip road 201|10 people, joins -1",
		"at 1: Interstate 95, off onto unnamed slip road, north, 10 people")
}

func TestPavementsTakeTheNameOfTheirStreet(t *testing.T) {
	expect(t, toExit(
		leg{"", "footway", orb.Point{0, -100}, 0, 10},
		leg{"Cross Street", "", orb.Point{0, -110}, 1, 10},
		leg{"", "footway", orb.Point{0, -200}, 2, 10},
		leg{"", "footway", orb.Point{-90, -200}, 3, 10},
		leg{"High Street", "", orb.Point{8, -1}, 0, 0},
		leg{"High Street", "", orb.Point{8, -250}, 5, 0},
	),
		"east| unnamed footway 90|left High Street 200|10 people, joins -1",
		"at 3: unnamed footway, left onto High Street, north, 10 people")
}

func TestWaysAndSignsLieOnTheRoutes(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		town := plantest.Small()
		town.Seed, town.Exits = rapid.Uint64().Draw(r, "seed"), rapid.IntRange(1, 6).Draw(r, "exits")
		town.Names = []string{"Ash", "Birch", "Cedar", "Elm", "Fir"}
		plan := town.Plan(t)
		for exit, zone := range directions.Of(plan) {
			walk(r, plan.Routes, exit, zone.Ways)
			for _, sign := range zone.Signs {
				if onto := plan.Routes[from(plan.Routes, sign.Node)]; onto.Name != sign.Onto || onto.People < sign.People || onto.ExitNode != exit {
					r.Fatalf("%+v stands before %+v", sign, onto)
				}
			}
		}
	})
}

func from(routes []road.Route, node int64) int {
	return slices.IndexFunc(routes, func(r road.Route) bool { return r.FromNode == node })
}

// walk follows the routes from each way's start, which must pass its streets in order and end where it says.
func walk(t *rapid.T, routes []road.Route, exit int64, ways []directions.Way) {
	wayOf := map[int]int{-1: -1}
	for n, way := range ways {
		i := slices.IndexFunc(routes, func(r road.Route) bool { return r.Shape[0] == way.Start })
		for _, step := range way.Steps {
			left := step.LengthM
			if routes[i].Name != step.Street {
				t.Fatalf("%+v starts on %+v", step, routes[i])
			}
			for ; left > 0.01; i = from(routes, routes[i].ToNode) {
				if left, wayOf[i] = left-routes[i].LengthM, n; routes[i].ExitNode != exit {
					t.Fatalf("%+v passes %+v", way, routes[i])
				}
			}
			if math.Abs(left) > 0.01 {
				t.Fatalf("%+v ends between nodes", step)
			}
		}
		if joins, told := wayOf[i]; !told || joins != way.Joins {
			t.Fatalf("%+v ends on way %d", way, joins)
		}
	}
}
