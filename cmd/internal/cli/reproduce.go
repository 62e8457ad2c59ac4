package cli

import (
	"fmt"
	"reflect"
	"slices"

	"wayout"
	"wayout/internal/advice"
	"wayout/internal/fault"
	"wayout/internal/pipeline"
	"wayout/road"
	"wayout/store"
)

type reproduceCommand struct {
	ID int64 `arg:"" help:"A plan, as plan list shows it."`
	databaseFlag
}

func (reproduceCommand) Help() string {
	return `Plans again from the same snapshot, settings, seed and starting plan, and fails unless the exits and routes are the same. It stores nothing.

Example:

  plan reproduce 12`
}

func (c *reproduceCommand) Run(e *env) error {
	defer c.close()
	db, err := c.open(e)
	if err != nil {
		return err
	}
	stored, err := db.LoadPlan(e.ctx, c.ID)
	if err != nil {
		return err
	}
	job := wayout.Options{DB: db, Settings: stored.Summary.Settings, Progress: e.showProgress}
	if job.Snapshot, job.Start, err = c.loadInput(e, db); err != nil {
		return err
	}
	result, err := planAgain(e, job, stored)
	if err != nil {
		return err
	}
	again := result.Plan
	e.progress.Done()
	sameRoute := func(a, b road.Route) bool { return reflect.DeepEqual(a, b) }
	if !slices.Equal(again.Exits, stored.Exits) || !slices.EqualFunc(again.Routes, stored.Routes, sameRoute) {
		return fmt.Errorf("plan %d comes out differently, with %s against the stored %s; %s",
			c.ID, duration(again.Summary.EvacuationS), duration(stored.Summary.EvacuationS), whyDifferent(stored.Summary))
	}
	return writeLines(e.stdout, []string{fmt.Sprintf("Plan %d comes out the same.", c.ID)})
}

// planAgain asks for a plan's advice again too, since its search went through the plans with fewer measures.
func planAgain(e *env, job wayout.Options, stored *road.Plan) (*wayout.Result, error) {
	if stored.Advice == nil {
		return wayout.Plan(e.ctx, job)
	}
	job.Settings = advice.Question(stored)
	return wayout.Advise(e.ctx, job, stored.Advice.Asked)
}

func (c *reproduceCommand) loadInput(e *env, db *store.Store) (snapshot int64, start *road.Plan, err error) {
	records, err := db.ListPlans(e.ctx, store.PlanFilter{ID: c.ID})
	if err != nil {
		return 0, nil, err
	} else if len(records) == 0 {
		return 0, nil, fault.Input(fmt.Errorf("plan %d has just been pruned", c.ID))
	}
	if id := records[0].StartPlan; id != 0 {
		if start, err = db.LoadPlan(e.ctx, id); err != nil {
			return 0, nil, fmt.Errorf("its search started from another: %w", err)
		}
	}
	return records[0].Snapshot, start, nil
}

func whyDifferent(s road.Summary) string {
	switch {
	case s.Version != pipeline.Version():
		return fmt.Sprintf("it was made by version %s, and this is %s", s.Version, pipeline.Version())
	case s.Settings.TimeLimitS > 0:
		return "it had a time limit, so it depends on the machine"
	}
	return "unless the stored rows were edited, please report this"
}
