package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"wayout"
	"wayout/cmd/internal/instance"
	"wayout/cmd/internal/options"
	"wayout/internal/fault"
	"wayout/planner/export"
	"wayout/road"
	"wayout/store"
)

type runCommand struct {
	sourceFlags
	Out         string `placeholder:"DIR" help:"The folder to write, or to replace if it holds an earlier plan. Optional with --city."`
	SaveNetwork string `placeholder:"FILE" help:"Also write the flow network, as an instance for plan solve."`
	Name        string `placeholder:"NAME" help:"With --city: tells this plan from the city's others (default \"default\")."`
	StartPlan   int64  `placeholder:"ID" help:"Start the search from this stored plan, as plan batch does from the last one."`
	options.Plan
	options.Files `group:"files"`
}

func (runCommand) Help() string {
	return `With --osm it needs no database and stores nothing. With --city it reads PostGIS and stores the plan there.

Examples:

  plan run --osm monaco.osm.pbf --people 38000 -k 4 --out monaco
  plan run --osm town.osm --mode walk --within 30m --candidates osm --out foot
  plan run --osm town.osm --hazard flood.geojson --closed 4711 --out flood
  plan run --city monaco --exits shelters.csv -k 2 --name shelters`
}

func (c *runCommand) Run(e *env) error { return c.plan(e, wayout.Plan) }

// plan has the flags answered by a call of package wayout, and keeps and describes the result.
func (c *runCommand) plan(e *env, answer func(context.Context, wayout.Options) (*wayout.Result, error)) error {
	defer c.close()
	if err := c.checkFlags(); err != nil {
		return err
	}
	settings, err := c.Resolve(e.ctx, c.Files)
	if err != nil {
		return err
	}
	if c.City != "" { // a database that will not take the plan is refused before the search
		if _, err := c.connect(e, toStore); err != nil {
			return err
		}
	}
	start, err := c.loadStart(e)
	if err != nil {
		return err
	}
	job, err := c.options(e, c.Files, settings)
	if err != nil {
		return err
	}
	job.Start = start
	result, err := answer(e.ctx, job)
	if err != nil {
		return err
	}
	kept, err := c.keep(e, result)
	if err != nil {
		return err
	}
	e.progress.Done()
	e.warn(result.Plan.Summary.Warnings)
	return writeLines(e.stdout, slices.Concat(describePlan(result.Plan), describeAdvice(result.Plan), kept))
}

// checkFlags finds what would otherwise fail only after the long work.
func (c *runCommand) checkFlags() error {
	if err := c.check(); err != nil {
		return err
	}
	switch {
	case c.OSM != "" && c.Out == "":
		return fault.Input(errors.New("--osm stores nothing, so it needs --out DIR"))
	case c.OSM != "" && c.Name != "":
		return fault.Input(errors.New("--name names a stored plan, so it needs --city"))
	}
	if c.Name != "" {
		if err := store.CheckName(c.Name); err != nil {
			return err
		}
	}
	if c.Out != "" {
		if err := export.Check(c.Out); err != nil {
			return err
		}
	}
	return fault.Input(c.checkNetworkFile())
}

func (c *runCommand) checkNetworkFile() error {
	if c.SaveNetwork == "" {
		return nil
	}
	if c.Out != "" && isWithin(c.SaveNetwork, c.Out) {
		return errors.New("--save-network must lie outside --out, which is replaced as a whole")
	}
	if info, err := os.Stat(c.SaveNetwork); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("--save-network: %s is not a plain file; name one", c.SaveNetwork)
	}
	probe, err := os.CreateTemp(filepath.Dir(c.SaveNetwork), ".probe-*")
	if err != nil {
		return fmt.Errorf("--save-network: cannot write in %s: %w; name a file in a folder that exists and is yours", filepath.Dir(c.SaveNetwork), errors.Unwrap(err))
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func isWithin(path, dir string) bool {
	path, pathErr := filepath.Abs(path)
	dir, dirErr := filepath.Abs(dir)
	relative, err := filepath.Rel(dir, path)
	return errors.Join(pathErr, dirErr, err) == nil && filepath.IsLocal(relative)
}

func (c *runCommand) loadStart(e *env) (*road.Plan, error) {
	if c.StartPlan == 0 {
		return nil, nil
	}
	db, err := c.openPlans(e)
	if err != nil {
		return nil, err
	}
	return db.LoadPlan(e.ctx, c.StartPlan)
}

// keep stores and writes the plan, and says where. If one of the two fails, the other is still done.
func (c *runCommand) keep(e *env, result *wayout.Result) (lines []string, err error) {
	e.progress.Update("writing", -1)
	if err := e.ctx.Err(); err != nil {
		return nil, err
	}
	var unstored error
	if c.City != "" {
		id, err := c.store.SavePlan(e.ctx, result.Plan, store.PlanOptions{Snapshot: result.Snapshot, Name: c.Name, StartPlan: c.StartPlan})
		if err != nil {
			unstored = fmt.Errorf("the plan could not be stored: %w", err)
		} else {
			lines = append(lines, fmt.Sprintf("Stored as plan %d of %s.", id, c.City))
		}
	}
	if c.Out != "" {
		if err = export.Write(c.Out, result.Plan); err == nil {
			lines = append(lines, fmt.Sprintf("Written to %s; open %s.", c.Out, filepath.Join(c.Out, "report.html")))
		}
	}
	if c.SaveNetwork != "" && err == nil {
		err = instance.Save(c.SaveNetwork, result.Model)
	}
	if err = errors.Join(unstored, err); err != nil && len(lines) > 0 {
		err = fmt.Errorf("%w (the plan is not lost: %s)", err, lines[0])
	}
	return lines, err
}
