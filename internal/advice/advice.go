// Package advice finds the measures that shorten an evacuation most, and the roads on which it hangs.
//
// The exits of the plan without measures stay where they are. Replays of its routes suggest measures,
// short searches confirm them, and a last pass takes each away again to see that its saving goes with it.
package advice

import (
	"context"
	"fmt"
	"slices"

	"wayout/internal/fault"
	"wayout/internal/graph"
	"wayout/internal/pipeline"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// CheckCount refuses more measures than a town can order at once. The work grows with their number.
func CheckCount(measures int64) error {
	const most = 20
	if measures < 0 || measures > most {
		return fault.Input(fmt.Errorf("%d measures were asked for, but the number must be from 0 to %d", measures, most))
	}
	return nil
}

// An adviser holds what all trials on one map have in common.
type adviser struct {
	roads    *road.Network
	settings road.Settings // with no measures but the user's, and never with a deadline
	exits    []int64       // the nodes that the plan without measures chose
	most     int           // measures
	gates    []measure     // that are worth a trial
	sitings  int           // rounds that have tried sites for an exit
	overhead float64       // of a trial, in plans
	spent    float64       // on choosing, in plans
	report   func(stage string, done float64)
}

// Advise takes the plan that answers a problem, and returns the plan with up to so many
// measures, with its Advice, and its model. If no measure helps, that is the plan that it took.
func Advise(ctx context.Context, problem *pipeline.Problem, plan *road.Plan, most int, report func(stage string, done float64)) (*road.Plan, *spanning.Model, error) {
	a := &adviser{roads: problem.Roads, settings: plan.Summary.Settings, most: most, report: report}
	a.overhead = overhead(problem.Model.Network.Len(), a.settings.Effort)
	for _, v := range problem.Routing(plan).Exits {
		if !slices.Contains(problem.Model.Exits, v) {
			a.exits = append(a.exits, nodeOf(problem.Model, v).ID)
		}
	}
	if a.settings.WithinS > 0 {
		a.settings.K, a.settings.WithinS = len(a.exits), 0
	}
	before, err := a.replay(nil, plan)
	if err != nil {
		return nil, nil, err
	}
	chain, err := a.choose(ctx, before)
	if err != nil {
		return nil, nil, err
	}
	advice := &road.Advice{Asked: most, WithinS: plan.Summary.Settings.WithinS, SingleEgress: singleEgress(before.Model, before.routing.Exits, a.settings.MinIslandPeople)}
	last, model := chain[len(chain)-1], problem.Model
	if len(chain) > 1 {
		if plan, err = last.plan(ctx, a.method(boundShare)); err != nil {
			return nil, nil, err
		}
		model = last.Model
	} else {
		chain[0], last = before, before
	}
	advice.BeforeS = int64(chain[0].time)
	advice.OvertakenBefore, advice.MarginBeforeS = chain[0].race()
	for i, t := range chain[1:] {
		advice.Measures = append(advice.Measures, describe(t, chain[i]))
	}
	if advice.WeakRoads, err = a.weakRoads(ctx, last, advice.SingleEgress); err != nil {
		return nil, nil, err
	}
	advised := *plan
	advised.Advice = advice
	return &advised, model, nil
}

// Question returns the settings on which the advice of a plan was asked.
func Question(plan *road.Plan) road.Settings {
	s := plan.Summary.Settings
	for _, m := range plan.Advice.Measures {
		if selection := selectionOf(&s, m.Kind); selection != nil {
			selection.IDs = slices.DeleteFunc(slices.Clone(selection.IDs), func(id int64) bool { return slices.Contains(m.IDs, id) })
		} else {
			s.K--
		}
	}
	if plan.Advice.WithinS > 0 {
		s.K, s.WithinS = 0, plan.Advice.WithinS
	}
	return s
}

// plan puts a trial on the map. Its bounds are those of the whole question, in which the exits may move.
func (t *trial) plan(ctx context.Context, method planner.Options) (*road.Plan, error) {
	method.Start = &t.routing
	answer, err := planner.Solve(ctx, t.Model.Network, t.Question(), method)
	if err != nil {
		return nil, err
	}
	rival, err := t.following(answer.Routing)
	if err != nil {
		return nil, err
	}
	answer.Optimal = answer.Optimal && t.compare(rival.score) <= 0
	race, err := t.network.Outrun(t.routing)
	if err != nil {
		return nil, err
	}
	answer.Routing, answer.Time, answer.Overtaken, answer.Margin = t.routing, t.time, race.Overtaken, race.Margin
	answer.MeanTrip, answer.MeanShortestTrip = 0, 0
	n, total := t.Model.Network, t.Model.Network.Total()
	for v, shortest := range graph.New(n).ShortestTrips(t.routing.Exits) {
		if share := float64(n.Supply[v]) / float64(total); share > 0 {
			answer.MeanTrip += share * float64(t.passages[v].Trip)
			answer.MeanShortestTrip += share * float64(shortest)
		}
	}
	return t.OnMap(answer)
}
