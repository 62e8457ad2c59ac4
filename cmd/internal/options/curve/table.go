package curve

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"wayout/internal/text"
	"wayout/road"
)

// A row is a line that has cells.
type row struct {
	line  int
	cells []string
}

// A layout says which columns matter, and how their bare numbers are meant.
type layout struct {
	separator   rune
	time, share int
	width       int // of the header, without the empty cells at its end
	unit        time.Duration
	percent     bool
}

// These match the words of a column's name.
var (
	timeName    = regexp.MustCompile(`\b(t|time|after|elapsed|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?)\b`)
	shareName   = regexp.MustCompile(`%|\b(share|fraction|proportion|percent(age)?|pct|cumulative|departed|cdf)\b`)
	percentName = regexp.MustCompile(`%|\b(percent(age)?|pct)\b`)
	unitName    = regexp.MustCompile(`\b(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?)\b`)
	wordGap     = regexp.MustCompile(`[^a-z%]+`)
	totalLabel  = regexp.MustCompile(`(?i)^(total|sum)\b`)
	units       = map[byte]time.Duration{'s': time.Second, 'm': time.Minute, 'h': time.Hour}
)

// ParseTable reads CSV with a column of times and one of shares. It needs no header if there are just
// those two, and the times have units. Bare shares are per cent if the header says so or the last is 100.
func ParseTable(content string) (road.Departures, error) {
	rows, l, err := findRows(content)
	if err != nil {
		return nil, err
	}
	whole := 1.0
	if last, _ := number(rows[len(rows)-1].cell(l.share)); last > 2 || l.percent && last != 1 {
		whole = 100
	}
	var d road.Departures
	for _, r := range rows {
		if len(r.cells) > l.width {
			return nil, text.AtLine(r.line, fmt.Errorf("the row has %d cells, not %d; put quotes around cells that hold %q", len(r.cells), l.width, l.separator))
		}
		p, err := point(r.cell(l.time), r.cell(l.share), l.unit, whole)
		if err != nil {
			return nil, text.AtLine(r.line, err)
		}
		d = append(d, p)
	}
	if i, err := d.Validate(); err != nil {
		return nil, text.AtLine(rows[i].line, err)
	}
	return trimmed(d), nil
}

// findRows returns the rows of points. Titles may stand above them, and comments or a total among them.
func findRows(content string) (rows []row, l layout, err error) {
	line := 0
	for written := range strings.Lines(content) {
		if line++; strings.HasPrefix(written, "# ") {
			continue
		}
		if l.separator == 0 {
			var isHeader bool
			if l, isHeader = layoutOf(written); isHeader || l.separator == 0 {
				continue
			}
		}
		cells, err := split(written, l.separator)
		if err != nil {
			return nil, l, text.AtLine(line, errors.New("a quotation mark is out of place; remove it, or put the whole cell in quotes"))
		}
		if len(cells) > 0 && !slices.ContainsFunc(cells, totalLabel.MatchString) {
			rows = append(rows, row{line, cells})
		}
	}
	if len(rows) == 0 {
		return nil, l, text.AtLine(line, errors.New(`no times and shares were found; write a header such as "minutes,percent", and below it rows such as "25,80"`))
	}
	return rows, l, nil
}

// layoutOf reads a header or a first row. The layout of any other line is zero.
func layoutOf(line string) (_ layout, isHeader bool) {
	for _, separator := range ";\t|," {
		cells, _ := split(line, separator)
		l := layout{separator: separator, share: 1, width: len(cells)}
		if len(cells) < 2 {
			continue
		}
		if _, err := duration(cells[0], time.Minute); err == nil && len(cells) == 2 {
			return l, false
		}
		for i, cell := range cells {
			cells[i] = wordGap.ReplaceAllString(strings.ToLower(cell), " ")
		}
		l.share = slices.IndexFunc(cells, func(name string) bool { return strings.Contains(name, "cumulative") })
		if l.share < 0 {
			l.share = slices.IndexFunc(cells, shareName.MatchString)
		}
		l.time = slices.IndexFunc(cells, func(name string) bool { return timeName.MatchString(name) && !shareName.MatchString(name) })
		if len(cells) == 2 && l.time >= 0 && l.share < 0 {
			l.share = 1 - l.time
		}
		if l.time >= 0 && l.share >= 0 {
			if unit := unitName.FindString(cells[l.time]); unit != "" {
				l.unit = units[unit[0]]
			}
			l.percent = percentName.MatchString(cells[l.share])
			return l, true
		}
	}
	return layout{}, false
}

// split leaves out the empty cells at the end of a line.
func split(line string, separator rune) ([]string, error) {
	if strings.TrimSpace(line) == "" {
		return nil, nil
	}
	r := csv.NewReader(strings.NewReader(strings.TrimRight(line, " \n\x00\x1a")))
	r.Comma, r.TrimLeadingSpace = separator, separator != '\t'
	cells, err := r.Read()
	for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, err
}

func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}
