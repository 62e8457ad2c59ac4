package layer

import (
	"cmp"
	"fmt"
	"slices"

	"wayout/internal/layer/filter"
)

// applyFilter keeps the rows that meet the condition, of which there must be one.
func (t *table) applyFilter() error {
	if t.Where == "" {
		return nil
	}
	f, err := filter.Parse(t.Where)
	if err != nil {
		return fmt.Errorf("%s-where: %w", t.Flag, err)
	}
	for _, name := range f.Columns {
		found := columnsNamed(t.columns, name)
		if found == nil {
			return fmt.Errorf("%s-where: %s is none of the columns %s; name one of them", t.Flag, quote(name), quoteAll(t.columns))
		}
		t.filtered = append(t.filtered, found[0])
	}
	const shown = 13 // one more than is listed
	values := t.values(t.filtered[0], shown)
	t.drop(func(r *row) bool {
		met, rowErr := f.Match(func(i int) (v filter.Value) {
			c := r.cell(t.filtered[i])
			v.Text = cleanText(c.text)
			v.Number, v.IsNumber = t.decimal(c)
			return v
		})
		if rowErr != nil {
			err = cmp.Or(err, r.locate(fmt.Errorf("%s-where: %w; mend the cell, or name its decimal mark with --decimal point or --decimal comma", t.Flag, rowErr)))
		}
		return !met
	})
	if err == nil && len(t.rows) == 0 {
		err = fmt.Errorf("no feature meets %s-where; %s holds %s", t.Flag, quote(t.columns[t.filtered[0]]), quoteAll(values))
	}
	return err
}

// isFiltered reports whether the user has thought about a column.
func (t *table) isFiltered(column int) bool { return slices.Contains(t.filtered, column) }

// where spells the flag that adds a test of a column to the filter.
func (t *table) where(column int, test string) string {
	condition := filter.Name(t.columns[column]) + " " + test
	if t.Where != "" {
		condition = "(" + t.Where + ") AND " + condition
	}
	return t.flag("where", condition)
}

const anyValue = "LIKE '%'"
