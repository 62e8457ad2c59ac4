// Package pgtest gives each test a PostGIS database of its own.
package pgtest

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
)

// Variable holds the URL of the server to test on. Its role must be a superuser.
const Variable = "WAYOUT_TEST_DATABASE_URL"

// Copying a database that has PostGIS is several times as fast as creating the extension.
const template = "wayout_test_template"

// URL returns the URL of a new database that holds PostGIS and nothing else, and that is dropped
// when the test ends. Without a server the test fails.
func URL(tb testing.TB) string {
	tb.Helper()
	server := serverURL(tb)
	createTemplate(tb, server)
	return createDatabase(tb, server, template)
}

// BareURL is like URL, but the database lacks PostGIS.
func BareURL(tb testing.TB) string {
	tb.Helper()
	return createDatabase(tb, serverURL(tb), "template0")
}

// EncodedURL is like BareURL, but the database has the given encoding.
func EncodedURL(tb testing.TB, encoding string) string {
	tb.Helper()
	return createDatabase(tb, serverURL(tb), "template0 LOCALE 'C' ENCODING "+encoding)
}

// Role creates a role with no rights but to log in. It returns the role's name, and the URL with
// which that role reaches the given database.
func Role(tb testing.TB, database string) (name, roleURL string) {
	tb.Helper()
	name, password := newName(), rand.Text()
	admin := Connect(tb, database)
	Exec(tb, admin, "CREATE ROLE "+name+" LOGIN PASSWORD '"+password+"'")
	tb.Cleanup(func() { Exec(tb, admin, "DROP OWNED BY "+name+" CASCADE; DROP ROLE "+name) })
	u := parse(tb, database)
	u.User = url.UserPassword(name, password)
	return name, u.String()
}

// Connect opens a connection that is closed when the test ends.
func Connect(tb testing.TB, database string) *pgx.Conn {
	tb.Helper()
	conn := connect(tb, database)
	tb.Cleanup(func() { hangUp(conn) })
	return conn
}

// Exec runs a statement that must succeed.
func Exec(tb testing.TB, conn *pgx.Conn, sql string, args ...any) {
	tb.Helper()
	if _, err := conn.Exec(context.Background(), sql, args...); err != nil {
		tb.Fatalf("%s: %v", sql, err)
	}
}

// Value runs a query that must return one value.
func Value[T any](tb testing.TB, conn *pgx.Conn, sql string, args ...any) T {
	tb.Helper()
	var value T
	if err := conn.QueryRow(context.Background(), sql, args...).Scan(&value); err != nil {
		tb.Fatalf("%s: %v", sql, err)
	}
	return value
}

func serverURL(tb testing.TB) string {
	tb.Helper()
	server := os.Getenv(Variable)
	if server == "" {
		tb.Fatalf("this test needs PostGIS: use make test or scripts/with-postgis.sh go test, or set %s", Variable)
	}
	return server
}

func createTemplate(tb testing.TB, server string) {
	tb.Helper()
	admin := connect(tb, server)
	defer hangUp(admin)
	Exec(tb, admin, "SELECT pg_advisory_lock(hashtext($1))", template)
	if Value[bool](tb, admin, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", template) {
		return
	}
	draft := newName()
	Exec(tb, admin, "CREATE DATABASE "+draft+" TEMPLATE template0")
	conn := connect(tb, withDatabase(tb, server, draft))
	Exec(tb, conn, "CREATE EXTENSION postgis")
	hangUp(conn)
	Exec(tb, admin, "ALTER DATABASE "+draft+" RENAME TO "+template)
}

func createDatabase(tb testing.TB, server, from string) string {
	tb.Helper()
	name := newName()
	admin := Connect(tb, server)
	Exec(tb, admin, "CREATE DATABASE "+name+" TEMPLATE "+from)
	tb.Cleanup(func() { Exec(tb, admin, "DROP DATABASE "+name+" WITH (FORCE)") })
	return withDatabase(tb, server, name)
}

func newName() string { return "wayout_test_" + strings.ToLower(rand.Text()) }

func withDatabase(tb testing.TB, server, name string) string {
	tb.Helper()
	u := parse(tb, server)
	u.Path = "/" + name
	return u.String()
}

func parse(tb testing.TB, database string) *url.URL {
	tb.Helper()
	u, err := url.Parse(database)
	if err != nil || u.Scheme == "" {
		tb.Fatalf("%s must be a URL such as postgresql://user@host/database", Variable)
	}
	return u
}

func connect(tb testing.TB, database string) *pgx.Conn {
	tb.Helper()
	conn, err := pgx.Connect(context.Background(), database)
	if err != nil {
		tb.Fatal(err)
	}
	return conn
}

func hangUp(conn *pgx.Conn) { _ = conn.Close(context.Background()) }
