package spanning

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning/internal/cutting"
	"wayout/spanning/internal/front"
	"wayout/spanning/internal/nearby"
	"wayout/spanning/internal/offroad"
)

// Build makes the flow network of a scenario: time from length and speed, capacity from lanes or
// width, and people where their homes join the roads, which it cuts as needed. It leaves out the
// roads that lead nowhere that people can get to. It fails with ErrNoWayOut if nobody can reach an exit.
func Build(roads *road.Network, scenario road.Scenario) (*Model, error) {
	if err := validateScenario(scenario); err != nil {
		return nil, fault.Input(err)
	}
	scenario.Profile = scenario.Profile.Completed()
	b := &builder{Scenario: scenario, roads: roads, frame: frameOf(roads), sites: map[int32]*placedSite{}, spurLinks: map[int32]flow.Link{}}
	if roads.Outdated && b.Mode == road.Drive {
		b.warn("this snapshot was stored without its signals, signs and turn restrictions, so the plan may take forbidden turns; a new ingest of the city would know its junctions")
	}
	if err := b.repairPlaces(); err != nil {
		return nil, err
	}
	if err := b.applyMeasures(); err != nil {
		return nil, err
	}
	if err := b.layOut(); err != nil {
		return nil, err
	}
	unreached, err := b.sortPeople()
	if err != nil {
		return nil, err
	}
	m := b.assemble()
	m.Islands, m.Unreached = b.islands, unreached
	if b.Mode == road.Drive {
		if err := b.addJunctions(m); err != nil {
			return nil, err
		}
	}
	b.addConditions(m)
	return m, fault.Input(m.Network.Validate())
}

// A builder holds what the steps of Build hand to each other. Its nodes are those of the map.
type builder struct {
	road.Scenario
	roads    *road.Network // with the cuts so far
	frame    frame
	rules    *rules
	land     *offroad.Land
	hazard   *nearby.Shapes // nil if everyone leaves
	front    *front.Front   // nil unless the hazard moves
	warnings []string
	measures measures

	households []household
	people     int64 // in them all
	layout

	islands     []int64
	islandCores []int32
	sites       map[int32]*placedSite // by node
	spurLinks   map[int32]flow.Link   // by segment
}

// A layout is all that must be found again when roads are cut.
type layout struct {
	snap          *snapper
	before, after *partition // the closures
	closed        closures
	settled       []bool // by part of before: people and sites beside it stay on it

	underground        []bool // by node
	endangered, unsafe []bool // by node: in the hazard area, and not out of it for good; nil if everyone leaves

	enterable                 []bool // by node
	atGrade                   []bool // by node: an ordinary road ends here
	exitSites, candidateSites []placedSite
	siteDoorsteps             []doorstep // also of the sites that were left out
	exits, candidates         []int32
	waysOut                   []int32 // those of the exits that are roads out of the hazard
	byAnyRoad                 bool    // every such road is an exit
	lostSites                 []int32 // would be exits or candidates but for the closures
}

func (b *builder) warn(format string, values ...any) {
	b.warnings = append(b.warnings, fmt.Sprintf(format, values...))
}

func validateScenario(s road.Scenario) error {
	shapeless := func(p road.Place) bool { return p.Shape == nil || p.Shape.Geometry() == nil }
	switch {
	case s.Mode != road.Drive && s.Mode != road.Walk:
		return fmt.Errorf("unknown mode %q; use drive or walk", s.Mode)
	case !(s.MaxSnapM > 0):
		return errors.New("the snapping distance must be above 0; start from road.DefaultScenario")
	case s.NoNewExits && len(s.Exits)+len(s.Hazard) == 0:
		return errors.New("with no new exits there must be given exits or a hazard area")
	case slices.ContainsFunc(slices.Concat(s.Exits, s.Candidates, s.Hazard, s.Closed), shapeless):
		return errors.New("a place of the scenario has no geometry")
	}
	return cmp.Or(validateConditions(s), s.Profile.Validate())
}

// layOut puts people, closures and sites on the roads. If that shows the need for more nodes, it
// cuts the roads and starts again.
func (b *builder) layOut() error {
	b.rules, b.land = newRules(b.Mode, &b.Profile.Access), b.frame.landOf(b.roads)
	if !slices.ContainsFunc(b.rules.openDirections(b.roads), func(d directions) bool { return d != 0 }) {
		return fault.Input(fmt.Errorf("the map has no roads for mode %s; try the other --mode, or a larger area", b.Mode))
	}
	if len(b.Hazard) > 0 {
		b.hazard = nearby.NewShapes(b.frame.shapes(b.Hazard))
		b.front = front.New(b.hazard, b.Hazard)
	}
	if err := b.countHouseholds(); err != nil {
		return err
	}
	b.cutAtEdges()
	earlier := b.warnings
	err := b.place()
	if places := b.doorstepCuts(); len(places) > 0 {
		b.roads, b.warnings = cutting.Cut(b.roads, places), earlier
		return b.place()
	}
	return err
}

func (b *builder) place() error {
	b.layout = layout{}
	var indexing sync.WaitGroup
	indexing.Go(func() { b.snap = newSnapper(b.roads, b.frame, b.rules.admitsWay) })
	b.before = newPartition(newStreetGraph(b.roads, b.rules.openDirections(b.roads)), b.ScrapLengthM)
	indexing.Wait()
	b.markUnsafe()
	b.snapHouseholds()
	if err := b.closeRoads(); err != nil {
		return err
	}
	return b.placeSites()
}
