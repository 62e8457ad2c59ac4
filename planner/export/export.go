// Package export writes a plan as a folder of GeoJSON layers, a QGIS project, tables and a report.
//
// The bytes of every file depend on the plan alone. A folder appears whole or not at all, and
// replaces only an empty folder or an earlier output.
package export

import (
	"bufio"
	"encoding/json"
	"sync"

	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/planner/export/internal/qgis"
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

// planFiles does next to no work until a file is written.
func planFiles(p *road.Plan) []file {
	exits := sync.OnceValue(func() []legend.Entry { return legend.Of(p) })
	zones := sync.OnceValue(func() map[int64]directions.Zone { return directions.Of(p) })
	look := sync.OnceValue(func() *qgis.Look { return qgis.NewLook(p, exits()) })
	layers := layersOf(p, zones)
	files := []file{
		{"exits.csv", func(w *bufio.Writer) error { return writeExitTable(w, p, exits()) }},
		{"arrivals.csv", func(w *bufio.Writer) error { return writeArrivalTable(w, p) }},
		{summaryFile, func(w *bufio.Writer) error { return writeSummary(w, p) }},
		{"report.html", func(w *bufio.Writer) error { return report.Write(w, p, exits(), zones()) }},
		{"plan.qgs", func(w *bufio.Writer) error { return look().WriteProject(w, withFeatures(layers)) }},
	}
	for _, l := range layers {
		files = append(files,
			file{l.Name + ".geojson", l.write},
			file{l.Name + ".qml", func(w *bufio.Writer) error { return look().WriteStyle(w, l.Name) }})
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
