// Package mapping puts a plan for a flow network back on the map that the network came from.
package mapping

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/internal/wording"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// Plan returns the layers and figures of a plan for the model's network, all but Summary.Version.
// It follows the routes itself, and refuses a plan whose time is not what they take.
func Plan(m *spanning.Model, p *planner.Plan, settings road.Settings) (*road.Plan, error) {
	order, err := m.Network.Order(p.Routing)
	if err != nil {
		return nil, fmt.Errorf("the plan is illegal: %w", err)
	}
	shapes := make(chan []orb.MultiPolygon, 1)
	go func() { shapes <- catchments(m, p.Routing, order) }()

	evacuation, err := m.Network.Evacuate(p.Routing)
	if err != nil {
		return nil, fmt.Errorf("the plan is illegal: %w", err)
	}
	if evacuation.Time != p.Time {
		return nil, fmt.Errorf("the plan claims %d s, but its routes take %d s", p.Time, evacuation.Time)
	}
	links, err := m.Network.Links(p.Routing)
	if err != nil {
		return nil, fmt.Errorf("the plan is illegal: %w", err)
	}
	race, err := m.Network.Outrun(p.Routing)
	if err != nil {
		return nil, fmt.Errorf("the plan is illegal: %w", err)
	}
	if evacuation.Excess > 0 || race.Overtaken != p.Overtaken {
		return nil, fmt.Errorf("the plan claims room for all and %d units overtaken, but its routes leave %d without and %d overtaken", p.Overtaken, evacuation.Excess, race.Overtaken)
	}
	o := outcome{m, p.Routing, links, evacuation, race}
	plan := &road.Plan{
		Summary:     o.summary(p, settings),
		Exits:       o.exits(),
		Routes:      o.routes(),
		Bottlenecks: o.bottlenecks(),
		Unreached:   m.Unreached,
		Arrivals:    arrivalCurve(evacuation.Arrivals, m.Network.Parts()),
	}
	for i, shape := range <-shapes {
		e := plan.Exits[i]
		plan.Zones = append(plan.Zones, road.Zone{ExitNode: e.Node, Shape: shape, People: e.People, ClearS: e.ClearS})
	}
	sortByNode(plan)
	o.addCauses(&plan.Summary)
	o.addRace(plan, p)
	plan.Summary.Warnings = append(plan.Summary.Warnings, doubtWarnings(plan.Routes)...)
	return plan, nil
}

// sortByNode puts the nodes that a scenario added among those of the map.
func sortByNode(plan *road.Plan) {
	slices.SortFunc(plan.Exits, func(a, b road.Exit) int { return cmp.Compare(a.Node, b.Node) })
	slices.SortFunc(plan.Routes, func(a, b road.Route) int { return cmp.Compare(a.FromNode, b.FromNode) })
	slices.SortFunc(plan.Zones, func(a, b road.Zone) int { return cmp.Compare(a.ExitNode, b.ExitNode) })
}

// An outcome is a routing on a model, followed to its end.
type outcome struct {
	model      *spanning.Model
	routing    flow.Routing
	links      []flow.Link // by node
	evacuation *flow.Evacuation
	race       *flow.Race
}

func (o outcome) summary(p *planner.Plan, settings road.Settings) road.Summary {
	m := o.model
	planned, unreached := people(m.Network.Total()), countUnreached(m)
	factors := settings.Profile.Completed().RangeOf(settings.Mode)
	return road.Summary{
		EvacuationS:         int64(p.Time),
		Clear90S:            int64(o.evacuation.Arrivals.Reaches(m.Network.Total() / 10 * 9 * m.Network.Parts())),
		EvacuationLowS:      o.timeAt(factors.High),
		EvacuationHighS:     o.timeAt(factors.Low),
		DrivingSide:         map[road.Side]string{road.SideLeft: "left", road.SideRight: "right"}[m.Side],
		LowerBoundS:         int64(p.LowerBound),
		Optimal:             p.Optimal,
		Exits:               len(p.Exits),
		ExitsLowerBound:     p.ExitsLowerBound,
		PeopleTotal:         planned + unreached,
		PeoplePlanned:       planned,
		PeopleUnreached:     unreached,
		PopulationSource:    m.Roads.Population.Source,
		TaggedCapacityShare: round(m.TaggedShare, 1e4),
		MeanTripS:           round(p.MeanTrip, 10),
		MeanShortestTripS:   round(p.MeanShortestTrip, 10),
		OracleCalls:         p.OracleCalls,
		NodesEvaluated:      p.NodesEvaluated,
		Warnings:            append(append([]string{}, m.Roads.Warnings...), m.Warnings...),
		Settings:            settings,
		Source:              m.Roads.Source,
		Readings:            m.Roads.Readings,
		Attribution:         road.Attribution,
		Departures:          settings.Departures,
	}
}

func (o outcome) exits() []road.Exit {
	exits, names := make([]road.Exit, len(o.routing.Exits)), o.exitNames()
	for i, v := range o.routing.Exits {
		at, limit := o.evacuation.Nodes[v], o.model.Network.LimitAt(v)
		exits[i] = road.Exit{
			Node: node(o.model, v).ID, At: node(o.model, v).At, Name: names[i],
			People: people(at.Flow), PeopleHere: people(o.model.Network.Supply[v]), ClearS: int64(at.Clear),
			Capacity: people(limit.Room), IntakePPH: int64(limit.Intake), Refuge: slices.Contains(o.model.Refuges, v),
		}
	}
	return exits
}

func (o outcome) routes() []road.Route {
	routes := make([]road.Route, 0, len(o.routing.Next)-len(o.routing.Exits))
	for v, a := range o.routing.Next {
		if a != flow.NoArc {
			routes = append(routes, o.route(flow.Node(v)))
		}
	}
	return routes
}

func (o outcome) route(v flow.Node) road.Route {
	m, at := o.model, o.evacuation.Nodes[v]
	arc, origin := m.Network.Arcs[o.routing.Next[v]], m.Arcs[o.routing.Next[v]]
	segment := &m.Roads.Segments[origin.Segment]
	way := &m.Roads.Ways[segment.Way]
	r := road.Route{
		FromNode: node(m, v).ID, ToNode: node(m, arc.To).ID, ExitNode: node(m, at.Exit).ID,
		Way: way.ID, Name: wording.Name(way.Name), Highway: way.Highway,
		Shape: travelled(segment.Shape, origin.Reversed), LengthM: round(segment.Length, 100),
		TravelS: int64(o.links[v].Time), CapacityPPH: int64(o.links[v].Capacity),
		PeopleHere: people(m.Network.Supply[v]), People: people(at.Flow), ClearS: int64(at.Clear),
		Doubt: origin.Doubts.String(), Contraflow: origin.Contraflow, Police: origin.Police,
	}
	if closes := m.Network.Closes; closes != nil && closes[o.routing.Next[v]] != flow.Never {
		if r.ClosesS = new(int64(closes[o.routing.Next[v]])); r.People > 0 {
			r.MarginS = new(*r.ClosesS - r.ClearS)
		}
	}
	return r
}

// travelled returns a line in the direction of travel, sharing its memory where it can. One that
// crosses longitude 180 runs on past it, or maps would draw it the long way round the world.
func travelled(line orb.LineString, reversed bool) orb.LineString {
	b := line.Bound()
	if !reversed && b.Right()-b.Left() <= 180 {
		return line
	}
	line = line.Clone()
	if reversed {
		line.Reverse()
	}
	return Unwrap(line)
}

// Unwrap makes a line run on past longitude 180 where it crosses it, in place, and returns it.
func Unwrap(line orb.LineString) orb.LineString {
	for i := 1; i < len(line); i++ {
		if jump := line[i].Lon() - line[i-1].Lon(); math.Abs(jump) > 180 {
			line[i][0] = round(line[i].Lon()-math.Copysign(360, jump), 1e7)
		}
	}
	return line
}

func node(m *spanning.Model, v flow.Node) *road.Node { return &m.Roads.Nodes[m.Nodes[v]] }

func people(amount flow.Units) int64 { return int64(amount / spanning.UnitsPerPerson) }

func countUnreached(m *spanning.Model) (total int64) {
	for _, u := range m.Unreached {
		total += u.People
	}
	return total
}

// round returns the nearest multiple of 1/parts.
func round(x, parts float64) float64 { return math.Round(x*parts) / parts }
