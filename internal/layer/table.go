package layer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wayout/internal/text"
	"wayout/internal/wording"
)

// A table is a file of any form as rows with a shape and attributes.
type table struct {
	Options
	columns  []string
	rows     []row
	system   string   // the coordinate system that the file declares, as a code or WKT
	notation notation // of the coordinates, if they were cells
	final    bool     // the rows are cells of a raster, and ready as they are
	filtered []int    // the columns that the filter names
	warnings []string

	indexOf map[string]int // of the columns that set has added
}

// A row is a feature on its way. Its Shape is nil if it has no place.
type row struct {
	Feature
	line, number int    // where it stands; 0 for what the form does not have
	cells        []cell // in order of column; empty ones are left out
	fault        error  // of the shape, which matters only if the row is kept
	repeats      bool   // its people are in another row too
}

// A cell is a value as it was written.
type cell struct {
	text   string
	column int32
	typed  bool // the format says that it is a number, so it has one reading
}

func (r *row) cell(column int) cell {
	if i, found := r.find(column); found {
		return r.cells[i]
	}
	return cell{}
}

func (r *row) find(column int) (int, bool) {
	return slices.BinarySearchFunc(r.cells, column, func(c cell, column int) int { return int(c.column) - column })
}

// locate says in which row err is.
func (r *row) locate(err error) error {
	if r.number > 0 {
		err = fmt.Errorf("feature %d: %w", r.number, err)
	}
	if r.line > 0 {
		err = text.AtLine(r.line, err)
	}
	return err
}

func (r *row) position() string {
	if r.number > 0 {
		return fmt.Sprint("feature ", r.number)
	}
	return fmt.Sprint("line ", r.line)
}

// set gives a row an attribute, in the forms where each feature names its own.
func (t *table) set(r *row, name string, c cell) {
	column, known := t.indexOf[name]
	if !known {
		if column = len(t.columns); t.indexOf == nil {
			t.indexOf = map[string]int{}
		}
		t.indexOf[name], t.columns = column, append(t.columns, name)
	}
	c.column, c.text = int32(column), strings.TrimSpace(c.text)
	if i, found := r.find(column); c.text != "" && !found {
		r.cells = slices.Insert(r.cells, i, c)
	}
}

func (t *table) add(r row) error {
	switch {
	case len(t.rows) == maxFeatures:
		return errTooManyFeatures
	case len(t.columns) > maxColumns:
		return r.locate(errTooManyColumns)
	case errors.Is(r.fault, errNoShape), r.fault == nil && isEmpty(r.Shape):
		r.Shape, r.fault = nil, nil
	}
	t.rows = append(t.rows, r)
	return nil
}

var errTooManyColumns = fmt.Errorf("there are more than %d columns; keep only those that are needed", maxColumns)

// drop removes some rows, and returns how many they were.
func (t *table) drop(unwanted func(*row) bool) int {
	kept := t.rows[:0]
	for i := range t.rows {
		if !unwanted(&t.rows[i]) {
			kept = append(kept, t.rows[i])
		}
	}
	dropped := len(t.rows) - len(kept)
	t.rows = kept
	return dropped
}

// values returns the first different texts of a column.
func (t *table) values(column, most int) (values []string) {
	for i := 0; i < len(t.rows) && len(values) < most; i++ {
		if v := t.rows[i].cell(column).text; !slices.Contains(values, v) {
			values = append(values, v)
		}
	}
	return values
}

func (t *table) warn(format string, values ...any) {
	t.warnings = append(t.warnings, fmt.Sprintf(format, values...))
}

func features(n int) string { return wording.Plural(int64(n), "feature", "features") }

// noColumn, given as the name of an optional column, has the one with the usual name passed over.
const noColumn = "none"

// optional returns the column that plays a role, or -1.
func (t *table) optional(r role) (int, error) {
	if t.Columns[r.key] == noColumn && columnsNamed(t.columns, noColumn) == nil {
		return -1, nil
	}
	column, err := t.column(r, t.columns)
	if errors.Is(err, errNoColumn) {
		return -1, nil
	}
	return column, err
}

func (t *table) readNames() error {
	column, err := t.optional(nameRole)
	if shared := t.SharedColumns[nameRole.key]; shared != "" && t.named(nameRole, t.columns) == "" {
		t.warn("it has no column %s, so --name-column does not apply to it", quote(shared))
	}
	for i := range t.rows {
		t.rows[i].Name = cleanText(t.rows[i].cell(column).text)
	}
	return err
}

// dropPlaceless skips the rows without a shape, unless people would be lost with them.
func (t *table) dropPlaceless() error {
	var first string
	for i := range t.rows {
		switch r := &t.rows[i]; {
		case r.fault != nil:
			return r.locate(r.fault)
		case r.Shape != nil:
		case r.Count > 0:
			return r.locate(fmt.Errorf("it has %g people but no coordinates; give it a place or remove it", r.Count))
		default:
			first = cmp.Or(first, r.position())
		}
	}
	switch dropped := t.drop(func(r *row) bool { return r.Shape == nil }); {
	case len(t.rows) == 0:
		return fmt.Errorf("no feature has coordinates, from %s on; export the file again with its geometry", first)
	case dropped > 0 && t.Purpose != People:
		t.warn("skipped %s with no coordinates, such as %s", features(dropped), first)
	}
	return nil
}

// decimal reads a cell that is no count, so that a lone point is the decimal mark.
func (t *table) decimal(c cell) (float64, bool) {
	if c.typed {
		x, err := strconv.ParseFloat(c.text, 64)
		return x, err == nil
	}
	n, _ := notationNamed(t.Decimal)
	if n = cmp.Or(shownBy(c.text), n); n == 0 && strings.Contains(c.text, ",") {
		return 0, false
	}
	return cmp.Or(n, decimalPoint).read(c.text)
}
