package store

import (
	"fmt"
	"strings"
	"testing"

	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/migrations"
)

func TestOnlyLastingRefusalsAreBadInput(t *testing.T) {
	t.Parallel()
	url := pgtest.BareURL(t)
	refusal := func(sql string) error {
		_, err := pgtest.Connect(t, url).Exec(t.Context(), sql)
		return err
	}
	for want, err := range map[string]error{
		"and so does its server; install it": fmt.Errorf("%w: %w", migrations.ErrNoPostGIS, refusal("CREATE EXTENSION not_installed")),
		"with a role that can write":         refusal("BEGIN READ ONLY; CREATE TABLE t ()"),
	} {
		if err = explain(err); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
	for _, sql := range []string{"SET statement_timeout = 1; SELECT pg_sleep(9)", "SELECT pg_terminate_backend(pg_backend_pid())"} {
		if err := explain(refusal(sql)); err == nil || fault.IsInput(err) {
			t.Errorf("%s: error %v, want one that may pass", sql, err)
		}
	}
}
