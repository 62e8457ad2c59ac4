package layer

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"wayout/internal/layer/gdal"
	"wayout/internal/text"
)

// load reads a file of any form.
func load(ctx context.Context, path string, o Options) (*table, error) {
	archive := &unpacker{ctx: ctx, left: maxUnpacked}
	defer archive.Close()
	switch head := firstBytes(path); {
	case starts(head, zipMagic):
		return archive.loadZip(path, o, true)
	case starts(head, gzipMagic):
		return archive.loadGzip(path, o)
	}
	return loadUnpacked(ctx, path, o)
}

func loadUnpacked(ctx context.Context, path string, o Options) (*table, error) {
	switch format, extension := formatOf(firstBytes(path)), filepath.Ext(path); {
	case format != nil:
		return loadThroughGDAL(ctx, path, format, o)
	case strings.EqualFold(extension, ".dbf"), strings.EqualFold(extension, ".prj"):
		return nil, fmt.Errorf("this is a part of a Shapefile; give its main file, as in %s %s", o.Flag, shellPath(strings.TrimSuffix(path, extension)+".shp"))
	}
	data, err := text.ReadAtMost(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return parse(data, o)
}

const zipMagic, gzipMagic = "PK\x03\x04", "\x1f\x8b"

func starts(data []byte, magic string) bool { return bytes.HasPrefix(data, []byte(magic)) }

// formatOf tells the formats that GDAL reads by their first bytes.
func formatOf(head []byte) *gdal.Format {
	for magic, format := range map[string]*gdal.Format{
		"SQLite format 3\x00": gdal.GeoPackage, "\x00\x00\x27\x0a": gdal.Shapefile, "fgb\x03": gdal.FlatGeobuf, "\xd0\xcf\x11\xe0": gdal.XLS,
		"II*\x00": gdal.GeoTIFF, "MM\x00*": gdal.GeoTIFF, "II+\x00": gdal.GeoTIFF, "MM\x00+": gdal.GeoTIFF,
	} {
		if starts(head, magic) {
			return format
		}
	}
	return nil
}

// firstBytes returns enough of a regular file to tell its format, or nothing.
func firstBytes(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 16))
	return head
}

// parse reads a file of text.
func parse(data []byte, o Options) (*table, error) {
	switch {
	case formatOf(data) != nil, starts(data, zipMagic), starts(data, gzipMagic):
		return nil, errors.New("this format cannot be read from a pipe or from an archive in an archive; save it as a file of its own")
	case starts(data, "PAR1\x15"):
		return nil, otherFormat("a Parquet file")
	}
	data, err := text.Decode(data, cmp.Or(declaredEncoding(data), o.Encoding))
	if errors.Is(err, text.ErrNotUTF8) {
		return parseUnknownCodePage(data, o, err)
	}
	if err != nil {
		return nil, err
	}
	return parseText(data, o)
}

func parseText(data []byte, o Options) (*table, error) {
	start := bytes.TrimSpace(data)
	switch {
	case len(start) == 0:
		return nil, errors.New("the file is empty; export it again")
	case starts(start, "```"):
		return nil, errors.New("the file starts with a Markdown code fence; remove the lines with ```")
	case xmlStart.Match(start[:min(len(start), 256)]):
		return parseKML(data, o)
	case o.Layer != "":
		return nil, fmt.Errorf("this kind of file has only one layer; leave out %s-layer", o.Flag)
	case isJSON(start):
		return parseGeoJSON(data, o)
	case isPoly(start) && o.Purpose == People:
		return nil, errors.New("a .poly file holds no numbers of people; use it as --boundary, with --people")
	case isPoly(start):
		return parsePoly(data, o)
	}
	return parseCSV(data, o)
}

var (
	xmlStart    = regexp.MustCompile(`(?i)^<(\?xml|!--|!doctype|html|(\w+:)?(kml|document|folder|placemark|\w*exceptionreport)\b)`)
	xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)`)
)

// declaredEncoding returns the code page that XML names, if it names one.
func declaredEncoding(data []byte) string {
	found := xmlEncoding.FindSubmatch(data[:min(len(data), 256)])
	if found == nil || starts(bytes.ToLower(found[1]), "utf") {
		return ""
	}
	return string(found[1])
}

// parseUnknownCodePage reads a layer whose foreign letters are all in cells that do not matter.
// Any other file gets the refusal.
func parseUnknownCodePage(data []byte, o Options, refusal error) (*table, error) {
	isForeign := func(s string) bool { return strings.ContainsFunc(s, func(r rune) bool { return r > '~' }) }
	if (o.Purpose == People || o.Purpose == Boundary) && !isForeign(o.Where+o.Layer) {
		t, err := parseText(bytes.ToValidUTF8(data, []byte("\ufffd")), o)
		if err == nil && (o.Purpose == Boundary || !strings.ContainsRune(strings.Join(t.columns, ""), '\ufffd')) {
			return t, nil
		}
	}
	return nil, fmt.Errorf("%w, or name its code page, as in --encoding cp1252", refusal)
}

// choose returns which of the named parts of a file is meant.
func (o Options) choose(what string, names []string) (int, error) {
	found := columnsNamed(names, o.Layer)
	switch {
	case o.Layer == "" && len(names) == 1:
		return 0, nil
	case o.Layer == "":
		return 0, fmt.Errorf("it holds %d %s, %s; choose one, as with %s", len(names), what, quoteAll(names), o.flag("layer", o.member+names[0]))
	case found == nil:
		return 0, fmt.Errorf("%s is none of its %s, %s; choose one, as with %s", quote(o.Layer), what, quoteAll(names), o.flag("layer", o.member+names[0]))
	}
	return found[0], nil
}
