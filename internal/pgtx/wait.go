package pgtx

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// IsFull reports whether err says that a server, database or role is at its limit of connections.
func IsFull(err error) bool {
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	return ok && refusal.Code == "53300"
}

// ErrAllInUse is the likely cause when a pool, this process's own or a pooler's, gives no answer.
var ErrAllInUse = errors.New("no answer; all connections of this process or of a pooler may be in use")

// waitForConnection begins a transaction as soon as there is a connection for it.
func waitForConnection(ctx context.Context, pool *pgxpool.Pool, options pgx.TxOptions) (pgx.Tx, error) {
	limited, cancel := context.WithTimeout(ctx, waitLimit)
	defer cancel()
	warn := func(cause error) {
		logOf(ctx).Warn("waiting for a connection to the database", "cause", cause, "limit", waitLimit.String())
	}
	silent := time.AfterFunc(quietTime, func() { warn(ErrAllInUse) })
	defer silent.Stop()
	for cause := ErrAllInUse; ; {
		tx, err := pool.BeginTx(limited, options)
		switch {
		case IsFull(err):
			if cause, _ = errors.AsType[*pgconn.PgError](err); silent.Stop() {
				warn(cause)
			}
		case err != nil && limited.Err() != nil:
			return nil, fmt.Errorf("got no connection to the database: %w (%w)", cause, limited.Err())
		default:
			return tx, err
		}
		select {
		case <-limited.Done():
		case <-time.After(time.Second / 2):
		}
	}
}

// reportLocks says, until ctx ends, whom a process of the server is waiting for.
func reportLocks(ctx context.Context, pool *pgxpool.Pool, process int32) {
	for reported := ""; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(quietTime):
		}
		holders, err := blockersOf(ctx, pool, process)
		switch {
		case ctx.Err() != nil:
		case err != nil && reported == "":
			reported = err.Error()
			logOf(ctx).Warn("the database is slow to answer, and there is no connection to ask whether a lock is the cause", "error", err)
		case holders != "" && holders != reported:
			reported = holders
			logOf(ctx).Warn("waiting for a lock in the database", "held_by", holders)
		}
	}
}

func blockersOf(ctx context.Context, pool *pgxpool.Pool, process int32) (holders string, err error) {
	ctx, cancel := context.WithTimeout(ctx, quietTime)
	defer cancel()
	err = pool.QueryRow(ctx, `SELECT coalesce(string_agg(concat_ws(' ', 'process', pid, 'of ' || usename, '(' || nullif(application_name, '') || ')'), ', ' ORDER BY pid), '')
		FROM unnest(pg_blocking_pids($1)) pid LEFT JOIN pg_stat_activity USING (pid)`, process).Scan(&holders)
	return holders, err
}
