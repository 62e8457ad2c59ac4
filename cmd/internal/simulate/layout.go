package simulate

import (
	"context"
	"errors"

	"wayout/internal/sumo"
)

// A layout is a plan laid over SUMO's network.
type layout struct {
	plan    *plan
	network *sumo.Network
	matched map[*route][]stretch

	journeys []*journey // one for each route at which cars start
	links    *linker
}

// A journey follows the signs from one node to its exit.
type journey struct {
	first           *route
	cars            int
	edges           []*sumo.Edge // none if SUMO has no part of it
	fromM, toM      float64      // on the first edge and on the last
	beforeS, afterS int64        // the planned time of what comes before and after them
}

// layOut finds the journeys, and changes the network so that they can be driven.
func (s *simulation) layOut(ctx context.Context) error {
	if s.network == nil {
		s.layout = &layout{plan: s.plan}
		return nil
	}
	s.layout = newLayout(s.plan, s.network)
	if against := s.layout.edgesDrivenAgainst(); against != nil {
		if err := s.network.Change(ctx, sumo.Changes{Reverse: against}); err != nil {
			return err
		}
		s.layout = newLayout(s.plan, s.network)
	}
	missing := s.layout.missingShare()
	if missing > 0.5 {
		return s.wrongMap()
	}
	changes := s.layout.links.lacking
	changes.Forbid = s.layout.turnsInto(s.layout.closedEdges())
	s.result.noteChanges(s.network.Plane, s.layout.unordered(changes), missing)
	if err := s.change(ctx, changes); err != nil {
		return err
	}
	return s.change(ctx, s.layout.measures())
}

func (s *simulation) change(ctx context.Context, changes sumo.Changes) error {
	if changes.IsEmpty() {
		return nil
	}
	if err := s.network.Change(ctx, changes); err != nil {
		return err
	}
	if s.layout.findJourneys(); !s.layout.links.lacking.IsEmpty() {
		return errors.New("SUMO's network cannot be made to carry the plan's routes; please report this with the files that --keep leaves")
	}
	return nil
}

func newLayout(p *plan, n *sumo.Network) *layout {
	l := &layout{plan: p, network: n, matched: map[*route][]stretch{}}
	m := newMatcher(n)
	for _, r := range p.routes {
		l.matched[r] = m.match(r)
	}
	l.findJourneys()
	return l
}

func (l *layout) findJourneys() {
	p := l.plan
	l.journeys, l.links = nil, newLinker(l.network)
	var people int64 // so far: a car that one node leaves half empty fills up at the next
	for _, r := range p.routes {
		if cars := p.carsFor(people+r.PeopleHere) - p.carsFor(people); cars > 0 {
			l.journeys = append(l.journeys, l.follow(r, cars))
		}
		people += r.PeopleHere
	}
}

func (l *layout) follow(r *route, cars int) *journey {
	j := &journey{first: r, cars: cars}
	var stretches []stretch
	for ; r != nil; r = r.next {
		switch {
		case len(l.matched[r]) > 0:
			j.afterS = 0
		case len(stretches) == 0:
			j.beforeS += r.TravelS
		default:
			j.afterS += r.TravelS
		}
		for _, s := range l.matched[r] {
			stretches = extend(stretches, s)
		}
	}
	for i, s := range stretches {
		if i == 0 {
			j.fromM = s.fromM
		} else {
			j.edges = append(j.edges, l.links.between(sumo.Turn{From: stretches[i-1].edge, To: s.edge})...)
		}
		j.edges, j.toM = append(j.edges, s.edge), s.toM
		l.links.need(s.edge)
	}
	return j
}

// junctionM is the length up to which a route may lie wholly within one of SUMO's junctions.
const junctionM = 40

// missingShare is the share of all travel on longer roads for which SUMO has no edge.
func (l *layout) missingShare() float64 {
	var missing, all float64
	for _, r := range l.plan.routes {
		if r.Way == 0 || r.LengthM <= junctionM {
			continue
		}
		if all += float64(r.People) * r.LengthM; len(l.matched[r]) == 0 {
			missing += float64(r.People) * r.LengthM
		}
	}
	return missing / max(all, 1)
}
