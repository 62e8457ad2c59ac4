// Package export writes a plan as a folder of GeoJSON layers, QGIS styles, tables and a report.
//
// The bytes of every file depend on the plan alone. A folder appears whole or not at all, and
// replaces only an empty folder or an earlier output.
package export

import (
	"bufio"
	"encoding/json"
	"sync"

	"wayout/planner/export/internal/legend"
	"wayout/planner/export/internal/report"
	"wayout/road"
)

const (
	summaryFile      = "summary.json"
	sweepSummaryFile = "sweep.json"
)

// A file is one file of a folder. Its writer keeps the first error for whoever flushes it,
// so write need not check each call.
type file struct {
	name  string
	write func(w *bufio.Writer) error
}

// Write writes plan as the folder dir, and makes the folders above it.
func Write(dir string, plan *road.Plan) error {
	return publish(dir, planFiles(plan))
}

// planFiles does no work until a file is written.
func planFiles(p *road.Plan) []file {
	exits := sync.OnceValue(func() []legend.Entry { return legend.Of(p) })
	files := []file{
		{"routes.geojson", layer(p.Routes, (*feature).route)},
		{"zones.geojson", layer(p.Zones, (*feature).zone)},
		{"exits.geojson", layer(p.Exits, (*feature).exit)},
		{"bottlenecks.geojson", layer(p.Bottlenecks, (*feature).bottleneck)},
		{"unreached.geojson", layer(p.Unreached, (*feature).unreached)},
		{"exits.csv", func(w *bufio.Writer) error { return writeExitTable(w, p, exits()) }},
		{"arrivals.csv", func(w *bufio.Writer) error { return writeArrivalTable(w, p) }},
		{summaryFile, func(w *bufio.Writer) error { return writeSummary(w, p) }},
		{"report.html", func(w *bufio.Writer) error { return report.Write(w, p, exits()) }},
	}
	if p.Summary.PeopleOvertaken != nil {
		files = append(files, file{"overtaken.geojson", layer(routesWithOvertaken(p.Routes), (*feature).overtaken)})
	}
	if a := p.Advice; a != nil {
		files = append(files,
			file{"advice.geojson", layer(a.Measures, (*feature).measure)},
			file{"single_egress.geojson", layer(a.SingleEgress, (*feature).singleEgress)},
			file{"weak_roads.geojson", layer(a.WeakRoads, (*feature).weakRoad)})
	}
	for _, name := range []string{"exits", "routes", "zones", "bottlenecks", "unreached"} {
		files = append(files, file{name + ".qml", func(w *bufio.Writer) error { return writeStyle(w, name, p, exits()) }})
	}
	return files
}

func writeSummary(w *bufio.Writer, p *road.Plan) error {
	s := struct {
		road.Summary
		Advice *road.Advice `json:"advice,omitempty"`
	}{p.Summary, p.Advice}
	if s.Warnings == nil {
		s.Warnings = []string{}
	}
	return indented(w).Encode(s)
}

func indented(w *bufio.Writer) *json.Encoder {
	e := json.NewEncoder(w)
	e.SetIndent("", "  ")
	e.SetEscapeHTML(false)
	return e
}
