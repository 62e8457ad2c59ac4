package ingest

import (
	"context"
	"errors"
	"fmt"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/layer"
	"wayout/internal/people"
	"wayout/road"
)

// A Census is a count of the people at a point or in a polygon.
type Census struct {
	Shape  orb.Geometry
	People float64
}

// A Grid is a raster of people. It may cover more land than is worth reading, such as a country.
type Grid interface {
	// Within returns at least the cells that meet one of the boxes, each once, and warnings.
	Within(ctx context.Context, boxes []orb.Bound) ([]Census, []string, error)
}

// populate gives a network the people of an area, which is nil for the whole map.
func (o *Options) populate(ctx context.Context, network *road.Network, homes []people.Building, area orb.MultiPolygon) error {
	in := people.Input{Roads: network, Buildings: homes, Area: area, Total: o.People}
	network.Readings = o.Readings
	for _, r := range o.Readings {
		network.Warnings = append(network.Warnings, r.Warnings...)
	}
	census := o.Population
	if o.Grid != nil {
		var err error
		if census, err = o.readGrid(ctx, network, &in); err != nil {
			return err
		}
	}
	for _, c := range census {
		in.Layer = append(in.Layer, layer.Feature{Shape: c.Shape, Count: c.People})
	}
	population, warnings, err := people.Place(in)
	network.Population, network.Warnings = population, append(network.Warnings, warnings...)
	return err
}

// readGrid reads the area of the input, after making that the box of the map if there is none.
func (o *Options) readGrid(ctx context.Context, network *road.Network, in *people.Input) ([]Census, error) {
	if len(o.Population) > 0 {
		return nil, fault.Input(errors.New("set Population or Grid, not both"))
	}
	var corners orb.MultiPoint
	for _, p := range in.Area {
		corners = append(corners, p.Bound().Min, p.Bound().Max)
	}
	boxes := people.Boxes(corners)
	if in.Raster = true; in.Area == nil {
		boxes = people.Mapped(network)
		for _, box := range boxes {
			in.Area = append(in.Area, box.ToPolygon())
		}
		whole := orb.Bound{Min: boxes[0].Min, Max: boxes[len(boxes)-1].Max}
		network.Warnings = append(network.Warnings, fmt.Sprintf(
			"the population grid is read in the box around all roads, as with --bbox %s; --bbox or --boundary chooses another area", formatBox(whole)))
	}
	if o.Progress != nil {
		o.Progress("population", 0, 0)
	}
	census, warnings, err := o.Grid.Within(ctx, boxes)
	if err == nil && len(census) == 0 {
		err = fault.Input(errors.New("nobody to evacuate: the population grid has no people in the area; use files of the same place"))
	}
	network.Warnings = append(network.Warnings, warnings...)
	return census, err
}
