package options

import (
	"cmp"
	"context"
	"fmt"

	"wayout/internal/fault"
	"wayout/internal/layer"
	"wayout/internal/layer/filter"
	"wayout/road"
)

// A Reading says how the file of one flag is read. Its flags and keys start with that flag's name.
type Reading struct {
	Where   string `yaml:"where" json:",omitempty" group:"layers" placeholder:"CONDITION" help:"Read only the features that meet it, as in \"year = 2020\"."`
	Layer   string `yaml:"layer" json:",omitempty" group:"layers" placeholder:"NAME" help:"The layer, sheet, folder or band, if the file has several."`
	CRS     string `yaml:"crs" json:",omitempty" group:"layers" name:"crs" placeholder:"EPSG:N" help:"The projection, if the file does not say."`
	Columns string `yaml:"columns" json:",omitempty" group:"layers" placeholder:"lon=NAME,..." help:"Its own names for columns such as lon, lat, wkt, name, people or capacity."`
}

// A source is a flag that names a layer.
type source struct {
	flag    string
	purpose layer.Purpose
	given   bool // the flag names a file
	Reading
}

// check refuses what is wrong with the flags themselves.
func (s source) check() error {
	_, columnsErr := layer.ParseColumns(s.Columns)
	_, systemErr := layer.ParseSystem(s.CRS)
	_, filterErr := filter.Parse(s.Where)
	for _, f := range []struct {
		suffix, value string
		err           error
	}{{"where", s.Where, filterErr}, {"layer", s.Layer, nil}, {"crs", s.CRS, systemErr}, {"columns", s.Columns, columnsErr}} {
		switch {
		case f.value == "":
		case !s.given:
			return fault.Input(fmt.Errorf("%s-%s says how a file is read, so it needs %[1]s with a file", s.flag, f.suffix))
		case f.err != nil:
			return fault.Input(fmt.Errorf("%s-%s: %w", s.flag, f.suffix, f.err))
		}
	}
	return nil
}

func checkSources(sources ...source) (err error) {
	for _, s := range sources {
		err = cmp.Or(err, s.check())
	}
	return err
}

// options needs a source that has been checked.
func (s source) options(f Files) layer.Options {
	columns, _ := layer.ParseColumns(s.Columns)
	return layer.Options{
		Purpose: s.purpose, Flag: s.flag, Layer: s.Layer, Where: s.Where, CRS: s.CRS, Encoding: f.Encoding, Decimal: f.Decimal,
		Columns: columns, SharedColumns: layer.Columns{"lon": f.LonColumn, "lat": f.LatColumn, "wkt": f.WKTColumn},
	}
}

// A reader reads layers, and keeps a record of those for which there is something to say.
type reader struct {
	ctx context.Context
	Files
	record []road.Reading
}

func (r *reader) read(name string, s source, o layer.Options) ([]layer.Feature, error) {
	l, err := layer.Read(r.ctx, r.Path(name), o)
	if err == nil {
		r.note(s, l.Warnings)
	}
	return l.Features, err
}

func (r *reader) note(s source, warnings []string) {
	if s.Reading != (Reading{}) || warnings != nil {
		r.record = append(r.record, road.Reading{Flag: s.flag, Where: s.Where, Layer: s.Layer, CRS: s.CRS, Columns: s.Columns, Warnings: warnings})
	}
}
