// Package report presents plans to people: a plan as one HTML page that opens offline, and a sweep as a plot.
package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"
	"sync"

	"wayout/internal/wording"
	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

//go:embed assets
var assets embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"count": wording.Count, "people": people, "percent": percent, "distance": distance, "letter": letter,
		"duration": inWords, "minutes": wording.Minutes, "atLeast": wording.MinutesAtLeast, "waiting": waiting,
		"name": wording.Name, "street": wording.Street, "inSentence": inSentence, "order": order, "length": length, "unbroken": unbroken,
		"minus": func(a, b int64) int64 { return a - b },
	}).ParseFS(assets, "assets/*.html", "assets/*.svg"))
})

type page struct {
	road.Summary
	Advice    *road.Advice
	Estimated bool

	Headline headline
	Answers  []answer
	Actions  []action
	Map      mapData
	Curve    plot

	Dangers      table[dangerSpot]
	Measures     table[road.Measure]
	WeakRoads    table[road.WeakRoad]
	SingleEgress table[road.SingleEgress]
	Bottlenecks  table[road.Bottleneck]
	ExitRows     []legend.Entry
	HasRoom      bool             // some exit has a capacity
	LeftOut      []road.Unreached // summed by reason
	Assumptions  []assumption
	Sheets       []*sheet
	MoreSheets   int64

	Style      template.CSS
	Script     template.JS
	ScriptHash string // the browser runs no other script
}

// Write writes the page of a plan, with its exits numbered and coloured as given, and the directions to them.
func Write(w io.Writer, p *road.Plan, exits []legend.Entry, zones map[int64]directions.Zone) error {
	script := `"use strict";` + "\n" + asset("data.js", "pen.js", "ground.js", "roads.js", "marks.js", "hover.js", "view.js", "controls.js", "sheets.js")
	hash := sha256.Sum256([]byte(script))
	g := page{
		Summary:     p.Summary,
		Advice:      p.Advice,
		Estimated:   p.Summary.PopulationSource.IsEstimate(),
		Headline:    newHeadline(p),
		Answers:     answers(p),
		Actions:     actions(p, exits),
		Curve:       arrivalChart(p),
		Dangers:     newTable(dangerSpots(p.Routes), 5, dangerPin),
		Bottlenecks: newTable(p.Bottlenecks, 10, bottleneckPin),
		ExitRows:    exits,
		HasRoom:     slices.ContainsFunc(p.Exits, func(e road.Exit) bool { return e.Capacity > 0 }),
		LeftOut:     byReason(p.Unreached),
		Assumptions: assumptions(p),
		Style:       template.CSS(asset("report.css", "map.css", "sheets.css", "print.css")),
		Script:      template.JS(script),
		ScriptHash:  base64.StdEncoding.EncodeToString(hash[:]),
	}
	if a := p.Advice; a != nil {
		g.Measures = newTable(a.Measures, len(a.Measures), measurePin)
		g.WeakRoads, g.SingleEgress = newTable(a.WeakRoads, 10, weakRoadPin), newTable(a.SingleEgress, 10, singleEgressPin)
	}
	g.Sheets, g.MoreSheets = newSheets(p, exits, zones)
	pins := slices.Concat(g.Dangers.pins(), g.Measures.pins(), g.WeakRoads.pins(), g.SingleEgress.pins(), g.Bottlenecks.pins())
	g.Map = newMapData(p, exits, pins, g.Sheets)
	return templates().ExecuteTemplate(w, "report.html", g)
}

// asset joins embedded files, with the line ends that a browser hashes however they were checked out.
func asset(names ...string) string {
	var joined []byte
	for _, name := range names {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			panic(err)
		}
		joined = append(joined, text...)
	}
	return strings.ReplaceAll(string(joined), "\r\n", "\n")
}

func byReason(unreached []road.Unreached) []road.Unreached {
	var sums []road.Unreached
	for _, u := range unreached {
		i := slices.IndexFunc(sums, func(sum road.Unreached) bool { return sum.Reason == u.Reason })
		if i < 0 {
			i, sums = len(sums), append(sums, road.Unreached{Reason: u.Reason})
		}
		sums[i].People += u.People
	}
	return sums
}

// MeanTrip is the mean trip without queues, in words.
func (p page) MeanTrip() string { return inWords(int64(math.Round(p.MeanTripS))) }

// MeanShortestTrip is the same to the nearest exit.
func (p page) MeanShortestTrip() string { return inWords(int64(math.Round(p.MeanShortestTripS))) }
