// Package pgtx runs transactions that never wait in silence or for ever. They leave nothing in their
// session, so they also work through a pooler that lends a connection for one transaction at a time.
package pgtx

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

const (
	// SilenceLimit is how long the server keeps the transaction of a process that says nothing. The
	// locks of a machine that froze or lost its power must not hold up the others for hours.
	SilenceLimit = time.Minute
	// waitLimit bounds the wait for a connection, and for a lock unless lock_timeout is set.
	waitLimit = 10 * time.Minute
	// quietTime is how long a wait goes unreported.
	quietTime = 3 * time.Second
)

type logKey struct{}

// WithLog returns a context whose transactions report their waits to log, not to slog's default.
func WithLog(ctx context.Context, log *slog.Logger) context.Context {
	return context.WithValue(ctx, logKey{}, log)
}

func logOf(ctx context.Context) *slog.Logger {
	if log, ok := ctx.Value(logKey{}).(*slog.Logger); ok {
		return log
	}
	return slog.Default()
}

var (
	writing = pgx.TxOptions{IsoLevel: pgx.ReadCommitted}
	reading = pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}
)

// Write runs change in a transaction, and commits it if that returns nil.
func Write(ctx context.Context, pool *pgxpool.Pool, change func(pgx.Tx) error) error {
	return run(ctx, pool, writing, change)
}

// Read runs look on one unchanging state of the database.
func Read(ctx context.Context, pool *pgxpool.Pool, look func(pgx.Tx) error) error {
	return run(ctx, pool, reading, look)
}

// Begin starts a transaction that the caller ends, and whose waits for locks are not reported.
func Begin(ctx context.Context, pool *pgxpool.Pool) (pgx.Tx, error) {
	tx, _, err := begin(ctx, pool, writing)
	return tx, err
}

func run(ctx context.Context, pool *pgxpool.Pool, options pgx.TxOptions, work func(pgx.Tx) error) error {
	tx, process, err := begin(ctx, pool, options)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback(ctx) }() // if it fails, the connection is closed
	watching, stop := context.WithCancel(ctx)
	defer stop()
	go reportLocks(watching, pool, process)
	if err := work(tx); err != nil {
		return err
	}
	return tx.Commit(ctx)
}

// begin also returns the server's process, which the connection does not know behind a pooler.
func begin(ctx context.Context, pool *pgxpool.Pool, options pgx.TxOptions) (tx pgx.Tx, process int32, err error) {
	if tx, err = waitForConnection(ctx, pool, options); err != nil {
		return nil, 0, err
	}
	// Compiling the store's plain scans takes longer than running them.
	err = tx.QueryRow(ctx, `SELECT pg_backend_pid(), ARRAY[set_config('jit', 'off', true),
		set_config('lock_timeout', coalesce(nullif(current_setting('lock_timeout'), '0'), $1), true),
		CASE WHEN $3 THEN set_config('idle_in_transaction_session_timeout', $2, true) END,
		set_config('tcp_keepalives_idle', '30', true), set_config('tcp_keepalives_interval', '10', true), set_config('tcp_keepalives_count', '3', true)]`,
		fmt.Sprint(waitLimit.Milliseconds()), fmt.Sprint(SilenceLimit.Milliseconds()), options == writing).Scan(&process, nil)
	if err != nil {
		_ = tx.Rollback(ctx)
		return nil, 0, err
	}
	return tx, process, nil
}
