package people

import (
	"fmt"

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

// A housing says where the people of some land live.
type housing struct {
	basis     basis
	homes     []road.Home // square metres on buildings, otherwise metres
	bareShare float64     // of the residential streets, if buildings are mapped but too few of them
}

// house chooses among sorted spots. Buildings are best, but only as far as somebody has drawn them.
// Where a fair part of the residential streets have none, those streets get the floor area that an
// average street of this land has. Where most have none, the buildings are passed over.
func house(spots []spot) housing {
	const (
		telling        = 1000 // metres; less bare street than this says nothing about the mapping
		patchy, sparse = 0.2, 0.5
	)
	h := housing{basis: onNothing}
	var amounts [onNothing]float64
	var bare, floorPerMetre float64
	for _, s := range spots {
		h.basis = min(h.basis, s.basis)
		if amounts[s.basis] += s.amount; s.bare {
			bare += s.amount
		}
	}
	if share := bare / amounts[onResidentialStreets]; h.basis == onBuildings && bare >= telling && share > patchy {
		if h.bareShare = share; share > sparse {
			h.basis = onResidentialStreets
		} else {
			floorPerMetre = amounts[onBuildings] / (amounts[onResidentialStreets] + amounts[onOtherStreets])
		}
	}
	h.homes = homesOn(spots, h.basis, floorPerMetre)
	return h
}

// homesOn returns the spots of one basis as homes, and bare streets too if they get any floor area.
// Buildings in one cell become one home at the largest of them, which keeps the homes of a city few
// enough to store.
func homesOn(spots []spot, b basis, floorPerMetre float64) (homes []road.Home) {
	lastCell, lastHome := cell(-1), 0
	for _, s := range spots {
		switch {
		case s.bare && floorPerMetre > 0:
			homes = append(homes, road.Home{At: s.at, Amount: s.amount * floorPerMetre})
		case s.basis != b:
		case b == onBuildings && s.cell == lastCell:
			homes[lastHome].Amount += s.amount
		default:
			lastCell, lastHome = s.cell, len(homes)
			homes = append(homes, road.Home{At: s.at, Amount: s.amount})
		}
	}
	return homes
}

func (h housing) warnings() []string {
	bare := fmt.Sprintf("%.0f%% of the residential streets have no mapped home", 100*h.bareShare)
	switch {
	case h.bareShare > 0 && h.basis == onBuildings:
		return []string{bare + ", and are taken to be built up like the average street"}
	case h.bareShare > 0:
		return []string{bare + ", so people are spread by street length"}
	case h.basis > onResidentialStreets:
		return []string{"the map has no homes and no residential streets, so people are spread along its other roads"}
	}
	return nil
}
