package batch

import (
	"context"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"

	"wayout/internal/pgtx"
)

// A goal is the batch that a worker works towards the end of.
type goal struct {
	batch int64 // or allBatches

	open     int       // runs, when last counted
	since    time.Time // when that last changed, or the worker was last busy, or said why it waits
	reported map[string]bool
}

const (
	allBatches = 0
	// stallTime is how long a worker waits for its batch without saying why.
	stallTime = 5 * time.Second
	inGoal    = "r.finished_at IS NULL AND $1::bigint IN (r.batch_id, 0)"
)

// reached reports whether all runs of the goal have ended. If they are not getting on, it logs why.
func (w *worker) reached(ctx context.Context, g *goal) (ended bool, err error) {
	err = pgtx.Read(ctx, w.db.Pool(), func(tx pgx.Tx) error {
		var open int
		if err := tx.QueryRow(ctx, "SELECT count(*) FROM wayout.run r WHERE "+inGoal, g.batch).Scan(&open); err != nil {
			return err
		}
		ended = open == 0
		if open != g.open || w.working.Load() > 0 {
			g.open, g.since, g.reported = open, time.Now(), map[string]bool{}
		}
		if ended || time.Since(g.since) < stallTime {
			return nil
		}
		g.since = time.Now()
		return w.explainStall(ctx, tx, g)
	})
	return ended && err == nil, err
}

// explainStall logs each reason once for as long as nothing moves.
func (w *worker) explainStall(ctx context.Context, tx pgx.Tx, g *goal) error {
	rows, _ := tx.Query(ctx, `SELECT CASE WHEN status = 'running' THEN 'running on ' || worker ELSE coalesce(
			(SELECT 'taking turns with run ' || min(id) FROM wayout.run WHERE target = r.target AND status = 'running'),
			CASE WHEN id = ANY ($2) THEN 'needs a worker that can read the files as ' || (task -> 'files' ->> 'host') || ' saw them' END,
			'to be tried again after: ' || error, 'queued') END,
		count(*), bool_and(status = 'running')
		FROM wayout.run r WHERE status <> 'waiting' AND `+inGoal+` GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 10`, g.batch, w.beyond)
	var (
		reason  string
		count   int
		running bool
	)
	_, err := pgx.ForEachRow(rows, []any{&reason, &count, &running}, func() error {
		level := slog.LevelWarn
		if running {
			level = slog.LevelInfo
		}
		if !g.reported[reason] {
			g.reported[reason] = true
			w.Log.Log(ctx, level, "the batch is waiting", "jobs", count, "why", reason)
		}
		return nil
	})
	return err
}
