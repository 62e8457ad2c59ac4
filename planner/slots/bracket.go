package slots

import (
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"wayout/flow"
)

const (
	// parallelFrom is the tree size from which testing two deadlines at once pays.
	parallelFrom = 2000
	// blindRounds limits the rounds in which a model of the sink count, not halving, picks the deadlines.
	blindRounds = 6
	// leastServed is the share of a tree from which its rest may be guessed.
	leastServed = 0.25
	// nearlyMet times the allowed sinks are few enough to leave large subtrees without one.
	nearlyMet = 8
	// worthShortening is the width of a bracket that takes more than two further rounds.
	worthShortening = 9
)

// A probe is a deadline and the new sinks that it needs; 0 sinks where that is unknown.
type probe struct {
	deadline flow.Steps
	sinks    int
}

// A bracket encloses the least deadline that k new sinks meet.
type bracket struct {
	k           int
	missed, met probe
	guess       flow.Steps // -1 if there is none
	rounds      int
	served      float64       // the share of the visits that k sinks served at the missed deadline
	aimed       [2]flow.Steps // the deadlines that it last pointed to
	misled      bool
}

func newBracket(k int, horizon flow.Steps) *bracket {
	return &bracket{k: k, missed: probe{deadline: -1}, met: probe{deadline: horizon + 1}, guess: -1, aimed: [2]flow.Steps{-1, horizon + 1}}
}

// narrow closes b and returns the verdicts of the pass that met its deadline.
func (s *Solver) narrow(ctx context.Context, b *bracket) ([]int32, error) {
	n := len(s.program.visits)
	if len(s.passes) == 1 && n >= parallelFrom && runtime.GOMAXPROCS(0) > 1 {
		s.passes = append(s.passes, newPass(s.program))
	}
	verdicts, shortened := make([]int32, n), false
	defer s.setShortcuts(nil)
	for b.met.deadline-b.missed.deadline > 1 {
		probes := b.next(len(s.passes))
		if err := s.test(ctx, probes, b.countLimit(n)); err != nil {
			return nil, err
		}
		for i, p := range probes {
			if p.sinks <= b.k {
				b.met = p
				verdicts, s.passes[i].verdicts = s.passes[i].verdicts, verdicts
				break
			}
			decided := s.passes[i].verdicts[:s.passes[i].decided]
			b.missed, b.served = p, float64(s.program.servedBy(b.k, decided))/float64(n)
			if !shortened && p.sinks <= nearlyMet*(b.k+1) && b.met.deadline-p.deadline > worthShortening {
				shortened = true
				s.setShortcuts(s.program.shortcuts(decided))
			}
		}
	}
	return verdicts, nil
}

func (s *Solver) setShortcuts(shortcuts []shortcut) {
	for _, p := range s.passes {
		p.shortcuts = slices.Clone(shortcuts)
	}
}

// test counts the sinks of all probes at once.
func (s *Solver) test(ctx context.Context, probes []probe, limit int) error {
	run := func(i int) (err error) {
		probes[i].sinks, err = s.passes[i].run(ctx, probes[i].deadline, limit)
		return err
	}
	if len(probes) == 1 {
		return run(0)
	}
	var group errgroup.Group
	for i := range probes {
		group.Go(func() error { return run(i) })
	}
	return group.Wait()
}

// countLimit says how far sinks are worth counting: the model needs whole counts, halving does not.
func (b *bracket) countLimit(nodes int) int {
	if b.guess < 0 && b.rounds < blindRounds {
		return nodes
	}
	return b.k
}

// next returns up to n deadlines inside b, ascending.
func (b *bracket) next(n int) []probe {
	b.rounds++
	low, high := b.missed.deadline, b.met.deadline
	deadlines := b.nearGuess(n)
	if deadlines == nil {
		deadlines = b.byProgress(n)
	}
	if deadlines == nil && b.guess < 0 && b.rounds <= blindRounds {
		deadlines = b.byModel(n)
	}
	for i := len(deadlines); i < n; i++ {
		deadlines = append(deadlines, low+(high-low)/flow.Steps(n+1)*flow.Steps(i+1))
	}
	probes := make([]probe, n)
	for i, d := range deadlines {
		probes[i].deadline = min(max(d, low+1), high-1)
	}
	return slices.Compact(probes)
}

// nearGuess tries the guess, and then strides down from it ever faster until a deadline is missed.
func (b *bracket) nearGuess(n int) []flow.Steps {
	switch gained := b.guess - b.met.deadline; {
	case b.guess < 0:
		return nil
	case b.rounds == 1:
		return []flow.Steps{b.guess - 1, b.guess}[:n]
	case b.missed.deadline == b.guess-1:
		return []flow.Steps{b.guess, b.guess}[:n]
	case b.missed.deadline >= 0 || gained < 0 || gained > b.guess/16:
		return nil
	default:
		return []flow.Steps{b.guess - 12*gained - 1, b.guess - 3*gained - 1}[2-n:]
	}
}

// byProgress takes what k sinks serve to grow with the deadline, as it does on a long thin tree, and aims
// to either side of where that is all. It gives up once the answer was not between the two.
func (b *bracket) byProgress(n int) []flow.Steps {
	if b.misled = b.misled || b.aimed[0] > b.missed.deadline || b.aimed[1] < b.met.deadline; b.misled || b.served < leastServed || n != 2 {
		return nil
	}
	low := float64(b.missed.deadline)
	gap := low/b.served - low
	spread := gap/128 + math.Sqrt(gap)
	if low+gap+spread >= float64(b.met.deadline) || 6*spread > float64(b.met.deadline)-low {
		return nil
	}
	b.aimed = [2]flow.Steps{flow.Steps(low + gap - spread), flow.Steps(low+gap+spread) + 1}
	return b.aimed[:]
}

// byModel takes the sink count for a power of the deadline, and aims a little to either side
// of where that is k. It gives up once the counts are too close to tell anything.
func (b *bracket) byModel(n int) []flow.Steps {
	low, high := float64(b.missed.deadline+2), float64(b.met.deadline+2)
	many, few, k := float64(b.missed.sinks), float64(b.met.sinks), float64(b.k)+0.5
	var centre, spread float64
	switch {
	case many == 0 && few == 0:
		centre, spread = math.Sqrt(low*high), math.Pow(high/low, 1.0/6)
	case many == 0:
		centre, spread = high*few/k, 1.3
	case few == 0:
		centre, spread = min(low*many/k, math.Sqrt(low*high)*math.Pow(high/low, 0.25)), 1.3
	case many-few <= 4:
		return nil
	default:
		centre = low * math.Pow(high/low, math.Log(many/k)/math.Log(many/few))
		spread = math.Pow(high/low, max(0.04, 1/(many-few)))
	}
	at := func(x float64) flow.Steps { return flow.Steps(min(x, high)) - 2 }
	if n == 1 {
		return []flow.Steps{at(centre)}
	}
	return []flow.Steps{at(centre / spread), at(centre * spread)}
}
