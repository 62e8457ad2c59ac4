package advice

import (
	"cmp"
	"context"
	"slices"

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
//
// There is only one more exit, and it alone helps where no road can be widened. So it is kept back until
// such a place sets the time, or the other measures fail, or few are left to choose.
func (a *adviser) round(ctx context.Context, now *trial, hopeful bool) (*trial, error) {
	reliefs, err := a.findReliefs(ctx, now)
	if err != nil {
		return nil, err
	}
	sets, floor, left, hasExit := a.suggest(now, reliefs), floorOf(reliefs, now.time), a.most-len(now.measures), a.mayAddExit(now)
	if len(sets) == 0 && !hasExit {
		return nil, nil
	}
	control, err := a.improve(ctx, now, trialShare)
	if err != nil {
		return nil, err
	}
	a.spent += trialShare + a.overhead/2
	limit := a.spent + (a.choosingWork()-a.spent)*2/float64(left+1)
	var all []attempt
	for first := true; hasExit || len(sets) > 0 && (first || a.spent < limit); first = false {
		batch := slices.Clip(sets[:min(len(sets), a.affordable(now, left))])
		sets = sets[len(batch):]
		leavesNoRoom := slices.ContainsFunc(batch, func(set []measure) bool { return len(set) == left })
		if hasExit && (floor > 0 || !first || len(batch) == 0 || left <= 2 || leavesNoRoom) {
			exits, err := a.suggestExits(now, reliefs)
			if err != nil {
				return nil, err
			}
			batch, hasExit = append(batch, exits...), false
		}
		attempts, err := a.tryAll(ctx, now, batch, control)
		if err != nil {
			return nil, err
		}
		if below := belowFloor(attempts, floor); hopeful && left > 1 && len(below) > 0 {
			return cmp.Or(mostGainful(below, control, true), slices.MinFunc(below, bySoftTime).trial), nil
		}
		if best := mostGainful(attempts, control, hopeful); best != nil {
			return best, nil
		}
		all = append(all, attempts...)
	}
	if !hopeful {
		return nil, nil
	}
	return mostHopeful(all, control), nil
}

// suggest returns the sets of measures on the roads that are worth a search, the most promising first.
func (a *adviser) suggest(now *trial, reliefs []*relief) [][]measure {
	sets := setsOf(reliefs, now.time, a.most-len(now.measures))
	for i, gate := range a.gates {
		if m, ok := newMeasure(now.settings, road.OpenRoad, gate.ids...); ok {
			sets = slices.Insert(sets, min(1+3*i, len(sets)), []measure{m})
		}
	}
	return sets
}
