package store

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"wayout/internal/fault"
	"wayout/migrations"
)

// The SQLSTATE codes, and classes of them, that a user can do something about.
const (
	unsupported   = "0A000"
	badData       = "22"
	badLogin      = "28"
	readOnly      = "25006"
	noDatabase    = "3D000"
	badStatement  = "42"
	noRight       = "42501"
	missingFile   = "58P01"
	internalError = "XX000" // all that PostGIS raises
)

// explain gives the errors that will not pass by themselves a remedy, and marks them as bad input.
func explain(err error) error {
	if errors.Is(err, migrations.ErrNewerSchema) || errors.Is(err, ErrNotFound) {
		return fault.Input(err)
	}
	if failed, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		return fmt.Errorf("cannot reach the database: %w", cause(failed))
	}
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	if !ok || fault.IsInput(err) {
		return err
	}
	var remedy string
	switch code := refusal.Code; {
	case errors.Is(err, migrations.ErrNoPostGIS) && code == noRight:
		return fault.Input(fmt.Errorf("%w, and this role may not create it; have a superuser run CREATE EXTENSION postgis there", migrations.ErrNoPostGIS))
	case errors.Is(err, migrations.ErrNoPostGIS) && (code == unsupported || code == missingFile):
		return fault.Input(fmt.Errorf("%w, and so does its server; install it there (on Debian or Ubuntu: postgresql-postgis)", migrations.ErrNoPostGIS))
	case code == noRight:
		remedy = "to write, a role must own the schema wayout or be able to create it; to read, it needs USAGE on it"
	case code == readOnly:
		remedy = "connect to a server and with a role that can write"
	case strings.HasPrefix(code, badData):
		remedy = "names must be UTF-8 text without NUL characters, and the database's encoding must hold them"
	default:
		return err
	}
	return fault.Input(fmt.Errorf("the database says: %s; %s", refusal.Message, remedy))
}

// explainConnect says in one line why the first connection failed.
func explainConnect(ctx context.Context, err error, config *pgx.ConnConfig) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	remedy := "start it, or name another with --db or DATABASE_URL"
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		switch {
		case refusal.Code == noDatabase:
			remedy = "create it with createdb, or name another with --db or DATABASE_URL"
		case strings.HasPrefix(refusal.Code, badLogin):
			remedy = "check the user and password in --db or DATABASE_URL"
		default:
			remedy = "see the server's log, and try again"
		}
	}
	return fault.Input(fmt.Errorf("cannot reach the database at %s, port %d: %w; %s", config.Host, config.Port, cause(err), remedy))
}

// cause picks the telling error from those of several attempts to connect.
func cause(err error) error {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		return errors.New(refusal.Message)
	}
	if failed, ok := errors.AsType[*net.OpError](err); ok {
		return failed.Err
	}
	if failed, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		err = failed.Unwrap()
	}
	line, _, _ := strings.Cut(err.Error(), "\n")
	return errors.New(line)
}
