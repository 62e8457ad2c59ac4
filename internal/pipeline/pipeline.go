// Package pipeline joins the stages that lead from a road network and settings to a plan on the map.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/layer"
	"wayout/internal/mapping"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// Plan makes the plan that the settings ask for. The search stays close to start, if that is not
// nil, and reports to progress, if that is not nil.
func Plan(ctx context.Context, roads *road.Network, settings road.Settings, start *road.Plan, progress func(planner.Progress)) (*road.Plan, error) {
	problem, err := Prepare(roads, settings)
	if err != nil {
		return nil, err
	}
	return problem.Plan(ctx, start, progress)
}

// A Problem is a question on the flow network of its scenario.
type Problem struct {
	Roads    *road.Network // as they were given
	Model    *spanning.Model
	settings road.Settings
}

// Prepare builds the flow network that the settings describe.
func Prepare(roads *road.Network, settings road.Settings) (*Problem, error) {
	if err := cmp.Or(checkPlaces(roads, settings.Scenario), checkMemory(len(roads.Segments), settings.Scenario, os.DirFS("/"))); err != nil {
		return nil, err
	}
	settings.Profile = settings.Profile.Completed()
	scenario := settings.Scenario
	scenario.NoNewExits = settings.K == 0 && settings.WithinS == 0
	model, err := spanning.Build(roads, scenario)
	if errors.Is(err, spanning.ErrNoWayOut) {
		err = fmt.Errorf("%w: %w", planner.ErrNoPlan, err)
	}
	if err != nil {
		return nil, err
	}
	return &Problem{Roads: roads, Model: model, settings: settings}, nil
}

// checkPlaces refuses a file of the scenario that is of another place, or has its axes swapped.
func checkPlaces(roads *road.Network, s road.Scenario) error {
	nodes := make(orb.MultiPoint, len(roads.Nodes))
	for i, n := range roads.Nodes {
		nodes[i] = n.At
	}
	for _, file := range []struct {
		flag   string
		places []road.Place
	}{
		{"--exits", s.Exits}, {"--candidates", s.Candidates}, {"--hazard", s.Hazard}, {"--closed", s.Closed},
		{"--contraflow", s.Contraflow.Places}, {"--police", s.Police.Places}, {"--open", s.Open.Places},
	} {
		var shapes []orb.Geometry
		for _, place := range file.places {
			if place.Shape == nil {
				return fault.Input(fmt.Errorf("%s: the place %q has no shape", file.flag, place.Name))
			}
			shapes = append(shapes, place.Shape.Geometry())
		}
		if err := layer.CheckOverlap(shapes, nodes.Bound()); err != nil {
			return fmt.Errorf("%s: %w", file.flag, err)
		}
	}
	return nil
}

// Plan answers the question, as the function Plan does.
func (p *Problem) Plan(ctx context.Context, start *road.Plan, progress func(planner.Progress)) (*road.Plan, error) {
	method := Method(p.settings, progress)
	if start != nil {
		method.Start = routingOf(start, p.Model)
	}
	answer, err := planner.Solve(ctx, p.Model.Network, p.Question(), method)
	if err != nil {
		return nil, p.withRemedy(err)
	}
	return p.OnMap(answer)
}

// OnMap makes a plan of the planner's answer.
func (p *Problem) OnMap(answer *planner.Plan) (*road.Plan, error) {
	plan, err := mapping.Plan(p.Model, answer, p.settings)
	if err != nil {
		return nil, err
	}
	plan.Summary.Version = Version()
	return plan, nil
}

// Sweep answers the question for each number of exits from firstK to that of the settings.
func (p *Problem) Sweep(ctx context.Context, firstK int, progress func(planner.Progress)) (*road.Sweep, error) {
	rows, err := planner.Sweep(ctx, p.Model.Network, p.Question(), firstK, Method(p.settings, progress))
	if err != nil {
		return nil, p.withRemedy(err)
	}
	sweep := mapping.Sweep(p.Model, rows, p.settings)
	sweep.Warnings, sweep.Version = slices.Concat(p.Model.Roads.Warnings, p.Model.Warnings), Version()
	return sweep, nil
}

// Question returns what the planner is asked.
func (p *Problem) Question() planner.Question {
	q := planner.Question{K: p.settings.K, Exits: p.Model.Exits, Candidates: p.Model.Candidates}
	if p.settings.WithinS > 0 {
		q.Within = new(flow.Steps(p.settings.WithinS))
	}
	return q
}

// Method returns the planner's options for the settings.
func Method(s road.Settings, progress func(planner.Progress)) planner.Options {
	return planner.Options{
		Tree:      planner.TreeRule(s.Tree),
		Solver:    planner.Solver(s.Solver),
		Effort:    s.Effort,
		Seed:      s.Seed,
		TimeLimit: time.Duration(s.TimeLimitS) * time.Second,
		Progress:  progress,
	}
}
