package spanning

import (
	"fmt"
	"slices"

	"wayout/internal/fault"
	"wayout/road"
)

// measures say where the scenario's contraflow and police apply. Each list is nil without its measure.
type measures struct {
	policed  []bool // by node of the uncut map
	selected []bool // by segment of the uncut map: for contraflow
	uncut    int32  // the number of that map's nodes

	borrowed []float64      // by segment: the lanes that it has from the carriageway beside it, or 0
	twoWay   []bool         // by segment: each direction has the lanes of the other
	reversed []bool         // by segment: a carriageway that has lent its lanes, and keeps one that runs outward
	lent     map[int64]bool // the ways of all carriageways that have lent theirs
}

// applyMeasures opens the roads that the scenario opens, and finds its other measures on the map.
func (b *builder) applyMeasures() (err error) {
	for _, m := range []struct {
		flag string
		road.Selection
	}{{"--contraflow", b.Contraflow}, {"--police", b.Police}, {"--open", b.Open}} {
		switch {
		case slices.ContainsFunc(m.Places, func(p road.Place) bool { return p.Shape == nil || p.Shape.Geometry() == nil }):
			return fault.Input(fmt.Errorf("%s: a place has no geometry", m.flag))
		case b.Mode == road.Walk && m.flag != "--open" && selects(m.Selection):
			return fault.Input(fmt.Errorf("%s does nothing for walkers, who use a road's whole width either way and lose no time at junctions; leave it out, or use --mode drive", m.flag))
		}
	}
	if selects(b.Open) {
		if err := b.openRoads(); err != nil {
			return err
		}
	}
	if selects(b.Contraflow) {
		var unknown []int64
		b.measures.uncut = int32(len(b.roads.Nodes))
		b.measures.selected, unknown = b.selectRoads("--contraflow", b.Contraflow, carriesCars)
		if err := b.checkSelection("--contraflow", "road for cars", "ways", slices.Contains(b.measures.selected, true), unknown); err != nil {
			return err
		}
	}
	if selects(b.Police) {
		b.measures.policed, err = b.selectJunctions(b.Police)
	}
	return err
}

// openRoads gives the builder a map on which the selected roads, and the gates on them, keep nobody out.
// An id that is no way may be a gate.
func (b *builder) openRoads() error {
	selected, others := b.selectRoads("--open", b.Open, func(w *road.Way) bool { return admits(w.Forward, b.Mode) || admits(w.Backward, b.Mode) })
	roads, changed := *b.roads, false
	roads.Nodes, roads.Ways = slices.Clone(roads.Nodes), slices.Clone(roads.Ways)
	lift := func(l *road.Limits) {
		hindrances := &l.Cars
		if b.Mode == road.Walk {
			hindrances = &l.Walkers
		}
		changed = changed || *hindrances&road.KeptOut != 0
		*hindrances &^= road.KeptOut
	}
	for i, s := range roads.Segments {
		if selected[i] {
			lift(&roads.Ways[s.Way].Limits)
			lift(&roads.Nodes[s.From].Limits)
			lift(&roads.Nodes[s.To].Limits)
		}
	}
	gates, unknown := b.nodesByID(others)
	for _, v := range gates {
		lift(&roads.Nodes[v].Limits)
	}
	if err := b.checkSelection("--open", "road or gate", "ways or of gates", len(gates) > 0 || slices.Contains(selected, true), unknown); err != nil {
		return err
	}
	if !changed {
		b.warn("--open changes nothing: its roads are not private and have no gate that is shut; for another hindrance, give access.open_ways or access.open_nodes in a --profile")
	}
	b.roads = &roads
	return nil
}

func (m *measures) isPoliced(node int32) bool { return int(node) < len(m.policed) && m.policed[node] }
