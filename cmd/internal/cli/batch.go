package cli

import (
	"fmt"
	"os"
	"strconv"

	"wayout/cmd/internal/batch"
	"wayout/internal/fault"
	"wayout/internal/wording"
	"wayout/store"
)

// queueFlags are those of a process that works on the queue.
type queueFlags struct {
	databaseFlag
	Jobs int `default:"1" placeholder:"N" help:"How many jobs to work on at once (default 1; a search uses all cores by itself)."`
}

func (f *queueFlags) config(e *env) (batch.Config, error) {
	host, err := os.Hostname()
	if err != nil {
		return batch.Config{}, err
	}
	config := batch.Config{Jobs: f.Jobs, Host: host, Log: e.log}
	return config, config.Check()
}

func toWork(config batch.Config) store.Options {
	return store.Options{Access: store.Writer, Connections: config.Connections()}
}

type batchCommand struct {
	File        string `arg:"" help:"YAML that lists cities and their plans."`
	Check       bool   `xor:"instead" help:"Only check the file and those that it names; needs no database."`
	EnqueueOnly bool   `xor:"instead" help:"Queue the jobs and leave them to plan worker."`
	Attempts    int    `default:"5" placeholder:"N" help:"How often to try a job that meets a passing fault (default 5)."`
	JSON        bool   `name:"json" help:"Print the closing table as JSON."`
	queueFlags
}

func (batchCommand) Help() string {
	return `Queues a job for each ingest, plan and output folder, and works on them until all have ended. What has not changed is not done again. The keys of the file are the names of flags, and paths start from its folder:

  cities:
    - name: monaco
      extract: extracts/monaco.osm.pbf
      people: 38000
      plans:
        - {name: cars, k: 4}
        - {name: foot, mode: walk, within: 30m, out: maps/monaco-foot}

Examples:

  plan batch cities.yaml --check
  plan batch cities.yaml --log json`
}

func (c *batchCommand) Run(e *env) error {
	defer c.close()
	config, err := c.config(e)
	if err != nil {
		return err
	}
	file, err := batch.ReadFile(c.File)
	if err != nil {
		return err
	}
	night := batch.Prepare(e.ctx, file, config.Host)
	if c.Check {
		return c.check(e, night)
	}
	access := toWork(config)
	if c.EnqueueOnly {
		access = toStore
	}
	db, err := c.connect(e, access)
	if err != nil {
		return err
	}
	id, err := night.Enqueue(e.ctx, db, c.Attempts)
	if err != nil {
		return err
	}
	e.log.Info("queued", "batch", id, "jobs", night.Len())
	night.LogBroken(e.log)
	if !c.EnqueueOnly {
		if err := batch.Finish(e.ctx, db, id, config); err != nil {
			return err
		}
	}
	runs, err := batch.Runs(e.ctx, db, id)
	if err != nil {
		return err
	}
	return c.report(e, id, runs)
}

func (c *batchCommand) check(e *env, night *batch.Night) error {
	problems := night.Problems()
	for _, problem := range problems {
		e.log.Error(problem.Error())
	}
	if len(problems) > 0 {
		return fault.Input(fmt.Errorf("%s: %d of %s would fail", c.File, len(problems), wording.Plural(int64(night.Len()), "job", "jobs")))
	}
	return writeLines(e.stdout, []string{fmt.Sprintf("%s is in order: %s.", c.File, wording.Plural(int64(night.Len()), "job", "jobs"))})
}

// report prints the runs, and returns an error if any failed.
func (c *batchCommand) report(e *env, id int64, runs []batch.Run) (err error) {
	rows, failed := [][]string{{"city", "job", "name", "status", "tries", "seconds", "result"}}, 0
	for _, r := range runs {
		rows = append(rows, []string{r.City, string(r.Kind), r.Name, string(r.Status), strconv.Itoa(r.Attempts), fmt.Sprintf("%.1f", r.DurationS), resultOf(r)})
		if r.Status == batch.Failed {
			failed++
		}
	}
	if c.JSON {
		err = writeJSON(e.stdout, runs)
	} else {
		err = writeTable(e.stdout, rows)
	}
	if err == nil && failed > 0 {
		err = fmt.Errorf("%d of %s failed; see the table, or wayout.runs where batch_id = %d", failed, wording.Plural(int64(len(runs)), "job", "jobs"), id)
	}
	return err
}

func resultOf(r batch.Run) string {
	switch {
	case r.Error != "":
		return r.Error
	case r.Plan != 0 && r.Kind == batch.Plan:
		return fmt.Sprintf("plan %d: %s, %s", r.Plan, wording.Plural(int64(r.Exits), "exit", "exits"), duration(r.EvacuationS))
	case r.Plan != 0:
		return fmt.Sprintf("plan %d", r.Plan)
	case r.Snapshot != 0:
		return fmt.Sprintf("snapshot %d", r.Snapshot)
	}
	return ""
}

type workerCommand struct {
	UntilEmpty bool `help:"Stop when no job of any batch is left."`
	queueFlags
}

func (workerCommand) Help() string {
	return `Takes jobs that plan batch has queued, until it gets SIGTERM or SIGINT; then it puts back what it has begun. Plan jobs need only the database. Ingests and output folders are left to machines that have the batch's files.

Example:

  plan worker --db postgresql://planner@db.example.org/gis --log json`
}

func (c *workerCommand) Run(e *env) error {
	defer c.close()
	config, err := c.config(e)
	if err != nil {
		return err
	}
	db, err := c.connect(e, toWork(config))
	if err != nil {
		return err
	}
	e.log.Info("waiting for jobs")
	if c.UntilEmpty {
		return batch.Drain(e.ctx, db, config)
	}
	return batch.Serve(e.ctx, db, config)
}
