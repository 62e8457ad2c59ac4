package pgtest

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A Server is a PostgreSQL server with default settings that belongs to one test, which may
// therefore crash it.
type Server struct {
	URL string // of an empty database

	tb          testing.TB
	script, dir string
}

// NewServer starts a server that is removed when the test ends.
func NewServer(tb testing.TB) *Server {
	tb.Helper()
	s := newServer(tb)
	s.URL = s.run("start", s.dir)
	return s
}

// Replica starts a read-only server that follows this one, and returns its URL.
func (s *Server) Replica() string {
	s.tb.Helper()
	replica := newServer(s.tb)
	return replica.run("follow", replica.dir, s.dir)
}

func newServer(tb testing.TB) *Server {
	tb.Helper()
	module, err := exec.CommandContext(tb.Context(), "go", "env", "GOMOD").Output()
	must(tb, err)
	s := &Server{tb: tb, dir: socketFolder(tb), script: filepath.Join(filepath.Dir(string(module)), "scripts", "postgis.sh")}
	tb.Cleanup(s.Crash)
	return s
}

func socketFolder(tb testing.TB) string {
	tb.Helper()
	dir, err := os.MkdirTemp("/tmp", "wayout-db.") //nolint:usetesting // a socket's path must be short, and open to the server's account
	must(tb, err)
	tb.Cleanup(func() { must(tb, os.RemoveAll(dir)) })
	return dir
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Crash stops the server at once, so that it must recover when it starts again.
func (s *Server) Crash() { s.run("stop", s.dir, "immediate") }

// Start starts the server again.
func (s *Server) Start() { s.run("start", s.dir) }

func (s *Server) run(args ...string) string {
	s.tb.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(context.Background(), s.script, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		s.tb.Fatalf("postgis.sh %s: %v\n%s", args[0], err, &stderr)
	}
	return strings.TrimSpace(string(out))
}
