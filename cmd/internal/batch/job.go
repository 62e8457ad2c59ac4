package batch

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"wayout/internal/fault"
	"wayout/migrations"
	"wayout/planner"
)

const (
	// pause is how long a job that this worker cannot do just now is left to the others.
	pause = time.Second
	// patience is how long a job waits for a worker that can read its files.
	patience = 12 * time.Hour
	// recordTime is what a worker that is told to stop may take to say so in the database.
	recordTime = 10 * time.Second
)

// Work does the run that a job names. It returns nil once the run has ended, well or badly.
func (w *worker) Work(ctx context.Context, job *river.Job[ticket]) error {
	err := w.claim(ctx, job)
	switch {
	case errors.Is(err, errEnded):
		return nil
	case errors.Is(err, errBusy), errors.Is(err, migrations.ErrNewerSchema):
		return river.JobSnooze(pause)
	}
	return err
}

// NextRetry is for faults that could not be recorded, which are those of the database itself.
func (w *worker) NextRetry(job *river.Job[ticket]) time.Time {
	return time.Now().Add(min(time.Duration(job.Attempt)*pause, time.Minute))
}

func (w *worker) claim(ctx context.Context, job *river.Job[ticket]) error {
	a, err := w.look(ctx, job.Args.Run)
	if err != nil {
		return err
	}
	if !a.task.Files.visibleFrom(w.Host) {
		if a.age < patience {
			time.Sleep(pause / 5) // or idle workers would race through such jobs, keeping them from the one that can do them
			return errBusy
		}
		return w.fail(ctx, a, fmt.Errorf("no worker could read the files as %s saw them; run one there", a.task.Files.Host))
	}
	return withLease(ctx, w.db, job.ID, a.target, func(leased context.Context) error {
		if a, err = w.look(leased, a.id); err != nil { // others may have worked on it before the lease began
			return err
		}
		if a.attempts >= a.maxAttempts {
			return w.fail(leased, a, fmt.Errorf("its worker died or lost the database in the last of %d attempts; check the worker's memory and log", a.attempts))
		}
		a.attempts++
		if err := w.recordStart(leased, a); err != nil {
			return err
		}
		return w.attempt(leased, a, func() bool { return ctx.Err() != nil })
	})
}

// attempt performs a run once and records how that went.
func (w *worker) attempt(ctx context.Context, a assignment, stopping func() bool) error {
	log, began := a.in(w.Log), time.Now()
	log.Info("started", "attempt", a.attempts)
	result, err := w.performSafely(ctx, a, log)
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}

	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), recordTime)
	defer cancel()
	switch {
	case err == nil:
		if err := w.recordSuccess(ctx, a, result); err != nil {
			return err
		}
		log.Info(string(result.status), "seconds", time.Since(began).Round(time.Millisecond).Seconds())
		return nil
	case stopping():
		log.Info("put back in the queue")
		return errors.Join(w.recordInterruption(ctx, a), river.JobSnooze(0))
	case fault.IsInput(err), errors.Is(err, planner.ErrNoPlan), errors.Is(err, errBug), a.attempts >= a.maxAttempts:
		return w.fail(ctx, a, err)
	}
	delay := time.Second << (2 * min(a.attempts-1, 4)) // 1 s, 4 s, 16 s and so on to 256 s
	log.Warn("will try again", "error", err, "in_seconds", delay.Seconds())
	if err := w.recordSetback(ctx, a, err); err != nil {
		return err
	}
	return river.JobSnooze(delay)
}

var errBug = errors.New("a fault in this program")

func (w *worker) performSafely(ctx context.Context, a assignment, log *slog.Logger) (result outcome, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Error("panic", "stack", string(debug.Stack()))
			err = fmt.Errorf("%w: %v; please report it with the worker's log", errBug, cause)
		}
	}()
	return w.perform(ctx, a, log)
}

func (w *worker) fail(ctx context.Context, a assignment, cause error) error {
	err := w.db.Write(ctx, func(tx pgx.Tx) error { return recordFailure(ctx, tx, a.id, a.kind, cause) })
	if err == nil {
		a.in(w.Log).Error("failed", "error", cause)
	}
	return err
}

// in returns a log whose lines name the run.
func (a assignment) in(log *slog.Logger) *slog.Logger {
	log = log.With("run", a.id, "city", a.city, "kind", a.kind)
	if a.name != "" {
		log = log.With("name", a.name)
	}
	return log
}
