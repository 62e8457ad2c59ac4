package batch

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
)

// Each machine has a queue, and its workers fetch from no other, so they are never handed a job
// that they cannot do. A job that needs files starts in the queue of the machine that saw them, and
// a plan in that of the machine that ingested its city. A worker with time to spare moves into its
// own queue what waits in any other, if it can do it.

func queueOf(host string) string { return fmt.Sprintf("host-%.16x", sha256.Sum256([]byte(host))) }

// River takes low numbers first. What few machines can do comes before what all can.
var priorities = map[Kind]int{Export: 1, Ingest: 2, Plan: 3}

// A ticket is the argument of a River job.
type ticket struct {
	Run int64 `json:"run"`
}

func (ticket) Kind() string { return "run" }

// handOut gives River the runs that have just been queued on a host.
func handOut(ctx context.Context, queue *river.Client[pgx.Tx], tx pgx.Tx, runs []int64, host string) error {
	ready, err := findPending(ctx, tx, "FROM wayout.run r WHERE id = ANY ($1) ORDER BY id", runs)
	if err != nil || len(ready) == 0 {
		return err
	}
	jobs := make([]river.InsertManyParams, len(ready))
	for i, p := range ready {
		// A run counts its own attempts. River must not give up first, or the run would never end.
		options := &river.InsertOpts{Queue: queueOf(cmp.Or(p.files.Host, host)), Priority: priorities[p.kind], MaxAttempts: 30_000}
		jobs[i] = river.InsertManyParams{Args: ticket{p.id}, InsertOpts: options}
	}
	_, err = queue.InsertManyTx(ctx, tx, jobs)
	return err
}

// A pending run is known only as far as is needed to find it a worker.
type pending struct {
	assignment // without its task
	files      hostFiles
	unseen     time.Duration // since a worker that could do it last looked
}

// findPending takes the end of a query that calls its runs r, from FROM on.
func findPending(ctx context.Context, tx pgx.Tx, query string, args ...any) ([]pending, error) {
	rows, _ := tx.Query(ctx, `SELECT r.city, r.kind, coalesce(r.name, ''), CASE WHEN r.kind <> 'plan' THEN r.task -> 'files' END,
		now() - r.doable_at, r.id `+query, args...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (p pending, err error) {
		var files []byte
		err = row.Scan(&p.city, &p.kind, &p.name, &files, &p.unseen, &p.id)
		_ = json.Unmarshal(files, &p.files) // without them any worker takes the run, and reports a damaged task
		return p, err
	})
}

// adoptable leaves a job for a second to the workers of its queue, so that it is not passed to and fro.
const adoptable = "j.state = 'available' AND j.queue <> $1 AND j.scheduled_at < now() - interval '1 second'"

// adopt moves jobs from other queues into this machine's, as many as the worker has room for.
func (w *worker) adopt(ctx context.Context) error {
	room := w.Jobs - int(w.busy.Load())
	if room <= 0 {
		return nil
	}
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		var own int
		err := tx.QueryRow(ctx, "SELECT count(*) FROM wayout.river_job WHERE state = 'available' AND queue = $1 AND scheduled_at <= now()", queueOf(w.Host)).Scan(&own)
		if room -= own; err != nil || room <= 0 {
			return err
		}
		others, err := findPending(ctx, tx, `FROM wayout.river_job j JOIN wayout.run r ON r.id = (j.args -> 'run')::bigint
			WHERE `+adoptable+` AND r.id <> ALL (coalesce($2::bigint[], '{}')) ORDER BY j.priority, j.id LIMIT 200`, queueOf(w.Host), w.beyond)
		var chosen []int64
		for _, p := range others {
			if len(chosen) == room {
				break
			}
			if p.files.visibleFrom(w.Host) {
				chosen = append(chosen, p.id)
			} else {
				w.beyond = append(w.beyond, p.id)
			}
		}
		if len(chosen) > 0 {
			_, err = tx.Exec(ctx, `UPDATE wayout.river_job SET queue = $1, scheduled_at = now() WHERE id IN (
				SELECT id FROM wayout.river_job j WHERE `+adoptable+` AND (args -> 'run')::bigint = ANY ($2) FOR UPDATE SKIP LOCKED)`, queueOf(w.Host), chosen)
		}
		return err
	})
}

// sendBack returns an adopted job whose files have changed since.
func (w *worker) sendBack(ctx context.Context, job int64, host string) error {
	return w.db.Write(ctx, func(tx pgx.Tx) error {
		_, err := tx.Exec(ctx, "UPDATE wayout.river_job SET queue = $2 WHERE id = $1", job, queueOf(host))
		return err
	})
}

const (
	surveyInterval = 15 * time.Second
	// unattended is how long no fitting worker has looked at a job before its record says so.
	unattended = 4 * surveyInterval
	// patience is how long that may last before the job fails.
	patience   = 12 * time.Hour
	noneToRead = "no worker that can read its files is running"
)

// survey looks at the queued runs that need files. It vouches for those that this worker could do,
// however busy it is, and gives up on those that nobody has vouched for in a long time.
func (w *worker) survey(ctx context.Context) error {
	var lost []pending
	err := w.db.Write(ctx, func(tx pgx.Tx) error {
		queued, err := findPending(ctx, tx, "FROM wayout.run r WHERE finished_at IS NULL AND status = 'queued' AND kind <> 'plan'")
		if err != nil {
			return err
		}
		var doable, neglected []int64
		w.beyond = nil
		for _, p := range queued {
			if p.files.visibleFrom(w.Host) {
				if p.unseen > surveyInterval {
					doable = append(doable, p.id)
				}
				continue
			}
			if w.beyond = append(w.beyond, p.id); p.unseen > patience {
				lost = append(lost, p)
			} else if p.unseen > unattended {
				neglected = append(neglected, p.id)
			}
		}
		const chosen = "id IN (SELECT id FROM wayout.run WHERE id = ANY ($1) AND status = 'queued' FOR UPDATE SKIP LOCKED)"
		var marks pgx.Batch
		marks.Queue("UPDATE wayout.run SET doable_at = now(), error = nullif(error, $2) WHERE "+chosen, doable, noneToRead)
		marks.Queue("UPDATE wayout.run SET error = $2 WHERE error IS NULL AND "+chosen, neglected, noneToRead)
		return tx.SendBatch(ctx, &marks).Close()
	})
	for _, p := range lost {
		if ignoreEnded(err) == nil {
			err = w.fail(ctx, p.assignment, fmt.Errorf("for %.0f hours no worker could read the files as %s saw them; run one there", patience.Hours(), p.files.Host))
		}
	}
	return ignoreEnded(err)
}
