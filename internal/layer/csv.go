package layer

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/paulmach/orb"

	"wayout/internal/text"
)

// A sheet adds the rows below a header to a table.
type sheet struct {
	*table
	*header
	sum    orb.Point // of the coordinates so far
	points int       // how many they are
	width  int       // the cells of the first row
}

func parseCSV(data []byte, o Options) (*table, error) {
	h, err := findHeader(data, o)
	if err != nil {
		return nil, err
	}
	t := &sheet{table: &table{Options: o, columns: h.names}, header: h}
	if h.wkt >= 0 {
		t.notation = decimalPoint
	}
	if unused := h.unusedNames(o); unused != nil {
		t.warn("it has no columns %s, so those with the usual names are read; %s-columns names the columns of one file", quoteAll(unused), o.Flag)
	}
	if err := t.readRows(data[h.offset:], bytes.Count(data[:h.offset], []byte("\n"))); err != nil {
		return nil, err
	}
	if len(t.rows) == 0 {
		return nil, text.AtLine(h.line, errors.New("no rows follow the header; export the table again"))
	}
	return t.table, nil
}

func (t *sheet) readRows(data []byte, linesAbove int) error {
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
			return err
		}
	}
}

// checkWidth refuses a line of so many separators that its cells would fill the memory. Commas
// also part the points of a shape, hence the generous limit.
func (t *sheet) checkWidth(data []byte, line int) error {
	const maxSeparators = 1 << 20
	for row := range bytes.Lines(data) {
		if line++; len(row) > maxSeparators && bytes.Count(row, []byte{byte(t.separator)}) > maxSeparators {
			return text.AtLine(line, fmt.Errorf("the line has more than %d separators; use GeoJSON for large shapes", maxSeparators))
		}
	}
	return nil
}

func (t *sheet) addRow(line int, cells []string) error {
	r := row{line: line}
	if r.Shape, r.fault = t.shape(cells); t.isTotal(cells, r.Shape) {
		return nil
	}
	if err := t.checkCells(cells); err != nil {
		return r.locate(err)
	}
	if p, ok := r.Shape.(orb.Point); ok {
		t.sum, t.points = orb.Point{t.sum[0] + p[0], t.sum[1] + p[1]}, t.points+1
	}
	r.cells = make([]cell, 0, min(len(cells), len(t.columns)))
	for column, value := range cells[:min(len(cells), len(t.columns))] {
		if value != "" && column != t.wkt {
			r.cells = append(r.cells, cell{text: value, column: int32(column)})
		}
	}
	return t.add(r)
}

// checkCells refuses a row whose cells may have slipped, as an unquoted 1,200 or a lost separator
// makes them. Rows may end in empty cells that the header lacks, if all do; rows of names may be short.
func (t *sheet) checkCells(cells []string) error {
	if t.width == 0 {
		t.width = len(cells)
	}
	named := len(t.columns)
	for t.columns[named-1] == "" {
		named--
	}
	switch {
	case len(cells) < named && t.Purpose == People:
		return fmt.Errorf("the row has %d cells and the header %d; fill it up or remove it", len(cells), named)
	case len(cells) > named && !isBlank(cells[named:]) && (t.separator == ',' || len(cells) > len(t.columns)):
		return fmt.Errorf("the row has %d cells and the header %d; name every column, and put quotes around cells that hold %q", len(cells), named, t.separator)
	case len(cells) != t.width && max(len(cells), t.width) > len(t.columns):
		return fmt.Errorf("the row has %d cells and the first row %d; put quotes around cells that hold %q", len(cells), t.width, t.separator)
	}
	return nil
}

func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

func (t *sheet) shape(cells []string) (orb.Geometry, error) {
	if t.wkt >= 0 {
		return t.parseWKT(cellAt(cells, t.wkt))
	}
	if isMissing(cellAt(cells, t.lon)) && isMissing(cellAt(cells, t.lat)) {
		return nil, nil
	}
	var p orb.Point
	for axis, column := range [...]int{t.lon, t.lat} {
		x, n, err := readDegrees(cellAt(cells, column))
		if err != nil {
			return nil, fmt.Errorf("%s %s %w", cleanText(t.columns[column]), quote(cellAt(cells, column)), err)
		}
		if p[axis] = x; t.notation == 0 {
			t.notation = n
		}
	}
	return p, nil
}

// isTotal recognises a row of sums: it is labelled as one and has no place, or its coordinates are
// the sums of those above. A filling station called Total is neither.
func (t *sheet) isTotal(cells []string, shape orb.Geometry) bool {
	p, ok := shape.(orb.Point)
	if !ok {
		place := cellAt(cells, t.wkt) + cellAt(cells, t.lon) + cellAt(cells, t.lat)
		return shape == nil && hasTotalLabel(cells) && (place == "" || hasTotalLabel([]string{place}))
	}
	const rounding = 0.01
	if t.points < 2 || math.Abs(p[0]-t.sum[0]) > rounding || math.Abs(p[1]-t.sum[1]) > rounding {
		return false
	}
	return hasTotalLabel(cells) || math.Abs(p[0])+math.Abs(p[1]) > 1
}
