package batch

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"wayout/cmd/internal/options"
	"wayout/internal/fault"
	"wayout/planner/export"
	"wayout/store"
)

// A Night is the jobs of a batch file, ready for the queue.
type Night struct {
	file, host string
	jobs       []job // each after its parent
}

type job struct {
	city, name string
	kind       Kind
	parent     int // an index, or -1
	task       task
	broken     error // why it cannot be done
	run        int64 // once it is queued
}

// Prepare reads the scenario files of a batch, so that its plan jobs need only the database, and
// looks for its other files. What it finds wrong fails only the jobs concerned. The host is this machine's name.
func Prepare(ctx context.Context, file *File, host string) *Night {
	night := &Night{file: file.path, host: host}
	add := func(j job) int {
		night.jobs = append(night.jobs, j)
		return len(night.jobs) - 1
	}
	for _, city := range file.cities {
		ingest := add(city.job(host))
		for _, plan := range city.plans {
			settings, err := plan.Resolve(ctx, plan.Files)
			parent := add(job{city: city.Name, name: plan.Name, kind: Plan, parent: ingest, task: task{Settings: &settings, Measures: (*int64)(plan.Measures)}, broken: err})
			if plan.Out != "" {
				// A machine that has the batch file is taken to share the folders that it names.
				files := hostFiles{Host: host, Stamps: map[string]string{file.path: ""}}
				add(job{city: city.Name, name: plan.Name, kind: Export, parent: parent, task: task{Files: files, Out: plan.Out}})
			}
		}
	}
	return night
}

func (c cityEntry) job(host string) job {
	source := &source{Extract: c.Path(c.Extract), AllowShrink: c.AllowShrink, Input: c.Input, Files: c.Files, BBox: (*orb.Bound)(c.BBox), People: (*int64)(c.People)}
	j := job{city: c.Name, kind: Ingest, parent: -1, task: task{Source: source, Files: hostFiles{Host: host, Stamps: map[string]string{}}}}
	names := []string{c.Extract, c.Boundary}
	if _, ok := c.Table(); !ok {
		names = append(names, c.Population)
	}
	for _, name := range names {
		if name != "" && j.broken == nil {
			j.task.Files.Stamps[c.Path(name)], j.broken = stampFile(c.Files, name)
		}
	}
	return j
}

func stampFile(files options.Files, name string) (string, error) {
	info, err := os.Stat(files.Path(name))
	switch {
	case err != nil:
		return "", fmt.Errorf("%s: %w; paths start from the batch file's folder", files.Path(name), errors.Unwrap(err))
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is not a plain file; name one", files.Path(name))
	}
	return stampOf(info), nil
}

// Problems returns what can be told to be wrong with the files and folders that the batch names,
// without reading an extract or a population.
func (n *Night) Problems() (problems []error) {
	for _, j := range n.jobs {
		if j.kind == Export {
			j.broken = export.Check(j.task.Out)
		}
		if j.broken != nil {
			problems = append(problems, fmt.Errorf("%s: %w", j.city, j.broken))
		}
	}
	return problems
}

// Len returns the number of jobs.
func (n *Night) Len() int { return len(n.jobs) }

const maxAttempts = 100

// Enqueue queues all the jobs in one transaction, and returns the id of their batch. Each is tried
// up to attempts times.
func (n *Night) Enqueue(ctx context.Context, db *store.Store, attempts int) (batch int64, err error) {
	if attempts < 1 || attempts > maxAttempts {
		return 0, fault.Input(fmt.Errorf("--attempts is %d, but must be from 1 to %d", attempts, maxAttempts))
	}
	queue, err := river.NewClient(riverpgxv5.New(db.Pool()), &river.Config{Schema: schema})
	if err != nil {
		return 0, err
	}
	err = db.Write(ctx, func(tx pgx.Tx) error {
		if err := tx.QueryRow(ctx, "INSERT INTO wayout.batch (file) VALUES ($1) RETURNING id", storable(n.file)).Scan(&batch); err != nil {
			return err
		}
		if err := n.insertRuns(ctx, tx, batch, attempts); err != nil {
			return err
		}
		var ready []int64
		for _, j := range n.jobs {
			if j.broken != nil {
				// A broken plan of a broken city has been skipped already.
				if err := recordFailure(ctx, tx, j.run, j.kind, j.broken); err != nil && !errors.Is(err, errEnded) {
					return err
				}
			} else if j.parent < 0 {
				ready = append(ready, j.run)
			}
		}
		return handOut(ctx, queue, tx, ready, n.host)
	})
	return batch, err
}

// LogBroken logs the jobs that failed as they were queued, in the way of a worker.
func (n *Night) LogBroken(log *slog.Logger) {
	for _, j := range n.jobs {
		if j.broken != nil {
			assignment{id: j.run, city: j.city, kind: j.kind, name: j.name}.in(log).Error("failed", "error", j.broken)
		}
	}
}

func (n *Night) insertRuns(ctx context.Context, tx pgx.Tx, batch int64, attempts int) error {
	for i, j := range n.jobs {
		parent, status := (*int64)(nil), "queued"
		if j.parent >= 0 {
			parent, status = &n.jobs[j.parent].run, "waiting"
		}
		target := fmt.Sprintf("%s %q %q", j.kind, j.city, j.name)
		if j.kind == Export {
			target = fmt.Sprintf("%s %q", j.kind, j.task.Out)
		}
		err := tx.QueryRow(ctx, `INSERT INTO wayout.run (batch_id, parent_id, city, kind, name, target, task, status, max_attempts)
			VALUES ($1, $2, $3, $4, nullif($5, ''), $6, $7, $8, $9) RETURNING id`,
			batch, parent, j.city, j.kind, j.name, target, j.task, status, attempts).Scan(&n.jobs[i].run)
		if err != nil {
			return err
		}
	}
	return nil
}
