package store

import (
	"errors"
	"fmt"
	"net"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"wayout/internal/fault"
	"wayout/internal/pgtx"
	"wayout/migrations"
)

// The SQLSTATE codes, and classes of them, that a user can do something about.
const (
	badProtocol   = "08P01" // all that PgBouncer raises
	unsupported   = "0A000"
	badData       = "22"
	readOnly      = "25006"
	badLogin      = "28"
	noDatabase    = "3D000"
	badStatement  = "42"
	noRight       = "42501"
	noColumn      = "42703"
	noSetting     = "42704"
	noTable       = "42P01"
	lockTimeout   = "55P03"
	missingFile   = "58P01"
	internalError = "XX000" // all that PostGIS raises
)

const (
	migrateRemedy = "run plan migrate as the role that writes, on the primary server"
	writeRemedy   = "connect to a server and with a role that can write"
)

// explain gives the errors that will not pass by themselves a remedy, and marks them as bad input.
func explain(err error) error {
	if errors.Is(err, migrations.ErrNewerSchema) || errors.Is(err, ErrNotFound) {
		return fault.Input(err)
	}
	if errors.Is(err, migrations.ErrNoSchema) || errors.Is(err, migrations.ErrOlderSchema) {
		return fault.Input(fmt.Errorf("%w; %s", err, migrateRemedy))
	}
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	if _, failed := errors.AsType[*pgconn.ConnectError](err); failed {
		if ok && (refusal.Code == noDatabase || strings.HasPrefix(refusal.Code, badLogin)) {
			return fault.Input(fmt.Errorf("cannot reach the database: %w; %s", cause(err), connectRemedy(err)))
		}
		return fmt.Errorf("cannot reach the database: %w", cause(err))
	}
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
		remedy = "to write, a role must own the schema wayout or be able to create it; to read, it needs USAGE on it; both need USAGE on the schema of PostGIS"
	case code == noTable, code == noColumn:
		remedy = "if the schema wayout is missing or older than this program, " + migrateRemedy
	case code == lockTimeout:
		return fmt.Errorf("gave up waiting for a lock in the database: %w; end the session that holds it, or raise lock_timeout", err)
	case code == readOnly:
		remedy = writeRemedy
	case strings.HasPrefix(code, badData):
		remedy = "names must be UTF-8 text without NUL characters, and the database's encoding must hold them"
	default:
		return err
	}
	return fault.Input(fmt.Errorf("the database says: %s; %s", refusal.Message, remedy))
}

// explainConnect says in one line why the first connection failed.
func explainConnect(err error, url string, config *pgx.ConnConfig) error {
	why := cause(err)
	if refusesSetting(err) && strings.Contains(url, "password=") {
		why = errors.New("it refuses a setting, which is not named here since it may be part of a password that lacks its quotes or percent-encoding")
	}
	return fault.Input(fmt.Errorf("cannot reach the database at %s, port %d: %w; %s", config.Host, config.Port, why, connectRemedy(err)))
}

func refusesSetting(err error) bool {
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	return ok && (refusal.Code == noSetting || refusal.Code == badProtocol && strings.Contains(refusal.Message, "startup parameter"))
}

func connectRemedy(err error) string {
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	switch {
	case errors.Is(err, pgtx.ErrAllInUse):
		return "check that the server is up, and that a pooler's pool_size covers all its clients"
	case !ok:
		return "start it, or name another with --db or DATABASE_URL"
	case refusal.Code == noDatabase:
		return "create it with createdb, or name another with --db or DATABASE_URL"
	case strings.HasPrefix(refusal.Code, badLogin):
		return "check the user and password in --db or DATABASE_URL"
	case pgtx.IsFull(err):
		return "close other connections, or raise max_connections or the CONNECTION LIMIT of the role or database"
	case refusesSetting(err):
		return "take it out of the URL and PGOPTIONS; behind a pooler, use ALTER ROLE ... SET"
	case refusal.Code == badProtocol && strings.Contains(refusal.Message, "statement pooling"):
		return "set the pooler's pool_mode to transaction or session"
	}
	return "see the log of the server or its pooler, and try again"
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
