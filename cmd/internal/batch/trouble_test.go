package batch

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"wayout/internal/testkit/pgtest"
)

// refuse makes the database raise an error, named as in PL/pgSQL, on the changes that when picks.
func (o office) refuse(condition, change, when string) {
	pgtest.Exec(o.t, o.conn, `CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE `+condition+`; END $$;
		CREATE TRIGGER refuse BEFORE `+change+` FOR EACH ROW WHEN (`+when+`) EXECUTE FUNCTION refuse()`)
}

func TestTheCauseOfAFailureReachesTheLogAndTheRecord(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ condition, change, when, want string }{
		"lasting, in the work":   {"check_violation", "INSERT ON wayout.snapshot", "true", "failed/skipped/skipped"},
		"lasting, at the start":  {"check_violation", "UPDATE ON wayout.run", "NEW.status = 'running'", "failed/skipped/skipped"},
		"lasting, at the end":    {"insufficient_privilege", "UPDATE ON wayout.run", "NEW.status = 'done'", "failed/skipped/skipped"},
		"passing, at the end":    {"disk_full", "UPDATE ON wayout.run", "NEW.status = 'done'", "failed 2/skipped/skipped"},
		"passing, in handing on": {"disk_full", "INSERT ON wayout.river_job", "NEW.priority = 3", "failed 2/skipped/skipped"},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t)
			o.refuse(c.condition, c.change, c.when)
			if runs := o.night(townA, c.want); !strings.Contains(runs[0].Error, c.condition) || !o.log.Has(c.condition) {
				t.Errorf("the record says %q; the log has it: %t", runs[0].Error, o.log.Has(c.condition))
			}
		})
	}
}

func TestAJobThatCannotBeStartedSaysWhyAndLosesNoAttempt(t *testing.T) {
	o := newOffice(t)
	batch := o.enqueue(townA)
	o.refuse("disk_full", "UPDATE ON wayout.run", "NEW.status = 'running'")
	o.until(Drain, "here", o.exists("wayout.runs WHERE status = 'queued' AND error LIKE '%disk_full%'"))
	if !o.log.Has("disk_full") {
		t.Error("the log lacks the cause")
	}
	pgtest.Exec(t, o.conn, "DROP FUNCTION refuse CASCADE")
	o.finish(batch, "done/done/done")
}

func TestAWorkerThatCanRecordNothingStopsWithTheCause(t *testing.T) {
	o := newOffice(t)
	o.enqueue(townA)
	o.refuse("insufficient_privilege", "UPDATE ON wayout.run", "NEW.status <> 'queued'")
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	if err := Serve(ctx, o.db, o.config("here")); err == nil || !strings.Contains(err.Error(), "insufficient_privilege") {
		t.Errorf("error = %v", err)
	}
}

func TestAnErrorOfRiversOwnIsLoggedOnce(t *testing.T) {
	o := newOffice(t)
	o.enqueue(townA)
	pgtest.Exec(t, o.conn, "CREATE SEQUENCE fetches")
	o.refuse("disk_full", "UPDATE ON wayout.river_job", "nextval('fetches') > 0")
	o.until(Serve, "here", o.exists("fetches WHERE last_value > 3"))
	if n := strings.Count(o.log.String(), "disk_full"); n != 1 {
		t.Errorf("the log has the cause %d times", n)
	}
}

func TestADamagedJobFailsAtOnce(t *testing.T) {
	o := newOffice(t)
	batch := o.enqueue(townA)
	pgtest.Exec(t, o.conn, `UPDATE wayout.run SET task = '{"files": 7}' WHERE kind = 'ingest'`)
	if runs := o.finish(batch, "failed/skipped/skipped"); !strings.Contains(runs[0].Error, "cannot read the job") {
		t.Errorf("error %q", runs[0].Error)
	}
}

func TestOnlyALongRowOfErrorsIsTooLong(t *testing.T) {
	var s spell
	fault := errors.New("down")
	s.note(fault)
	s.since = s.since.Add(-2 * outageLimit)
	for i, want := range []bool{false, false, false, true} {
		if got := s.note(fault); got != want {
			t.Errorf("error %d: too long is %t", i+2, got)
		}
	}
	if s.note(nil) || s.note(fault) {
		t.Error("the spell outlived a success")
	}
}

func TestALeaseDoesNotHoldUpVacuum(t *testing.T) {
	o := newOffice(t)
	o.must(withLease(t.Context(), o.db, 1, "target", func(ctx context.Context) error {
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
			if o.count(`pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'
				AND backend_xid IS NULL AND backend_xmin IS NULL`) == 1 {
				return ctx.Err()
			}
		}
		return errors.New("the lease keeps a snapshot")
	}))
}
