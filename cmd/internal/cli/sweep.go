package cli

import (
	"fmt"
	"strings"

	"wayout"
	"wayout/cmd/internal/options"
	"wayout/planner/export"
)

type sweepCommand struct {
	sourceFlags
	Out              string     `required:"" placeholder:"DIR" help:"The folder for the table and the plot."`
	K                exitsRange `name:"k" short:"k" required:"" group:"question" placeholder:"FIRST..LAST" help:"The numbers of exits; with --exits, of further ones."`
	options.Scenario `group:"scenario"`
	options.Method   `group:"method"`
	options.Files    `group:"files"`
}

func (sweepCommand) Help() string {
	return `Stores nothing, also with --city.

Example:

  plan sweep --osm monaco.osm.pbf --people 38000 -k 1..20 --out sweep`
}

// An exitsRange is written as 1..20, or as 20 for the same.
type exitsRange struct{ first, last options.Whole }

const maxSweepRows = 10_000

func (r *exitsRange) UnmarshalText(text []byte) error {
	first, last, ok := strings.Cut(string(text), "..")
	if !ok {
		first, last = "1", first
	}
	if r.first.UnmarshalText([]byte(first)) != nil || r.last.UnmarshalText([]byte(last)) != nil ||
		r.first < 1 || r.first > r.last || r.last-r.first >= maxSweepRows {
		return fmt.Errorf("%q is not a rising range of up to %d numbers from 1 on, such as 1..20", text, maxSweepRows)
	}
	return nil
}

func (c *sweepCommand) Run(e *env) error {
	defer c.close()
	if err := c.check(); err != nil {
		return err
	}
	settings, err := options.Plan{K: &c.K.last, Scenario: c.Scenario, Method: c.Method}.Resolve(e.ctx, c.Files)
	if err != nil {
		return err
	}
	if err := export.Check(c.Out); err != nil {
		return err
	}
	job, err := c.options(e, c.Files, settings)
	if err != nil {
		return err
	}
	sweep, err := wayout.Sweep(e.ctx, job, int(c.K.first))
	if err != nil {
		return err
	}
	if err := export.WriteSweep(c.Out, sweep); err != nil {
		return err
	}
	e.progress.Done()
	e.warn(sweep.Warnings)
	if err := export.SweepTable(e.stdout, sweep); err != nil {
		return err
	}
	return writeLines(e.stdout, []string{fmt.Sprintf("Written to %s.", c.Out)})
}
