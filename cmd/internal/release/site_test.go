package release_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"wayout/internal/testkit/pgtest"
)

var (
	record   = flag.String("record", "", "write the fixtures of the release of this name")
	checkout = flag.String("from", "../../..", "the source to test or to record")

	programs string // the folder of the checkout's ingest and plan
)

func TestMain(m *testing.M) {
	flag.Parse()
	var err error
	if programs, err = os.MkdirTemp("", "wayout-release"); err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(programs) }()
	build := exec.CommandContext(context.Background(), "go", "build", "-C", *checkout, "-o", programs,
		"-ldflags", "-s -X wayout/internal/pipeline.version="+*record, "./cmd/...")
	if out, err := build.CombinedOutput(); err != nil {
		log.Panicf("go build: %v\n%s", err, out)
	}
	m.Run()
}

// A release is the folder of its fixtures.
type release string

func (r release) path(names ...string) string {
	return filepath.Join(append([]string{"testdata", string(r)}, names...)...)
}

// lines returns those of a fixture, without comments.
func (r release) lines(t *testing.T, name string) (lines []string) {
	t.Helper()
	for line := range strings.Lines(read(t, r.path(name))) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	return lines
}

func forEachRelease(t *testing.T, test func(*testing.T, release)) {
	t.Helper()
	t.Parallel()
	for _, name := range list(t, "testdata") {
		t.Run(name, func(t *testing.T) { test(t, release(name)) })
	}
}

// A site is a user's working folder, with a copy of a release's input, and database.
type site struct {
	t        *testing.T
	dir, url string
}

func newSite(t *testing.T, r release) site {
	t.Helper()
	s := site{t: t, dir: t.TempDir(), url: pgtest.URL(t)}
	must(t, os.CopyFS(s.dir, os.DirFS(r.path("input"))))
	return s
}

func (s site) path(names ...string) string {
	return filepath.Join(append([]string{s.dir}, names...)...)
}

type outcome struct {
	status         int
	stdout, stderr string
}

func (s site) run(line string) outcome {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), 3*time.Minute) // only a failing test comes near it
	defer cancel()
	words := strings.Fields(line)
	var stdout, stderr strings.Builder
	command := exec.CommandContext(ctx, filepath.Join(programs, words[0]), words[1:]...)
	command.Dir, command.Stdout, command.Stderr = s.dir, &stdout, &stderr
	command.Env = append(os.Environ(), "DATABASE_URL="+s.url, "COLUMNS=120")
	if err := command.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		s.t.Fatal(err)
	}
	return outcome{command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func (s site) succeed(format string, values ...any) string {
	s.t.Helper()
	line := fmt.Sprintf(format, values...)
	got := s.run(line)
	if got.status != 0 {
		s.t.Fatalf("%s: status %d: %s%s", line, got.status, got.stdout, got.stderr)
	}
	return got.stdout
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

func write(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(content), 0o666))
}

// list returns the names in a folder, which must not be empty.
func list(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil || len(entries) == 0 {
		t.Fatalf("%s holds nothing: %v", dir, err)
	}
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}
