package signs

import (
	"wayout/flow"
	"wayout/planner/internal/curve"
)

// Arrivals are those who are on their way to a node whose other senders are still to come.
//
// With departures, every home would add all the changes of its curve. So neighbours who cannot yet have
// met a queue travel as a lump, which counts as setting out from their mean distance. That is off by
// no more than the lump is wide, and mostly by far less.
type Arrivals struct {
	curve.Load
	at     flow.Node
	lump   lump
	latest flow.Steps // of anyone, without queues
}

type lump struct {
	people            flow.Units
	nearest, farthest flow.Steps
	trips             float64 // of all of them together
}

func (l lump) meanTrip() flow.Steps { return flow.Steps(l.trips/float64(l.people) + 0.5) }

// Last returns the step of the last arrival, and 0 if there is none.
func (a *Arrivals) Last() flow.Steps { return max(a.Load.Last(), a.latest) }

// Reaches returns the step by which a share of a load has arrived.
func (f *Forest) Reaches(a *Arrivals, load flow.Units, share float64) flow.Steps {
	if a.lump.people > 0 {
		return f.departures.Reaches(flow.Units(share*float64(f.departures.Parts))) + a.lump.meanTrip()
	}
	return a.Reaches(flow.Units(share * float64(load*f.departures.Parts)))
}

// cross sends the arrivals at v, and those who start there, over a link.
func (f *Forest) cross(a *Arrivals, v flow.Node, link flow.Link) {
	if len(f.g.Departures) == 0 {
		f.note(a.Cross(f.g.Supply[v], link, f.scratch))
		if f.g.Lead != nil {
			a.latest = max(a.latest, f.g.Lead[v]) + link.Time
		}
		return
	}
	if f.g.Supply[v] > 0 {
		f.join(a, lump{people: f.g.Supply[v]})
		a.latest = max(a.latest, f.departures.Last()+f.g.LeadAt(v))
	}
	link.Capacity = min(link.Capacity, f.load[v]) * f.departures.Parts
	if f.load[v]*f.departures.Peak > link.Capacity || f.lumpWithin < 0 {
		f.release(a)
	}
	f.note(a.Cross(0, link, f.scratch))
	l := &a.lump
	l.nearest, l.farthest, l.trips = l.nearest+link.Time, l.farthest+link.Time, l.trips+float64(l.people)*float64(link.Time)
	if a.latest > 0 || l.people > 0 {
		a.latest += link.Time
	}
}

// merge adds other to a.
func (f *Forest) merge(a, other *Arrivals) {
	f.note(a.Absorb(&other.Load, f.scratch))
	if a.latest = max(a.latest, other.latest); other.lump.people > 0 {
		f.join(a, other.lump)
	}
}

// join adds a lump to that of a, which is released first if the two would be too wide.
func (f *Forest) join(a *Arrivals, other lump) {
	l := &a.lump
	nearest, farthest := min(l.nearest, other.nearest), max(l.farthest, other.farthest)
	if l.people > 0 && farthest-nearest <= f.lumpWithin {
		*l = lump{l.people + other.people, nearest, farthest, l.trips + other.trips}
		return
	}
	f.release(a)
	*l = other
}

// release lets the lump set out.
func (f *Forest) release(a *Arrivals) {
	if a.lump.people > 0 {
		f.released.Fill(f.departures.Profile, a.lump.people, a.lump.meanTrip())
		f.note(a.Absorb(&f.released, f.scratch))
		a.lump = lump{}
	}
}

// race takes out those who arrive after their arc closes, and notes in s how they and the others fare.
// Whoever arrives after the last chance is lost here or further on, and has no margin.
func (f *Forest) race(a *Arrivals, closes, lastChance flow.Steps, s *branchScore) {
	if a.latest > lastChance {
		f.release(a)
		a.latest = 0
	}
	if last, someone := a.LastBy(lastChance); someone || a.lump.people > 0 {
		s.margin = min(s.margin, closes-max(last, a.latest))
	}
	if a.Load.Last() > closes || closes < 0 {
		s.lost += a.Cut(closes)
	}
}
