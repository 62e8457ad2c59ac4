package layer

import (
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
	l, err := chooseLayer(ctx, file, format, o)
	if err != nil {
		return nil, err
	}
	if _, err := text.Decode(nil, o.Encoding); err != nil {
		return nil, err
	}
	data, err := file.Export(ctx, l, o.Encoding)
	if err != nil {
		return nil, err
	}
	o.Layer = ""
	if format.IsSpreadsheet() {
		return parse(withoutFirstLine(data), o)
	}
	return parseExport(data, l, o)
}

// withoutFirstLine drops the names that GDAL makes up for the columns of a sheet.
func withoutFirstLine(data []byte) []byte { return data[slices.Index(data, '\n')+1:] }

// chooseLayer passes over empty layers, and tables without shapes such as those of styles.
func chooseLayer(ctx context.Context, file *gdal.File, format *gdal.Format, o Options) (gdal.Layer, error) {
	layers, err := file.Layers(ctx)
	if err != nil {
		return gdal.Layer{}, err
	}
	layers = slices.DeleteFunc(layers, func(l gdal.Layer) bool { return l.Features == 0 || !l.Spatial && !format.IsSpreadsheet() })
	if len(layers) == 0 {
		return gdal.Layer{}, errors.New("the file holds no features; export it again, with their geometry")
	}
	i := 0
	if format != gdal.Shapefile { // whose one layer is named after the file
		var names []string
		for _, l := range layers {
			names = append(names, l.Name)
		}
		if i, err = o.choose("layers", names); err != nil {
			return gdal.Layer{}, err
		}
	}
	if layers[i].Features > maxFeatures {
		return gdal.Layer{}, errTooManyFeatures
	}
	return layers[i], nil
}

func parseExport(data []byte, l gdal.Layer, o Options) (*table, error) {
	t, err := parse(data, o)
	switch {
	case err != nil:
		return nil, err
	case len(t.rows) < l.Features:
		return nil, fmt.Errorf("it promises %s but holds %d, so it is damaged or cut short; export or download it again", features(l.Features), len(t.rows))
	}
	t.system = cmp.Or(l.System, unnamed)
	for i := range t.rows {
		t.rows[i].line = 0
	}
	return t, nil
}
