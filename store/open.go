package store

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"wayout/internal/fault"
	"wayout/internal/pgtx"
	"wayout/migrations"
	"wayout/store/internal/dburl"
)

// An Access says what Connect does about the schema, and what it makes sure of.
type Access int

// The kinds of access.
const (
	// Migrator creates or migrates the schema if need be, as Open does.
	Migrator Access = iota
	// Reader changes nothing and does not look at the schema, so any role and any replica will do.
	Reader
	// Writer is Migrator, but refuses a database that would later refuse a city or a plan.
	Writer
)

// Options say how Connect opens a database.
type Options struct {
	Access Access
	// Connections, if set, is how many the store uses at most. They must all be there to be had.
	Connections int32
}

// Open connects to a database, and creates or migrates the schema if need be. The url has either
// of libpq's forms; what it leaves out comes from the PG* variables. It may name a pooler in
// session or transaction mode.
func Open(ctx context.Context, url string) (*Store, error) { return Connect(ctx, url, Options{}) }

// Connect is Open with options.
func Connect(ctx context.Context, url string, options Options) (*Store, error) {
	config, err := dburl.Parse(url)
	if err != nil {
		return nil, fault.Input(err)
	}
	if options.Connections > 0 {
		config.MaxConns = options.Connections
	}
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, explain(err)
	}
	s := &Store{pool}
	if err = s.reach(ctx, url, max(1, options.Connections)); err == nil {
		err = s.prepare(ctx, options.Access)
	}
	if err != nil {
		pool.Close()
		return nil, err
	}
	return s, nil
}

// CheckSchema returns migrations.ErrNoSchema or migrations.ErrOlderSchema, with the remedy, if the
// schema is not up to date.
func (s *Store) CheckSchema(ctx context.Context) error { return explain(migrations.Check(ctx, s.pool)) }

// reach makes sure of as many connections as needed. Each begins a transaction, since a pooler
// accepts more clients than it can serve at once.
func (s *Store) reach(ctx context.Context, url string, needed int32) error {
	config := s.pool.Config().ConnConfig
	for got := range needed {
		// Each host has the whole timeout to itself.
		limited, cancel := context.WithTimeout(ctx, config.ConnectTimeout*time.Duration(1+len(config.Fallbacks)))
		tx, err := s.pool.Begin(limited)
		if err != nil && limited.Err() != nil {
			err = pgtx.ErrAllInUse
		}
		cancel()
		switch {
		case err == nil:
			defer func() { _ = tx.Rollback(ctx) }()
		case ctx.Err() != nil:
			return ctx.Err()
		case got == 0:
			return explainConnect(err, url, config)
		default:
			return fault.Input(fmt.Errorf("this needs %d connections to the database, and got %d: %w; %s", needed, got, cause(err), connectRemedy(err)))
		}
	}
	return nil
}

func (s *Store) prepare(ctx context.Context, access Access) error {
	switch access {
	case Reader:
		return nil
	case Migrator:
		return explain(migrations.Apply(ctx, s.pool))
	}
	if err := explain(pgtx.Write(ctx, s.pool, func(tx pgx.Tx) error { return checkServer(ctx, tx) })); err != nil {
		return err
	}
	if err := s.prepare(ctx, Migrator); err != nil {
		return err
	}
	return s.Write(ctx, func(tx pgx.Tx) error {
		_, err := tx.Exec(ctx, "SELECT FROM wayout.city WHERE false FOR NO KEY UPDATE") // the right that every write needs first
		return err
	})
}

func checkServer(ctx context.Context, tx pgx.Tx) error {
	var (
		encoding string
		readOnly bool
	)
	err := tx.QueryRow(ctx, "SELECT current_setting('server_encoding'), current_setting('transaction_read_only')::boolean").Scan(&encoding, &readOnly)
	switch {
	case err != nil:
		return err
	case readOnly:
		return fault.Input(errors.New("the database is read-only, as a replica is; " + writeRemedy))
	case encoding != "UTF8" && encoding != "SQL_ASCII": // which keeps any bytes as they are
		return fault.Input(fmt.Errorf("the database's encoding is %s, which cannot hold every name on a map; "+
			"make another with createdb --encoding UTF8 --template template0, and move what is stored with pg_dump", encoding))
	}
	return nil
}
