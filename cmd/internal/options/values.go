package options

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"
	"go.yaml.in/yaml/v3"
)

// A Whole is a number written in plain digits. An int would let YAML read 38.000 as 38, and 010 as 8.
type Whole int64

// UnmarshalText reads digits.
func (w *Whole) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 63)
	if err != nil {
		return fmt.Errorf("%q is not a whole number; write digits only, with no sign or separator", text)
	}
	*w = Whole(n)
	return nil
}

// or returns the number, or the default if none was given.
func (w *Whole) or(otherwise int64) int64 {
	if w == nil {
		return otherwise
	}
	return int64(*w)
}

// Seconds is a duration of at least a second, written with its unit. The zero value means none.
type Seconds int64

// UnmarshalText reads 45m, 1h30m or 90s, and drops what is less than a second.
func (s *Seconds) UnmarshalText(text []byte) error {
	compact := strings.NewReplacer(" ", "", "min", "m").Replace(string(text))
	d, err := time.ParseDuration(compact)
	if err != nil || d < time.Second {
		return fmt.Errorf("%q is not a time of a second or more; write it with its unit, such as 45m, 1h30m or 90s", text)
	}
	*s = Seconds(d / time.Second)
	return nil
}

// A Box is an area written as west, south, east, north. Package ingest judges the numbers.
type Box orb.Bound

// UnmarshalText reads four numbers with commas between them.
func (b *Box) UnmarshalText(text []byte) error {
	var sides []float64
	fields := strings.Split(string(text), ",")
	for _, field := range fields {
		if side, err := strconv.ParseFloat(strings.TrimSpace(field), 64); err == nil && !math.IsNaN(side) {
			sides = append(sides, side)
		}
	}
	if len(fields) != 4 || len(sides) != 4 {
		return fmt.Errorf("%q is not a box; write west,south,east,north in degrees, such as 7.40,43.72,7.44,43.75", text)
	}
	*b = Box{Min: orb.Point{sides[0], sides[1]}, Max: orb.Point{sides[2], sides[3]}}
	return nil
}

// UnmarshalYAML reads the flag's form, or a list of the four numbers.
func (b *Box) UnmarshalYAML(node *yaml.Node) error {
	var sides List
	if err := sides.UnmarshalYAML(node); err != nil {
		return err
	}
	return b.UnmarshalText([]byte(strings.Join(sides, ",")))
}

// A List holds the values of a flag that may be repeated.
type List []string

// UnmarshalYAML reads one value or a list.
func (l *List) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*l = List{node.Value}
		return nil
	}
	return node.Decode((*[]string)(l))
}

// oneOf returns value if it is among the choices, and the first of them if it is empty.
func oneOf[T ~string](flag string, value T, choices ...T) (T, error) {
	var names []string
	for _, choice := range choices {
		if value == choice || value == "" {
			return choice, nil
		}
		names = append(names, string(choice))
	}
	return "", fmt.Errorf("%s %q is unknown; use %s", flag, value, strings.Join(names, " or "))
}
