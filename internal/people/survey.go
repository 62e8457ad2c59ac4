package people

import (
	"math"

	"github.com/paulmach/orb"

	"wayout/road"
)

// A basis is what people are spread over. The best comes first.
type basis uint8

const (
	onBuildings basis = iota
	onResidentialStreets
	onOtherStreets
	onAnyWay
	onNothing
)

func basisOf(highway string) basis {
	switch highway {
	case "residential", "living_street":
		return onResidentialStreets
	case "unclassified", "tertiary", "secondary", "primary", "pedestrian", "road":
		return onOtherStreets
	}
	return onAnyWay
}

// survey returns the sorted spots of an area: its buildings, and its nodes, each with half of the
// best class of street that meets there.
func survey(roads *road.Network, buildings []Building, area *region) []spot {
	spots := make([]spot, 0, len(buildings)+len(roads.Nodes))
	builtUp := builtUpLand{}
	for _, b := range buildings {
		if b.FloorArea > 0 && !math.IsInf(b.FloorArea, 0) && area.contains(b.At) {
			spots = append(spots, spot{cell: spotGrid.cell(b.At), at: b.At, amount: b.FloorArea, basis: onBuildings})
			builtUp[landGrid.cell(b.At)] = true
		}
	}
	for v, s := range frontages(roads) {
		if s.at = roads.Nodes[v].At; s.amount > 0 && area.contains(s.at) {
			s.cell, s.bare = spotGrid.cell(s.at), s.basis == onResidentialStreets && !builtUp.isNear(s.at)
			spots = append(spots, s)
		}
	}
	sortSpots(spots)
	return spots
}

// frontages returns, by node, the basis and amount of its spot.
func frontages(roads *road.Network) []spot {
	spots := make([]spot, len(roads.Nodes))
	for _, segment := range roads.Segments {
		b := basisOf(roads.Ways[segment.Way].Highway)
		for _, v := range [...]int32{segment.From, segment.To} {
			if s := &spots[v]; s.amount == 0 || b < s.basis {
				s.basis, s.amount = b, segment.Length/2
			} else if b == s.basis {
				s.amount += segment.Length / 2
			}
		}
	}
	return spots
}

var landGrid = gridOf(60)

// builtUpLand holds the cells of landGrid that have a home in them.
type builtUpLand map[cell]bool

// isNear reports whether the cell of p, or one next to it, has a home.
func (land builtUpLand) isNear(p orb.Point) bool {
	for row := landGrid.row(p[1]) - 1; len(land) > 0 && row <= landGrid.row(p[1])+1; row++ {
		if c := landGrid.cellInRow(row, p[0]); land[c] || land[c-1] || land[c+1] {
			return true
		}
	}
	return false
}

// chooseBasis returns the best basis among some spots, and the share of their residential streets
// that have no mapped home. Buildings are passed over where most of those streets have none, for
// the few that somebody happened to draw would get everyone.
func chooseBasis(spots []spot) (best basis, bareShare float64) {
	const telling = 1000 // metres; less bare street than this says nothing about the mapping
	var residential, bare float64
	best = onNothing
	for _, s := range spots {
		best = min(best, s.basis)
		if s.basis == onResidentialStreets {
			residential += s.amount
		}
		if s.bare {
			bare += s.amount
		}
	}
	if best != onBuildings || bare < telling {
		return best, 0
	}
	if bare > residential/2 {
		best = onResidentialStreets
	}
	return best, bare / residential
}
