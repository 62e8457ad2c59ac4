package export

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"wayout/internal/fault"
	"wayout/road"
)

// Check reports, quickly and without leaving anything behind, why a folder could not be written at dir.
func Check(dir string) error {
	place, err := findPlace(dir)
	if err != nil {
		return err
	}
	above := filepath.Dir(place)
	for !exists(above) && above != filepath.Dir(above) {
		above = filepath.Dir(above)
	}
	probe, err := makeDraft(above)
	if err != nil {
		return fault.Input(fmt.Errorf("cannot write %s: in %s: %w; choose another output folder", dir, above, cause(err)))
	}
	return os.Remove(probe)
}

// findPlace returns the real path of dir, if what is there may be replaced.
func findPlace(dir string) (string, error) {
	if dir == "" {
		return "", fault.Input(errors.New("the output folder has no name"))
	}
	place, err := filepath.Abs(dir)
	if err == nil {
		_, err = os.Lstat(place)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return place, nil
	}
	if err == nil {
		place, err = filepath.EvalSymlinks(place)
	}
	if err == nil {
		err = replaceable(place)
	}
	if err != nil {
		return "", fault.Input(fmt.Errorf("cannot write %s: %w", dir, cause(err)))
	}
	return place, nil
}

func replaceable(place string) error {
	info, err := os.Stat(place)
	if err != nil {
		return err
	}
	if !info.IsDir() {
		return errors.New("it is a file; name a folder")
	}
	if here, err := os.Stat("."); err == nil && os.SameFile(info, here) {
		return errors.New("the working folder cannot be replaced; name a folder inside it")
	}
	if isMountPoint(place) {
		return errors.New("a mount point cannot be replaced; name a folder inside it")
	}
	// Another run may swap the folder and empty it while it is read; then what was seen does not count.
	for {
		err := holdsOnlyOutput(place)
		now, _ := os.Stat(place)
		if err == nil || now == nil || os.SameFile(info, now) && info.ModTime().Equal(now.ModTime()) {
			return err
		}
		info = now
	}
}

func holdsOnlyOutput(place string) error {
	entries, err := os.ReadDir(place)
	if err != nil {
		return err
	}
	known := slices.Clone(desktopFiles)
	if isSummary(filepath.Join(place, summaryFile)) || isSummary(filepath.Join(place, sweepSummaryFile)) {
		known = outputNames()
	}
	for _, e := range entries {
		if e.IsDir() || !slices.Contains(known, e.Name()) {
			return fmt.Errorf("it holds %q, which is no part of an earlier output; move that away or name a new folder", e.Name())
		}
	}
	return nil
}

// desktopFiles are what file managers leave in any folder that they show.
var desktopFiles = []string{".DS_Store", "Thumbs.db", "desktop.ini", ".directory"}

// simulationFiles are what plan simulate adds to a folder, and what it leaves there if it is killed.
var simulationFiles = []string{"simulation.json", "simulation.csv", "simulation_queues.geojson", ".simulation-draft"}

// outputNames returns every name that an earlier output may hold.
func outputNames() []string {
	names := slices.Concat(desktopFiles, simulationFiles)
	fullest := &road.Plan{Summary: road.Summary{PeopleOvertaken: new(int64)}, Advice: &road.Advice{}}
	fullest.Summary.Settings.Hazard = []road.Place{{}}
	for _, f := range append(planFiles(fullest), sweepFiles(nil)...) {
		names = append(names, f.name)
	}
	return names
}

// isSummary tells this package's summaries from other files of the same name.
func isSummary(path string) bool {
	var s struct {
		Planned  *int64                  `json:"people_planned"`
		Settings *struct{ Tree *string } `json:"settings"`
	}
	data, err := os.ReadFile(path)
	return err == nil && json.Unmarshal(data, &s) == nil && s.Planned != nil && s.Settings != nil && s.Settings.Tree != nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// cause strips from err the name of a draft, which means nothing to the user.
func cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return link.Err
	}
	return err
}
