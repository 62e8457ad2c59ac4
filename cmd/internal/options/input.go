package options

import (
	"context"
	"errors"
	"strings"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/internal/layer"
	"wayout/store"
)

// Input says which part of an extract to read, and who lives there.
type Input struct {
	BBox             *Box   `yaml:"bbox" name:"bbox" placeholder:"W,S,E,N" help:"Keep only this box, in degrees."`
	Boundary         string `yaml:"boundary" placeholder:"FILE" help:"Keep only these polygons: GeoJSON or Osmosis .poly."`
	Population       string `yaml:"population" placeholder:"FILE" help:"Where people live: CSV or GeoJSON, or postgis:SCHEMA.TABLE."`
	People           *Whole `yaml:"people" placeholder:"N" help:"How many live in the area. With neither this nor --population, they are estimated."`
	PopulationColumn string `yaml:"population-column" placeholder:"NAME" help:"The column of people, if its name is unusual."`
	MissingAsZero    bool   `yaml:"missing-as-zero" help:"Read an empty or negative number of people as nobody."`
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
	return nil
}

// Resolve returns the options for reading an extract. It needs tables only if Table names one.
func (in Input) Resolve(ctx context.Context, files Files, tables Tables) (o ingest.Options, err error) {
	if err := in.Check(); err != nil {
		return o, err
	}
	o.Box, o.People = (*orb.Bound)(in.BBox), in.People.or(0)
	if in.Boundary != "" {
		if o.Boundary, err = layer.ReadBoundary(files.Path(in.Boundary)); err != nil {
			return o, err
		}
	}
	if in.Population != "" {
		o.Population, err = in.readPopulation(ctx, files, tables)
	}
	return o, err
}

func (in Input) readPopulation(ctx context.Context, files Files, tables Tables) (census []ingest.Census, err error) {
	if table, ok := in.Table(); ok {
		rows, err := tables.ReadLayer(ctx, table, store.LayerOptions{CountColumn: in.PopulationColumn, MissingAsZero: in.MissingAsZero})
		for _, row := range rows {
			census = append(census, ingest.Census{Shape: row.Shape, People: row.Count})
		}
		return census, err
	}
	features, err := files.read(in.Population, layer.Options{Counts: true, CountColumn: in.PopulationColumn, MissingAsZero: in.MissingAsZero})
	for _, f := range features {
		census = append(census, ingest.Census{Shape: f.Shape, People: f.Count})
	}
	return census, err
}
