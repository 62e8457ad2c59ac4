package batch

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"wayout/internal/fault"
	"wayout/store"
)

// A Config describes one process that works on the queue.
type Config struct {
	Jobs int    // at once
	Host string // the machine's name
	Log  *slog.Logger
}

const maxJobs = 1000

// Check refuses a number of jobs that is out of range.
func (c Config) Check() error {
	if c.Jobs < 1 || c.Jobs > maxJobs {
		return fault.Input(fmt.Errorf("--jobs is %d, but must be from 1 to %d", c.Jobs, maxJobs))
	}
	return nil
}

type worker struct {
	river.WorkerDefaults[ticket]
	Config

	db    *store.Store
	queue *river.Client[pgx.Tx]
	name  string

	suspects []int64 // jobs that takeOver last found without their lock
}

const (
	pollInterval     = 100 * time.Millisecond
	takeoverInterval = time.Second
	stopTime         = 30 * time.Second
	// outageLimit is how long Finish waits for a database that does not answer.
	outageLimit = 15 * time.Minute
)

// Serve works on the queue until ctx ends, and then puts its unfinished jobs back. It outlasts any
// outage of the database.
func Serve(ctx context.Context, db *store.Store, config Config) error {
	return unlessStopped(ctx, work(ctx, db, config, func(context.Context) (bool, error) { return false, nil }))
}

// Drain is like Serve, but also ends when all runs of all batches have.
func Drain(ctx context.Context, db *store.Store, config Config) error {
	return unlessStopped(ctx, Finish(ctx, db, allBatches, config))
}

const allBatches = 0

func unlessStopped(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

// Finish works on the queue until all runs of a batch have ended, whoever did them.
func Finish(ctx context.Context, db *store.Store, batch int64, config Config) error {
	answered := time.Now()
	return work(ctx, db, config, func(ctx context.Context) (ended bool, err error) {
		query, cancel := context.WithTimeout(ctx, silenceLimit)
		defer cancel()
		err = db.Pool().QueryRow(query, "SELECT NOT EXISTS (SELECT FROM wayout.run WHERE finished_at IS NULL AND $1::bigint IN (batch_id, $2))", batch, int64(allBatches)).Scan(&ended)
		if err == nil {
			answered = time.Now()
		} else if time.Since(answered) > outageLimit {
			return false, fmt.Errorf("the database has not answered for %v; the jobs stay in its queue: %w", outageLimit, err)
		}
		return ended, nil
	})
}

func work(ctx context.Context, db *store.Store, config Config, enough func(context.Context) (bool, error)) error {
	w, err := newWorker(db, config)
	if err != nil {
		return err
	}
	if _, err := w.takeOver(ctx); err != nil { // also tells whether this role and program may write
		return err
	}
	// River stops its jobs when the context that it was started with ends.
	jobs, stopJobs := context.WithCancel(ctx)
	defer stopJobs()
	if err := w.queue.Start(jobs); err != nil {
		return errors.Join(ctx.Err(), err)
	}
	if err = w.watch(ctx, enough); err == nil {
		err = w.queue.Stop(ctx) // a job of another batch may be under way, and is finished
	}
	stopJobs()
	select {
	case <-w.queue.Stopped():
	case <-time.After(stopTime):
		w.Log.Warn("stopping without waiting for the jobs; other workers will take them over")
	}
	return err
}

func newWorker(db *store.Store, config Config) (w *worker, err error) {
	w = &worker{Config: config, db: db, name: storable(fmt.Sprintf("%s:%d", config.Host, os.Getpid()))}
	workers := river.NewWorkers()
	river.AddWorker(workers, w)
	w.queue, err = river.NewClient(riverpgxv5.New(db.Pool()), &river.Config{
		Schema:              schema,
		Queues:              map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: config.Jobs}},
		Workers:             workers,
		JobTimeout:          -1, // takeOver stands in for River's time limit and its rescuer
		FetchCooldown:       10 * time.Millisecond,
		FetchPollInterval:   500 * time.Millisecond,
		ReindexerIndexNames: []string{},
		Logger:              slog.New(slog.DiscardHandler), // it would report an outage many times a second
	})
	return w, err
}

const schema = "wayout"

// watch takes over the jobs of dead workers until there is a reason to stop.
func (w *worker) watch(ctx context.Context, enough func(context.Context) (bool, error)) error {
	polls, takeovers := time.Tick(pollInterval), time.Tick(takeoverInterval)
	for down := false; ; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-polls:
			if ended, err := enough(ctx); ended || err != nil {
				return err
			}
		case <-takeovers:
			query, cancel := context.WithTimeout(ctx, silenceLimit)
			count, err := w.takeOver(query)
			cancel()
			switch {
			case fault.IsInput(err):
				return err
			case err != nil && !down && ctx.Err() == nil:
				w.Log.Warn("waiting for the database", "error", err)
			case err == nil && down:
				w.Log.Info("the database is back")
			}
			if down = err != nil; !down && count > 0 {
				w.Log.Warn("put the jobs of a lost worker back in the queue", "jobs", count)
			}
		}
	}
}
