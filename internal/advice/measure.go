package advice

import (
	"slices"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

// A measure is something to order, by the ids of its ways or of its node.
type measure struct {
	kind road.MeasureKind
	ids  []int64
}

func (m measure) equal(other measure) bool {
	return m.kind == other.kind && slices.Equal(m.ids, other.ids)
}

// selectionOf returns where settings keep the measures of a kind, or nil for an exit.
func selectionOf(s *road.Settings, kind road.MeasureKind) *road.Selection {
	return map[road.MeasureKind]*road.Selection{road.Contraflow: &s.Contraflow, road.Police: &s.Police, road.OpenRoad: &s.Open}[kind]
}

// with returns settings that have the measures too.
func with(s road.Settings, measures []measure) road.Settings {
	for _, m := range measures {
		if selection := selectionOf(&s, m.kind); selection != nil {
			selection.IDs = slices.Compact(slices.Sorted(slices.Values(slices.Concat(selection.IDs, m.ids))))
		} else {
			s.K++
		}
	}
	return s
}

// newMeasure returns a measure of the ids that the settings do not have yet. It returns false if there are none.
func newMeasure(s road.Settings, kind road.MeasureKind, ids ...int64) (measure, bool) {
	ids = slices.DeleteFunc(slices.Clone(ids), func(id int64) bool { return slices.Contains(selectionOf(&s, kind).IDs, id) })
	return measure{kind, distinct(ids)}, len(ids) > 0
}

// distinct keeps the first of each value.
func distinct[T comparable](values []T) (kept []T) {
	for _, value := range values {
		if !slices.Contains(kept, value) {
			kept = append(kept, value)
		}
	}
	return kept
}

func nodeOf(m *spanning.Model, v flow.Node) *road.Node { return &m.Roads.Nodes[m.Nodes[v]] }

func segmentOf(m *spanning.Model, arc flow.ArcID) *road.Segment {
	return &m.Roads.Segments[m.Arcs[arc].Segment]
}

func wayOf(m *spanning.Model, arc flow.ArcID) *road.Way { return &m.Roads.Ways[segmentOf(m, arc).Way] }
