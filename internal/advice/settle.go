package advice

import (
	"context"
	"slices"
)

// settle returns a plan for each number of the last trial's measures. It drops a measure that saves too little,
// unless the later ones need it. The known trials may be of any measures.
func (a *adviser) settle(ctx context.Context, last *trial, known []*trial) ([]*trial, error) {
	chain, err := a.takeAway(ctx, last, known)
	if err != nil {
		return nil, err
	}
	measures := last.measures
	last = chain[len(measures)]
	for i := range slices.Backward(measures) {
		if chain[i+1].beats(chain[i].score) {
			continue
		}
		without := chain[i]
		if last.beats(without.score) {
			if without, err = a.replan(ctx, slices.Concat(measures[:i], measures[i+1:]), last, settleShare); err != nil {
				return nil, err
			}
		}
		if !last.beats(without.score) {
			return a.settle(ctx, without, chain)
		}
	}
	return chain, nil
}

// takeAway removes the measures of a trial one by one, and searches on each time. So the plans with fewer measures
// inherit all that the searches have found, and a saving that remains is that of its measure.
func (a *adviser) takeAway(ctx context.Context, last *trial, known []*trial) (chain []*trial, err error) {
	measures := last.measures
	chain = make([]*trial, len(measures)+1)
	for _, t := range append(slices.Clip(known), last) {
		if n := len(t.measures); n < len(chain) && slices.EqualFunc(t.measures, measures[:n], measure.equal) {
			chain[n] = better(chain[n], t)
		}
	}
	for i := range slices.Backward(measures) {
		if chain[i+1].handedDown && chain[i] != nil {
			continue
		}
		found, err := a.replan(ctx, measures[:i], chain[i+1], settleShare)
		if err != nil {
			return nil, err
		}
		chain[i], chain[i+1].handedDown = better(chain[i], found), true
	}
	for i := range measures { // a measure need not be used
		if chain[i+1].compare(chain[i].score) > 0 {
			kept, err := a.replay(measures[:i+1], chain[i].signs())
			if err != nil {
				return nil, err
			}
			chain[i+1] = better(chain[i+1], kept)
		}
	}
	return chain, nil
}
