package filter

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func match(condition string, row map[string]string) (bool, error) {
	f, err := Parse(condition)
	if err != nil {
		return false, err
	}
	return f.Match(func(column int) Value { return literal(row[f.Columns[column]]) })
}

var feature = map[string]string{"zone": "AE", "year": "2020.0", "depth m": "10", "name": "St John's", "day": "2021-03-04"}

func TestConditions(t *testing.T) {
	for condition, want := range map[string]bool{
		"zone=ae":                               true,
		"zone = ‘AE’":                           true,
		"zone == 'A'":                           false,
		"year = 2020 and zone in ('A', AE)":     true,
		"year = '2020' AND zone NOT IN (A, AE)": false,
		`"depth m" > 9`:                         true,
		`"depth m" < 10`:                        false,
		`"depth m" between 9.5 and 1e1`:         true,
		"day >= '2021-01-01'":                   true,
		"name = 'St John''s'":                   true,
		"zone LIKE 'a%'":                        true,
		"zone LIKE '.E'":                        false,
		"note <> 'minimal'":                     true,
		"note IS NULL AND zone IS NOT NULL":     true,
		"note < 3":                              false,
		"zone=AE or zone=X and year=1":          true,
		"(zone=AE or zone=X) and year=1":        false,
		"not zone=AE or year!=1":                true,
	} {
		if got, err := match(condition, feature); got != want || err != nil {
			t.Errorf("%s: got %v, %v", condition, got, err)
		}
	}
}

func TestBadConditionsAreRefused(t *testing.T) {
	for condition, want := range map[string]string{
		"":                          "needs a column at its end",
		"zone":                      "needs =, <>",
		"zone = A, AE":              `needs AND or OR at ", AE"`,
		"zone = 'A":                 "needs a value",
		"(zone = A":                 `needs ")"`,
		"zone > 3":                  `"AE" is no plain number`,
		strings.Repeat("(", 50_000): "more than 10000 words",
	} {
		if _, err := match(condition, feature); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: error = %v, want %q", condition, err, want)
		}
	}
}

func TestAnyNameAndValueCanBeSpelt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune(`notNUL1.e '"(=’é`)))
		name, value := text.Draw(t, "name"), text.Draw(t, "value")
		condition := Name(name) + " = " + Literal(value)
		same, err := match(condition, map[string]string{name: value})
		other, _ := match(condition, map[string]string{name: value + "x"})
		if !same || other || err != nil {
			t.Fatalf("%s: got %v and %v, %v", condition, same, other, err)
		}
	})
}
