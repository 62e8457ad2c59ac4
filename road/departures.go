package road

import "encoding/json"

// Departures say when people set out: points in order of time, joined by straight lines from a share
// of 0 at time 0, and ending at a share of 1. Without any, everyone sets out at time 0.
type Departures []Departure

// A Departure is the share of every node's people that has set out by a time.
type Departure struct {
	TimeS int64
	Share float64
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
