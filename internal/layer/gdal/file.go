package gdal

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a kind of file that GDAL may read.
type Format struct {
	driver, extension string
	writer            string   // the driver that its content comes back through
	companions        []string // the extensions of the files that belong to it
}

// The formats. None of them can name another file as its content.
var (
	GeoPackage = &Format{"GPKG", ".gpkg", "GeoJSON", nil}
	Shapefile  = &Format{"ESRI Shapefile", ".shp", "GeoJSON", []string{".shx", ".dbf", ".prj", ".cpg"}}
	FlatGeobuf = &Format{"FlatGeobuf", ".fgb", "GeoJSON", nil}
	XLSX       = &Format{"XLSX", ".xlsx", "CSV", nil}
	XLS        = &Format{"XLS", ".xls", "CSV", nil}
	ODS        = &Format{"ODS", ".ods", "CSV", nil}
	GeoTIFF    = &Format{"GTiff", ".tif", "ENVI", []string{".tfw", ".tif.aux.xml", ".tif.msk"}}
)

// IsSpreadsheet reports whether the layers are sheets of cells, which come back as CSV.
func (f *Format) IsSpreadsheet() bool { return f.writer == "CSV" }

// A File is a file as GDAL is shown it. It must be closed.
type File struct {
	format *Format
	command
}

const stem = "layer"

// Open shows GDAL a file and its companions, whatever their names are.
func Open(ctx context.Context, path string, format *Format) (*File, error) {
	drivers, err := only(ctx, format.driver, format.writer)
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "wayout-gdal-")
	if err != nil {
		return nil, err
	}
	f := &File{format, command{dir: dir, settings: []string{drivers, "CPL_TMPDIR=.", "TMPDIR=."}}}
	if err := f.gather(path); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// Close removes all that was made for the file.
func (f *File) Close() error { return os.RemoveAll(f.dir) }

func (f *File) name() string { return stem + f.format.extension }

func (f *File) has(extension string) bool {
	_, err := os.Stat(filepath.Join(f.dir, stem+extension))
	return err == nil
}

func (f *File) gather(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	for _, extension := range f.format.companions {
		base, suffix := strings.TrimSuffix(path, filepath.Ext(path)), extension
		if appended, ok := strings.CutPrefix(extension, f.format.extension); ok {
			base, suffix = path, appended
		}
		spellings := []string{base + suffix, base + strings.ToUpper(suffix)}
		if i := slices.IndexFunc(spellings, isPlainFile); i >= 0 {
			if err := link(spellings[i], filepath.Join(f.dir, stem+extension)); err != nil {
				return err
			}
		}
	}
	return link(path, filepath.Join(f.dir, f.name()))
}

func isPlainFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// link falls back on a copy, since Windows lets few users make links.
func link(from, to string) error {
	if os.Symlink(from, to) == nil || os.Link(from, to) == nil {
		return nil
	}
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// IsCompanion reports whether a file with this ending, in lower case, belongs to another of the same stem.
func IsCompanion(ending string) bool {
	return slices.Contains(Shapefile.companions, ending) || slices.Contains(GeoTIFF.companions, ending)
}
