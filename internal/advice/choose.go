package advice

import (
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
)

// choose returns the plan without measures, and then one plan for each measure, with it and all before it.
//
// Where several branches are equally slow, a measure in one of them saves no time by itself. So the first pass also takes
// measures for the room that they make. If settling drops those, a second fills their places with what saves time at once.
func (a *adviser) choose(ctx context.Context, before *trial) (chain []*trial, err error) {
	if chain = []*trial{before}; a.most == 0 {
		return chain, nil
	}
	a.report("trying measures", 0)
	if a.gates, err = a.suggestGates(ctx, before); err != nil {
		return nil, err
	}
	for _, hopeful := range []bool{true, false} {
		known, err := a.pass(ctx, chain, hopeful)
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
func (a *adviser) pass(ctx context.Context, known []*trial, hopeful bool) ([]*trial, error) {
	for now := known[len(known)-1]; len(now.measures) < a.most && (hopeful || a.spent < a.choosingWork()); {
		next, err := a.round(ctx, now, hopeful)
		if err != nil || next == nil {
			return known, err
		}
		now, known = next, append(known, next)
		a.report("trying measures", min(a.spent/a.choosingWork(), 1))
	}
	return known, nil
}

// round takes the measure, or the set that works only together, that gains most for its size. It tries the most promising
// first, and the others only if those fail and work is left. It returns nil if none gains.
func (a *adviser) round(ctx context.Context, now *trial, hopeful bool) (*trial, error) {
	left := a.most - len(now.measures)
	exits, err := a.suggestExits(now)
	if err != nil {
		return nil, err
	}
	sets, err := a.suggestRelief(ctx, now, left)
	if err != nil {
		return nil, err
	}
	for i, gate := range a.gates {
		if m, ok := newMeasure(now.settings, road.OpenRoad, gate.ids...); ok {
			sets = slices.Insert(sets, min(1+3*i, len(sets)), []measure{m})
		}
	}
	for ; len(sets)+len(exits) > 0; exits = nil {
		n := min(len(sets), max(a.affordable(1/float64(left+1), trialShare), fewestTrials))
		attempts, err := a.tryAll(ctx, now, slices.Concat([][]measure{nil}, sets[:n], exits))
		if err != nil {
			return nil, err
		}
		if best := mostGainful(attempts[1:], attempts[0].trial, hopeful); best != nil || a.spent >= a.choosingWork() {
			return best, nil
		}
		sets = sets[n:]
	}
	return nil, nil
}

// mostGainful compares attempts with a control, which had a search too but no new measure. It returns nil if none is better.
func mostGainful(attempts []attempt, control *trial, hopeful bool) (best *trial) {
	judge := func(t *trial) score {
		s := t.score
		if hopeful {
			s.time = t.softTime()
		}
		return s
	}
	var most gain
	for _, at := range attempts {
		if at.trial == nil {
			continue
		}
		if g := judge(at.trial).gainOver(judge(control), len(at.set)); g.exceeds(most) {
			best, most = at.trial, g
		}
	}
	return best
}

// An attempt is a plan with a set of measures added.
type attempt struct {
	set    []measure
	share  float64
	*trial // nil if the map does not allow them
}

func (a *adviser) tryAll(ctx context.Context, now *trial, sets [][]measure) ([]attempt, error) {
	attempts := make([]attempt, len(sets))
	for i, set := range sets {
		if attempts[i] = (attempt{set: set, share: trialShare}); len(set) > 0 && set[0].kind == road.ExtraExit {
			attempts[i].share = exitShare
		}
		a.spent += attempts[i].share + a.overhead
	}
	return attempts, each(ctx, attempts, func(at *attempt) (err error) {
		if at.trial, err = a.replan(ctx, slices.Concat(now.measures, at.set), now, at.share); len(at.set) > 0 && impossible(err) {
			return nil
		}
		return err
	})
}

// softTime is halfway between the time and a mean of the branches' times in which the slowest count most.
func (t *trial) softTime() flow.Steps {
	var sum float64
	for v, p := range t.passages {
		if p.Flow > 0 && t.next(flow.Node(v)) == p.Exit {
			sum += float64(p.Flow) * math.Pow(float64(p.Clear), softness)
		}
	}
	return (t.time + flow.Steps(math.Pow(sum/float64(max(t.network.Total(), 1)), 1.0/softness))) / 2
}
