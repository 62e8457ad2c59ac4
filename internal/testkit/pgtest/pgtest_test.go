package pgtest_test

import (
	"testing"

	"wayout/internal/testkit/pgtest"
)

func TestDatabasesArePrivate(t *testing.T) {
	first, second := pgtest.Connect(t, pgtest.URL(t)), pgtest.Connect(t, pgtest.URL(t))
	pgtest.Exec(t, first, "CREATE TABLE mine (geom geometry)")
	if pgtest.Value[bool](t, second, "SELECT to_regclass('mine') IS NOT NULL") {
		t.Error("one database shows another's table")
	}
}
