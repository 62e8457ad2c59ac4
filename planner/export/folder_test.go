package export_test

import (
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"wayout/internal/fault"
	"wayout/internal/testkit/plantest"
	"wayout/planner/export"
	"wayout/road"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

func expectNames(t *testing.T, dir string, want ...string) {
	t.Helper()
	if got := slices.Sorted(maps.Keys(contents(t, dir))); !slices.Equal(got, want) {
		t.Errorf("%s holds %q, want %q", dir, got, want)
	}
}

func TestOutputReplacesAnEarlierOneWhole(t *testing.T) {
	above := filepath.Join(t.TempDir(), "maps")
	dir := filepath.Join(above, "town")
	must(t, export.Check(dir))
	expectNames(t, filepath.Dir(above))

	write(t, dir+string(filepath.Separator), plantest.Small().Studied(t))
	put(t, filepath.Join(dir, ".DS_Store"), "")
	must(t, os.Chmod(dir, 0o750))
	must(t, export.WriteSweep(dir, &road.Sweep{}))
	expectNames(t, dir, "sweep.csv", "sweep.json", "sweep.svg")

	write(t, dir, plantest.Small().Plan(t))
	expectNames(t, dir, "arrivals.csv", "bottlenecks.geojson", "bottlenecks.qml", "exits.csv", "exits.geojson", "exits.qml",
		"plan.qgs", "report.html", "routes.geojson", "routes.qml", "signs.geojson", "signs.qml", "summary.json",
		"unreached.geojson", "unreached.qml", "zones.geojson", "zones.qml")
	expectNames(t, above, "town")
	if info, err := os.Stat(dir); err != nil || info.Mode().Perm() != 0o750 {
		t.Errorf("the folder's mode is not kept: %v, %v", info, err)
	}
}

func TestFailedWriteKeepsTheEarlierOutput(t *testing.T) {
	above := t.TempDir()
	plan := plantest.Small().Plan(t)
	dir := write(t, filepath.Join(above, "old"), plan)
	before := contents(t, dir)
	plan.Exits[0].Name, plan.Routes[30].LengthM = "changed", math.Inf(1)
	for _, name := range []string{"old", "new"} {
		if err := export.Write(filepath.Join(above, name), plan); err == nil || !strings.Contains(err.Error(), filepath.Join(name, "routes.geojson")) {
			t.Errorf("got %v", err)
		}
	}
	expectNames(t, above, "old")
	if !maps.Equal(before, contents(t, dir)) {
		t.Error("the earlier output changed")
	}
}

func TestNothingOfTheUsersIsReplaced(t *testing.T) {
	plan := plantest.Small().Plan(t)
	for _, c := range []struct {
		earlier    bool
		file, want string
	}{
		{false, "out", "it is a file"},
		{false, "out/thesis.tex", `holds "thesis.tex"`},
		{false, "out/exits.geojson", `holds "exits.geojson"`},
		{false, "out/summary.json", `holds "summary.json"`},
		{true, "out/project.qgz", `holds "project.qgz"`},
		{true, "out/sweep.svg/mine", `holds "sweep.svg"`},
	} {
		above := t.TempDir()
		dir, file := filepath.Join(above, "out"), filepath.Join(above, c.file)
		if c.earlier {
			write(t, dir, plan)
		}
		put(t, file, `{"exits": 1}`)
		for _, err := range []error{export.Check(dir), export.Write(dir, plan)} {
			if !fault.IsInput(err) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got %v", c.file, err)
			}
		}
		if kept, err := os.ReadFile(file); err != nil || string(kept) != `{"exits": 1}` {
			t.Errorf("%s is lost", c.file)
		}
		expectNames(t, above, "out")
	}
}

func TestCheckRefusesImpossiblePlaces(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "file", "")
	must(t, os.Symlink("nowhere", "dangling"))
	for dir, want := range map[string]string{
		"":                       "no name",
		".":                      "the working folder",
		"file/below/out":         "not a directory",
		"dangling":               "no such file",
		strings.Repeat("x", 300): "too long",
	} {
		if err := export.Check(dir); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", dir, err)
		}
	}
}

func TestLinkToAFolderStaysALink(t *testing.T) {
	plan := plantest.Small().Plan(t)
	target, link := write(t, t.TempDir(), &road.Plan{}), filepath.Join(t.TempDir(), "latest")
	must(t, os.Symlink(target, link))
	write(t, link, plan)
	_, err := os.Readlink(link)
	must(t, err)
	if !maps.Equal(contents(t, target), contents(t, write(t, t.TempDir(), plan))) {
		t.Error("the link's target does not hold the new plan")
	}
}

func TestWritersAtOnceLeaveOneWholeOutput(t *testing.T) {
	above := t.TempDir()
	var writers errgroup.Group
	var wholes []map[string]string
	for seed := range uint64(8) {
		town := plantest.Small()
		town.Seed = seed
		plan := town.Plan(t)
		wholes = append(wholes, contents(t, write(t, t.TempDir(), plan)))
		writers.Go(func() (err error) {
			for i := 0; i < 5 && err == nil; i++ {
				err = export.Write(filepath.Join(above, "out"), plan)
			}
			return err
		})
	}
	must(t, writers.Wait())
	got := contents(t, filepath.Join(above, "out"))
	if !slices.ContainsFunc(wholes, func(whole map[string]string) bool { return maps.Equal(got, whole) }) {
		t.Error("the folder is not that of any one writer")
	}
	expectNames(t, above, "out")
}

func TestDraftsOfKilledRunsAreClearedUp(t *testing.T) {
	above, yesterday := t.TempDir(), time.Now().Add(-24*time.Hour)
	put(t, filepath.Join(above, ".wayout-draft-dead", "routes.geojson"), "{")
	put(t, filepath.Join(above, ".wayout-draft-live", "routes.geojson"), "{")
	must(t, os.Chtimes(filepath.Join(above, ".wayout-draft-dead"), yesterday, yesterday))
	write(t, filepath.Join(above, "out"), &road.Plan{})
	expectNames(t, above, ".wayout-draft-live", "out")
}
