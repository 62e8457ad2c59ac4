package batch

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"wayout/internal/fault"
	"wayout/internal/pgtx"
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

// Connections returns how many connections to the database the process needs: one for the lease of
// each job, and up to four that the jobs share with the queue.
func (c Config) Connections() int32 { return int32(c.Jobs + min(c.Jobs+1, 4)) }

type worker struct {
	river.WorkerDefaults[ticket]
	Config

	db    *store.Store
	queue *river.Client[pgx.Tx]
	name  string
	goal  *goal // nil if it serves for ever
	halt  context.CancelCauseFunc

	busy       atomic.Int32  // jobs that River has handed over
	working    atomic.Int32  // those of them that have been started
	freed      chan struct{} // told when one ends
	unrecorded spell         // of jobs

	// These belong to watch.
	suspects []int64 // jobs that takeOver last found without their lock
	beyond   []int64 // runs whose files this machine was last found to lack
	surveyed time.Time
}

const (
	roundInterval = time.Second
	stopTime      = 30 * time.Second
	schema        = "wayout"
)

// Serve works on the queue until ctx ends, and then puts its unfinished jobs back. It outlasts any
// outage of the database, but not a refusal that will not pass.
func Serve(ctx context.Context, db *store.Store, config Config) error {
	return unlessStopped(ctx, work(ctx, db, config, nil))
}

// Drain is like Serve, but also ends when all runs of all batches have.
func Drain(ctx context.Context, db *store.Store, config Config) error {
	return unlessStopped(ctx, Finish(ctx, db, allBatches, config))
}

func unlessStopped(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

// Finish works on the queue until all runs of a batch have ended, whoever did them.
func Finish(ctx context.Context, db *store.Store, batch int64, config Config) error {
	return work(ctx, db, config, &goal{batch: batch})
}

func work(parent context.Context, db *store.Store, config Config, goal *goal) error {
	w, err := newWorker(db, config, goal)
	if err != nil {
		return err
	}
	// River stops its jobs when the context that it was started with ends.
	ctx, halt := context.WithCancelCause(pgtx.WithLog(parent, config.Log))
	defer halt(nil)
	w.halt = halt
	if _, err := w.takeOver(ctx); err != nil { // also tells whether this role and program may write
		return err
	}
	if err := w.queue.Start(ctx); err != nil {
		return errors.Join(ctx.Err(), err)
	}
	if w.watch(ctx) {
		err = w.queue.Stop(ctx) // a job of another batch may be under way, and is finished
	} else {
		err = ctx.Err()
	}
	if err != nil && parent.Err() == nil {
		err = context.Cause(ctx)
	}
	halt(nil)
	select {
	case <-w.queue.Stopped():
	case <-time.After(stopTime):
		w.Log.Warn("stopping without waiting for the jobs; other workers will take them over")
	}
	return err
}

func newWorker(db *store.Store, config Config, goal *goal) (w *worker, err error) {
	w = &worker{Config: config, db: db, goal: goal, freed: make(chan struct{}, 1), name: storable(fmt.Sprintf("%s:%d", config.Host, os.Getpid()))}
	workers := river.NewWorkers()
	river.AddWorker(workers, w)
	w.queue, err = river.NewClient(riverpgxv5.New(db.Pool()), &river.Config{
		Schema:              schema,
		Queues:              map[string]river.QueueConfig{queueOf(config.Host): {MaxWorkers: config.Jobs}},
		Workers:             workers,
		JobTimeout:          -1,   // takeOver stands in for River's time limit and its rescuer
		PollOnly:            true, // LISTEN would take a connection, and does not work through a pooler
		FetchCooldown:       10 * time.Millisecond,
		FetchPollInterval:   250 * time.Millisecond,
		ReindexerIndexNames: []string{},
		Logger:              slog.New(riverLog{config.Log.Handler(), new(sync.Map)}),
	})
	return w, err
}

// watch looks after the queue until the goal is reached, or else until ctx ends.
func (w *worker) watch(ctx context.Context) (reached bool) {
	var (
		outage   spell
		reported string
	)
	for rounds, whole := time.Tick(roundInterval), true; ; {
		reached, err := w.round(ctx, whole)
		switch tooLong := outage.note(err); {
		case reached, ctx.Err() != nil:
			return reached
		case lasting(err):
			w.halt(err)
		case tooLong && w.goal != nil:
			w.giveUp(err)
		case err != nil && err.Error() != reported:
			reported = err.Error()
			w.Log.Warn("waiting for the database", "error", err)
		case err == nil && reported != "":
			reported = ""
			w.Log.Info("the database is back")
		}
		select {
		case <-ctx.Done():
			return false
		case <-rounds:
			whole = true
		case <-w.freed:
			whole = false
		}
	}
}

// round finds the worker something to do. A whole one also sees to the jobs that others have left.
func (w *worker) round(ctx context.Context, whole bool) (reached bool, err error) {
	ctx, cancel := context.WithTimeout(ctx, pgtx.SilenceLimit)
	defer cancel()
	if whole && time.Since(w.surveyed) > surveyInterval {
		if err := w.survey(ctx); err != nil {
			return false, err
		}
		w.surveyed = time.Now()
	} else if whole {
		if _, err := w.takeOver(ctx); err != nil {
			return false, err
		}
	}
	if w.goal != nil {
		if reached, err := w.reached(ctx, w.goal); reached || err != nil {
			return reached, err
		}
	}
	return false, w.adopt(ctx)
}

func (w *worker) giveUp(cause error) {
	w.halt(fmt.Errorf("the database has given only errors for %v; the jobs stay in its queue: %w", outageLimit, cause))
}
