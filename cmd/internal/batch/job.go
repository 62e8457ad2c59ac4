package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"wayout/internal/pgtx"
)

const (
	// pause is how long a job that this worker cannot do just now is left to the others.
	pause = time.Second
	// recordTime is what a worker that is told to stop may take to say so in the database.
	recordTime = 10 * time.Second
	// startTime is how long a lease is held without a second connection. If leases have taken all
	// the connections of a pooler, the latest must give way, or nobody could get on.
	startTime = 10 * time.Second
)

// Work does the run that a job names. It returns nil once the run has ended, well or badly.
func (w *worker) Work(ctx context.Context, job *river.Job[ticket]) error {
	w.busy.Add(1)
	defer w.free()
	err := w.claim(ctx, job)
	switch _, postponed := errors.AsType[*river.JobSnoozeError](err); {
	case errors.Is(err, errBusy):
		return river.JobSnooze(pause)
	case ignoreEnded(err) == nil, postponed:
		w.unrecorded.note(nil)
		return ignoreEnded(err)
	case ctx.Err() != nil:
		return river.JobSnooze(0)
	}
	return w.stumble(ctx, job.Args.Run, err)
}

func (w *worker) free() {
	w.busy.Add(-1)
	select {
	case w.freed <- struct{}{}:
	default:
	}
}

// stumble deals with an error that came from keeping the record of a run, not from the run itself.
func (w *worker) stumble(ctx context.Context, run int64, cause error) error {
	ctx, cancel := context.WithTimeout(ctx, recordTime)
	defer cancel()
	if !lasting(cause) {
		w.Log.Warn("cannot get on with a job, and will try again", "run", run, "error", cause)
		if w.unrecorded.note(cause) && w.goal != nil {
			w.giveUp(cause)
		}
		_ = w.recordStumble(ctx, run, cause) // likely to meet the same error
		return cause
	}
	a, err := w.look(ctx, run)
	if err == nil {
		err = w.fail(ctx, a, cause)
	} else if !errors.Is(err, errEnded) {
		w.Log.Warn("met an error that could not be recorded", "run", run, "error", cause)
	}
	if lasting(err) {
		w.halt(cause)
		return river.JobSnooze(0)
	}
	return ignoreEnded(err)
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
		return cmp.Or(w.sendBack(ctx, job.ID, a.task.Files.Host), errBusy)
	}
	return withLease(ctx, w.db, job.ID, a.target, func(leased context.Context) error {
		soon, cancel := context.WithTimeout(leased, startTime)
		defer cancel()
		if a, err = w.look(soon, a.id); err != nil { // others may have worked on it before the lease began
			return err
		}
		if err := a.hopeless(); err != nil {
			return w.fail(leased, a, err)
		}
		a.attempts++
		if err := w.recordStart(leased, a); err != nil {
			return err
		}
		return w.attempt(leased, ctx, a)
	})
}

// hopeless says why a run is not to be attempted.
func (a assignment) hopeless() error {
	switch {
	case a.damage != nil:
		return fmt.Errorf("this program cannot read the job: %w; queue it with the version that the workers have", a.damage)
	case a.attempts < a.maxAttempts:
		return nil
	case a.setback == "" || a.setback == lostWorker:
		return fmt.Errorf("%s in the last of %d attempts; check the worker's memory and log", lostWorker, a.attempts)
	}
	return fmt.Errorf("the end of the last of %d attempts could not be recorded: %s", a.attempts, a.setback)
}

// attempt performs a run once, until its lease ends, and records how that went. The lease also
// ends with the life of the worker.
func (w *worker) attempt(leased, life context.Context, a assignment) error {
	w.working.Add(1)
	defer w.working.Add(-1)
	log, began := a.in(w.Log), time.Now()
	log.Info("started", "attempt", a.attempts)
	result, err := w.performSafely(pgtx.WithLog(leased, log), a, log)
	if err != nil && leased.Err() != nil {
		err = context.Cause(leased)
	}

	ctx, cancel := context.WithCancel(context.WithoutCancel(leased))
	defer cancel()
	defer context.AfterFunc(life, func() { time.AfterFunc(recordTime, cancel) })()
	switch {
	case err == nil:
		if err := w.recordSuccess(ctx, a, result); err != nil {
			return err
		}
		log.Info(string(result.status), "seconds", time.Since(began).Round(time.Millisecond).Seconds())
		return nil
	case life.Err() != nil:
		if err := w.recordInterruption(ctx, a); ignoreEnded(err) != nil {
			log.Warn("stopped, but could not give back the attempt", "error", err)
		} else {
			log.Info("put back in the queue")
		}
		return river.JobSnooze(0)
	case lasting(err), a.attempts >= a.maxAttempts:
		return w.fail(ctx, a, err)
	}
	delay := time.Second << (2 * min(a.attempts-1, 4)) // 1 s, 4 s, 16 s and so on to 256 s
	log.Warn("will try again", "error", err, "in_seconds", delay.Seconds())
	if err := w.recordSetback(ctx, a, err); err != nil {
		return err
	}
	return river.JobSnooze(delay)
}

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
	} else if !errors.Is(err, errEnded) {
		a.in(w.Log).Warn("met an error that could not be recorded", "error", cause)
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
