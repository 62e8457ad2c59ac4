package layer

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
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
