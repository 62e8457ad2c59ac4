package slots

import (
	"context"
	"slices"

	"wayout/flow"
	"wayout/planner/internal/curve"
)

// Besides these, a verdict is the position of the node's witness: a sink below it that can serve it.
const (
	sendsUp int32 = -1 - iota // its load goes to the parent
	idle                      // nobody below it is waiting, and nothing is on offer
)

// visitsBetweenChecks keeps cancellation within about a millisecond.
const visitsBetweenChecks = 1 << 12

// A subtree is what some siblings hand their parent.
type subtree struct {
	load   curve.Load
	offers []*curve.Offer
}

// A pass tests deadlines on one program. It keeps its memory from one test to the next.
type pass struct {
	*program
	verdicts  []int32
	decided   int32 // of the verdicts, by the last run
	shortcuts []shortcut
	stack     []subtree
	unused    []*curve.Offer
	scratch   flow.Profile
}

func newPass(p *program) *pass {
	return &pass{program: p, verdicts: make([]int32, len(p.visits))}
}

// run returns the fewest new sinks that meet the deadline, or limit+1 if that is less.
func (p *pass) run(ctx context.Context, deadline flow.Steps, limit int) (int, error) {
	opened, depth, ahead := 0, 0, p.shortcuts
	for i, steps := int32(0), 0; int(i) < len(p.visits); i, steps = i+1, steps+1 {
		if steps%visitsBetweenChecks == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		if p.visits[i].leaf {
			if depth++; depth > len(p.stack) {
				p.stack = append(p.stack, subtree{})
			}
			p.reset(&p.stack[depth-1])
		}
		s := &p.stack[depth-1]
		if len(ahead) > 0 && ahead[0].made && ahead[0].first == i {
			s.load.Copy(&ahead[0].load)
			copy(p.verdicts[i:], ahead[0].verdicts)
			i, ahead = ahead[0].top, ahead[1:]
		} else if p.verdicts[i] = p.decide(s, i, deadline); len(ahead) > 0 && ahead[0].top == i {
			ahead[0].load.Copy(&s.load)
			ahead[0].made, ahead = true, ahead[1:]
		}
		at := &p.visits[i]
		if p.decided = i + 1; p.verdicts[i] == i && !at.given {
			if opened++; opened > limit {
				break
			}
		}
		for range at.joins {
			depth--
			p.join(&p.stack[depth-1], &p.stack[depth])
		}
		if at.parent < 0 {
			depth--
		}
	}
	return opened, nil
}

// decide turns what a node's children handed it into what it hands its parent.
func (p *pass) decide(s *subtree, i int32, deadline flow.Steps) (verdict int32) {
	at := &p.visits[i]
	if !at.given {
		waiting := at.supply > 0 || !s.load.Empty()
		if waiting && len(s.offers) > 0 {
			p.seat(s, at.supply)
		}
		switch {
		case len(s.offers) > 0: // the reaching criterion fails: some sink below still reaches
			witness := s.offers[0].Sink
			s.load.Clear()
			p.carry(s, at.down)
			return witness
		case !waiting:
			return idle
		case at.up.Open():
			p.scratch = s.load.Cross(at.supply, at.up, p.scratch)
			if s.load.Last() <= deadline { // the peaking criterion fails
				return sendsUp
			}
		}
	}
	p.reset(s)
	if at.down.Open() && at.down.Time <= deadline {
		o := p.newOffer()
		o.Open(i, at.down, deadline)
		s.offers = append(s.offers, o)
	}
	return i
}

// seat keeps the offers that can take all who wait.
func (p *pass) seat(s *subtree, starters flow.Units) {
	kept := s.offers[:0]
	for _, o := range s.offers {
		var fits bool
		if fits, p.scratch = o.Seat(&s.load, starters, p.scratch); fits {
			kept = append(kept, o)
		} else {
			p.unused = append(p.unused, o)
		}
	}
	s.offers = kept
}

// carry keeps the offers that still have slots at the other end of the link.
func (p *pass) carry(s *subtree, link flow.Link) {
	kept := s.offers[:0]
	for _, o := range s.offers {
		if link.Open() && !o.Empty() {
			p.scratch = o.Carry(link, p.scratch)
		}
		if link.Open() && !o.Empty() {
			kept = append(kept, o)
		} else {
			p.unused = append(p.unused, o)
		}
	}
	s.offers = kept
}

// join moves all of from into s, less the offers that another one covers.
func (p *pass) join(s, from *subtree) {
	p.scratch = s.load.Absorb(&from.load, p.scratch)
	for _, o := range from.offers {
		if slices.ContainsFunc(s.offers, func(rival *curve.Offer) bool { return rival.Covers(o) }) {
			p.unused = append(p.unused, o)
			continue
		}
		kept := s.offers[:0]
		for _, rival := range s.offers {
			if o.Covers(rival) {
				p.unused = append(p.unused, rival)
			} else {
				kept = append(kept, rival)
			}
		}
		kept = append(kept, o)
		s.offers = kept
	}
	from.offers = from.offers[:0]
}

func (p *pass) reset(s *subtree) {
	s.load.Clear()
	if len(s.offers) > 0 {
		p.unused = append(p.unused, s.offers...)
		s.offers = s.offers[:0]
	}
}

func (p *pass) newOffer() *curve.Offer {
	n := len(p.unused)
	if n == 0 {
		return new(curve.Offer)
	}
	o := p.unused[n-1]
	p.unused = p.unused[:n-1]
	return o
}

// servedBy returns how many visits it takes to come to the last that one of the first k new sinks serves.
func (p *program) servedBy(k int, verdicts []int32) (served int) {
	for i, verdict := range verdicts {
		if int(verdict) == i && !p.visits[i].given {
			if k--; k < 0 {
				break
			}
		}
		if verdict >= 0 {
			served = i + 1
		}
	}
	return served
}

// partition reads the routes off the verdicts of a finished run, from the roots down.
// A node's witness takes the whole way between them.
func (p *program) partition(verdicts []int32) flow.Partition {
	out := flow.Partition{Next: slices.Repeat([]flow.Node{flow.NoNode}, len(p.visits))}
	for i := int32(len(p.visits)) - 1; i >= 0; i-- {
		v := p.node[i]
		switch verdict := verdicts[i]; {
		case out.Next[v] != flow.NoNode || verdict == idle:
		case verdict == i:
			out.Sinks = append(out.Sinks, v)
		case verdict == sendsUp:
			out.Next[v] = p.node[p.visits[i].parent]
		default:
			for u := verdict; u != i; u = p.visits[u].parent {
				out.Next[p.node[p.visits[u].parent]] = p.node[u]
			}
		}
	}
	slices.Sort(out.Sinks)
	return out
}
