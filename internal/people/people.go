// Package people decides where people live: from the user's layer, from a total, or by an
// estimate from the map. It keeps everyone, however far from a road; snapping comes later.
package people

import (
	"errors"
	"fmt"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/layer"
	"wayout/road"
)

// maxPeople keeps every sum of whole people exact in a float64, and of their units in an int64.
const maxPeople = 1e12

// Input is all that is known about where people live.
type Input struct {
	Roads     *road.Network    // its Nodes, Ways and Segments are read
	Buildings []Building       // those that house people
	Area      orb.MultiPolygon // whoever lives outside is no part of the plan; nil means no limit
	Layer     []layer.Feature  // counts of people
	Raster    bool             // the Layer is the cells of a raster, cut to about the Area
	Total     int64            // if positive, so many live in the area; a Layer is scaled to it
}

// A Building is a house or a block of flats.
type Building struct {
	At        orb.Point
	FloorArea float64 // square metres, on all levels
}

// Place returns the homes of the people, and warnings. The order of the buildings does not matter.
// Its errors are marked with fault.Input.
func Place(in Input) (road.Population, []string, error) {
	if in.Total < 0 || in.Total > maxPeople {
		return road.Population{}, nil, fault.Input(fmt.Errorf("--people %d is out of range; give 1 to %d", in.Total, int64(maxPeople)))
	}
	area := newRegion(in.Area)
	if len(in.Layer) > 0 {
		population, warnings, err := placeLayer(in, area)
		return population, warnings, fault.Input(err)
	}
	const longStreetPieceM = 400 // the ends of a shorter street stand for it well enough
	switch h := house(survey(in.Roads, in.Buildings, area, longStreetPieceM)); {
	case in.Total > 0 && h.basis != onNothing:
		return road.Population{Source: road.FromTotal, Homes: spread(nil, in.Total, h.homes)}, h.warnings(), nil
	case h.basis == onBuildings:
		return road.Population{Source: road.FromFloorArea, Homes: h.homes}, h.warnings(), nil
	case h.basis <= onOtherStreets:
		return road.Population{Source: road.FromStreetLength, Homes: h.homes}, h.warnings(), nil
	}
	return road.Population{}, nil, fault.Input(errors.New("nobody to evacuate: the map has no homes and no streets to live on; give --people or --population"))
}

// Count returns the whole people in each home. An estimate is converted at the given rates, which
// must be positive, so that its total is the exact total rounded once.
func Count(p road.Population, squareMetresPerPerson, peoplePerKm float64) []int64 {
	rate := 1.0
	switch p.Source {
	case road.FromFloorArea:
		rate = 1 / squareMetresPerPerson
	case road.FromStreetLength:
		rate = peoplePerKm / 1000
	case road.FromLayer, road.FromTotal:
	}
	counts := make([]int64, len(p.Homes))
	var r rounder
	for i, home := range p.Homes {
		counts[i] = r.round(min(home.Amount*rate, maxPeople))
	}
	return counts
}
