package layer

import (
	"fmt"
	"math"
)

var (
	secondsRole = role{key: "arrives_s", what: "time of arrival in seconds", usual: usual(`arrivess(ec|econds)?`)}
	// A Shapefile cuts names to ten letters.
	minutesRole = role{key: "arrives_min", what: "time of arrival in minutes", usual: usual(`arrivesmi(n|nutes)?`)}
	// This one only warns, since its unit is unknown.
	arrivalName = usual(`(wave|flood|fire)?(arrives|arrival)(time)?(s|sec|min|minutes|h|hours)?|timeofarrival`)[0]
)

const latestArrivalDays = 30

// readArrivals takes the earlier of a row's seconds and minutes. If any row has a time, all need one.
func (t *table) readArrivals() error {
	timed := make([]bool, len(t.rows))
	var name string
	for _, unit := range []struct {
		role
		seconds float64
	}{{secondsRole, 1}, {minutesRole, 60}} {
		column, err := t.optional(unit.role)
		if column >= 0 {
			name, err = cleanText(t.columns[column]), t.readTimes(column, unit.seconds, timed)
		}
		if err != nil {
			return err
		}
	}
	if name == "" {
		t.warnOfUnreadArrivals()
		return nil
	}
	for i := range t.rows {
		if !timed[i] {
			return t.rows[i].locate(fmt.Errorf("%s is empty; write when the hazard gets there, or never for land that is only to be cleared", name))
		}
	}
	return nil
}

func (t *table) readTimes(column int, unit float64, timed []bool) error {
	numbers, err := t.countColumn(column)
	for i := 0; err == nil && i < len(t.rows); i++ {
		r := &t.rows[i]
		c := r.cell(column)
		if isMissing(c.text) {
			continue
		}
		if timed[i] = true; fold(c.text) == "never" {
			continue
		}
		x, err := numbers.number(c)
		if err != nil {
			return r.locate(err)
		}
		seconds, ok := wholeSeconds(x * unit)
		if !ok {
			return r.locate(fmt.Errorf("%s %s is not from 0 to %d days; count the time from the order to leave", numbers.name, quote(c.text), latestArrivalDays))
		}
		if r.ArrivesS == nil || seconds < *r.ArrivesS {
			r.ArrivesS = &seconds
		}
	}
	return err
}

// wholeSeconds rounds down, but not for the error in 4.1 times 60.
func wholeSeconds(seconds float64) (_ int64, ok bool) {
	return int64(math.Floor(seconds + 1e-3)), 0 <= seconds && seconds <= latestArrivalDays*24*3600
}

func (t *table) warnOfUnreadArrivals() {
	found := matching(t.columns, func(name string) bool { return arrivalName.MatchString(fold(name)) })
	if found != nil && t.Columns[secondsRole.key]+t.Columns[minutesRole.key] == "" {
		name := t.columns[found[0]]
		t.warn("the hazard stands still; if %s says when it arrives, add %s or %s", quote(name), t.columnFlag(secondsRole, name), t.columnFlag(minutesRole, name))
	}
}
