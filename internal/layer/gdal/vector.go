package gdal

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Layer is a table of a file, or a sheet of a workbook.
type Layer struct {
	Name     string
	Features int
	Spatial  bool
	System   string // as WKT; empty if the file does not say
	alone    bool
}

var (
	layerStart   = regexp.MustCompile(`(?m)^Layer name: `)
	featureCount = regexp.MustCompile(`(?m)^Feature Count: (\d+)`)
	layerSystem  = regexp.MustCompile(`(?m)^(?:Layer )?SRS WKT.*:\n([A-Z]+\[.*(?:\n .*)*)`)
)

func (f *File) vectorCommand() command {
	c := f.command
	c.settings = append(slices.Clip(c.settings), "OGR_XLSX_HEADERS=DISABLE", "OGR_XLS_HEADERS=DISABLE", "OGR_ODS_HEADERS=DISABLE")
	if !f.has(".shx") { // or the user's own would be written to
		c.settings = append(c.settings, "SHAPE_RESTORE_SHX=YES")
	}
	return c
}

// Layers describes the layers of a file that is no raster.
func (f *File) Layers(ctx context.Context) (layers []Layer, err error) {
	report, err := f.vectorCommand().run(ctx, "ogrinfo", "-ro", "-so", "-al", "-nomd", f.name())
	if err != nil {
		return nil, err
	}
	// The text, since ogrinfo writes JSON only from GDAL 3.7 on.
	sections := layerStart.Split(strings.ReplaceAll(string(report), "\r", ""), -1)[1:]
	for _, section := range sections {
		l := Layer{Spatial: !strings.Contains(section, "\nGeometry: None\n"), alone: len(sections) == 1}
		l.Name, _, _ = strings.Cut(section, "\n")
		if found := featureCount.FindStringSubmatch(section); found != nil {
			l.Features, _ = strconv.Atoi(found[1]) // too many digits give the largest number
		}
		if found := layerSystem.FindStringSubmatch(section); found != nil {
			l.System = knownSystem(found[1])
		}
		layers = append(layers, l)
	}
	return layers, nil
}

// Export returns a sheet as CSV, and any other layer as GeoJSON in its own coordinate system. The
// code page, which may be empty, is for a Shapefile that does not name its own.
func (f *File) Export(ctx context.Context, l Layer, codePage string) ([]byte, error) {
	args := []string{"-f", f.format.writer, "/vsistdout/", f.name()}
	if !f.format.IsSpreadsheet() {
		args = append(args, "-nlt", "CONVERT_TO_LINEAR", "-dim", "XY", "-lco", "COORDINATE_PRECISION=9")
	}
	if f.format == Shapefile && codePage != "" && !f.has(".cpg") {
		args = append(args, "-oo", "ENCODING="+codePage)
	}
	switch {
	case l.alone:
	case strings.HasPrefix(l.Name, "-"):
		return nil, fmt.Errorf("GDAL would take the layer name %.40q for an option; rename the layer", l.Name)
	default:
		args = append(args, l.Name)
	}
	return f.vectorCommand().run(ctx, "ogr2ogr", args...)
}
