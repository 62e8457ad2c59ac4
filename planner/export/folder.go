package export

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

// draftPrefix starts the name of the hidden folder in which an output is written, beside its place.
const draftPrefix = ".wayout-draft-"

// publish writes the files into a draft, and then puts the draft in the place of dir.
func publish(dir string, files []file) error {
	place, err := findPlace(dir)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(place), 0o777); err != nil {
		return fmt.Errorf("cannot write %s: %w", dir, err)
	}
	removeAbandonedDrafts(filepath.Dir(place))
	draft, err := makeDraft(filepath.Dir(place))
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", dir, cause(err))
	}
	defer removeOutput(draft) // by then the failed draft, the replaced output, or nothing

	var writers errgroup.Group
	for _, f := range files {
		writers.Go(func() error {
			if err := f.save(draft); err != nil {
				return fmt.Errorf("cannot write %s: %w", filepath.Join(dir, f.name), cause(err))
			}
			return nil
		})
	}
	if err := writers.Wait(); err != nil {
		return err
	}
	if err := install(draft, place); err != nil {
		return fmt.Errorf("cannot write %s: %w", dir, cause(err))
	}
	return nil
}

func makeDraft(above string) (string, error) {
	draft := filepath.Join(above, draftPrefix+rand.Text())
	return draft, os.Mkdir(draft, 0o777)
}

func (f file) save(dir string) error {
	out, err := os.Create(filepath.Join(dir, f.name))
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(out, 1<<18)
	return cmp.Or(f.write(w), w.Flush(), out.Sync(), out.Close())
}

// install moves the draft to its place. An earlier output ends up under the draft's name.
func install(draft, place string) error {
	syncFolder(draft)
	defer syncFolder(filepath.Dir(place))
	if err := os.Rename(draft, place); err == nil || !exists(place) {
		return err
	}
	// Writing took a while, so look again.
	if err := replaceable(place); err != nil {
		return err
	}
	if old, err := os.Stat(place); err == nil {
		_ = os.Chmod(draft, old.Mode()) // not every file system has modes
	}
	if swap(draft, place) == nil {
		return nil
	}
	return swapByRenames(draft, place)
}

// swapByRenames serves file systems that cannot swap in one step. For an instant there is no folder.
func swapByRenames(draft, place string) error {
	aside := draft + "-old"
	if err := os.Rename(place, aside); err != nil {
		return err
	}
	if err := os.Rename(draft, place); err != nil {
		_ = os.Rename(aside, place)
		return err
	}
	_ = os.Rename(aside, draft) // failing that, it is removed as abandoned
	return nil
}

// syncFolder makes a folder's entries last through a power cut, where the system can.
func syncFolder(dir string) {
	if f, err := os.Open(dir); err == nil {
		_, _ = f.Sync(), f.Close()
	}
}

// removeOutput removes only files of known names, so it can destroy nothing of the user's.
func removeOutput(dir string) {
	for _, name := range outputNames() {
		_ = os.Remove(filepath.Join(dir, name))
	}
	_ = os.Remove(dir)
}

// removeAbandonedDrafts clears up after killed runs. A young draft may be another run's.
func removeAbandonedDrafts(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if !e.IsDir() || !strings.HasPrefix(e.Name(), draftPrefix) {
			continue
		}
		if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			removeOutput(filepath.Join(dir, e.Name()))
		}
	}
}
