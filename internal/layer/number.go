package layer

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"wayout/internal/text"
)

// A notation is a way to write numbers. Its value is the decimal mark, or 0 while that is unknown.
type notation byte

const (
	decimalPoint notation = '.'
	decimalComma notation = ','
)

func notationNamed(name string) (notation, error) {
	switch name {
	case "":
		return 0, nil
	case "point", ".":
		return decimalPoint, nil
	case "comma", ",":
		return decimalComma, nil
	}
	return 0, fmt.Errorf("--decimal %s is unknown; use point or comma", quote(name))
}

// groupedNumber matches digits that "_" parts into threes, or into the Indian twos and a three.
var groupedNumber = regexp.MustCompile(`^[+-]?[1-9](\d{0,2}(_\d{3})+|\d?(_\d\d)+_\d{3})(\.\d*)?$`)

// read returns the number that s spells in n, which must be known.
func (n notation) read(s string) (float64, bool) {
	if strings.ContainsFunc(s, func(r rune) bool { return r > '~' }) {
		s = norm.NFKC.String(s) // full-width digits, no-break spaces
	}
	grouped := false
	s = strings.Map(func(r rune) rune {
		switch {
		case '0' <= r && r <= '9', r == '+', r == 'e', r == 'E':
			return r
		case r == rune(n):
			return '.'
		case r == '-', r == '−':
			return '-'
		case r == '.', r == ',', r == ' ', r == '\'', r == '’':
			grouped = true
			return '_'
		}
		return '?'
	}, s)
	if grouped {
		if !groupedNumber.MatchString(s) {
			return 0, false
		}
		s = strings.ReplaceAll(s, "_", "")
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil
}

// shownBy returns the only notation in which s is a number, and 0 if there are none or two.
func shownBy(s string) notation {
	if !strings.ContainsAny(s, ".,") {
		return 0
	}
	_, point := decimalPoint.read(s)
	_, comma := decimalComma.read(s)
	switch {
	case point == comma:
		return 0
	case point:
		return decimalPoint
	}
	return decimalComma
}

// A countColumn gathers the counts of a layer. One such as 1.234 has two readings, so it waits until
// another count shows the notation.
type countColumn struct {
	name          string
	missingAsZero bool
	notation      notation
	shownAt       int // the line that showed the notation; 0 if the user named it
	waiting       []waitingCount
}

type waitingCount struct {
	feature, line int
	text          string
}

func newCountColumn(name string, o Options) (*countColumn, error) {
	n, err := notationNamed(o.Decimal)
	return &countColumn{name: cleanText(name), missingAsZero: o.MissingAsZero, notation: n}, err
}

var missingMarks = []string{"", "null", "na", "n/a", "#n/a", "nan", "none", "-", "–"}

// add sets the count of the last feature from a cell, now or in settle.
func (c *countColumn) add(features []Feature, line int, cell string) (err error) {
	last := len(features) - 1
	if c.notation == 0 {
		c.notation, c.shownAt = shownBy(cell), line
	}
	if _, ok := decimalPoint.read(cell); ok && c.notation == 0 && strings.ContainsAny(cell, ".,．，") {
		c.waiting = append(c.waiting, waitingCount{last, line, cell})
		return nil
	}
	features[last].Count, err = c.read(cell)
	return err
}

func (c *countColumn) read(cell string) (float64, error) {
	n := c.notation
	if n == 0 {
		n = decimalPoint
	}
	x, ok := n.read(cell)
	switch {
	case ok:
		return c.check(x)
	case slices.Contains(missingMarks, strings.ToLower(cell)):
		return 0, c.missing(quote(cell))
	case shownBy(cell) != 0 && c.shownAt > 0:
		return 0, fmt.Errorf("%s %s has another decimal mark than line %d; write all numbers one way", c.name, quote(cell), c.shownAt)
	case shownBy(cell) != 0:
		return 0, fmt.Errorf("%s %s does not have the decimal mark %q; mend it, or change --decimal", c.name, quote(cell), rune(n))
	}
	return 0, fmt.Errorf("%s %s is not a number; mend it or remove the row", c.name, quote(cell))
}

func (c *countColumn) check(x float64) (float64, error) {
	switch {
	case x < 0:
		return 0, c.missing(fmt.Sprint(x))
	case x > maxCount:
		return 0, fmt.Errorf("%s %g is more people than there are; mend it, or choose another column with %s", c.name, x, countRole.flag)
	}
	return x, nil
}

func (c *countColumn) missing(value string) error {
	if c.missingAsZero {
		return nil
	}
	return fmt.Errorf("%s %s is no number of people; write 0 where nobody lives, or use --missing-as-zero", c.name, value)
}

// settle reads the counts that waited. If no count showed the notation, a mark that the coordinates
// do not use for decimals parts thousands. The coordinates prove no more than that, since they are
// often pasted in from elsewhere: beside 7.42, a count of 1.234 stays ambiguous.
func (c *countColumn) settle(features []Feature, ofCoordinates notation) error {
	if c.notation == 0 && !slices.ContainsFunc(c.waiting, func(w waitingCount) bool { return strings.ContainsRune(norm.NFKC.String(w.text), rune(ofCoordinates)) }) {
		c.notation = ofCoordinates
	}
	for _, w := range c.waiting {
		var err error
		if c.notation == 0 {
			point, _ := decimalPoint.read(w.text)
			comma, _ := decimalComma.read(w.text)
			err = fmt.Errorf("%s %s could be %g or %g; say which with --decimal point or --decimal comma", c.name, quote(w.text), point, comma)
		} else {
			features[w.feature].Count, err = c.read(w.text)
		}
		if err != nil {
			return text.AtLine(w.line, err)
		}
	}
	return nil
}

var errNoDegrees = errors.New("is not a number of decimal degrees; mend it or remove the row")

// readDegrees reads a coordinate. Degrees have no thousands, so a single mark is the decimal one.
func readDegrees(cell string) (float64, notation, error) {
	cell = strings.TrimSuffix(cell, "°")
	n := decimalPoint
	if strings.LastIndexByte(cell, ',') > strings.LastIndexByte(cell, '.') {
		n = decimalComma
	}
	x, ok := n.read(cell)
	if !ok {
		return 0, 0, errNoDegrees
	}
	if strings.IndexByte(cell, byte(n)) < 0 {
		n = 0
	}
	return x, n, nil
}
