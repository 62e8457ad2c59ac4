package advice

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/planner"
	"wayout/road"
)

// choose returns the plan without measures, and then one plan for each measure, with it and all before it.
//
// Where many branches are equally slow, a short search seldom turns the room that a measure makes in one of them
// into time. So the first pass also takes measures for that room, and ends with a longer search. If that hope
// fails, and settling drops them, a second pass fills their places with those that save time at once.
func (a *adviser) choose(ctx context.Context, before *trial) (chain []*trial, err error) {
	if chain = []*trial{before}; a.most == 0 {
		return chain, nil
	}
	a.report("trying measures", 0)
	gates, err := a.suggestGates(ctx, before)
	if err != nil {
		return nil, err
	}
	for _, hopeful := range []bool{true, false} {
		known, err := a.pass(ctx, chain, gates, hopeful)
		if err != nil || len(known) == len(chain) {
			return chain, err
		}
		last := known[len(known)-1]
		if hopeful {
			if last, err = a.improve(ctx, last, finishShare); err != nil {
				return nil, err
			}
		}
		if chain, err = a.settle(ctx, last, known); err != nil {
			return nil, err
		}
	}
	return chain, nil
}

// pass appends a trial for each round that finds more measures.
func (a *adviser) pass(ctx context.Context, known []*trial, gates []measure, hopeful bool) ([]*trial, error) {
	const patience = 2 // rounds that find nothing; each suggests what the one before did not
	now := known[len(known)-1]
	for failures := 0; len(now.measures) < a.most && failures < patience && a.spent < choosingLimit; {
		next, err := a.round(ctx, now, gates, hopeful)
		if err != nil {
			return nil, err
		} else if next == nil {
			failures++
		} else {
			now, known = next, append(known, next)
		}
		a.report("trying measures", min(a.spent/choosingLimit, 1))
	}
	return known, nil
}

// round takes the measure, or the set that works only together, that gains most for its size. It returns nil if none gains.
func (a *adviser) round(ctx context.Context, now *trial, gates []measure, hopeful bool) (best *trial, err error) {
	sets, err := a.suggest(ctx, now, gates)
	if err != nil {
		return nil, err
	}
	judge := func(t *trial) score {
		s := t.score
		if hopeful {
			s.time = (s.time + t.meanBranchTime(now.time)) / 2
		}
		return s
	}
	var most gain
	for _, set := range sets {
		t, err := a.try(ctx, now, set)
		if err != nil && !impossible(err) {
			return nil, err
		}
		if err != nil || !judge(t).gainOver(judge(now), 1).exceeds(gain{}) {
			a.rejected[set[len(set)-1].String()] = true
		} else if g := judge(t).gainOver(judge(now), len(set)); g.exceeds(most) {
			best, most = t, g
		}
	}
	return best, nil
}

// meanBranchTime is the time of the mean person's branch. One that is far quicker than a given time counts as
// less so, since others can seldom use that much room.
func (t *trial) meanBranchTime(given flow.Steps) flow.Steps {
	const leastShare = 0.6
	var sum float64
	for v, p := range t.passages {
		if p.Flow > 0 && t.next(flow.Node(v)) == p.Exit {
			sum += float64(p.Flow) * max(float64(p.Clear), leastShare*float64(given))
		} else if p.Exit == flow.Node(v) {
			sum += float64(t.network.Supply[v]) * leastShare * float64(given)
		}
	}
	return flow.Steps(sum / float64(max(t.network.Total(), 1)))
}

// anExit stands for one more exit, at a place that a search has yet to find.
var anExit = measure{kind: road.ExtraExit}

// suggest returns the sets of measures that are worth a search.
func (a *adviser) suggest(ctx context.Context, now *trial, gates []measure) ([][]measure, error) {
	sets, err := a.suggestRelief(ctx, now, a.most-len(now.measures))
	for _, gate := range gates {
		if m, ok := a.newMeasure(now.settings, road.OpenRoad, gate.ids...); ok {
			sets = append(sets, []measure{m})
			break
		}
	}
	if now.settings.K == a.settings.K && a.settings.K > 0 && !a.rejected[anExit.String()] {
		sets = append(sets, []measure{anExit})
	}
	return sets, err
}

// try plans with more measures. An exit changes the routes too much to go on from them.
func (a *adviser) try(ctx context.Context, now *trial, set []measure) (*trial, error) {
	if set[0].kind != road.ExtraExit {
		return a.replan(ctx, slices.Concat(now.measures, set), now)
	}
	q := planner.Question{K: 1, Exits: now.routing.Exits, Candidates: now.Model.Candidates}
	found, err := now.search(ctx, q, a.method(exitShare))
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(found.routing.Exits, func(v flow.Node) bool { return !slices.Contains(now.routing.Exits, v) })
	if i < 0 {
		return now, nil
	}
	exit := measure{road.ExtraExit, []int64{nodeOf(found.Model, found.routing.Exits[i]).ID}}
	return a.replay(append(slices.Clip(now.measures), exit), found.signs())
}
