package layer

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"wayout/internal/layer/gdal"
	"wayout/internal/text"
)

func loadThroughGDAL(ctx context.Context, path string, format *gdal.Format, o Options) (*table, error) {
	if format == gdal.GeoTIFF {
		if err := o.checkRaster(); err != nil {
			return nil, err
		}
	}
	file, err := gdal.Open(ctx, path, format)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if format == gdal.GeoTIFF {
		return loadRaster(ctx, file, o)
	}
	if _, err := text.Decode(nil, o.Encoding); err != nil {
		return nil, err
	}
	layers, err := file.Layers(ctx)
	if err != nil {
		return nil, err
	}
	// Tables without shapes hold styles and the like.
	layers = slices.DeleteFunc(layers, func(l gdal.Layer) bool { return l.Features == 0 || !l.Spatial && !format.IsSpreadsheet() })
	if len(layers) == 0 {
		return nil, errors.New("the file holds no features; export it again, with their geometry")
	}
	if format == gdal.Shapefile { // whose one layer is named after the file
		o.Layer = ""
	}
	if format.IsSpreadsheet() {
		return loadSheet(ctx, file, layers, o)
	}
	l, err := chooseLayer(layers, "layers", o)
	if err != nil {
		return nil, err
	}
	data, err := file.Export(ctx, l, o.Encoding)
	if err != nil {
		return nil, err
	}
	o.Layer = ""
	return parseExport(data, l, o)
}

func chooseLayer(layers []gdal.Layer, what string, o Options) (gdal.Layer, error) {
	var names []string
	for _, l := range layers {
		names = append(names, l.Name)
	}
	i, err := o.choose(what, names)
	if err == nil && layers[i].Features > maxFeatures {
		err = errTooManyFeatures
	}
	return layers[i], err
}

// loadSheet passes over sheets of notes, if the workbook has only a few.
func loadSheet(ctx context.Context, file *gdal.File, sheets []gdal.Layer, o Options) (*table, error) {
	const few = 8
	load := func(sheet gdal.Layer) (*table, error) {
		data, err := file.Export(ctx, sheet, "")
		if err != nil {
			return nil, err
		}
		_, data, _ = bytes.Cut(data, []byte("\n")) // the names that GDAL makes up for the columns
		if data, err = text.Decode(data, o.Encoding); err != nil {
			return nil, err
		}
		return parseCSV(data, o)
	}
	if o.Layer == "" && len(sheets) > 1 && len(sheets) <= few {
		placed := slices.DeleteFunc(slices.Clone(sheets), func(sheet gdal.Layer) bool {
			_, err := load(sheet)
			return errors.Is(err, errNoPlaces)
		})
		if len(placed) > 0 {
			sheets = placed
		}
	}
	sheet, err := chooseLayer(sheets, "sheets", o)
	if err != nil {
		return nil, err
	}
	return load(sheet)
}

func parseExport(data []byte, l gdal.Layer, o Options) (*table, error) {
	ignoringSystem := o // GDAL writes only a code, if it has one
	ignoringSystem.CRS = unnamed
	t, err := parse(data, ignoringSystem)
	switch {
	case err != nil:
		return nil, err
	case len(t.rows) < l.Features:
		return nil, fmt.Errorf("it promises %s but holds %d, so it is damaged or cut short; export or download it again", features(l.Features), len(t.rows))
	}
	t.Options, t.system = o, cmp.Or(l.System, unnamed)
	for i := range t.rows {
		t.rows[i].line = 0
	}
	return t, nil
}
