package batch

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"wayout/internal/pgtx"
	"wayout/store"
)

// River tells a dead worker from a slow one only by a fixed time limit, and a large city may take
// hours. So a worker shows that it lives by holding an advisory lock on its job. The server frees
// the lock at once if the process dies, and after a minute of silence if its machine does.
//
// The lock belongs to a transaction, since a pooler may keep nothing longer. That transaction
// neither writes nor keeps a snapshot, so it does not hold up VACUUM.
const (
	heartbeat = 2 * time.Second
	// takeoverGrace is the time that a worker has to take the lock of a job that it fetched.
	takeoverGrace = 3 * time.Second
	lostWorker    = "its worker died or lost the database"
)

var errBusy = errors.New("another worker has it")

// withLease runs work while it holds the locks on a job and on its target, or returns errBusy.
// If the locks are lost, the context of work ends.
func withLease(ctx context.Context, db *store.Store, job int64, target string, work func(context.Context) error) error {
	lease, err := pgtx.Begin(ctx, db.Pool())
	if err != nil {
		return err
	}
	defer func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), recordTime)
		defer cancel()
		_ = lease.Rollback(ctx) // failing that, the connection is closed
	}()

	var held bool
	err = lease.QueryRow(ctx, `SELECT pg_try_advisory_xact_lock(hashtextextended('wayout job ' || $1::bigint, 0))
		AND pg_try_advisory_xact_lock(hashtextextended('wayout ' || $2, 0)),
		CASE WHEN current_setting('transaction_timeout', true) <> '0' THEN set_config('transaction_timeout', '0', true) END`, job, target).Scan(&held, nil)
	if err != nil {
		return err
	} else if !held {
		return errBusy
	}

	ctx, lose := context.WithCancelCause(ctx)
	defer lose(nil)
	finished, quiet := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(quiet)
		if err := beat(context.WithoutCancel(ctx), lease, finished); err != nil {
			lose(fmt.Errorf("lost the connection to the database: %w", err))
		}
	}()
	defer func() { close(finished); <-quiet }()
	return work(ctx)
}

// beat keeps a lease from being idle until finished is closed.
func beat(ctx context.Context, lease pgx.Tx, finished <-chan struct{}) error {
	for {
		select {
		case <-finished:
			return nil
		case <-time.After(heartbeat):
		}
		ctx, cancel := context.WithTimeout(ctx, pgtx.SilenceLimit/2)
		_, err := lease.Exec(ctx, "SELECT") // an empty statement would leave the snapshot of the last one in place
		cancel()
		if err != nil {
			return err
		}
	}
}

// takeOver puts back in the queue the running jobs whose lock nobody holds, and counts them. A job
// is without its lock for a moment when it ends, until River has noted that. So it is only
// suspected the first time, and taken if it is still so on the next call.
func (w *worker) takeOver(ctx context.Context) (count int64, err error) {
	err = w.db.Write(ctx, func(tx pgx.Tx) error {
		return tx.QueryRow(ctx, `WITH running AS MATERIALIZED (
				SELECT id FROM wayout.river_job WHERE state = 'running' AND attempted_at < now() - $1::interval FOR UPDATE SKIP LOCKED),
			unheld AS MATERIALIZED (
				SELECT id FROM running WHERE pg_try_advisory_xact_lock(hashtextextended('wayout job ' || id, 0))),
			freed AS (
				UPDATE wayout.river_job SET state = 'available' WHERE id IN (SELECT id FROM unheld) AND id = ANY ($2) RETURNING id, args),
			noted AS (
				UPDATE wayout.run SET `+requeue+`, error = $3 WHERE id IN (
					SELECT id FROM wayout.run WHERE status = 'running' AND id IN (SELECT (args -> 'run')::bigint FROM freed) FOR UPDATE SKIP LOCKED))
			SELECT (SELECT count(*) FROM freed), ARRAY(SELECT id FROM unheld EXCEPT SELECT id FROM freed)`,
			takeoverGrace, w.suspects, lostWorker).Scan(&count, &w.suspects)
	})
	if err == nil && count > 0 {
		w.Log.Warn("put the jobs of a lost worker back in the queue", "jobs", count)
	}
	return count, err
}
