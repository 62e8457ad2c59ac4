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

	"wayout/internal/text"
)

// The header is looked for in so many lines at the top.
const maxTitleLines = 100

var errNoPlaces = errors.New("no longitude and latitude or WKT")

var separators = []rune{',', ';', '\t', '|'}

// A header says where a table starts and which columns matter. A column that is absent is -1.
type header struct {
	separator     rune
	line, offset  int // of the header, and of the text after it
	names         []string
	lon, lat, wkt int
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
			if len(h.names) > maxColumns {
				return nil, text.AtLine(line, errTooManyColumns)
			}
			if h.namesCoordinates(o) {
				err := h.findColumns(o)
				if err == nil {
					return h, nil
				}
				nearest = cmp.Or(nearest, err)
			}
			if widest == nil || len(h.names) > len(widest.names) {
				widest = h
			}
		}
		offset += len(row) + 1
	}
	switch {
	case nearest != nil:
		return nil, nearest
	case widest == nil || bytes.IndexByte(data[:min(len(data), 1024)], 0) >= 0:
		return nil, otherFormat("no format that is read as it is")
	}
	return nil, text.AtLine(widest.line, fmt.Errorf("%w among the columns %s; "+
		"put names above the columns, or name them with %s, or %s",
		errNoPlaces, quoteAll(widest.names), o.flag("columns", "lon=NAME,lat=NAME"), o.columnFlag(wktRole, "NAME")))
}

// readings returns the first row of data as each separator parts it, the most columns first.
func readings(data []byte, lineLength int) (all []*header) {
	const maxHeaderBytes = 256 << 10
	for _, separator := range separators {
		r := newCSVReader(data[:min(len(data), maxHeaderBytes)], separator)
		if cells, err := r.Read(); err == nil && lineLength > 0 {
			trimCells(cells)
			all = append(all, &header{separator: separator, offset: int(r.InputOffset()), names: cells})
		}
	}
	slices.SortStableFunc(all, func(a, b *header) int { return len(b.names) - len(a.names) })
	return all
}

func trimCells(cells []string) {
	for i, cell := range cells {
		cells[i] = strings.Trim(strings.TrimSpace(cell), "\x00")
	}
}

func (h *header) namesCoordinates(o Options) bool {
	has := func(r role) bool {
		if name := o.named(r, h.names); name != "" {
			return columnsNamed(h.names, name) != nil
		}
		_, err := o.column(r, h.names)
		return !errors.Is(err, errNoColumn)
	}
	return has(lonRole) && has(latRole) || has(wktRole)
}

// findColumns prefers WKT, since coordinates beside a shape are usually its centre.
func (h *header) findColumns(o Options) (err error) {
	h.lon, h.lat, h.wkt = -1, -1, -1
	if o.named(wktRole, h.names) != "" || o.named(lonRole, h.names)+o.named(latRole, h.names) == "" {
		h.wkt, err = o.column(wktRole, h.names)
	}
	if h.wkt < 0 && (err == nil || errors.Is(err, errNoColumn)) {
		if h.lon, err = o.column(lonRole, h.names); err == nil {
			h.lat, err = o.column(latRole, h.names)
		}
	}
	if err == nil && o.Purpose == People {
		_, err = o.column(countRole, h.names)
	}
	switch {
	case err != nil:
		return text.AtLine(h.line, err)
	case h.wkt < 0 && h.lon == h.lat:
		return text.AtLine(h.line, fmt.Errorf("%s cannot be both longitude and latitude; name both, with %s", quote(h.names[h.lon]), o.flag("columns", "lon=NAME,lat=NAME")))
	}
	return nil
}

// unusedNames returns the names of places that were given for all files, if this one goes by none of them.
func (h *header) unusedNames(o Options) (names []string) {
	for _, r := range []role{lonRole, latRole, wktRole} {
		if o.named(r, h.names) != "" {
			return nil
		} else if shared := o.SharedColumns[r.key]; shared != "" {
			names = append(names, shared)
		}
	}
	return names
}

var totalLabel = regexp.MustCompile(`^(grand|sub)?(total|totals|totale|totaal|sum|summe|gesamt|insgesamt|suma|итого|всего|合計|総計|合计|总计|합계)$`)

// hasTotalLabel reports whether a cell says that its row is a sum.
func hasTotalLabel(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return totalLabel.MatchString(fold(cell)) })
}
