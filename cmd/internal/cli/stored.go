package cli

import (
	"errors"
	"fmt"
	"strconv"

	"wayout/internal/wording"
	"wayout/migrations"
	"wayout/planner/export"
	"wayout/store"
)

type listCommand struct {
	City   string `placeholder:"NAME" help:"Only the plans of this city."`
	Name   string `placeholder:"NAME" help:"Only the plans of this name."`
	Latest bool   `help:"Only the latest of each city and name."`
	JSON   bool   `name:"json" help:"Print JSON."`
	databaseFlag
}

func (listCommand) Help() string {
	return `Examples:

  plan list --latest
  plan list --city monaco --json`
}

func (c *listCommand) Run(e *env) error {
	defer c.close()
	plans, err := c.find(e)
	if err != nil {
		return err
	}
	if c.JSON {
		return writeJSON(e.stdout, plans)
	}
	if len(plans) == 0 {
		e.log.Info("found no plan; plan run --city and plan batch store them")
		return nil
	}
	rows := [][]string{{"id", "city", "name", "stored (UTC)", "mode", "people", "exits", "time", "bound"}}
	for _, p := range plans {
		people := english.Sprint(p.PeoplePlanned)
		if p.PopulationSource.IsEstimate() {
			people += " (estimate)"
		}
		rows = append(rows, []string{
			strconv.FormatInt(p.ID, 10), p.City, p.Name, p.CreatedAt.Format("2006-01-02 15:04"), string(p.Mode),
			people, strconv.Itoa(p.Exits), duration(p.EvacuationS), duration(p.LowerBoundS),
		})
	}
	return writeTable(e.stdout, rows)
}

func (c *listCommand) find(e *env) ([]store.PlanInfo, error) {
	db, err := c.openPlans(e)
	if errors.Is(err, migrations.ErrNoSchema) { // no plans yet, which is no failure
		e.log.Warn(err.Error())
		return []store.PlanInfo{}, nil
	} else if err != nil {
		return nil, err
	}
	return db.ListPlans(e.ctx, store.PlanFilter{City: c.City, Name: c.Name, Latest: c.Latest})
}

type exportCommand struct {
	ID  int64  `arg:"" help:"A plan, as plan list shows it."`
	Out string `required:"" placeholder:"DIR" help:"The folder to write, or to replace if it holds an earlier plan."`
	databaseFlag
}

func (exportCommand) Help() string {
	return `The files are the same as those of the run that stored the plan.

Example:

  plan export 12 --out monaco`
}

func (c *exportCommand) Run(e *env) error {
	defer c.close()
	db, err := c.openPlans(e)
	if err != nil {
		return err
	}
	plan, err := db.LoadPlan(e.ctx, c.ID)
	if err != nil {
		return err
	}
	if err := export.Write(c.Out, plan); err != nil {
		return err
	}
	return writeLines(e.stdout, []string{fmt.Sprintf("Plan %d is written to %s.", c.ID, c.Out)})
}

type pruneCommand struct {
	Keep   int    `required:"" placeholder:"N" help:"How many plans to keep of each city and name."`
	City   string `placeholder:"NAME" help:"Prune only this city."`
	DryRun bool   `help:"Only say what would be deleted."`
	databaseFlag
}

func (pruneCommand) Help() string {
	return `Also deletes the snapshots that are not live and that no plan needs. It is safe while a batch runs.

Example:

  plan prune --keep 30`
}

func (c *pruneCommand) Run(e *env) error {
	defer c.close()
	db, err := c.open(e)
	if err != nil {
		return err
	}
	pruned, err := db.Prune(e.ctx, store.PruneOptions{Keep: c.Keep, City: c.City, DryRun: c.DryRun})
	if err != nil {
		return err
	}
	verb := "Deleted"
	if c.DryRun {
		verb = "Would delete"
	}
	return writeLines(e.stdout, []string{fmt.Sprintf("%s %s and %s.",
		verb, wording.Plural(int64(pruned.Plans), "plan", "plans"), wording.Plural(int64(pruned.Snapshots), "snapshot", "snapshots"))})
}
