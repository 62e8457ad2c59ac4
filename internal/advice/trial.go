package advice

import (
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/graph"
	"wayout/internal/mapping"
	"wayout/internal/pipeline"
	"wayout/planner"
	"wayout/road"
)

// A trial is a plan under some measures, replayed.
type trial struct {
	*pipeline.Problem
	settings road.Settings
	measures []measure
	network  *flow.Network // that of the model, less the people who reach none of the exits

	routing  flow.Routing
	passages []flow.Passage
	lost     []flow.Units // by node: to the hazard, on its way out
	score

	handedDown bool // a search without its last measure has started from it
}

// replay follows an earlier plan under the measures, as far as their network lets it.
func (a *adviser) replay(measures []measure, earlier *road.Plan) (*trial, error) {
	return a.replayWith(with(a.settings, measures), measures, earlier)
}

func (a *adviser) replayWith(settings road.Settings, measures []measure, earlier *road.Plan) (*trial, error) {
	problem, err := pipeline.Prepare(a.roads, settings)
	if err != nil {
		return nil, err
	}
	chosen := slices.Clone(a.exits)
	for _, m := range measures {
		if m.kind == road.ExtraExit {
			chosen = append(chosen, m.ids...)
		}
	}
	t := &trial{Problem: problem, settings: settings, measures: measures, network: problem.Model.Network}
	exits := slices.Clone(t.Model.Exits)
	for v := range flow.Node(t.network.Len()) {
		if slices.Contains(chosen, nodeOf(t.Model, v).ID) && t.mayBeExit(v) {
			exits = append(exits, v)
		}
	}
	return t.repaired(exits, problem.Routing(earlier).Next)
}

// repaired follows those signs that still lead out, and takes whoever has no way left off the network.
func (t trial) repaired(exits []flow.Node, next []flow.ArcID) (*trial, error) {
	g := graph.New(t.network)
	routing, complete := g.Repair(exits, next)
	if !complete {
		rest := *t.network
		rest.Supply, t.network = slices.Clone(rest.Supply), &rest
		for _, v := range g.Stranded(routing) {
			rest.Supply[v] = 0
		}
	}
	return t.following(routing)
}

// following returns the trial of another routing on the same network.
func (t *trial) following(r flow.Routing) (*trial, error) {
	evacuation, err := t.network.Evacuate(r)
	if err != nil {
		return nil, err
	}
	race, err := t.network.Outrun(r)
	if err != nil {
		return nil, err
	}
	next := *t
	next.handedDown = false
	next.routing, next.passages, next.lost = r, evacuation.Nodes, race.Lost
	next.score = score{t.cutOff() + mapping.AnyPeople(evacuation.Excess), mapping.AnyPeople(race.Overtaken), race.Margin, evacuation.Time}
	return &next, nil
}

// cutOff counts the people who have no way out.
func (t *trial) cutOff() int64 {
	total := mapping.AnyPeople(t.Model.Network.Total() - t.network.Total())
	for _, u := range t.Model.Unreached {
		total += u.People
	}
	return total
}

// replan carries a trial over to other measures, and searches from there.
func (a *adviser) replan(ctx context.Context, measures []measure, from *trial, share float64) (*trial, error) {
	t, err := a.replay(measures, from.signs())
	if err != nil {
		return nil, err
	}
	return a.improve(ctx, t, share)
}

// improve searches on from t with its exits, and returns the better of the two.
func (a *adviser) improve(ctx context.Context, t *trial, share float64) (*trial, error) {
	if t.network.Total() == 0 {
		return t, nil
	}
	method := a.method(share)
	method.Start = &t.routing
	answer, err := planner.Solve(ctx, t.network, planner.Question{Exits: t.routing.Exits}, method)
	if errors.Is(err, planner.ErrNoPlan) {
		return t, nil
	} else if err != nil {
		return nil, err
	}
	found, err := t.following(answer.Routing)
	return better(found, t), err
}

// better prefers the first of two equal trials. Either may be nil.
func better(t, other *trial) *trial {
	if t == nil || other != nil && other.compare(t.score) < 0 {
		return other
	}
	return t
}

// each does some work on all items, a few at a time, since each may hold a network.
func each[T any](ctx context.Context, items []T, do func(*T) error) error {
	const atOnce = 4
	var group errgroup.Group
	group.SetLimit(atOnce)
	for i := range items {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return do(&items[i])
		})
	}
	return group.Wait()
}

// impossible reports whether an error says only that the map does not allow what was tried.
func impossible(err error) bool { return fault.IsInput(err) || errors.Is(err, planner.ErrNoPlan) }

// signs returns as much of a trial's plan as it takes to carry its routes to another network.
func (t *trial) signs() *road.Plan {
	plan := new(road.Plan)
	for v, arc := range t.routing.Next {
		if t.passages[v].Flow > 0 && arc != flow.NoArc {
			plan.Routes = append(plan.Routes, road.Route{
				FromNode: nodeOf(t.Model, flow.Node(v)).ID, ToNode: nodeOf(t.Model, t.network.Arcs[arc].To).ID,
				Way: wayOf(t.Model, arc).ID, LengthM: segmentOf(t.Model, arc).Length,
			})
		}
	}
	return plan
}

// race returns the people overtaken and the margin as a summary has them.
func (t *trial) race() (overtaken, marginS *int64) {
	if t.network.Closes != nil {
		overtaken = new(t.overtaken)
	}
	if t.margin != flow.Never {
		marginS = new(int64(t.margin))
	}
	return overtaken, marginS
}
