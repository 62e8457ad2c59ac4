//go:build unix

package proof

import (
	"archive/zip"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

// zonesWithout returns the time zones in which a day of 2026 lacks a time, or has it twice.
func zonesWithout(t *testing.T, hour, minute int) (names []string) {
	t.Helper()
	root, err := exec.CommandContext(t.Context(), "go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	zones, err := zip.OpenReader(filepath.Join(strings.TrimSpace(string(root)), "lib", "time", "zoneinfo.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer zones.Close()
	for _, file := range zones.File {
		data, err := fs.ReadFile(zones, file.Name)
		if err != nil {
			t.Fatal(err)
		}
		zone, err := time.LoadLocationFromTZData(file.Name, data)
		if err != nil {
			t.Fatal(err)
		}
		shows := func(at time.Time) bool { return at.Hour() == hour && at.Minute() == minute }
		for day := 1; day <= 365; day++ {
			if at := time.Date(2026, 1, day, hour, minute, 0, 0, zone); !shows(at) || shows(at.Add(time.Hour)) || shows(at.Add(-time.Hour)) {
				names = append(names, file.Name)
				break
			}
		}
	}
	return names
}

func TestTheSchedulesRunOnceOnEveryNightInEveryZone(t *testing.T) {
	t.Parallel()
	if len(zonesWithout(t, 2, 30)) == 0 {
		t.Fatal("no zone skips 02:30")
	}
	for path, pattern := range map[string]*regexp.Regexp{
		"deploy/wayout-nightly.timer": regexp.MustCompile(`(?m)^OnCalendar=(?P<hour>\d+):(?P<minute>\d+)$`),
		"docs/nightly.md":             regexp.MustCompile(`(?m)^(?P<minute>\d+) (?P<hour>\d+) \* \* \* `),
	} {
		text, err := os.ReadFile(filepath.Join("../../..", path))
		schedules := pattern.FindAllStringSubmatch(string(text), -1)
		if len(schedules) == 0 {
			t.Errorf("%s has no schedule (%v)", path, err)
		}
		for _, schedule := range schedules {
			hour, _ := strconv.Atoi(schedule[pattern.SubexpIndex("hour")])
			minute, _ := strconv.Atoi(schedule[pattern.SubexpIndex("minute")])
			if zones := zonesWithout(t, hour, minute); len(zones) > 0 {
				t.Errorf("%s: %q misses or repeats a night in %v", path, schedule[0], zones)
			}
		}
	}
}
