// Package chart lays out the axes that the plots of reports share.
package chart

import (
	"math"

	"wayout/internal/wording"
)

// An Axis maps the values from Low to High onto the stretch from one coordinate to another.
type Axis struct {
	Low, High int64
	From, To  float64
}

// A Tick is a label at a coordinate.
type Tick struct {
	At    float64
	Label string
}

// At returns the coordinate of a value, to two decimals.
func (a Axis) At(value int64) float64 {
	share := float64(value-a.Low) / float64(max(a.High-a.Low, 1))
	return math.Round(100*(a.From+share*(a.To-a.From))) / 100
}

// Ticks marks the multiples of step.
func (a Axis) Ticks(step int64, label func(int64) string) []Tick {
	var ticks []Tick
	for value := (a.Low + step - 1) / step * step; value <= a.High; value += step {
		ticks = append(ticks, Tick{a.At(value), label(value)})
	}
	return ticks
}

// RoundStep returns the smallest of 1, 2, 5, 10, 20 and so on that cuts span into few enough parts.
func RoundStep(span, parts int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if span/step < parts {
				return step
			}
		}
	}
}

// TimeTicks marks round times on an axis of seconds, all in one unit.
func (a Axis) TimeTicks(parts int64) []Tick {
	unit, name := int64(1), " s"
	if a.High >= 3*3600 {
		unit, name = 3600, " h"
	} else if a.High >= 3*60 {
		unit, name = 60, " min"
	}
	step := RoundStep(a.High/unit, parts)
	if unit == 60 && step == 50 {
		step = 30
	}
	return a.Ticks(step*unit, func(seconds int64) string { return wording.Count(seconds/unit) + name })
}

// Shares marks the quarters of a box that is 100 high, with 100% at the top.
func Shares() []Tick {
	return Axis{High: 100, From: 100}.Ticks(25, func(share int64) string { return wording.Count(share) + "%" })
}
