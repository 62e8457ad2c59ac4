package batch

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
)

// An assignment is a run that has not ended, with what its parent left for it.
type assignment struct {
	id                    int64
	city                  string
	kind                  Kind
	name, target          string
	task                  task
	attempts, maxAttempts int
	snapshot, plan        int64
	age                   time.Duration // of its batch
}

// An outcome is how a run ended well.
type outcome struct {
	status         Status
	snapshot, plan int64
	stamp          string
}

var errEnded = errors.New("the run has ended")

func (w *worker) look(ctx context.Context, id int64) (a assignment, err error) {
	err = w.db.Pool().QueryRow(ctx, `SELECT r.id, city, kind, coalesce(name, ''), target, task, attempts, max_attempts,
		coalesce(snapshot_id, 0), coalesce(plan_id, 0), now() - b.created_at
		FROM wayout.run r JOIN wayout.batch b ON b.id = r.batch_id WHERE r.id = $1 AND finished_at IS NULL`, id).
		Scan(&a.id, &a.city, &a.kind, &a.name, &a.target, &a.task, &a.attempts, &a.maxAttempts, &a.snapshot, &a.plan, &a.age)
	if errors.Is(err, pgx.ErrNoRows) {
		err = errEnded
	}
	return a, err
}

// update changes a run, or returns errEnded. In change, $1 is its id.
func update(ctx context.Context, tx pgx.Tx, id int64, change string, args ...any) error {
	changed, err := tx.Exec(ctx, "UPDATE wayout.run SET "+change+" WHERE id = $1 AND finished_at IS NULL", append([]any{id}, args...)...)
	if err == nil && changed.RowsAffected() == 0 {
		err = errEnded
	}
	return err
}

func (w *worker) recordStart(ctx context.Context, a assignment) error {
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		return update(ctx, tx, a.id, "status = 'running', attempts = $2, worker = $3, started_at = now()", a.attempts, w.name)
	})
}

// recordInterruption gives back an attempt that was stopped on purpose.
func (w *worker) recordInterruption(ctx context.Context, a assignment) error {
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		return update(ctx, tx, a.id, "status = 'queued', attempts = $2", a.attempts-1)
	})
}

func (w *worker) recordSetback(ctx context.Context, a assignment, cause error) error {
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		return update(ctx, tx, a.id, "status = 'queued', error = $2", storable(cause.Error()))
	})
}

// recordSuccess ends a run, and with it those of earlier batches that have the same target: they
// could only put something older in its place. What waited for any of them joins the queue.
func (w *worker) recordSuccess(ctx context.Context, a assignment, o outcome) error {
	const result = "finished_at = now(), task = NULL, error = NULL, snapshot_id = nullif($2::bigint, 0), plan_id = nullif($3::bigint, 0)"
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		if err := update(ctx, tx, a.id, result+", status = $4, stamp = nullif($5, '')", o.snapshot, o.plan, o.status, o.stamp); err != nil {
			return err
		}
		rows, _ := tx.Query(ctx, "UPDATE wayout.run SET "+result+`, status = 'superseded'
			WHERE target = $4 AND id < $1 AND finished_at IS NULL RETURNING id`, a.id, o.snapshot, o.plan, a.target)
		ended, err := pgx.AppendRows([]int64{a.id}, rows, pgx.RowTo[int64])
		if err != nil {
			return err
		}
		rows, _ = tx.Query(ctx, `WITH ready AS (
				UPDATE wayout.run SET status = 'queued', snapshot_id = nullif($2::bigint, 0), plan_id = nullif($3::bigint, 0)
				WHERE parent_id = ANY ($1) AND status = 'waiting' RETURNING id)
			SELECT id FROM ready ORDER BY id`, ended, o.snapshot, o.plan)
		ready, err := pgx.CollectRows(rows, pgx.RowTo[int64])
		if err != nil {
			return err
		}
		return handOut(ctx, w.queue, tx, ready, followUpPriority)
	})
}

// recordFailure ends a run, and skips all that waits for it.
func recordFailure(ctx context.Context, tx pgx.Tx, id int64, kind Kind, cause error) error {
	const end = "finished_at = now(), task = NULL, error = $2"
	if err := update(ctx, tx, id, end+", status = 'failed'", storable(cause.Error())); err != nil {
		return err
	}
	_, err := tx.Exec(ctx, "UPDATE wayout.run SET "+end+`, status = 'skipped'
		WHERE status = 'waiting' AND parent_id = ANY (ARRAY(SELECT id FROM wayout.run WHERE parent_id = $1) || $1)`,
		id, fmt.Sprintf("the %s failed", kind))
	return err
}

// A city that is begun is finished before the next is read. River takes low numbers first.
const (
	followUpPriority = 1
	ingestPriority   = 2
)

// A ticket is the argument of a River job.
type ticket struct {
	Run int64 `json:"run"`
}

func (ticket) Kind() string { return "run" }

func handOut(ctx context.Context, queue *river.Client[pgx.Tx], tx pgx.Tx, runs []int64, priority int) error {
	if len(runs) == 0 {
		return nil
	}
	// A run counts its own attempts. River must not give up first, or the run would never end.
	options := &river.InsertOpts{Priority: priority, MaxAttempts: 30_000}
	jobs := make([]river.InsertManyParams, len(runs))
	for i, id := range runs {
		jobs[i] = river.InsertManyParams{Args: ticket{id}, InsertOpts: options}
	}
	_, err := queue.InsertManyTx(ctx, tx, jobs)
	return err
}
