package advice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
)

// An attempt is a plan with a set of measures added.
type attempt struct {
	set   []measure
	share float64
	*trial
}

// tryAll plans with each set. It leaves out those that the map does not allow, or that are clearly worse than the control.
func (a *adviser) tryAll(ctx context.Context, now *trial, sets [][]measure, control *trial) ([]attempt, error) {
	attempts := make([]attempt, len(sets))
	for i, set := range sets {
		if attempts[i] = (attempt{set: set, share: trialShare}); set[0].kind == road.ExtraExit {
			attempts[i].share = exitShare
		}
		a.spent += attempts[i].share + a.overhead
	}
	err := each(ctx, attempts, func(at *attempt) (err error) {
		if at.trial, err = a.replan(ctx, slices.Concat(now.measures, at.set), now, at.share); impossible(err) {
			return nil
		}
		return err
	})
	return slices.DeleteFunc(attempts, func(at attempt) bool {
		return at.trial == nil || at.leftOut > control.leftOut || at.overtaken > control.overtaken || control.beats(at.score)
	}), err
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
		if g := judge(at.trial).gainOver(judge(control), len(at.set)); g.exceeds(most) {
			best, most = at.trial, g
		}
	}
	return best
}

// belowFloor returns the attempts that are quicker than a floor. After any other, no measure on the roads would gain.
func belowFloor(attempts []attempt, floor flow.Steps) []attempt {
	return slices.DeleteFunc(slices.Clone(attempts), func(at attempt) bool { return at.time >= floor })
}

func bySoftTime(at, other attempt) int { return cmp.Compare(at.softTime(), other.softTime()) }

// mostHopeful returns the attempt that makes most room for its size, where none gains enough to count by itself.
func mostHopeful(attempts []attempt, control *trial) (best *trial) {
	most := leastShare / 4 * float64(control.time)
	for _, at := range attempts {
		if room := float64(control.softTime()-at.softTime()) / float64(len(at.set)); room > most {
			best, most = at.trial, room
		}
	}
	return best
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
