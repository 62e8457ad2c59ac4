// Package batch ingests and plans many cities through a queue in their database.
//
// Each city of a batch file is an ingest, each of its plans waits for that, and each output folder
// waits for its plan. The table wayout.run says what is to be done and what became of it; River
// only hands the ids of its rows to the workers. A job may be handed out twice, and does no harm then.
package batch

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"wayout/internal/pgtx"
	"wayout/store"
)

// A Kind says what a run does.
type Kind string

// The kinds, in the order in which they wait for each other.
const (
	Ingest Kind = "ingest"
	Plan   Kind = "plan"
	Export Kind = "export"
)

// A Status is the state of a run, as the comment on wayout.runs explains it.
type Status string

// The states in which a run can end.
const (
	Done       Status = "done"
	Unchanged  Status = "unchanged"
	Superseded Status = "superseded"
	Failed     Status = "failed"
	Skipped    Status = "skipped"
)

// A Run is the record of one job.
type Run struct {
	ID          int64   `json:"id"`
	City        string  `json:"city"`
	Kind        Kind    `json:"kind"`
	Name        string  `json:"name,omitempty"`
	Status      Status  `json:"status"`
	Attempts    int     `json:"attempts"`
	DurationS   float64 `json:"duration_s"`
	Snapshot    int64   `json:"snapshot_id,omitempty"`
	Plan        int64   `json:"plan_id,omitempty"`
	Exits       int     `json:"exits,omitempty"`
	EvacuationS int64   `json:"evacuation_s,omitempty"`
	Error       string  `json:"error,omitempty"`
}

// Runs returns the runs of a batch, in the order of its file.
func Runs(ctx context.Context, db *store.Store, batch int64) (runs []Run, err error) {
	err = pgtx.Read(ctx, db.Pool(), func(tx pgx.Tx) error {
		rows, _ := tx.Query(ctx, `SELECT r.id, r.city, r.kind, coalesce(r.name, ''), r.status, r.attempts, coalesce(r.duration_s, 0),
			coalesce(r.snapshot_id, 0), coalesce(r.plan_id, 0), coalesce(p.exits, 0), coalesce(p.evacuation_s, 0), coalesce(r.error, '')
			FROM wayout.runs r LEFT JOIN wayout.plans p USING (plan_id) WHERE r.batch_id = $1 ORDER BY r.id`, batch)
		runs, err = pgx.CollectRows(rows, pgx.RowToStructByPos[Run])
		return err
	})
	return runs, err
}

// storable returns text as PostgreSQL can hold it. Errors and paths may hold any bytes.
func storable(text string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", "\uFFFD"), "\uFFFD")
}
