package batch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"

	"wayout/internal/pgtx"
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
	setback               string // what befell the last attempt
	damage                error  // why the task cannot be read
}

// An outcome is how a run ended well.
type outcome struct {
	status         Status
	snapshot, plan int64
	stamp          string
}

var errEnded = errors.New("the run has ended")

func ignoreEnded(err error) error {
	if errors.Is(err, errEnded) {
		return nil
	}
	return err
}

func (w *worker) look(ctx context.Context, id int64) (a assignment, err error) {
	var task []byte
	err = pgtx.Read(ctx, w.db.Pool(), func(tx pgx.Tx) error {
		return tx.QueryRow(ctx, `SELECT id, city, kind, coalesce(name, ''), target, task, attempts, max_attempts,
			coalesce(snapshot_id, 0), coalesce(plan_id, 0), coalesce(error, '') FROM wayout.run WHERE id = $1 AND finished_at IS NULL`, id).
			Scan(&a.id, &a.city, &a.kind, &a.name, &a.target, &task, &a.attempts, &a.maxAttempts, &a.snapshot, &a.plan, &a.setback)
	})
	if errors.Is(err, pgx.ErrNoRows) {
		err = errEnded
	}
	a.damage = json.Unmarshal(task, &a.task)
	return a, err
}

// requeue is the change to a run that waits for a worker from now on.
const requeue = "status = 'queued', doable_at = now()"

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
		return update(ctx, tx, a.id, "status = 'running', attempts = $2, worker = $3, started_at = now(), error = NULL", a.attempts, w.name)
	})
}

// recordInterruption gives back an attempt that was stopped on purpose.
func (w *worker) recordInterruption(ctx context.Context, a assignment) error {
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		return update(ctx, tx, a.id, requeue+", attempts = $2", a.attempts-1)
	})
}

func (w *worker) recordSetback(ctx context.Context, a assignment, cause error) error {
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		return update(ctx, tx, a.id, requeue+", error = $2", storable(cause.Error()))
	})
}

// recordStumble is made without a lease, so it leaves alone a run that another worker has begun.
func (w *worker) recordStumble(ctx context.Context, run int64, cause error) error {
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		_, err := tx.Exec(ctx, "UPDATE wayout.run SET "+requeue+", error = $2 WHERE id = $1 AND (status = 'queued' OR status = 'running' AND worker = $3)",
			run, storable(cause.Error()), w.name)
		return err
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
		rows, _ = tx.Query(ctx, `UPDATE wayout.run SET `+requeue+`, snapshot_id = nullif($2::bigint, 0), plan_id = nullif($3::bigint, 0)
			WHERE parent_id = ANY ($1) AND status = 'waiting' RETURNING id`, ended, o.snapshot, o.plan)
		ready, err := pgx.CollectRows(rows, pgx.RowTo[int64])
		if err != nil {
			return err
		}
		return handOut(ctx, w.queue, tx, ready, w.Host)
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
