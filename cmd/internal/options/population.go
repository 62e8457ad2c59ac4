package options

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/layer"
	"wayout/store"
)

func (in Input) readTable(ctx context.Context, table string, tables Tables) (census []ingest.Census, err error) {
	rows, err := tables.ReadLayer(ctx, table, store.LayerOptions{CountColumn: in.PopulationColumn, MissingAsZero: in.MissingAsZero})
	for _, row := range rows {
		census = append(census, ingest.Census{Shape: row.Shape, People: row.Count})
	}
	return census, err
}

// readPopulation leaves a raster to be read once the area is known.
func (in Input) readPopulation(r *reader) ([]ingest.Census, ingest.Grid, error) {
	s := in.population()
	o := s.options(r.Files)
	o.Columns["people"], o.MissingAsZero = cmp.Or(o.Columns["people"], in.PopulationColumn), in.MissingAsZero
	features, err := r.read(in.Population, s, o)
	if !errors.Is(err, layer.ErrNoWindow) {
		return censusOf(features), nil, err
	}
	info, err := os.Stat(r.Path(in.Population))
	if err != nil {
		return nil, nil, err
	}
	r.note(s, nil)
	return nil, raster{r.Path(in.Population), fmt.Sprint(info.Size(), info.ModTime().UnixNano()), o}, nil
}

func censusOf(features []layer.Feature) (census []ingest.Census) {
	for _, f := range features {
		census = append(census, ingest.Census{Shape: f.Shape, People: f.Count})
	}
	return census
}

// A raster is a file of people. As JSON it changes whenever the file does, which is how a batch
// tells whether a city must be ingested again.
type raster struct {
	Path, Stamp string
	Options     layer.Options
}

func (r raster) Within(ctx context.Context, boxes []orb.Bound) ([]ingest.Census, []string, error) {
	r.Options.Window = boxes
	l, err := layer.Read(ctx, r.Path, r.Options)
	return censusOf(l.Features), l.Warnings, err
}
