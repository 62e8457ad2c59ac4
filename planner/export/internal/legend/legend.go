// Package legend numbers and colours a plan's exits, alike for tables, styles and the report.
package legend

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/internal/wording"
	"wayout/road"
)

// palette can be told apart with each common kind of colour blindness: six colours of Okabe and
// Ito, and Paul Tol's indigo.
var palette = [...]string{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#332288", "#56b4e9", "#d55e00"}

// akin gives for each colour the one of like hue, which makes a poor neighbour too.
var akin = [len(palette)]int{5, 6, 2, 3, 0, 0, 1}

// An Entry is an exit as readers see it.
type Entry struct {
	road.Exit
	Number int    // from 1
	Colour string // #rrggbb
}

// FullPercent is how much of a limited exit's room is taken. It is 100 only if no place is left.
func (e Entry) FullPercent() int64 { return 100 * e.People / max(e.Capacity, 1) }

// Of returns the exits, busiest first. Zones that touch differ in colour as far as the palette allows.
func Of(p *road.Plan) []Entry {
	entries := make([]Entry, len(p.Exits))
	for i, e := range p.Exits {
		e.Name = wording.Name(e.Name)
		entries[i].Exit = e
	}
	slices.SortFunc(entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(b.People, a.People), cmp.Compare(a.Node, b.Node))
	})
	borders, colourOf := sharedBorders(p.Zones), map[int64]int{}
	for i := range entries {
		e := &entries[i]
		c := pickColour(e.At, borders[e.Node], entries[:i], colourOf)
		colourOf[e.Node], e.Number, e.Colour = c, i+1, palette[c]
	}
	return entries
}

// pickColour returns the colour with the least border on the zone, and of those the one whose exits are farthest off.
func pickColour(at orb.Point, borders map[int64]int, earlier []Entry, colourOf map[int64]int) int {
	const mostCompared = 500
	var clashes [len(palette)]int
	for neighbour, length := range borders {
		if c, ok := colourOf[neighbour]; ok {
			clashes[c] += 4 * length
			clashes[akin[c]] += length
		}
	}
	var nearness [len(palette)]float64
	for _, e := range earlier[:min(len(earlier), mostCompared)] {
		nearness[colourOf[e.Node]] += 1 / (1 + geo.Distance(at, e.At))
	}
	best := 0
	for c := range palette {
		if cmp.Or(cmp.Compare(clashes[c], clashes[best]), cmp.Compare(nearness[c], nearness[best])) < 0 {
			best = c
		}
	}
	return best
}

// sharedBorders counts the points that each two zones have in common, by their exits.
func sharedBorders(zones []road.Zone) map[int64]map[int64]int {
	borders, owner := map[int64]map[int64]int{}, map[orb.Point]int64{}
	for _, z := range zones {
		borders[z.ExitNode] = map[int64]int{}
		for _, ring := range slices.Concat(z.Shape...) {
			for _, p := range ring {
				if other, taken := owner[p]; !taken {
					owner[p] = z.ExitNode
				} else if other != z.ExitNode {
					borders[z.ExitNode][other]++
					borders[other][z.ExitNode]++
				}
			}
		}
	}
	return borders
}
