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
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

//go:embed assets
var assets embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"count": wording.Count, "duration": inWords, "minutes": wording.Minutes, "waiting": waiting, "percent": percent, "street": street,
		"plus": func(a, b int) int { return a + b },
	}).ParseFS(assets, "assets/*.html", "assets/*.svg"))
})

// shownBottlenecks is how many the table lists and the map marks.
const shownBottlenecks = 10

type page struct {
	road.Summary
	Estimated   bool
	Headline    headline
	ExitRows    []legend.Entry
	Bottlenecks []road.Bottleneck
	MoreQueues  int
	LeftOut     []road.Unreached // summed by reason
	Assumptions []assumption
	Curve       plot
	Map         mapData

	Style      template.CSS
	Script     template.JS
	ScriptHash string // the browser runs no other script
}

// Write writes the page of a plan whose exits are numbered and coloured as given.
func Write(w io.Writer, p *road.Plan, exits []legend.Entry) error {
	bottlenecks := p.Bottlenecks[:min(shownBottlenecks, len(p.Bottlenecks))]
	script := `"use strict";` + "\n" + asset("data.js") + asset("roads.js") + asset("marks.js") + asset("hover.js") + asset("view.js")
	hash := sha256.Sum256([]byte(script))
	return templates().ExecuteTemplate(w, "report.html", page{
		Summary:     p.Summary,
		Estimated:   p.Summary.PopulationSource.IsEstimate(),
		Headline:    newHeadline(p),
		ExitRows:    exits,
		Bottlenecks: bottlenecks,
		MoreQueues:  len(p.Bottlenecks) - len(bottlenecks),
		LeftOut:     byReason(p.Unreached),
		Assumptions: assumptions(p.Summary),
		Curve:       arrivalChart(p),
		Map:         newMapData(p, exits, bottlenecks),
		Style:       template.CSS(asset("report.css")),
		Script:      template.JS(script),
		ScriptHash:  base64.StdEncoding.EncodeToString(hash[:]),
	})
}

// asset returns an embedded file with the line ends that a browser hashes, however it was checked out.
func asset(name string) string {
	text, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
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
