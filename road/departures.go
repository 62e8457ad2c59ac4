package road

import (
	"encoding/json"
	"fmt"
)

// Departures say when people set out: points in order of time, joined by straight lines from a share
// of 0 at time 0, and ending at a share of 1. Without any, everyone sets out at time 0.
type Departures []Departure

// A Departure is the share of every node's people that has set out by a time.
type Departure struct {
	TimeS int64
	Share float64
}

// A Preset is a curve of departures that has a name.
type Preset struct {
	Curve  string `json:"curve" yaml:"curve"` // as --departures takes it
	Source string `json:"source" yaml:"source"`
}

// Validate refuses what is no curve of departures, and returns the index of the first point at fault.
func (d Departures) Validate() (point int, err error) {
	const day, mostDays = 24 * 3600, 7
	var before Departure
	for i, p := range d {
		switch {
		case p.TimeS < 0 || p.TimeS > mostDays*day:
			return i, fmt.Errorf("the time %d s is not within %d days; count it from the order to leave", p.TimeS, mostDays)
		case !(0 <= p.Share && p.Share <= 1):
			return i, fmt.Errorf("the share %.6g%% is not from 0 to 100%%; write it as in 80%% or 0.8", 100*p.Share)
		case p.TimeS < before.TimeS:
			return i, fmt.Errorf("the time goes back from %d s to %d s; put the points in order of time", before.TimeS, p.TimeS)
		case p.Share < before.Share:
			return i, fmt.Errorf("the share falls from %.6g%% to %.6g%%; count all who have set out so far, not those of one interval", 100*before.Share, 100*p.Share)
		}
		before = p
	}
	if len(d) > 0 && before.Share < 1 {
		return len(d) - 1, fmt.Errorf("the curve ends at %.6g%%; add the time by which 100%% have set out", 100*before.Share)
	}
	return 0, nil
}

// MarshalJSON writes the pair [seconds, share].
func (d Departure) MarshalJSON() ([]byte, error) {
	return json.Marshal([2]float64{float64(d.TimeS), d.Share})
}

// UnmarshalJSON reads what MarshalJSON writes.
func (d *Departure) UnmarshalJSON(data []byte) error {
	var pair [2]float64
	err := json.Unmarshal(data, &pair)
	*d = Departure{int64(pair[0]), pair[1]}
	return err
}
