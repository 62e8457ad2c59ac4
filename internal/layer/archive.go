package layer

import (
	"archive/zip"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"wayout/internal/layer/gdal"
)

// maxUnpacked is how many bytes may come out of an archive. It is a variable for the tests.
var maxUnpacked int64 = 4 << 30

// memberKinds lists the files worth reading in an archive. Beside a map, a table is its documentation.
var memberKinds = [][]string{
	{".shp", ".gpkg", ".fgb", ".geojson", ".kml", ".kmz", ".tif", ".tiff", ".poly"},
	{".csv", ".tsv", ".xlsx", ".xls", ".ods"},
	{".json", ".txt"},
}

func damaged(err error) error {
	return fmt.Errorf("the archive is damaged or cut short (%w); download it again", err)
}

// An unpacker writes members of an archive into a temporary folder, under names of its own.
type unpacker struct {
	ctx  context.Context
	left int64  // bytes
	dir  string // empty until it is needed
}

func (u *unpacker) Close() error { return os.RemoveAll(u.dir) }

// loadZip reads a workbook or a KMZ, which are zip archives too, or one layer of any other.
func (u *unpacker) loadZip(file string, o Options, outermost bool) (*table, error) {
	archive, err := zip.OpenReader(file)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member's name is used as a path
		return nil, damaged(err)
	}
	defer archive.Close()
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	members := candidates(archive.File, o.Layer)
	switch {
	case has("xl/workbook.xml"):
		return loadThroughGDAL(u.ctx, file, gdal.XLSX, o)
	case has("mimetype") && has("content.xml"):
		return loadThroughGDAL(u.ctx, file, gdal.ODS, o)
	case len(members) == 0:
		return nil, errors.New("the archive holds no Shapefile, GeoPackage, FlatGeobuf, GeoJSON, KML, GeoTIFF or table; unpack it, and save its layer as one of these")
	case !slices.ContainsFunc(members, func(f *zip.File) bool { return extensionOf(f) != ".kml" }):
		return parseKMZ(members, o)
	case !outermost:
		return nil, errors.New("it is an archive in an archive; unpack it first")
	}
	member, err := chooseMember(members, &o)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(extensionOf(member), ".tif") {
		if err := o.checkRaster(); err != nil {
			return nil, err
		}
	}
	return u.loadMember(archive.File, member, o)
}

func extensionOf(f *zip.File) string { return strings.ToLower(path.Ext(f.Name)) }

// candidates returns the members of the best kind, or the one that is asked for by its whole name.
func candidates(all []*zip.File, asked string) (members []*zip.File) {
	for _, kind := range slices.Backward(memberKinds) {
		found := slices.DeleteFunc(slices.Clone(all), func(f *zip.File) bool {
			return !slices.Contains(kind, extensionOf(f)) || strings.HasPrefix(path.Base(f.Name), "._") // what macOS adds
		})
		if slices.ContainsFunc(found, func(f *zip.File) bool { return f.Name == asked }) {
			return found
		} else if len(found) > 0 {
			members = found
		}
	}
	return members
}

// chooseMember takes the member's name off the front of o.Layer, which may go on to a layer of it.
func chooseMember(members []*zip.File, o *Options) (*zip.File, error) {
	var names []string
	for _, f := range members {
		base := path.Base(f.Name)
		for _, name := range []string{f.Name, base, strings.TrimSuffix(base, path.Ext(base))} {
			if rest, ok := strings.CutPrefix(o.Layer+"/", name+"/"); ok && (len(members) > 1 || name != strings.TrimSuffix(base, path.Ext(base))) {
				o.Layer, o.member = strings.TrimSuffix(rest, "/"), f.Name+"/"
				return f, nil
			}
		}
		names = append(names, f.Name)
	}
	if len(members) == 1 {
		return members[0], nil
	}
	i, err := o.choose("layers", names)
	o.Layer, o.member = "", names[i]+"/"
	return members[i], err
}

// loadMember unpacks a member with those of the same stem, as a Shapefile needs them.
func (u *unpacker) loadMember(all []*zip.File, member *zip.File, o Options) (*table, error) {
	stem := strings.ToLower(strings.TrimSuffix(member.Name, path.Ext(member.Name)))
	for _, f := range all {
		suffix, ok := strings.CutPrefix(strings.ToLower(f.Name), stem)
		if !ok || f != member && !gdal.IsCompanion(suffix) {
			continue
		}
		content, err := f.Open()
		if err != nil {
			return nil, damaged(err)
		}
		if err := errors.Join(u.unpack(content, suffix), content.Close()); err != nil {
			return nil, err
		}
	}
	file := u.path(extensionOf(member))
	if starts(firstBytes(file), zipMagic) {
		return u.loadZip(file, o, false)
	}
	return loadUnpacked(u.ctx, file, o)
}

func (u *unpacker) loadGzip(file string, o Options) (*table, error) {
	packed, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer packed.Close()
	content, err := gzip.NewReader(packed)
	if err != nil {
		return nil, damaged(err)
	}
	if err := u.unpack(content, ""); err != nil {
		return nil, err
	}
	return loadUnpacked(u.ctx, u.path(""), o)
}

func (u *unpacker) path(ending string) string { return filepath.Join(u.dir, "layer"+ending) }

func (u *unpacker) unpack(content io.Reader, ending string) (err error) {
	if u.dir == "" {
		if u.dir, err = os.MkdirTemp("", "wayout-unpacked-"); err != nil {
			return fmt.Errorf("cannot unpack it: %w; set TMPDIR to a folder of yours", err)
		}
	}
	file, err := os.Create(u.path(ending))
	if err != nil {
		return err
	}
	defer file.Close()
	for u.ctx.Err() == nil {
		const chunk = 1 << 20
		written, err := io.CopyN(file, content, chunk)
		_, ofTheDisk := errors.AsType[*os.PathError](err)
		switch u.left -= written; {
		case u.left < 0:
			return fmt.Errorf("it unpacks to more than the limit of %d MiB; unpack it yourself, or cut it down", maxUnpacked>>20)
		case errors.Is(err, io.EOF):
			return file.Close()
		case ofTheDisk:
			return fmt.Errorf("cannot unpack it: %w; make room, or set TMPDIR", err)
		case err != nil:
			return damaged(err)
		}
	}
	return u.ctx.Err()
}
