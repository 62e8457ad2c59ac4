package release_test

import (
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/go/gcexportdata"

	"wayout/internal/testkit/pgtest"
)

// The commands that wrote the fixtures folder and solution.json.
const (
	folderCommand   = "plan run --osm town.osm --population people.csv -k 2 --profile profile.yaml --effort 1 --seed 3 --max-snap 400"
	solutionCommand = "plan solve tree.json -k 2"
)

func TestRecord(t *testing.T) {
	if *record == "" {
		t.Skip("it writes the fixtures of a new release, and needs -record")
	}
	r := release(*record)
	s := newSite(t, r)
	for _, line := range r.lines(t, "history.txt") {
		t.Logf("%s: %+v", line, s.run(line))
	}
	recordDatabase(s, r)
	s.succeed("%s --out folder", folderCommand)
	must(t, os.CopyFS(r.path("folder"), os.DirFS(s.path("folder"))))
	write(t, r.path("solution.json"), s.succeed(solutionCommand))
	write(t, r.path("promises.txt"), takeStock(t, r).String())

	must(t, os.Mkdir(r.path("api"), 0o777))
	for _, p := range publicPackages(t) {
		var data strings.Builder
		must(t, gcexportdata.Write(&data, token.NewFileSet(), p))
		write(t, r.path("api", strings.ReplaceAll(p.Path(), "/", ".")), data.String())
	}
}

// dumpNoise matches comments, psql's own commands and empty lines.
var dumpNoise = regexp.MustCompile(`(?m)^(--.*|\\.*|)\n`)

func recordDatabase(s site, r release) {
	t, db := s.t, pgtest.Connect(s.t, s.url)
	host, err := os.Hostname()
	must(t, err)
	neutral := func(text string) string {
		text = strings.ReplaceAll(text, s.dir, recordedDir)
		return regexp.MustCompile(`\b`+regexp.QuoteMeta(host)+`(\b|_)`).ReplaceAllString(text, recordedHost+"$1")
	}
	dump, err := exec.CommandContext(t.Context(), "pg_dump", "--schema=wayout", "--rows-per-insert=1000", "--no-owner", s.url).Output()
	must(t, err)
	write(t, r.path("database.sql"), neutral(dumpNoise.ReplaceAllString(string(dump), "")))

	must(t, os.Mkdir(r.path("views"), 0o777))
	for _, name := range append(pgtest.Value[[]string](t, db, "SELECT array_agg(viewname::text) FROM pg_views WHERE schemaname = 'wayout'"), "way_out") {
		write(t, r.path("views", name+".json"), neutral(rows(t, db, name)))
	}
	for _, id := range pgtest.Value[[]string](t, db, "SELECT array_agg(id::text) FROM wayout.plans") {
		s.succeed("plan export %s --out exported", id)
		must(t, os.MkdirAll(r.path("plans", id), 0o777))
		for _, name := range list(t, s.path("exported")) {
			if kind := filepath.Ext(name); kind != ".html" && kind != ".qml" {
				write(t, r.path("plans", id, name), read(t, s.path("exported", name)))
			}
		}
	}
}
