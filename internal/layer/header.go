package layer

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// The header is looked for in so many lines at the top.
const maxTitleLines = 100

var separators = []rune{',', ';', '\t', '|'}

// A header says where a table starts and which columns matter. A column that is absent is -1.
type header struct {
	separator            rune
	line, offset         int // of the header, and of the text after it
	columns              []string
	lon, lat, wkt, value int
}

func newCSVReader(data []byte, separator rune) *csv.Reader {
	r := csv.NewReader(bytes.NewReader(data))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace, r.ReuseRecord = separator, -1, separator != '\t', true
	return r
}

// findHeader returns the first row that names the coordinates, whichever separator that takes.
func findHeader(data []byte, o Options) (*header, error) {
	var widest *header
	offset := 0
	for line := 1; line <= maxTitleLines && offset < len(data); line++ {
		text, _, _ := bytes.Cut(data[offset:], []byte("\n"))
		for _, separator := range separators {
			if bytes.Count(text, []byte{byte(separator)}) >= maxColumns {
				return nil, &lineError{line, fmt.Errorf("there are more than %d columns; keep only those that are needed", maxColumns)}
			}
			h := readHeader(data, line, offset, separator)
			if h == nil {
				continue
			}
			if h.namesCoordinates(o) {
				return h, h.findColumns(o)
			}
			if widest == nil || len(h.columns) > len(widest.columns) {
				widest = h
			}
		}
		offset += len(text) + 1
	}
	if widest == nil || bytes.IndexByte(data[:min(len(data), 1024)], 0) >= 0 {
		return nil, errors.New("this is not CSV, GeoJSON or .poly; convert it with: ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson FILE")
	}
	return nil, &lineError{widest.line, fmt.Errorf("no longitude and latitude or WKT among the columns %s; "+
		"put names above the columns, or name them with --lon-column and --lat-column, or --wkt-column", listColumns(widest.columns))}
}

// readHeader returns the row at an offset, or nil if there is none.
func readHeader(data []byte, line, offset int, separator rune) *header {
	const maxHeaderBytes = 1 << 20
	r := newCSVReader(data[offset:min(len(data), offset+maxHeaderBytes)], separator)
	cells, err := r.Read()
	if err != nil && !errors.Is(err, io.EOF) || len(cells) > maxColumns || data[offset] == '\n' {
		return nil
	}
	trimCells(cells)
	return &header{separator: separator, line: line, offset: offset + int(r.InputOffset()), columns: cells}
}

func trimCells(cells []string) {
	for i, cell := range cells {
		cells[i] = strings.Trim(strings.TrimSpace(cell), "\x00")
	}
}

func (h *header) namesCoordinates(o Options) bool {
	has := func(r role, named string) bool {
		if named != "" {
			return slices.ContainsFunc(h.columns, func(c string) bool { return strings.EqualFold(cleanText(c), cleanText(named)) })
		}
		_, err := r.find(h.columns, "")
		return !errors.Is(err, errNoColumn)
	}
	return has(lonRole, o.LonColumn) && has(latRole, o.LatColumn) || has(wktRole, o.WKTColumn)
}

// findColumns prefers WKT, since coordinates beside a shape are usually its centre.
func (h *header) findColumns(o Options) (err error) {
	h.lon, h.lat, h.wkt = -1, -1, -1
	if o.WKTColumn != "" || o.LonColumn == "" && o.LatColumn == "" {
		h.wkt, err = wktRole.find(h.columns, o.WKTColumn)
	}
	if h.wkt < 0 && (err == nil || errors.Is(err, errNoColumn)) {
		if h.lon, err = lonRole.find(h.columns, o.LonColumn); err == nil {
			h.lat, err = latRole.find(h.columns, o.LatColumn)
		}
	}
	if err == nil {
		h.value, err = valueColumn(h.columns, o)
	}
	switch {
	case err != nil:
	case h.wkt < 0 && h.lon == h.lat:
		err = fmt.Errorf("%s cannot be both longitude and latitude; use both --lon-column and --lat-column", quote(h.columns[h.lon]))
	case !utf8.ValidString(strings.Join(h.columns, " ")):
		err = errors.New("the names of the columns are not UTF-8")
	default:
		return nil
	}
	return &lineError{h.line, err}
}

var totalLabel = regexp.MustCompile(`^(grand|sub)?(total|totals|totale|totaal|sum|summe|gesamt|insgesamt|suma|итого|всего|合計|総計|合计|总计|합계)$`)

// hasTotalLabel reports whether a cell says that its row is a sum.
func hasTotalLabel(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return totalLabel.MatchString(fold(cell)) })
}
