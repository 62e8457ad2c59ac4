// Package migrations creates the schema wayout and keeps it up to date. The numbered SQL files
// beside it are embedded; one that has been released never changes.
package migrations

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"wayout/internal/pgtx"
)

//go:embed *.sql
var files embed.FS

var (
	names, _ = fs.Glob(files, "*.sql") // the one at index i makes version i+1
	latest   = len(names)
)

const (
	// queueVersion is the version of River's tables. Raise it only together with a new file.
	queueVersion = 8
	// lockKey names the advisory lock that a migration holds alone and that writers share.
	lockKey = 0x7761796f7574 // "wayout"
)

var (
	// ErrNoSchema marks a database that has never been migrated.
	ErrNoSchema = errors.New("the database has no schema wayout")
	// ErrOlderSchema marks a database that lacks some of this program's migrations.
	ErrOlderSchema = errors.New("the database schema is older than this program")
	// ErrNewerSchema marks a database that a later version of the program has migrated.
	ErrNewerSchema = errors.New("the database schema is newer than this program")
	// ErrNoPostGIS marks a database that lacks PostGIS, and in which it could not be created.
	ErrNoPostGIS = errors.New("the database lacks PostGIS")
)

// Apply runs the migrations that the database lacks. Any number of processes may call it at once.
// If there are none to run it only reads, and needs no right but USAGE on the schema.
func Apply(ctx context.Context, pool *pgxpool.Pool) error {
	if err := Check(ctx, pool); !errors.Is(err, ErrNoSchema) && !errors.Is(err, ErrOlderSchema) {
		return err
	}
	// A lock for the whole session would stay behind in a pooler. So each step takes its own, and
	// then finds out what is left to do.
	for done := false; !done; {
		err := pgtx.Write(ctx, pool, func(tx pgx.Tx) (err error) {
			if _, err = tx.Exec(ctx, "SELECT pg_advisory_xact_lock($1)", lockKey); err == nil {
				done, err = step(ctx, tx)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Check returns ErrNoSchema or ErrOlderSchema if Apply has work to do. It changes nothing.
func Check(ctx context.Context, pool *pgxpool.Pool) error {
	return pgtx.Read(ctx, pool, func(tx pgx.Tx) error {
		current, err := version(ctx, tx)
		switch {
		case err != nil || current >= latest:
			return err
		case current == 0:
			return ErrNoSchema
		}
		return fmt.Errorf("%w (version %d against %d)", ErrOlderSchema, current, latest)
	})
}

// Hold keeps migrations from running until tx ends. It returns ErrNewerSchema if this program
// must not write to the database.
func Hold(ctx context.Context, tx pgx.Tx) error {
	if _, err := tx.Exec(ctx, "SELECT pg_advisory_xact_lock_shared($1)", lockKey); err != nil {
		return err
	}
	var current int
	if err := tx.QueryRow(ctx, selectVersion).Scan(&current); err != nil {
		return err
	}
	if current > latest {
		return fmt.Errorf("%w (version %d against %d); upgrade the program", ErrNewerSchema, current, latest)
	}
	return nil
}

const selectVersion = "SELECT coalesce(max(version_id), 0) FROM wayout.schema_version"

// version looks in the catalog's tables, since to_regclass may answer from a cache that is older
// than the lock.
func version(ctx context.Context, tx pgx.Tx) (current int, err error) {
	var exists bool
	err = tx.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = 'wayout' AND tablename = 'schema_version')").Scan(&exists)
	if err == nil && exists {
		err = tx.QueryRow(ctx, selectVersion).Scan(&current)
	}
	return current, err
}

// step runs one of River's migrations, some of which cannot share a transaction, or else all of
// Wayout's own, so that an upgrade is whole or not at all.
func step(ctx context.Context, tx pgx.Tx) (done bool, err error) {
	current, err := version(ctx, tx)
	if err != nil || current >= latest {
		return true, err
	}
	if err := prepare(ctx, tx); err != nil {
		return false, err
	}
	if stepped, err := stepQueue(ctx, tx); err != nil || stepped {
		return false, err
	}
	for i := current; i < latest; i++ {
		if err := runFile(ctx, tx, names[i], i+1); err != nil {
			return false, fmt.Errorf("migration %s: %w", names[i], err)
		}
	}
	return true, nil
}

func prepare(ctx context.Context, tx pgx.Tx) error {
	if _, err := tx.Exec(ctx, "CREATE EXTENSION IF NOT EXISTS postgis"); err != nil {
		return fmt.Errorf("%w: %w", ErrNoPostGIS, err)
	}
	// PostGIS may live in a schema of its own. Views and functions bind their names once, here. A
	// search path skips a schema that the role may not use, whereas to_regtype says so.
	// CREATE SCHEMA IF NOT EXISTS would demand the right to create even if it does exist.
	_, err := tx.Exec(ctx, `SELECT set_config('search_path', home, true), to_regtype(home || '.geometry')
			FROM (SELECT extnamespace::regnamespace::text AS home FROM pg_extension WHERE extname = 'postgis') postgis;
		DO $$ BEGIN IF to_regnamespace('wayout') IS NULL THEN CREATE SCHEMA wayout; END IF; END $$;
		CREATE TABLE IF NOT EXISTS wayout.schema_version (
			id         integer PRIMARY KEY GENERATED BY DEFAULT AS IDENTITY,
			version_id bigint NOT NULL,
			is_applied boolean NOT NULL,
			tstamp     timestamp NOT NULL DEFAULT now())`)
	return err
}

func stepQueue(ctx context.Context, tx pgx.Tx) (stepped bool, err error) {
	migrator, err := rivermigrate.New(riverpgxv5.New(nil), &rivermigrate.Config{Schema: "wayout", Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return false, err
	}
	applied, err := migrator.ExistingVersionsTx(ctx, tx)
	if err != nil || len(applied) >= queueVersion {
		return false, err
	}
	_, err = migrator.MigrateTx(ctx, tx, rivermigrate.DirectionUp, &rivermigrate.MigrateOpts{MaxSteps: 1}) //nolint:staticcheck // deprecated because several steps cannot share a transaction
	return true, err
}

func runFile(ctx context.Context, tx pgx.Tx, name string, version int) error {
	sql, err := files.ReadFile(name)
	if err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, string(sql)); err != nil {
		return err
	}
	_, err = tx.Exec(ctx, "INSERT INTO wayout.schema_version (version_id, is_applied) VALUES ($1, true)", version)
	return err
}
