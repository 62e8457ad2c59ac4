// Package curve reads curves of departures, from a flag or from a table.
package curve

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"wayout/road"
)

// Parse reads a list such as 10m:0,25m:80%,1h:100%.
func Parse(list string) (road.Departures, error) {
	var d road.Departures
	items := strings.Split(strings.TrimRight(list, ", "), ",")
	for _, item := range items {
		when, howMany, ok := strings.Cut(item, ":")
		if !ok {
			return nil, fmt.Errorf("%.40q is no pair of a time and a share; write a curve as 10m:0,25m:80%%,1h:100%%, and a plain delay as 15m:0,15m:100%%", item)
		}
		p, err := point(when, howMany, 0, 1)
		if err != nil {
			return nil, fmt.Errorf("in %.40q, %w", item, err)
		}
		d = append(d, p)
	}
	if i, err := d.Validate(); err != nil {
		return nil, fmt.Errorf("at %.40q, %w", items[i], err)
	}
	return trimmed(d), nil
}

// trimmed ends a curve where all have set out. It is nil if that is at once.
func trimmed(d road.Departures) road.Departures {
	last := slices.IndexFunc(d, func(p road.Departure) bool { return p.Share == 1 })
	if d[last].TimeS == 0 {
		return nil
	}
	return d[:last+1]
}

// point takes a bare time in the given unit, if there is one, and a bare share as a part of whole.
func point(when, howMany string, unit time.Duration, whole float64) (road.Departure, error) {
	at, err := duration(when, unit)
	if err != nil {
		return road.Departure{}, err
	}
	digits, isPercent := strings.CutSuffix(strings.TrimSpace(howMany), "%")
	if isPercent {
		whole = 100
	}
	share, ok := number(digits)
	if !ok {
		return road.Departure{}, fmt.Errorf("the share %.40q is not a number; write it as in 80%% or 0.8", howMany)
	}
	const places = 1e9 // 33.8% is then stored as 0.338
	return road.Departure{TimeS: int64(at.Round(time.Second) / time.Second), Share: math.Round(share/whole*places) / places}, nil
}

var (
	plainNumber = regexp.MustCompile(`^[-+]?(\d{1,9}([.,]\d*)?|[.,]\d+)([eE][-+]?0?\d)?$`)
	thousands   = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	clock       = regexp.MustCompile(`^(\d+):([0-5]\d):([0-5]\d)$`)
	unitWords   = strings.NewReplacer(" ", "", ",", ".", "minutes", "m", "minute", "m", "mins", "m", "min", "m",
		"seconds", "s", "secs", "s", "sec", "s", "hours", "h", "hour", "h", "hrs", "h", "hr", "h")
)

// number takes a point or a comma as the decimal mark.
func number(s string) (float64, bool) {
	s = strings.TrimSpace(s)
	x, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	return x, err == nil && plainNumber.MatchString(s)
}

func duration(s string, unit time.Duration) (time.Duration, error) {
	s = strings.TrimSpace(s)
	x, isBare := number(s)
	switch {
	case isBare && x != 0 && unit == 0:
		return 0, fmt.Errorf("the time %s has no unit; write it as in 90s, 25m or 1h30m", s)
	case isBare && unit == time.Second && thousands.MatchString(s):
		return 0, fmt.Errorf("the time %s could be in thousands of seconds or not; write whole seconds, with no separator", s)
	case isBare && math.Abs(x*float64(unit)) < math.MaxInt64:
		return time.Duration(x * float64(unit)), nil
	}
	d, err := time.ParseDuration(clock.ReplaceAllString(unitWords.Replace(strings.ToLower(s)), "${1}h${2}m${3}s"))
	if err != nil {
		return 0, fmt.Errorf("%.40q is not a time; write it as in 90s, 25m or 1h30m", s)
	}
	return d, nil
}
