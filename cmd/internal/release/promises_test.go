package release_test

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wayout/internal/testkit/pgtest"
)

// TestScriptsKeepWorking takes stock of today's programs as TestRecord did of the released ones.
func TestScriptsKeepWorking(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		today := takeStock(t, r)
		for _, promise := range r.lines(t, "promises.txt") {
			if !today[promise] {
				t.Errorf("no longer true: %s", promise)
			}
		}
	})
}

// facts are what a script may rely on, each as a line of text.
type facts map[string]bool

func (f facts) add(format string, values ...any) { f[fmt.Sprintf(format, values...)] = true }

func takeStock(t *testing.T, r release) facts {
	t.Helper()
	f, s := facts{}, newSite(t, r)
	f.addFlags(s, "ingest")
	f.addFlags(s, "plan")
	must(t, os.CopyFS(s.path("damaged"), os.DirFS(r.path("plans", "1"))))
	write(t, s.path("damaged", "summary.json"), strings.Replace(read(t, s.path("damaged", "summary.json")), `"evacuation_s": `, `"evacuation_s": 1`, 1))
	for _, line := range r.lines(t, "script.txt") {
		f.addOutcome(s, line)
	}
	f.addSchema(s)
	migrations, _ := filepath.Glob(filepath.Join(*checkout, "migrations", "*.sql"))
	for _, path := range migrations {
		f.add("migration %s has SHA-256 %x", filepath.Base(path), sha256.Sum256([]byte(read(t, path))))
	}
	return f
}

var (
	helpFlag    = regexp.MustCompile(`(?m)^ {2}(?: {4}|(-\w), )?(--[\w-]+)(=\S+)?(?: {2}|$)`)
	helpCommand = regexp.MustCompile(`(?m)^ {2}([a-z]+) {2}`)
)

// addFlags reads the help of a command, and of those below it.
func (f facts) addFlags(s site, command string) {
	help, commands, _ := strings.Cut(s.succeed("%s --help", command), "\nCommands:\n")
	for _, match := range helpFlag.FindAllStringSubmatch(help, -1) {
		kind := "switch"
		if match[3] != "" {
			kind = "option"
		}
		for _, name := range match[1:3] {
			if name != "" {
				f.add("%s: %s %s", command, kind, name)
			}
		}
	}
	for _, match := range helpCommand.FindAllStringSubmatch(commands, -1) {
		f.addFlags(s, command+" "+match[1])
	}
}

// addOutcome runs a line, and looks at what it prints and at the folder that it writes.
func (f facts) addOutcome(s site, line string) {
	got := s.run(line)
	f.add("status %d: %s", got.status, line)
	s.t.Logf("status %d: %s\n%s", got.status, line, got.stderr)
	words := strings.Fields(line)
	if json.Valid([]byte(got.stdout)) {
		f.addFields("plan "+words[1]+": ", decode(s.t, got.stdout))
	}
	at := slices.Index(words, "--out")
	if at < 0 || got.status != 0 {
		return
	}
	for _, name := range list(s.t, s.path(words[at+1])) {
		f.add("plan %s: file %s", words[1], name)
		switch content := read(s.t, s.path(words[at+1], name)); filepath.Ext(name) {
		case ".json", ".geojson":
			f.addFields(name+": ", decode(s.t, content))
		case ".csv":
			for i, column := range table(s.t, content)[0] {
				f.add("%s: column %d is %s", name, i+1, column)
			}
		}
	}
}

// addFields notes the type of every field. In a layer's properties 12 and 12.0 differ, as they do to GDAL.
func (f facts) addFields(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			f.addFields(path+"."+key, member)
		}
	case []any:
		for _, item := range value {
			f.addFields(path+"[]", item)
		}
	case json.Number:
		switch {
		case !strings.Contains(path, ".properties."):
			f.add("%s is a number", path)
		case strings.ContainsAny(value.String(), ".eE"):
			f.add("%s is a real", path)
		default:
			f.add("%s is an integer", path)
		}
	case string:
		if f.add("%s is a string", path); strings.HasSuffix(path, ".type") {
			f.add("%s is %s", path, value)
		}
	case bool:
		f.add("%s is a boolean", path)
	}
}

// addSchema notes the views' columns in their order, since a query may say SELECT *.
func (f facts) addSchema(s site) {
	for _, fact := range pgtest.Value[[]string](s.t, pgtest.Connect(s.t, s.url), `SELECT ARRAY(
		SELECT format('view %s: column %s is %s %s', relname, attnum, attname, format_type(atttypid, atttypmod))
		FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
		WHERE relnamespace = 'wayout'::regnamespace AND relkind = 'v' AND has_table_privilege('public', c.oid, 'SELECT')
		UNION ALL
		SELECT format('function %s: %s %s is %s %s', proname, CASE mode WHEN 'i' THEN 'argument' ELSE 'column' END,
			row_number() OVER (PARTITION BY oid, mode ORDER BY place), name, format_type(type, NULL))
		FROM pg_proc, unnest(proargnames, proallargtypes, proargmodes) WITH ORDINALITY a (name, type, mode, place)
		WHERE pronamespace = 'wayout'::regnamespace AND obj_description(oid, 'pg_proc') IS NOT NULL)`) {
		f[fact] = true
	}
}

func (f facts) String() string { return strings.Join(slices.Sorted(maps.Keys(f)), "\n") + "\n" }
