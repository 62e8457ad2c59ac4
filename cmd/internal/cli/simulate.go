package cli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"wayout/cmd/internal/options"
	"wayout/cmd/internal/simulate"
	"wayout/internal/fault"
	"wayout/internal/wording"
)

type simulateCommand struct {
	Dir         string          `arg:"" help:"A folder that plan run or plan export wrote, of a plan for cars."`
	OSM         string          `name:"osm" required:"" placeholder:"EXTRACT" help:"The OSM file that the plan was made from, or - for standard input."`
	SelfRouting bool            `help:"Also drive it with drivers who ignore the signs and know all the traffic, to show what the plan is worth."`
	Keep        string          `placeholder:"DIR" help:"Keep SUMO's files in this folder, for sumo-gui."`
	Seed        options.Whole   `placeholder:"N" help:"Another seed gives other drivers (default 0)."`
	GiveUp      options.Seconds `placeholder:"TIME" help:"End the run at this time on its clock (default 6h, or four times the planned time)."`
}

func (simulateCommand) Help() string {
	return `Drives the plan car by car in the traffic simulator SUMO, which reads the map by itself. It prints planned beside driven times, and adds the arrival curves and the queues to the folder and its report.

Examples:

  plan simulate monaco --osm monaco.osm.pbf
  plan simulate monaco --osm monaco.osm.pbf --self-routing --keep monaco-sumo`
}

func (c *simulateCommand) Run(e *env) error {
	switch {
	case c.Keep != "" && isWithin(c.Keep, c.Dir):
		return fault.Input(errors.New("--keep must lie outside the plan's folder, which a new plan replaces as a whole"))
	case c.Seed > math.MaxInt32:
		return fault.Input(fmt.Errorf("--seed must be at most %d", math.MaxInt32))
	}
	o := simulate.Options{
		ExtractName: c.OSM, SelfRouting: c.SelfRouting, Keep: c.Keep, Seed: int(c.Seed), GiveUpS: int64(c.GiveUp),
		Progress: func(stage string, done float64) { e.progress.Update(stage, done) },
	}
	if c.OSM == "-" {
		o.Extract, o.ExtractName = e.input(), standardInput
	} else {
		file, err := openExtract(c.OSM)
		if err != nil {
			return fault.Input(err)
		}
		defer file.Close()
		o.Extract = file
	}
	result, err := simulate.Folder(e.ctx, c.Dir, o)
	if err != nil {
		return err
	}
	e.progress.Done()
	e.warn(result.Warnings)
	lines := append(describeSimulation(result), fmt.Sprintf("Added to %s; open %s.", c.Dir, filepath.Join(c.Dir, "report.html")))
	if c.Keep != "" && result.Cars > 0 {
		lines = append(lines, "To watch the cars: sumo-gui -c "+filepath.Join(c.Keep, "signs.sumocfg"))
	}
	return writeLines(e.stdout, lines)
}

func openExtract(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder; give the extract's file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot open the extract %s: %w; check the path", path, errors.Unwrap(err))
	}
	return file, nil
}

const maxQueueLines = 5

func describeSimulation(r *simulate.Result) []string {
	const timeRow, queueRow = "%-22s %16s %16s", "%10s  %-12s  %s"
	reached := func(seconds *int64) string {
		if seconds == nil {
			return "not reached"
		}
		return duration(*seconds)
	}
	lines := []string{
		fmt.Sprintf("%s, with %s in SUMO %s.", wording.Plural(r.People, "person", "people"), wording.Plural(int64(r.Cars), "car", "cars"), r.SUMO),
		"", fmt.Sprintf(timeRow, "", "90% out", "all out"),
	}
	for _, row := range r.Rows() {
		lines = append(lines, fmt.Sprintf(timeRow, row.Label, reached(row.Clear90S), reached(row.EvacuationS)))
	}
	lines = append(append(lines, ""), r.Verdict()...)
	if queues := r.Signs.Queues; len(queues) > 0 {
		lines = append(lines, "", fmt.Sprintf(queueRow, "waiting", "junction", "head of the queue"))
		for _, q := range queues[:min(len(queues), maxQueueLines)] {
			lines = append(lines, fmt.Sprintf(queueRow, q.Waiting(), q.Junction, q.Place()))
		}
	}
	return append(lines, "")
}
