package spanning

import (
	"errors"
	"runtime"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/people"
)

// A household is the people of one home who must leave.
type household struct {
	at     orb.Point
	people int64
	doorstep
}

// countHouseholds counts everybody before it drops those outside the hazard, so that a home has
// the same people in every scenario.
func (b *builder) countHouseholds() error {
	crowding := b.Profile.People
	counts := people.Count(b.roads.Population, crowding.FloorM2PerPerson, crowding.PerStreetKM)
	if !slices.ContainsFunc(counts, func(n int64) bool { return n > 0 }) {
		return fault.Input(errors.New("nobody to evacuate: the map shows no homes; give --people N or --population FILE"))
	}
	b.households = make([]household, 0, len(counts))
	for i, n := range counts {
		at := b.roads.Population.Homes[i].At
		if n > 0 && (b.hazard == nil || b.hazard.Contains(b.snap.point(at))) {
			b.households = append(b.households, household{at: at, people: n})
		}
	}
	if len(b.households) == 0 {
		return fault.Input(errors.New("nobody to evacuate: no home lies in the hazard area; check that it covers the map, in longitude and latitude"))
	}
	return nil
}

// snapHouseholds puts everyone on the roads as they are before any closure. People beside a minor
// part use the real network instead, unless so many are out of its reach that the part is an island.
func (b *builder) snapHouseholds() {
	onRoad := func(v int32) bool { return b.before.partOf[v] != 0 }
	onMajor := func(v int32) bool { return !b.before.parts[b.before.partOf[v]].minor() }
	instead := make([]doorstep, len(b.households))
	inParallel(len(b.households), func(i int) {
		h := &b.households[i]
		h.doorstep = b.snap.home(b.snap.point(h.at), b.MaxSnapM, onRoad)
		if instead[i] = h.doorstep; h.found() && !onMajor(h.node) {
			instead[i] = b.snap.home(b.snap.point(h.at), b.MaxSnapM, onMajor)
		}
	})
	b.settleParts(instead)
	for i := range b.households {
		if h := &b.households[i]; instead[i].found() && !b.settled[b.before.partOf[h.node]] {
			h.doorstep = instead[i]
		}
		b.startInsideHazard(&b.households[i])
	}
}

func (b *builder) settleParts(instead []doorstep) {
	stranded := make([]int64, len(b.before.parts))
	for i, h := range b.households {
		if h.found() && !instead[i].found() {
			stranded[b.before.partOf[h.node]] += h.people
		}
	}
	b.settled = make([]bool, len(b.before.parts))
	for i, part := range b.before.parts {
		b.settled[i] = !part.minor() || stranded[i] >= max(b.MinIslandPeople, 1) && (part.hasStreet || !part.scrap)
	}
}

func inParallel(n int, do func(i int)) {
	var group sync.WaitGroup
	workers := runtime.GOMAXPROCS(0)
	for w := range workers {
		group.Go(func() {
			for i := w * n / workers; i < (w+1)*n/workers; i++ {
				do(i)
			}
		})
	}
	group.Wait()
}
