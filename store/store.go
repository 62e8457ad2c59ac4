// Package store keeps road networks and plans in PostGIS, and gives them back exactly as they went
// in. Every write is one transaction, so readers see all of it or none.
//
// The database is PostgreSQL 14 or later with PostGIS 3. No error holds a password.
package store

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"wayout/internal/fault"
	"wayout/migrations"
)

// ErrNotFound marks a city, snapshot or plan that the database does not hold.
var ErrNotFound = errors.New("not in the database")

// A Store is a database with the schema wayout. It is safe for concurrent use.
type Store struct {
	pool *pgxpool.Pool
}

// Open connects to a database, and creates or migrates the schema if need be. The url has either
// of libpq's forms; what it leaves out comes from the PG* variables.
func Open(ctx context.Context, url string) (*Store, error) {
	config, err := parseURL(url)
	if err != nil {
		return nil, err
	}
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, explain(err)
	}
	if err = pool.Ping(ctx); err != nil {
		err = explainConnect(ctx, err, config.ConnConfig)
	} else {
		err = explain(migrations.Apply(ctx, pool))
	}
	if err != nil {
		pool.Close()
		return nil, err
	}
	return &Store{pool}, nil
}

// Close ends the connections, once those in use are free.
func (s *Store) Close() { s.pool.Close() }

// Pool returns the store's connections, for queries of the caller's own.
func (s *Store) Pool() *pgxpool.Pool { return s.pool }

func parseURL(url string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil || spillsPassword(config.ConnConfig) {
		// The parser's own message would quote the URL.
		return nil, fault.Input(errors.New("the database URL or a PG* variable is malformed, or names a file that cannot be read; " +
			"write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with any @ / ? # % in the password percent-encoded"))
	}
	conn := config.ConnConfig
	if conn.ConnectTimeout == 0 {
		conn.ConnectTimeout = 10 * time.Second
	}
	if conn.RuntimeParams["application_name"] == "" {
		conn.RuntimeParams["application_name"] = "wayout"
	}
	conn.RuntimeParams["client_encoding"] = "UTF8"
	return config, nil
}

// spillsPassword reports whether the @ that ends a password was taken for part of something else,
// which a message might then show.
func spillsPassword(conn *pgx.ConnConfig) bool {
	for key, value := range conn.RuntimeParams {
		if key != "application_name" && strings.Contains(key+value, "@") {
			return true
		}
	}
	return strings.Contains(conn.Host+conn.Database, "@")
}

// Write runs change in one transaction, unless the schema is newer than this program.
func (s *Store) Write(ctx context.Context, change func(pgx.Tx) error) error {
	return explain(pgx.BeginTxFunc(ctx, s.pool, pgx.TxOptions{IsoLevel: pgx.ReadCommitted}, func(tx pgx.Tx) error {
		// The locks of a machine that froze or lost its power must not hold up the others for hours.
		_, err := tx.Exec(ctx, `SET LOCAL idle_in_transaction_session_timeout = '1min';
			SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10; SET LOCAL tcp_keepalives_count = 3`)
		if err != nil {
			return err
		}
		if err := migrations.Hold(ctx, tx); err != nil {
			return err
		}
		return change(tx)
	}))
}

// read runs look on one unchanging state of the database.
func (s *Store) read(ctx context.Context, look func(pgx.Tx) error) error {
	return explain(pgx.BeginTxFunc(ctx, s.pool, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
		// Compiling these plain scans takes longer than running them.
		if _, err := tx.Exec(ctx, "SET LOCAL jit = off"); err != nil {
			return err
		}
		return look(tx)
	}))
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
