// Package migrations creates the schema wayout and keeps it up to date. The numbered SQL files
// beside it are embedded; one that has been released never changes.
package migrations

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"log/slog"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"
)

//go:embed *.sql
var files embed.FS

const (
	// latest is the number of the last file.
	latest = 6
	// queueVersion is the version of River's tables that goes with it. Raise it only with latest.
	queueVersion = 8
	// lockKey names the advisory lock that a migration holds alone and that writers share.
	lockKey = 0x7761796f7574 // "wayout"
)

var (
	// ErrNewerSchema marks a database that a later version of the program has migrated.
	ErrNewerSchema = errors.New("the database schema is newer than this program")
	// ErrNoPostGIS marks a database that lacks PostGIS, and in which it could not be created.
	ErrNoPostGIS = errors.New("the database lacks PostGIS")
)

// Apply runs the migrations that the database lacks. Any number of processes may call it at once.
// If there are none to run it only reads, and needs no right but USAGE on the schema.
func Apply(ctx context.Context, pool *pgxpool.Pool) error {
	if current, err := version(ctx, pool); err != nil || current >= latest {
		return err
	}
	// All the work shares the connection that holds the lock, so neither can outlive the other.
	config := pool.Config()
	config.MinConns, config.MinIdleConns, config.MaxConns = 0, 0, 1
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		_, err := conn.Exec(ctx, "SELECT pg_advisory_lock($1)", lockKey)
		return err
	}
	locked, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return err
	}
	defer locked.Close()
	if current, err := version(ctx, locked); err != nil || current >= latest {
		return err
	}
	for _, step := range []func(context.Context, *pgxpool.Pool) error{createPostGIS, createSchema, migrateQueue, migrateTables} {
		if err := step(ctx, locked); err != nil {
			return err
		}
	}
	return nil
}

// Hold keeps migrations from running until tx ends. It returns ErrNewerSchema if this program
// must not write to the database.
func Hold(ctx context.Context, tx pgx.Tx) error {
	if _, err := tx.Exec(ctx, "SELECT pg_advisory_xact_lock_shared($1)", lockKey); err != nil {
		return err
	}
	var current int64
	if err := tx.QueryRow(ctx, selectVersion).Scan(&current); err != nil {
		return err
	}
	if current > latest {
		return fmt.Errorf("%w (version %d against %d); upgrade the program", ErrNewerSchema, current, latest)
	}
	return nil
}

const selectVersion = "SELECT coalesce(max(version_id), 0) FROM wayout.schema_version"

func version(ctx context.Context, pool *pgxpool.Pool) (current int64, err error) {
	var exists bool
	err = pool.QueryRow(ctx, "SELECT to_regclass('wayout.schema_version') IS NOT NULL").Scan(&exists)
	if err == nil && exists {
		err = pool.QueryRow(ctx, selectVersion).Scan(&current)
	}
	return current, err
}

func createPostGIS(ctx context.Context, pool *pgxpool.Pool) error {
	if _, err := pool.Exec(ctx, "CREATE EXTENSION IF NOT EXISTS postgis"); err != nil {
		return fmt.Errorf("%w: %w", ErrNoPostGIS, err)
	}
	// PostGIS may live in a schema of its own. Views and functions bind their names once, here.
	_, err := pool.Exec(ctx, `SELECT set_config('search_path', extnamespace::regnamespace::text, false)
		FROM pg_extension WHERE extname = 'postgis'`)
	return err
}

// createSchema looks first, because IF NOT EXISTS demands the right to create even if it does exist.
func createSchema(ctx context.Context, pool *pgxpool.Pool) error {
	_, err := pool.Exec(ctx, "DO $$ BEGIN IF to_regnamespace('wayout') IS NULL THEN CREATE SCHEMA wayout; END IF; END $$")
	return err
}

func migrateQueue(ctx context.Context, pool *pgxpool.Pool) error {
	migrator, err := rivermigrate.New(riverpgxv5.New(pool), &rivermigrate.Config{Schema: "wayout", Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	applied, err := migrator.ExistingVersions(ctx)
	if err != nil || len(applied) >= queueVersion {
		return err
	}
	_, err = migrator.Migrate(ctx, rivermigrate.DirectionUp, &rivermigrate.MigrateOpts{TargetVersion: queueVersion})
	return err
}

func migrateTables(ctx context.Context, pool *pgxpool.Pool) error {
	db := stdlib.OpenDBFromPool(pool)
	defer db.Close()
	provider, err := goose.NewProvider(goose.DialectPostgres, db, files,
		goose.WithTableName("wayout.schema_version"), goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return err
	}
	_, err = provider.Up(ctx)
	return err
}
