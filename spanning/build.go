package spanning

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// Build makes the flow network of a scenario: time from length and speed, capacity from lanes or
// width, and people at the nodes nearest to their homes. It leaves out the roads that lead
// nowhere that people can get to. It fails with ErrNoWayOut if nobody can reach an exit.
func Build(roads *road.Network, scenario road.Scenario) (*Model, error) {
	if err := validateScenario(scenario); err != nil {
		return nil, fault.Input(err)
	}
	b := &builder{Scenario: scenario, roads: roads, names: map[int32]string{}}
	if roads.Outdated && b.Mode == road.Drive {
		b.warn("this snapshot was stored without its signals, signs and turn restrictions, so the plan may take forbidden turns; a new ingest of the city would know its junctions")
	}
	if err := b.repairPlaces(); err != nil {
		return nil, err
	}
	if err := b.surveyRoads(); err != nil {
		return nil, err
	}
	if err := b.countHouseholds(); err != nil {
		return nil, err
	}
	b.snapHouseholds()
	if err := b.closeRoads(); err != nil {
		return nil, err
	}
	if err := b.placeSites(); err != nil {
		return nil, err
	}
	starting, unreached, err := b.sortPeople()
	if err != nil {
		return nil, err
	}
	m := b.assemble(starting)
	m.Islands, m.Unreached = b.islands, unreached
	return m, fault.Input(m.Network.Validate())
}

// A builder holds what the steps of Build hand to each other. Its nodes are those of the map.
type builder struct {
	road.Scenario
	roads    *road.Network
	snap     *snapper
	warnings []string

	before, after *partition // the closures
	closed        closures
	hazard        *nearby.Shapes // nil if everyone leaves
	endangered    []bool         // by node; nil if everyone leaves

	households []household
	islands    []int64
	settled    []bool // by part of before: people and sites beside it stay on it

	enterable         []bool // by node
	atGrade           []bool // by node: an ordinary road ends here
	exitSites         []placedSite
	exits, candidates []int32 // candidates is nil if new exits may open anywhere
	lostSites         []int32 // would be exits or candidates but for the closures
	names             map[int32]string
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
	return s.Profile.Validate()
}

// surveyRoads finds the roads of the mode, their parts, and which of them lie in the hazard area.
func (b *builder) surveyRoads() error {
	open := b.openDirections()
	if !slices.ContainsFunc(open, func(d directions) bool { return d != 0 }) {
		return fault.Input(fmt.Errorf("the map has no roads for mode %s; try the other --mode, or a larger area", b.Mode))
	}
	var indexing sync.WaitGroup
	indexing.Go(func() { b.snap = newSnapper(b.roads, b.Mode) })
	b.before = newPartition(newStreetGraph(b.roads, open), b.ScrapLengthM)
	indexing.Wait()
	b.markHazard()
	return nil
}

// openDirections leaves out the segments that end at a barrier, since nobody passes it.
func (b *builder) openDirections() []directions {
	open := make([]directions, len(b.roads.Segments))
	for i, s := range b.roads.Segments {
		if stops(b.roads.Nodes[s.From], b.Mode) || stops(b.roads.Nodes[s.To], b.Mode) {
			continue
		}
		if admits(b.roads.Ways[s.Way].Forward, b.Mode) {
			open[i] |= withWay
		}
		if admits(b.roads.Ways[s.Way].Backward, b.Mode) {
			open[i] |= againstWay
		}
	}
	return open
}
