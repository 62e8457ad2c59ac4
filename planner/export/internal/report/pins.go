package report

import (
	"fmt"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/internal/wording"
	"wayout/road"
)

// A pin ties a row of a table to its place on a map.
type pin struct {
	Kind  string   `json:"kind"` // its style, and the box that shows or hides it
	Label string   `json:"label"`
	Notes []string `json:"notes,omitempty"` // the first is a title
	at    orb.Point
	shape orb.Geometry // what it picks out, if anything
}

// A row is a thing in a table and its pin.
type row[T any] struct {
	Item T
	Pin  pin
}

// A table holds the first few of many things.
type table[T any] struct {
	Rows []row[T]
	More int64
}

func newTable[T any](items []T, most int, pinOf func(i int, item T) pin) table[T] {
	t := table[T]{More: int64(max(0, len(items)-most))}
	for i, item := range items[:min(most, len(items))] {
		t.Rows = append(t.Rows, row[T]{item, pinOf(i, item)})
	}
	return t
}

func (t table[T]) pins() (pins []pin) {
	for _, r := range t.Rows {
		pins = append(pins, r.Pin)
	}
	return pins
}

func letter(i int) string { return string(rune('A' + i)) }

func numbered(prefix string, i int) string { return fmt.Sprint(prefix, i+1) }

// along returns the point at a share of a line's length.
func along(line orb.LineString, share float64) (at orb.Point) {
	if len(line) > 0 {
		at, _ = geo.PointAtDistanceAlongLine(line, share*geo.Length(line))
	}
	return at
}

func bottleneckPin(i int, b road.Bottleneck) pin {
	return pin{Kind: "queue", Label: letter(i), at: along(b.Shape, 0), Notes: []string{
		"Bottleneck " + holdUp(b), "Longest queue: " + people(b.MaxQueue),
		fmt.Sprintf("Room for %s an hour (%s)", wording.Count(b.CapacityPPH), b.CapacitySource),
	}}
}

func measurePin(i int, m road.Measure) pin {
	p := pin{Kind: "measure", Label: numbered("M", i), at: m.At, Notes: []string{order(m), "With it and those before it, all are out in " + wording.Minutes(m.EvacuationS)}}
	if m.Kind == road.Contraflow || m.Kind == road.OpenRoad {
		p.shape = m.Shape
	}
	return p
}

func weakRoadPin(i int, w road.WeakRoad) pin {
	return pin{Kind: "weak", Label: numbered("W", i), at: along(w.Shape, 0.5), shape: w.Shape, Notes: []string{wording.Street(w.Name, ""), loss(w)}}
}

func singleEgressPin(i int, s road.SingleEgress) pin {
	notes := []string{wording.Street(s.Name, ""), "The only way out for " + people(s.People)}
	return pin{Kind: "weak", Label: numbered("N", i), at: along(s.Shape, 0.5), shape: s.Shape, Notes: notes}
}

func dangerPin(i int, d dangerSpot) pin {
	return pin{Kind: "danger", Label: numbered("X", i), at: along(d.worst.Shape, 0.5), Notes: []string{d.Street, people(d.People) + " overtaken"}}
}
