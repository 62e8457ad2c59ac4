package verify

import (
	"errors"
	"math"
)

// A timetable holds how many parts arrive in each second, from second 0 to the last with any.
type timetable []int64

func (t timetable) last() int64 { return max(int64(len(t))-1, 0) }

// plus uses up both timetables.
func (t timetable) plus(other timetable) timetable {
	if len(t) < len(other) {
		t, other = other, t
	}
	for second, amount := range other {
		t[second] += amount
	}
	return t
}

// by returns how many have arrived by a second.
func (t timetable) by(second int64) (amount int64) {
	for _, arriving := range t[:min(max(second+1, 0), int64(len(t)))] {
		amount += arriving
	}
	return amount
}

// departures hold the share that has set out by each second, up to the first by which all have.
type departures struct {
	shares []float64
	spread bool // over more than one second, which can be done in more than one way
}

func newDepartures(curve [][2]float64) (d departures, err error) {
	var before [2]float64
	d.shares = []float64{0}
	for _, point := range curve {
		if point[0] < before[0] || point[0] > mostSeconds || point[1] < before[1] || point[1] > 1 {
			return d, errors.New("departures must rise in time and share, and end within a year")
		}
		for second := float64(len(d.shares)); second <= point[0] && before[1] < 1; second++ {
			d.shares = append(d.shares, before[1]+(point[1]-before[1])*(second-before[0])/(point[0]-before[0]))
		}
		d.shares[len(d.shares)-1], before = point[1], point
	}
	if len(curve) > 0 && before[1] < 1 {
		return d, errors.New("departures must end at a share of 1")
	}
	last := len(d.shares) - 1
	d.shares[last], d.spread = 1, last > 0 && d.shares[last-1] > 0
	return d, nil
}

// join adds the people who set out at a node to those who reach it.
func (d departures) join(t timetable, people int64) timetable {
	var gone int64
	for second := 0; people > 0 && second < len(d.shares); second++ {
		if second == len(t) {
			t = append(t, 0)
		}
		now := int64(math.Floor(d.shares[second] * float64(people*parts)))
		t[second], gone = t[second]+now-gone, now
	}
	return t
}
