package spanning

import (
	"errors"
	"runtime"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/graph"
	"wayout/internal/people"
	"wayout/road"
)

// A household is the people of one home who must leave.
type household struct {
	home   orb.Point
	people int64
	doorstep
	reason string // why they are left out, if they are
	start  int32  // the node, if they have one
}

func (h *household) planned() bool { return h.reason == "" }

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
		if n > 0 && (b.hazard == nil || b.hazard.Contains(b.frame.point(at))) {
			b.households, b.people = append(b.households, household{home: at, people: n}), b.people+n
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
	instead, partedByWater := make([]doorstep, len(b.households)), b.waterTest()
	inParallel(len(b.households), func(i int) {
		h := &b.households[i]
		h.doorstep = b.homeDoorstep(b.frame.point(h.home), onRoad)
		if instead[i] = h.doorstep; h.found() && !onMajor(h.node) {
			if instead[i] = b.homeDoorstep(h.from, onMajor); instead[i].found() && partedByWater(h.node, instead[i].node) {
				instead[i] = noDoorstep
			}
		}
	})
	b.settleParts(instead)
	for i := range b.households {
		if h := &b.households[i]; instead[i].found() && !b.settled[b.before.partOf[h.node]] {
			h.doorstep = instead[i]
		}
	}
}

// waterTest returns a test of whether no road or path joins two nodes, and a ferry or a bridge that
// cannot be used ends on the roads of the first. Then there is water between them, even if the map shows none.
func (b *builder) waterTest() func(from, to int32) bool {
	const landingM = 100
	sets := graph.NewSets(len(b.roads.Nodes))
	var landings []int32
	for _, s := range b.roads.Segments {
		if way := &b.roads.Ways[s.Way]; way.Bridge && b.rules.ofWay(way)&b.rules.closed != 0 {
			landings = append(landings, s.From, s.To)
		} else {
			sets.Join(s.From, s.To)
		}
	}
	for _, o := range b.roads.Obstacles {
		for i := 0; o.Kind == road.Ferry && i < len(o.Lines); i++ {
			for _, end := range [...]orb.Point{o.Lines[i][0], o.Lines[i][len(o.Lines[i])-1]} {
				if d := b.snap.nearest(b.frame.point(end), landingM, wish{}); d.found() {
					landings = append(landings, d.node)
				}
			}
		}
	}
	land, landed := make([]int32, len(sets)), make([]bool, len(sets))
	for v := range land {
		land[v] = sets.Find(int32(v))
	}
	for _, v := range landings {
		landed[land[v]] = true
	}
	return func(from, to int32) bool { return landed[land[from]] && land[from] != land[to] }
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
