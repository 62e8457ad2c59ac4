package layer

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/paulmach/orb"

	"wayout/internal/text"
)

// A table turns the rows below a header into features.
type table struct {
	*header
	counts   *countColumn // nil if names are wanted
	features []Feature
	notation notation  // of the coordinates
	sum      orb.Point // of the coordinates so far
	width    int       // the cells of the first row
}

func parseCSV(data []byte, o Options) ([]Feature, error) {
	h, err := findHeader(data, o)
	if err != nil {
		return nil, err
	}
	t := &table{header: h}
	if o.Counts {
		if t.counts, err = newCountColumn(h.columns[h.value], o); err != nil {
			return nil, err
		}
	}
	if h.wkt >= 0 {
		t.notation = decimalPoint
	}
	if err := t.readRows(data[h.offset:], bytes.Count(data[:h.offset], []byte("\n"))); err != nil {
		return nil, err
	}
	if len(t.features) == 0 {
		return nil, text.AtLine(h.line, errors.New("no rows follow the header; export the table again"))
	}
	if o.Counts {
		err = t.counts.settle(t.features, t.notation)
	}
	return t.features, err
}

func (t *table) readRows(data []byte, linesAbove int) error {
	if err := t.checkWidth(data, linesAbove); err != nil {
		return err
	}
	r := newCSVReader(data, t.separator)
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if broken, ok := errors.AsType[*csv.ParseError](err); ok {
			return text.AtLine(linesAbove+broken.StartLine, errors.New(`a quotation mark is out of place; put the cell in quotes, and write "" for a mark inside it`))
		}
		line, _ := r.FieldPos(0)
		if trimCells(cells); isBlank(cells) {
			continue
		}
		if err := t.addRow(linesAbove+line, cells); err != nil {
			return text.AtLine(linesAbove+line, err)
		}
	}
}

// checkWidth refuses a line of so many separators that its cells would fill the memory. Commas
// also part the points of a shape, hence the generous limit.
func (t *table) checkWidth(data []byte, line int) error {
	const maxSeparators = 1 << 20
	for row := range bytes.Lines(data) {
		if line++; len(row) > maxSeparators && bytes.Count(row, []byte{byte(t.separator)}) > maxSeparators {
			return text.AtLine(line, fmt.Errorf("the line has more than %d separators; use GeoJSON for large shapes", maxSeparators))
		}
	}
	return nil
}

func (t *table) addRow(line int, cells []string) error {
	shape, err := t.shape(cells)
	if t.isTotal(cells, shape) {
		return nil
	}
	err = cmp.Or(t.checkCells(cells), err)
	if err == nil {
		err = CheckShape(shape)
	}
	switch {
	case err != nil:
		return err
	case len(t.features) == maxFeatures:
		return errTooManyFeatures
	}
	if p, ok := shape.(orb.Point); ok {
		t.sum = orb.Point{t.sum[0] + p[0], t.sum[1] + p[1]}
	}
	t.features = append(t.features, Feature{Shape: shape})
	if t.counts != nil {
		return t.counts.add(t.features, line, cell(cells, t.value))
	}
	t.features[len(t.features)-1].Name = cleanText(cell(cells, t.value))
	return nil
}

// checkCells refuses a row whose cells may have slipped, as an unquoted 1,200 or a lost separator
// makes them. Rows may end in empty cells that the header lacks, if all do; rows of names may be short.
func (t *table) checkCells(cells []string) error {
	if t.width == 0 {
		t.width = len(cells)
	}
	named := len(t.columns)
	for t.columns[named-1] == "" {
		named--
	}
	switch {
	case len(cells) < named && t.counts != nil:
		return fmt.Errorf("the row has %d cells and the header %d; fill it up or remove it", len(cells), named)
	case len(cells) > named && !isBlank(cells[named:]) && (t.separator == ',' || len(cells) > len(t.columns)):
		return fmt.Errorf("the row has %d cells and the header %d; name every column, and put quotes around cells that hold %q", len(cells), named, t.separator)
	case len(cells) != t.width && max(len(cells), t.width) > len(t.columns):
		return fmt.Errorf("the row has %d cells and the first row %d; put quotes around cells that hold %q", len(cells), t.width, t.separator)
	}
	return nil
}

func cell(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

func (t *table) shape(cells []string) (orb.Geometry, error) {
	if t.wkt >= 0 {
		return parseWKT(cell(cells, t.wkt))
	}
	var p orb.Point
	for axis, column := range [...]int{t.lon, t.lat} {
		x, n, err := readDegrees(cell(cells, column))
		if err != nil {
			return nil, fmt.Errorf("%s %s %w", cleanText(t.columns[column]), quote(cell(cells, column)), err)
		}
		if p[axis] = x; t.notation == 0 {
			t.notation = n
		}
	}
	return p, nil
}

// isTotal recognises a row of sums: it is labelled as one and has no place, or its coordinates are
// the sums of those above. A filling station called Total is neither.
func (t *table) isTotal(cells []string, shape orb.Geometry) bool {
	p, ok := shape.(orb.Point)
	if !ok {
		place := cell(cells, t.wkt) + cell(cells, t.lon) + cell(cells, t.lat)
		return shape == nil && hasTotalLabel(cells) && (place == "" || hasTotalLabel([]string{place}))
	}
	const rounding = 0.01
	if len(t.features) == 0 || math.Abs(p[0]-t.sum[0]) > rounding || math.Abs(p[1]-t.sum[1]) > rounding {
		return false
	}
	return hasTotalLabel(cells) || len(t.features) > 1 && math.Abs(p[0])+math.Abs(p[1]) > 1
}
