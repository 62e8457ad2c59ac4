package layer

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"wayout/internal/text"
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

// findHeader returns the first row that names all columns that are needed.
func findHeader(data []byte, o Options) (*header, error) {
	var widest *header
	var nearest error // why the first row that named the coordinates would not do
	for line, offset := 1, 0; line <= maxTitleLines && offset < len(data); line++ {
		row, _, _ := bytes.Cut(data[offset:], []byte("\n"))
		for _, h := range readings(data[offset:], len(row)) {
			h.line, h.offset = line, offset+h.offset
			if len(h.columns) > maxColumns {
				return nil, text.AtLine(line, fmt.Errorf("there are more than %d columns; keep only those that are needed", maxColumns))
			}
			if h.namesCoordinates(o) {
				err := h.findColumns(o)
				if err == nil {
					return h, nil
				}
				nearest = cmp.Or(nearest, err)
			}
			if widest == nil || len(h.columns) > len(widest.columns) {
				widest = h
			}
		}
		offset += len(row) + 1
	}
	switch {
	case nearest != nil:
		return nil, nearest
	case widest == nil || bytes.IndexByte(data[:min(len(data), 1024)], 0) >= 0:
		return nil, errors.New("this is not CSV, GeoJSON or .poly; convert it with: ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson FILE")
	}
	return nil, text.AtLine(widest.line, fmt.Errorf("no longitude and latitude or WKT among the columns %s; "+
		"put names above the columns, or name them with --lon-column and --lat-column, or --wkt-column", listColumns(widest.columns)))
}

// readings returns the first row of data as each separator parts it, the most columns first.
func readings(data []byte, lineLength int) (all []*header) {
	const maxHeaderBytes = 256 << 10
	for _, separator := range separators {
		r := newCSVReader(data[:min(len(data), maxHeaderBytes)], separator)
		if cells, err := r.Read(); err == nil && lineLength > 0 {
			trimCells(cells)
			all = append(all, &header{separator: separator, offset: int(r.InputOffset()), columns: cells})
		}
	}
	slices.SortStableFunc(all, func(a, b *header) int { return len(b.columns) - len(a.columns) })
	return all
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
	return text.AtLine(h.line, err)
}

var totalLabel = regexp.MustCompile(`^(grand|sub)?(total|totals|totale|totaal|sum|summe|gesamt|insgesamt|suma|итого|всего|合計|総計|合计|总计|합계)$`)

// hasTotalLabel reports whether a cell says that its row is a sum.
func hasTotalLabel(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return totalLabel.MatchString(fold(cell)) })
}
