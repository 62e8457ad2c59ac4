// Package filter reads a condition on the attributes of a feature, in the SQL that QGIS and
// ogr2ogr -where take: comparisons, IN, LIKE, BETWEEN and IS NULL, with NOT, AND, OR and brackets.
// Unlike there, case never matters, a single word needs no quotes, and NULL is the empty text, so
// that <> keeps the rows that have no value.
package filter

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A Value is an attribute of a feature.
type Value struct {
	Text     string
	Number   float64
	IsNumber bool
}

// A Row returns a feature's value for one of a filter's Columns.
type Row func(column int) Value

// A Filter is a parsed condition.
type Filter struct {
	Columns []string // those that it names
	test    test
}

type test func(Row) (bool, error)

// Match reports whether a feature meets the condition. It fails if it must order a text and a number.
func (f *Filter) Match(row Row) (bool, error) { return f.test(row) }

func not(t test) test {
	return func(row Row) (bool, error) {
		met, err := t(row)
		return !met, err
	}
}

// until returns decisive if one of the tests does: it is OR for true, and AND for false.
func until(decisive bool, tests ...test) test {
	return func(row Row) (bool, error) {
		for _, t := range tests {
			if met, err := t(row); err != nil || met == decisive {
				return met, err
			}
		}
		return !decisive, nil
	}
}

func literal(text string) Value {
	number, err := strconv.ParseFloat(text, 64)
	return Value{text, number, err == nil && plainNumber.MatchString(text)}
}

func equals(column int, want Value) test {
	return func(row Row) (bool, error) {
		v := row(column)
		return strings.EqualFold(v.Text, want.Text) || v.IsNumber && want.IsNumber && v.Number == want.Number, nil
	}
}

// ordered compares numbers as numbers, and texts, such as dates, letter by letter.
func ordered(column int, operator string, limit Value) test {
	return func(row Row) (bool, error) {
		v := row(column)
		order := cmp.Compare(strings.ToLower(v.Text), strings.ToLower(limit.Text))
		switch {
		case v.Text == "":
			return false, nil
		case limit.IsNumber && !v.IsNumber:
			return false, fmt.Errorf("%.40q is no plain number, so it cannot be compared with %s", v.Text, limit.Text)
		case limit.IsNumber:
			order = cmp.Compare(v.Number, limit.Number)
		}
		return strings.Contains(operator, [...]string{"<", "=", ">"}[order+1]), nil
	}
}

func like(column int, pattern string) test {
	wild := strings.NewReplacer("%", ".*", "_", ".").Replace(regexp.QuoteMeta(strings.ToValidUTF8(pattern, "_")))
	matcher, err := regexp.Compile("(?is)^" + wild + "$")
	return func(row Row) (bool, error) { return err == nil && matcher.MatchString(row(column).Text), err }
}

var (
	plainName   = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)
	plainNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)
)

// Name spells a column for a condition.
func Name(column string) string {
	if plainName.MatchString(column) && !strings.EqualFold(column, "not") {
		return column
	}
	return `"` + strings.ReplaceAll(column, `"`, `""`) + `"`
}

// Literal spells a value for a condition.
func Literal(value string) string {
	if plainNumber.MatchString(value) {
		return value
	}
	return "'" + strings.ReplaceAll(value, "'", "''") + "'"
}
