package flow

import (
	"errors"
	"fmt"
	"slices"
)

// An ExitLimit is what an exit can take. 0 means no limit.
type ExitLimit struct {
	Room   Units // in all
	Intake Units // per step, of those who start there too; they queue as for an arc of no length
}

// Excess returns how much of a load finds no room.
func (l ExitLimit) Excess(load Units) Units {
	if l.Room == 0 {
		return 0
	}
	return max(load-l.Room, 0)
}

// LimitAt returns what v can take as an exit.
func (n *Network) LimitAt(v Node) ExitLimit {
	if n.Limits == nil {
		return ExitLimit{}
	}
	return n.Limits[v]
}

// Parts returns into how many parts the departures cut a unit.
func (n *Network) Parts() Units { return max(n.Departures.Total(), 1) }

// SetOut returns how the parts of a supply set out, built in the memory of buffer, which may be nil.
func (n *Network) SetOut(buffer Profile, supply Units) Profile {
	switch out := buffer[:0]; {
	case supply == 0:
		return out
	case len(n.Departures) == 0:
		return append(out, Change{0, supply}, Change{1, 0})
	default:
		for _, c := range n.Departures {
			out = out.set(c.At, c.Rate*supply)
		}
		return out
	}
}

func (n *Network) validateConditions(travel Steps) error {
	switch {
	case n.Limits != nil && len(n.Limits) != n.Len(), n.Closes != nil && len(n.Closes) != len(n.Arcs):
		return errors.New("there must be a limit for each node or for none, and a closing time for each arc or for none")
	case slices.ContainsFunc(n.Limits, func(l ExitLimit) bool { return l.Room < 0 || l.Intake < 0 }):
		return errors.New("an exit's room and intake must not be negative")
	case slices.ContainsFunc(n.Closes, func(at Steps) bool { return at < -Limit || at > Limit && at != Never }):
		return fmt.Errorf("%w: a closing time is beyond 2^60 steps", ErrOverflow)
	}
	return validateDepartures(n.Departures, Limit/max(n.Total(), 1), Limit-travel)
}

func validateDepartures(p Profile, mostParts Units, latest Steps) error {
	if len(p) > 0 && (len(p) < 2 || p[0].At < 0 || p[0].Rate == 0 || p[len(p)-2].Rate == 0 || p[len(p)-1].Rate != 0) {
		return errors.New("departures must begin at step 0 or later with a positive rate, and end with a change from one to 0")
	}
	for i := 1; i < len(p); i++ {
		steps, rate := Units(p[i].At-p[i-1].At), p[i-1].Rate
		switch {
		case p[i].At <= p[i-1].At || rate < 0:
			return fmt.Errorf("change %d of the departures is out of order, or follows a negative rate", i)
		case p[i].At > latest || rate > mostParts/steps:
			return fmt.Errorf("%w: the departures end too late, or cut the supplies into more than 2^60 parts", ErrOverflow)
		}
		mostParts -= rate * steps
	}
	return nil
}
