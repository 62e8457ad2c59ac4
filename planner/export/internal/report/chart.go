package report

import (
	"fmt"
	"io"
	"math"
	"strings"

	"wayout/internal/wording"
	"wayout/road"
)

// A chart is laid out in a box whose origin is at the top left.
type chart struct {
	X, Y  []tick
	Line  string // SVG points
	Bound string
	Marks []mark
}

type tick struct {
	At    float64
	Label string
}

type mark struct {
	X, Y  float64
	Label string
}

// An axis maps the values from low to high onto the stretch from one coordinate to another.
type axis struct {
	low, high int64
	from, to  float64
}

func (a axis) at(value int64) float64 {
	share := float64(value-a.low) / float64(max(a.high-a.low, 1))
	return math.Round(100*(a.from+share*(a.to-a.from))) / 100
}

func (a axis) ticks(step int64, label func(int64) string) []tick {
	var ticks []tick
	for value := (a.low + step - 1) / step * step; value <= a.high; value += step {
		ticks = append(ticks, tick{a.at(value), label(value)})
	}
	return ticks
}

// roundStep returns the smallest of 1, 2, 5, 10, 20 and so on that cuts span into few enough parts.
func roundStep(span, parts int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if span/step < parts {
				return step
			}
		}
	}
}

// timeTicks marks round times, all in one unit.
func (a axis) timeTicks(parts int64) []tick {
	unit, name := int64(1), " s"
	if a.high >= 3*3600 {
		unit, name = 3600, " h"
	} else if a.high >= 3*60 {
		unit, name = 60, " min"
	}
	step := roundStep(a.high/unit, parts)
	if unit == 60 && step == 50 {
		step = 30
	}
	return a.ticks(step*unit, func(seconds int64) string { return wording.Count(seconds/unit) + name })
}

// arrivalChart is laid out in percent, so that the page can stretch it without stretching its text.
func arrivalChart(p *road.Plan) chart {
	s := p.Summary
	x, y := axis{0, s.EvacuationS, 0, 100}, axis{0, s.PeoplePlanned, 100, 0}
	var line strings.Builder
	for _, a := range p.Arrivals {
		fmt.Fprintf(&line, "%g,%g ", x.at(a.TimeS), y.at(a.People))
	}
	if s.EvacuationS == 0 {
		line.WriteString("100,0")
	}
	return chart{
		X:     x.timeTicks(6),
		Y:     axis{0, 100, 100, 0}.ticks(25, func(share int64) string { return wording.Count(share) + "%" }),
		Line:  line.String(),
		Marks: []mark{{x.at(s.Clear90S), 10, "90% after " + inWords(s.Clear90S)}},
	}
}

// WritePlot draws the time and its lower bound against the number of exits, as SVG.
func WritePlot(w io.Writer, s *road.Sweep) error {
	const left, right, top, bottom = 84, 768, 104, 400 // within the template's 800 by 480
	x, y := axis{0, 1, left, right}, axis{0, 1, bottom, top}
	if len(s.Rows) > 0 {
		x.low, x.high = int64(s.Rows[0].K), int64(s.Rows[len(s.Rows)-1].K)
	}
	for _, r := range s.Rows {
		y.high = max(y.high, r.EvacuationS+r.EvacuationS/20)
	}
	c := chart{X: x.ticks(roundStep(x.high-x.low, 20), wording.Count), Y: y.timeTicks(8)}
	var noPlan []float64
	for _, r := range s.Rows {
		if r.Exits == 0 {
			noPlan = append(noPlan, x.at(int64(r.K)))
			continue
		}
		at := mark{x.at(int64(r.K)), y.at(r.EvacuationS), fmt.Sprintf("k = %d: %s", r.K, inWords(r.EvacuationS))}
		c.Line += fmt.Sprintf("%g,%g ", at.X, at.Y)
		c.Bound += fmt.Sprintf("%g,%g ", at.X, y.at(r.LowerBoundS))
		c.Marks = append(c.Marks, at)
	}
	return templates().ExecuteTemplate(w, "sweep.svg", struct {
		chart
		Caption string
		Given   bool
		NoPlan  []float64
	}{c, SweepCaption(s), len(s.Settings.Exits) > 0, noPlan})
}

// SweepCaption says whom a sweep is about.
func SweepCaption(s *road.Sweep) string {
	caption := wording.Plural(s.PeoplePlanned, "person", "people")
	if s.PopulationSource.IsEstimate() {
		caption += " (estimated)"
	}
	caption += " " + travel(s.Settings.Mode)
	if s.PeopleUnreached > 0 {
		caption += ", " + wording.Count(s.PeopleUnreached) + " more unreached"
	}
	return caption
}
