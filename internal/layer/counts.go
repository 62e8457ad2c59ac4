package layer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A countColumn reads numbers of people. One such as 1.234 has two readings, so the whole column
// must show the notation.
type countColumn struct {
	name     string
	options  Options
	notation notation
	shownAt  string // the row that showed the notation; empty if the user named it
}

func (t *table) readCounts() error {
	column, err := t.column(countRole, t.columns)
	if err != nil {
		return err
	}
	counts, err := t.countColumn(column)
	for i := 0; err == nil && i < len(t.rows); i++ {
		r := &t.rows[i]
		switch c := r.cell(column); {
		case r.fault != nil:
			return r.locate(r.fault)
		case r.Shape == nil && (isMissing(c.text) || strings.HasPrefix(c.text, "-")):
		default:
			if r.Count, err = counts.read(c); err != nil {
				return r.locate(err)
			}
		}
	}
	return err
}

// countColumn finds the notation of a column. If no count shows it, a mark that the coordinates do
// not use for decimals parts thousands. The coordinates prove no more than that, since they are
// often pasted in from elsewhere: beside 7.42, a count of 1.234 stays ambiguous.
func (t *table) countColumn(column int) (*countColumn, error) {
	n, err := notationNamed(t.Decimal)
	counts := &countColumn{name: cleanText(t.columns[column]), options: t.Options, notation: n}
	ofCoordinates := t.notation
	for i := 0; counts.notation == 0 && i < len(t.rows); i++ {
		c := t.rows[i].cell(column)
		if c.typed {
			continue
		}
		if counts.notation = shownBy(c.text); counts.notation != 0 {
			counts.shownAt = t.rows[i].position()
		} else if strings.ContainsRune(norm.NFKC.String(c.text), rune(ofCoordinates)) {
			ofCoordinates = 0
		}
	}
	counts.notation = cmp.Or(counts.notation, ofCoordinates)
	return counts, err
}

func isMissing(cell string) bool {
	return slices.Contains([]string{"", "null", "na", "n/a", "#n/a", "nan", "none", "-", "–"}, strings.ToLower(cell))
}

func (c *countColumn) read(cell cell) (float64, error) {
	if isMissing(cell.text) {
		return 0, c.missing(quote(cell.text))
	}
	x, err := c.number(cell)
	if err != nil {
		return 0, err
	}
	return c.check(x)
}

func (c *countColumn) number(cell cell) (float64, error) {
	s := cell.text
	if x, err := strconv.ParseFloat(s, 64); cell.typed && err == nil {
		return x, nil
	}
	x, ok := cmp.Or(c.notation, decimalPoint).read(s)
	switch {
	case ok && c.notation == 0 && strings.ContainsAny(s, ".,．，"):
		other, _ := decimalComma.read(s)
		return 0, fmt.Errorf("%s %s could be %g or %g; say which with --decimal point or --decimal comma", c.name, quote(s), x, other)
	case ok:
		return x, nil
	case shownBy(s) != 0 && c.shownAt != "":
		return 0, fmt.Errorf("%s %s has another decimal mark than %s; write all numbers one way", c.name, quote(s), c.shownAt)
	case shownBy(s) != 0:
		return 0, fmt.Errorf("%s %s does not have the decimal mark %q; mend it, or change --decimal", c.name, quote(s), rune(c.notation))
	}
	return 0, fmt.Errorf("%s %s is not a number; mend it or remove the row", c.name, quote(s))
}

func (c *countColumn) check(x float64) (float64, error) {
	switch {
	case x < 0:
		return 0, c.missing(fmt.Sprint(x))
	case x > MaxCount:
		return 0, fmt.Errorf("%s %g is more people than there are; mend it, or choose another column with --population-column", c.name, x)
	}
	return x, nil
}

func (c *countColumn) missing(value string) error {
	if c.options.MissingAsZero {
		return nil
	}
	return fmt.Errorf("%s %s is no number of people; write 0 where nobody lives, or use --missing-as-zero", c.name, value)
}
