package options

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/internal/layer"
	"wayout/internal/text"
	"wayout/store"
)

// Input says which part of an extract to read, and who lives there.
type Input struct {
	BBox             *Box   `yaml:"bbox" name:"bbox" placeholder:"W,S,E,N" help:"Keep only this box, in degrees."`
	Boundary         string `yaml:"boundary" placeholder:"FILE" help:"Keep only these polygons, from any GIS file or Osmosis .poly."`
	Population       string `yaml:"population" placeholder:"FILE" help:"Where people live: a table, any GIS file, a GeoTIFF, or postgis:SCHEMA.TABLE."`
	People           *Whole `yaml:"people" placeholder:"N" help:"How many live in the area. With neither this nor --population, they are estimated."`
	PopulationColumn string `yaml:"population-column" placeholder:"NAME" help:"The column of people, if its name is unusual."`
	MissingAsZero    bool   `yaml:"missing-as-zero" help:"Read an empty or negative number of people as nobody."`

	PopulationReading Reading `embed:"" prefix:"population-" json:",omitzero"`
	BoundaryReading   Reading `embed:"" prefix:"boundary-" json:",omitzero"`
}

// Tables reads population tables. A *store.Store is one.
type Tables interface {
	ReadLayer(ctx context.Context, name string, options store.LayerOptions) ([]store.Feature, error)
}

// Table returns the PostGIS table that holds the population, if it is in one.
func (in Input) Table() (name string, ok bool) { return strings.CutPrefix(in.Population, "postgis:") }

// Check refuses what is wrong with the flags themselves. It reads no file.
func (in Input) Check() error {
	switch {
	case in.People.or(1) < 1:
		return fault.Input(errors.New("nobody to evacuate: --people must be at least 1"))
	case in.Population == "" && (in.PopulationColumn != "" || in.MissingAsZero):
		return fault.Input(errors.New("--population-column and --missing-as-zero need --population"))
	}
	if _, ok := in.Table(); ok && in.PopulationReading != (Reading{}) {
		return fault.Input(errors.New("--population-where, -layer, -crs and -columns are for files; for a table, name a view of the rows that are meant"))
	}
	return checkSources(in.population(), in.boundary())
}

func (in Input) population() source {
	return source{"--population", layer.People, in.Population != "", in.PopulationReading}
}

func (in Input) boundary() source {
	return source{"--boundary", layer.Boundary, in.Boundary != "", in.BoundaryReading}
}

// Resolve returns the options for reading an extract. It needs tables only if Table names one.
func (in Input) Resolve(ctx context.Context, files Files, tables Tables) (o ingest.Options, err error) {
	if err := in.Check(); err != nil {
		return o, err
	}
	o.Box, o.People = (*orb.Bound)(in.BBox), in.People.or(0)
	r := &reader{ctx: ctx, Files: files}
	if in.Boundary != "" {
		if o.Boundary, err = in.readBoundary(r); err != nil {
			return o, err
		}
	}
	if table, ok := in.Table(); ok {
		o.Population, err = in.readTable(ctx, table, tables)
	} else if in.Population != "" {
		o.Population, o.Grid, err = in.readPopulation(r)
	}
	o.Readings = r.record
	return o, err
}

// readBoundary returns all polygons of the file. The area that is meant is their union.
func (in Input) readBoundary(r *reader) (area orb.MultiPolygon, err error) {
	features, err := r.read(in.Boundary, in.boundary(), in.boundary().options(r.Files))
	for _, f := range features {
		area = append(area, layer.Polygons(f.Shape)...)
	}
	if err == nil && len(area) == 0 {
		err = text.InFile(r.Path(in.Boundary), fmt.Errorf("a boundary must be a polygon, but the file holds a %s; draw the area as a polygon, or give a point a radius",
			features[0].Shape.GeoJSONType()))
	}
	return area, err
}
