package simulate

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
)

// Package export knows these names, so that a new plan may replace a folder that has them.
const (
	resultFile = "simulation.json"
	curvesFile = "simulation.csv"
	queuesFile = "simulation_queues.geojson"
	reportFile = "report.html"
	draftFile  = ".simulation-draft"
)

// checkWritable finds what would otherwise fail only after the long work.
func checkWritable(p *plan) error {
	if err := os.WriteFile(p.path(draftFile), nil, 0o666); err != nil {
		return fmt.Errorf("cannot write in %s: %w; simulate a copy of it", p.dir, errors.Unwrap(err))
	}
	return os.Remove(p.path(draftFile))
}

// addToFolder replaces each file in one step, and simulation.json last.
func addToFolder(p *plan, r *Result) error {
	if now, err := os.ReadFile(p.path("summary.json")); err != nil || !bytes.Equal(now, p.summaryText) {
		return fmt.Errorf("the plan in %s was replaced while it was driven; simulate it again", p.dir)
	}
	page, pageErr := reportWith(p, r)
	queues, queuesErr := queueLayer(r)
	result, resultErr := json.MarshalIndent(r, "", "  ")
	if err := cmp.Or(pageErr, queuesErr, resultErr); err != nil {
		return err
	}
	for _, file := range []struct {
		name    string
		content []byte
	}{{curvesFile, curveTable(r)}, {queuesFile, queues}, {reportFile, page}, {resultFile, append(result, '\n')}} {
		if err := replace(p.path(file.name), p.path(draftFile), file.content); err != nil {
			return fmt.Errorf("cannot write %s: %w", p.path(file.name), err)
		}
	}
	return nil
}

func replace(path, draft string, content []byte) error {
	file, err := os.Create(draft)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft) }()
	_, err = file.Write(content)
	if err := cmp.Or(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

const maxIntervals = 1000

// times returns even moments from 0 until all curves have ended.
func (r *Result) times() (times []int64) {
	var endS int64
	for _, row := range r.Rows() {
		if endS = max(endS, row.curve[len(row.curve)-1].TimeS); row.EvacuationS == nil {
			endS = max(endS, r.GiveUpS)
		}
	}
	for timeS := int64(0); timeS < endS; timeS += (endS + maxIntervals - 1) / maxIntervals {
		times = append(times, timeS)
	}
	return append(times, endS)
}

func curveTable(r *Result) []byte {
	table, rows := []byte("time_s"), r.Rows()
	for _, row := range rows {
		table = fmt.Appendf(table, ",%s", row.column)
	}
	for _, timeS := range r.times() {
		table = fmt.Appendf(table, "\n%d", timeS)
		for _, row := range rows {
			table = fmt.Appendf(table, ",%d", row.outBy(timeS))
		}
	}
	return append(table, '\n')
}

func queueLayer(r *Result) ([]byte, error) {
	type feature struct {
		Type       string            `json:"type"`
		Properties Queue             `json:"properties"`
		Geometry   *geojson.Geometry `json:"geometry"`
	}
	features := []feature{}
	for _, run := range []*Driven{r.Signs, r.SelfRouting} {
		if run == nil {
			continue
		}
		for _, q := range run.Queues {
			features = append(features, feature{"Feature", q, geojson.NewGeometry(orb.Round(q.shape, 1e7))})
		}
	}
	return json.Marshal(struct {
		Type        string    `json:"type"`
		Attribution string    `json:"attribution"`
		Features    []feature `json:"features"`
	}{"FeatureCollection", r.Attribution, features})
}
