// Package store keeps road networks and plans in PostGIS, and gives them back exactly as they went
// in. Every write is one transaction, so readers see all of it or none.
//
// The database is PostgreSQL 14 or later with PostGIS 3. No error holds a password. A wait for a
// lock or a connection is reported to slog's default logger, and ends after ten minutes.
package store

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"wayout/internal/fault"
	"wayout/internal/pgtx"
	"wayout/migrations"
)

// ErrNotFound marks a city, snapshot or plan that the database does not hold.
var ErrNotFound = errors.New("not in the database")

// A Store is a database with the schema wayout. It is safe for concurrent use.
type Store struct {
	pool *pgxpool.Pool
}

// Close ends the connections, once those in use are free.
func (s *Store) Close() { s.pool.Close() }

// Pool returns the store's connections, for queries of the caller's own.
func (s *Store) Pool() *pgxpool.Pool { return s.pool }

// Write runs change in one transaction, unless the schema is newer than this program.
func (s *Store) Write(ctx context.Context, change func(pgx.Tx) error) error {
	return explain(pgtx.Write(ctx, s.pool, func(tx pgx.Tx) error {
		if err := migrations.Hold(ctx, tx); err != nil {
			return err
		}
		return change(tx)
	}))
}

// read runs look on one unchanging state of the database.
func (s *Store) read(ctx context.Context, look func(pgx.Tx) error) error {
	return explain(pgtx.Read(ctx, s.pool, look))
}

// lockCity returns the id of a city, which it adds if it is new. Until tx ends, nobody else writes
// anything of that city.
func lockCity(ctx context.Context, tx pgx.Tx, name string) (id int32, err error) {
	_, err = tx.Exec(ctx, `INSERT INTO wayout.city (name) SELECT $1
		WHERE NOT EXISTS (SELECT FROM wayout.city WHERE name = $1) ON CONFLICT DO NOTHING`, name)
	if err == nil {
		err = tx.QueryRow(ctx, "SELECT id FROM wayout.city WHERE name = $1 FOR NO KEY UPDATE", name).Scan(&id)
	}
	return id, err
}

const maxNameLength = 200

// CheckName returns an error if name cannot name a city or a plan.
func CheckName(name string) error {
	switch {
	case name == "":
		return fault.Input(errors.New("a name cannot be empty"))
	case utf8.RuneCountInString(name) > maxNameLength:
		return fault.Input(fmt.Errorf("the name %.20q... is too long; use at most %d characters", name, maxNameLength))
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) || name != strings.TrimSpace(name):
		return fault.Input(fmt.Errorf("the name %q must be one line of UTF-8 text with no space at its ends", name))
	}
	return nil
}
