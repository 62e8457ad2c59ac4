package layer

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// vectorFormats are those that ogr2ogr converts, by their first bytes.
var vectorFormats = []struct{ magic, name string }{
	{"SQLite format 3\x00", "a GeoPackage"},
	{"\x00\x00\x27\x0a", "a Shapefile"},
	{"fgb\x03", "a FlatGeobuf file"},
	{"PAR1\x15", "a Parquet file"},
	{"<?xml", "XML, such as KML, GML or GPX"},
	{"<kml", "KML"},
}

// refuseOtherFormats names the command that converts a file that is none of ours.
func refuseOtherFormats(path string, data []byte) error {
	data = bytes.TrimLeft(data, "\ufeff \r\n")
	starts := func(magics ...string) bool {
		for _, magic := range magics {
			if bytes.HasPrefix(data, []byte(magic)) {
				return true
			}
		}
		return false
	}
	for _, format := range vectorFormats {
		if starts(format.magic) {
			return convert(format.name, path)
		}
	}
	head, extension := bytes.ToLower(data[:min(len(data), 4096)]), filepath.Ext(path)
	switch {
	case starts("II*\x00", "MM\x00*", "II+\x00", "MM\x00+"):
		return fmt.Errorf("this is a GeoTIFF; convert it with: gdalwarp -t_srs EPSG:4326 -r sum -ot Float64 -dstnodata -1 %s wgs84.tif && "+
			"gdal_translate -of XYZ -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=, wgs84.tif out.csv "+
			"(then use --population-column Z --missing-as-zero)", shellWord(path))
	case starts("\xd0\xcf\x11\xe0"), starts("PK\x03\x04") && isWorkbook(data):
		return errors.New("this is a spreadsheet workbook; save the sheet as CSV UTF-8")
	case starts("PK\x03\x04"):
		return convert("a zip archive, perhaps of a Shapefile", "/vsizip/{"+path+"}")
	case starts("\x1f\x8b"):
		return errors.New("this is a gzip file; unpack it first, with gunzip")
	case strings.EqualFold(extension, ".dbf"), strings.EqualFold(extension, ".prj"):
		return convert("a part of a Shapefile", strings.TrimSuffix(path, extension)+".shp")
	case bytes.HasPrefix(head, []byte("<!doctype html")), bytes.HasPrefix(head, []byte("<html")):
		return errors.New("this is a web page, perhaps from a failed download; download the data again")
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
	head, _ := io.ReadAll(io.LimitReader(file, 4096))
	return head
}

func isWorkbook(zip []byte) bool {
	return bytes.Contains(zip, []byte("xl/workbook.")) || bytes.Contains(zip, []byte("opendocument.spreadsheet"))
}

func convert(what, path string) error {
	return fmt.Errorf("this is %s; convert it with: ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson %s", what, shellWord(path))
}

var plainWord = regexp.MustCompile(`^[\w./][\w./-]*$`)

// shellWord makes a path safe to paste into a shell.
func shellWord(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if plainWord.MatchString(path) {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
