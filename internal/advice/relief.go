package advice

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"wayout/flow"
	"wayout/road"
)

const (
	mostBranches  = 32   // the worst, are relieved; each measure bears on one or two, so more would not be reached
	nearly        = 0.95 // as slow
	longestRelief = 3    // a longer one is found over several rounds
)

// A relief is a row of measures for one branch, each against the bottleneck that those before it leave.
// So it finds the bottlenecks that hide behind an equal one.
type relief struct {
	top      int64 // the id of the branch's
	measures []measure
	after    []branch // with none of them, with the first, and so on
}

// isStuck reports whether contraflow and police do next to nothing for the branch.
func (r *relief) isStuck() bool {
	first, last := r.after[0], r.after[len(r.after)-1]
	return last.overtaken == first.overtaken && float64(last.time) > nearly*float64(first.time)
}

// floorOf returns the time of the slowest branch that is stuck, if that is about the time of the whole; else 0.
func floorOf(reliefs []*relief, time flow.Steps) (floor flow.Steps) {
	for _, r := range reliefs {
		if last := r.after[len(r.after)-1]; r.isStuck() && float64(last.time) > nearly*float64(time) {
			floor = max(floor, last.time)
		}
	}
	return floor
}

// findReliefs returns one for each slow branch, the worst first, judged by replays alone.
func (a *adviser) findReliefs(ctx context.Context, now *trial) (reliefs []*relief, err error) {
	f := newForest(now)
	for _, b := range f.branches() {
		if len(reliefs) < mostBranches && (2*b.time > now.time || b.margin != flow.Never) {
			reliefs = append(reliefs, &relief{top: nodeOf(now.Model, b.top).ID, after: []branch{b}})
		}
	}
	if a.settings.Mode != road.Drive || len(reliefs) == 0 {
		return reliefs, nil
	}
	if err := a.relieve(ctx, f, reliefs); err != nil || !reliefs[0].isStuck() {
		return reliefs, err
	}
	// A carriageway that was closed for another branch may have sent its people into the worst one.
	reliefs[0].measures, reliefs[0].after = nil, reliefs[0].after[:1]
	return reliefs, a.relieve(ctx, f, reliefs[:1])
}

func (a *adviser) relieve(ctx context.Context, f *forest, reliefs []*relief) error {
	options := make([][optionKinds]measure, len(reliefs))
	for i, r := range reliefs {
		options[i] = a.optionsFor(f, r.after[0])
	}
	for range min(a.most-len(f.measures), longestRelief) {
		if err := cmp.Or(ctx.Err(), a.extend(f.trial, reliefs, options)); err != nil {
			return err
		}
	}
	return nil
}

// setsOf returns sets of up to so many of the reliefs' measures, the most promising first.
func setsOf(reliefs []*relief, time flow.Steps, left int) (sets [][]measure) {
	for _, set := range slices.Insert(byFlow(reliefs, time), 0, forTheWorst(reliefs, left)) {
		if len(set) > 0 && !slices.ContainsFunc(sets, func(s []measure) bool { return slices.EqualFunc(s, set, measure.equal) }) {
			sets = append(sets, set)
		}
	}
	return sets
}

// extend gives each relief the best of its options, and replaces them with those that follow. Since branches
// do not bear on each other, one network tries an option for all of them.
func (a *adviser) extend(now *trial, reliefs []*relief, options [][optionKinds]measure) error {
	var forests [optionKinds]*forest
	var errs [optionKinds]error
	var group sync.WaitGroup
	signs := now.signs()
	for kind := range forests {
		measures := slices.Clone(now.measures)
		for i, r := range reliefs {
			if m := options[i][kind]; m.ids != nil {
				measures = append(append(measures, r.measures...), m)
			}
		}
		if len(measures) > len(now.measures) {
			a.spent += a.overhead / 3
			group.Go(func() {
				var t *trial
				if t, errs[kind] = a.replay(measures, signs); errs[kind] == nil {
					forests[kind] = newForest(t)
				}
			})
		}
	}
	group.Wait()
	for _, err := range errs {
		if err != nil && !impossible(err) {
			return err
		}
	}
	for i, r := range reliefs {
		tried, best, last := options[i], -1, r.after[len(r.after)-1]
		options[i] = [optionKinds]measure{}
		for kind, f := range forests {
			if b, ok := r.branchIn(f); ok && tried[kind].ids != nil && b.relieves(last) {
				best, last = kind, b
			}
		}
		if best < 0 {
			continue
		}
		if m := forests[best].effective(tried[best]); len(m.ids) > 0 {
			r.measures, r.after = append(r.measures, m), append(r.after, last)
			options[i] = a.optionsFor(forests[best], last)
		}
	}
	return nil
}

// branchIn finds the branch in another forest, unless a closed carriageway has changed who is in it.
func (r *relief) branchIn(f *forest) (branch, bool) {
	if f == nil {
		return branch{}, false
	}
	top, found := f.byID[r.top]
	if !found {
		return branch{}, false
	}
	b, load := f.branchAt(top), r.after[0].load
	return b, 10*b.load > 9*load && 10*load > 9*b.load
}

// relieves reports whether a branch is better than another. Between equal times the strain decides.
func (b branch) relieves(other branch) bool {
	cost := func(b branch) float64 {
		if b.margin != flow.Never {
			return b.strain/10 - float64(b.margin)
		}
		return b.strain/10 + float64(b.time)
	}
	return b.overtaken < other.overtaken || b.overtaken == other.overtaken && cost(b) < cost(other)
}

// forTheWorst relieves the worst branch again and again, and returns as many of those measures as gain
// most for their number. That is the best set where nobody can change branches.
func forTheWorst(reliefs []*relief, left int) (best []measure) {
	taken := make([]int, len(reliefs))
	whole := func() (s score, worst int) {
		s.margin = flow.Never
		for i, r := range reliefs {
			b := r.after[taken[i]]
			s = score{overtaken: s.overtaken + b.overtaken, margin: min(s.margin, b.margin), time: max(s.time, b.time)}
			if b.compare(reliefs[worst].after[taken[worst]].score) > 0 {
				worst = i
			}
		}
		return s, worst
	}
	var set []measure
	var most gain
	before, worst := whole()
	for len(set) < left && worst < len(reliefs) && taken[worst] < len(reliefs[worst].measures) {
		m := reliefs[worst].measures[taken[worst]]
		if taken[worst]++; !slices.ContainsFunc(set, m.equal) {
			set = append(set, m)
		}
		var after score
		if after, worst = whole(); after.gainOver(before, len(set)).exceeds(most) {
			best, most = slices.Clone(set), after.gainOver(before, len(set))
		}
	}
	return best
}

// byFlow returns the first measures of each relief, in each number. Those come first that save most people from the
// hazard, or else add most to the rate at which the slowest get out, for their number. Other branches can share in that.
func byFlow(reliefs []*relief, time flow.Steps) (sets [][]measure) {
	type rated struct {
		measures []measure
		gain
	}
	var all []rated
	for _, r := range reliefs {
		before := r.after[0]
		slowness := math.Pow(float64(before.time)/float64(max(time, 1)), softness)
		for n := 1; n < len(r.after); n++ {
			after := r.after[n]
			rate := float64(before.load) * (1/float64(max(after.time, 1)) - 1/float64(max(before.time, 1)))
			if g := (gain{float64(before.overtaken-after.overtaken) / float64(n), slowness * rate / float64(n)}); g.exceeds(gain{}) {
				all = append(all, rated{r.measures[:n], g})
			}
		}
	}
	slices.SortStableFunc(all, func(r, s rated) int { return slices.Compare(s.gain[:], r.gain[:]) })
	for _, r := range all {
		sets = append(sets, r.measures)
	}
	return sets
}
