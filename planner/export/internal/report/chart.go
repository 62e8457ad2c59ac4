package report

import (
	"fmt"
	"io"
	"strings"

	"wayout/internal/chart"
	"wayout/internal/wording"
	"wayout/road"
)

// A plot is laid out in a box whose origin is at the top left.
type plot struct {
	X, Y  []chart.Tick
	Line  string // SVG points
	Bound string // the second line: the lower bound, or the departures
	Marks []mark
	Onset *mark // of a hazard that moves
}

type mark struct {
	X, Y  float64
	Label string
}

// arrivalChart is laid out in percent, so that the page can stretch it without stretching its text.
func arrivalChart(p *road.Plan) plot {
	s := p.Summary
	x, y := chart.Axis{High: s.EvacuationS, To: 100}, chart.Axis{High: s.PeoplePlanned, From: 100}
	for _, d := range s.Departures {
		x.High = max(x.High, d.TimeS)
	}
	var line strings.Builder
	for _, a := range p.Arrivals {
		fmt.Fprintf(&line, "%g,%g ", x.At(a.TimeS), y.At(a.People))
	}
	if s.EvacuationS == 0 || s.EvacuationS < x.High {
		line.WriteString("100,0")
	}
	c := plot{
		X:     x.TimeTicks(6),
		Y:     chart.Shares(),
		Line:  line.String(),
		Marks: []mark{{x.At(s.Clear90S), 10, "90% after " + wording.Minutes(s.Clear90S)}},
	}
	if len(s.Departures) > 0 {
		c.Bound = "0,100 "
		for _, d := range s.Departures {
			c.Bound += fmt.Sprintf("%g,%.2f ", x.At(d.TimeS), 100*(1-d.Share))
		}
		c.Bound += "100,0"
	}
	if times := arrivalTimes(s.Settings.Hazard); len(times) > 0 && times[0] <= x.High {
		c.Onset = &mark{X: x.At(times[0]), Label: "the hazard arrives"}
	}
	return c
}

// WritePlot draws the time and its lower bound against the number of exits, as SVG.
func WritePlot(w io.Writer, s *road.Sweep) error {
	const left, right, top, bottom = 84, 768, 104, 400 // within the template's 800 by 480
	x, y := chart.Axis{High: 1, From: left, To: right}, chart.Axis{High: 1, From: bottom, To: top}
	if len(s.Rows) > 0 {
		x.Low, x.High = int64(s.Rows[0].K), int64(s.Rows[len(s.Rows)-1].K)
	}
	for _, r := range s.Rows {
		y.High = max(y.High, r.EvacuationS+r.EvacuationS/20)
	}
	c := plot{X: x.Ticks(chart.RoundStep(x.High-x.Low, 20), wording.Count), Y: y.TimeTicks(8)}
	var noPlan []float64
	var caught []mark
	for _, r := range s.Rows {
		if r.Exits == 0 {
			noPlan = append(noPlan, x.At(int64(r.K)))
			continue
		}
		at := mark{x.At(int64(r.K)), y.At(r.EvacuationS), fmt.Sprintf("k = %d: %s", r.K, inWords(r.EvacuationS))}
		c.Line += fmt.Sprintf("%g,%g ", at.X, at.Y)
		c.Bound += fmt.Sprintf("%g,%g ", at.X, y.At(r.LowerBoundS))
		c.Marks = append(c.Marks, at)
		if r.PeopleOvertaken != nil {
			caught = append(caught, mark{at.X, at.Y, wording.Count(*r.PeopleOvertaken)})
		}
	}
	return templates().ExecuteTemplate(w, "sweep.svg", struct {
		plot
		Caption   string
		Given     bool
		NoPlan    []float64
		Overtaken []mark
	}{c, SweepCaption(s), len(s.Settings.Exits) > 0, noPlan, caught})
}

// SweepCaption says whom a sweep is about.
func SweepCaption(s *road.Sweep) string {
	caption := wording.Plural(s.PeoplePlanned, "person", "people")
	if s.PopulationSource == road.FromStreetLength {
		caption += " (a rough guess from street length)"
	} else if s.PopulationSource.IsEstimate() {
		caption += " (estimated)"
	}
	caption += " " + travel(s.Settings.Mode)
	if s.PeopleUnreached > 0 {
		caption += ", " + wording.Count(s.PeopleUnreached) + " more unreached"
	}
	return caption
}
