// Package layer reads the point, line and polygon files that users bring: CSV, GeoJSON and
// Osmosis .poly. The form is told from the content. What is ambiguous is refused with its line,
// its value and the remedy, never guessed. All errors are marked with fault.Input.
package layer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"

	"github.com/paulmach/orb"

	"wayout/internal/text"
)

// The limits on a file.
const (
	maxBytes         = 512 << 20
	maxFeatures      = 5_000_000
	maxColumns       = 16_384   // as many as a spreadsheet has
	maxNesting       = 16       // of collections, and of the brackets of one shape
	maxPropertyBytes = 16 << 20 // of one feature
	maxCount         = 1e10     // people in one feature
)

// A Feature is one row of a layer.
type Feature struct {
	Shape orb.Geometry // not empty, in WGS 84 longitude and latitude, with closed rings
	Name  string       // empty if the layer has no names, or if counts were asked for
	Count float64      // people, if counts were asked for
}

// Options say what is wanted of a file, and settle what the file leaves open.
type Options struct {
	Counts        bool // read a number of people for each feature, and no names
	MissingAsZero bool // an empty, "n/a" or negative count means nobody

	// Columns or properties that are not named here are found by their usual names.
	CountColumn, NameColumn, LonColumn, LatColumn, WKTColumn string

	Encoding string // the code page of a file that is not Unicode
	Decimal  string // "point" or "comma"; by default the file's numbers must show it
}

// Read returns the features of a file in their order. There is at least one.
func Read(path string, o Options) ([]Feature, error) {
	data, err := text.ReadBytes(path, maxBytes)
	if errors.Is(err, text.ErrTooLarge) {
		err = cmp.Or(text.InFile(path, refuseOtherFormats(path, firstBytes(path))), err)
	}
	if err != nil {
		return nil, err
	}
	features, err := parse(path, data, o)
	if err != nil {
		return nil, text.InFile(path, err)
	}
	return features, nil
}

// ReadBoundary returns all polygons of a file. The area that is meant is their union.
func ReadBoundary(path string) (orb.MultiPolygon, error) {
	features, err := Read(path, Options{Encoding: "cp1252"}) // any code page will do for names that nobody reads
	if err != nil {
		return nil, err
	}
	var area orb.MultiPolygon
	for _, f := range features {
		area = append(area, Polygons(f.Shape)...)
	}
	if len(area) == 0 {
		return nil, text.InFile(path, fmt.Errorf("a boundary must be a polygon, but the file holds a %s; draw the area as a polygon",
			features[0].Shape.GeoJSONType()))
	}
	return area, nil
}

func parse(path string, data []byte, o Options) ([]Feature, error) {
	if err := refuseOtherFormats(path, data); err != nil {
		return nil, err
	}
	data, err := text.Decode(data, o.Encoding)
	if errors.Is(err, text.ErrNotUTF8) {
		return parseUnknownCodePage(data, o, err)
	}
	if err != nil {
		return nil, err
	}
	features, err := parseText(data, o)
	if err == nil && len(features) == 0 {
		err = errors.New("the file holds no features; export it again")
	}
	return features, err
}

func parseText(data []byte, o Options) ([]Feature, error) {
	start := bytes.TrimSpace(data)
	switch {
	case len(start) == 0:
		return nil, errors.New("the file is empty; export it again")
	case bytes.HasPrefix(start, []byte("```")):
		return nil, errors.New("the file starts with a Markdown code fence; remove the lines with ```")
	case isJSON(start):
		return parseGeoJSON(data, o)
	case isPoly(start) && o.Counts:
		return nil, errors.New("a .poly file holds no numbers of people; use it as --boundary, with --people")
	case isPoly(start):
		return parsePoly(data)
	}
	return parseCSV(data, o)
}

// parseUnknownCodePage reads a table of counts whose foreign letters are all in cells that do not
// matter. Any other file gets the refusal.
func parseUnknownCodePage(data []byte, o Options, refusal error) ([]Feature, error) {
	if o.Counts && !isJSON(bytes.TrimSpace(data)) {
		if features, err := parseCSV(data, o); err == nil && len(features) > 0 {
			return features, nil
		}
	}
	return nil, fmt.Errorf("%w, or name its code page, as in --encoding cp1252", refusal)
}

var errTooManyFeatures = fmt.Errorf("the file has more than %d features; cut it down to the area of the plan", maxFeatures)

// quote shortens a user's text for a message.
func quote(s string) string {
	const most = 40
	if short := fmt.Sprintf("%.*s", most, s); len(short) < len(s) {
		s = short + "..."
	}
	return fmt.Sprintf("%q", s)
}
