// Package sumo runs Eclipse SUMO, a simulator that drives each car: it has netconvert import an OSM
// file, sends cars over the result, and reads when they arrived. It knows nothing of plans.
//
// Every step leaves its configuration in the network's folder, where SUMO's own programs can open it.
package sumo

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"wayout/internal/fault"
)

// ErrMissing says that SUMO is not installed, and how to install it.
var ErrMissing = errors.New("SUMO is not installed; on Debian or Ubuntu: apt-get install sumo; elsewhere see https://eclipse.dev/sumo, and put sumo and netconvert on the PATH")

// Version returns the version of the installed SUMO, or an input fault that wraps ErrMissing.
func Version(ctx context.Context) (string, error) {
	path, err := find("sumo")
	if _, other := find("netconvert"); err != nil || other != nil {
		return "", cmp.Or(err, other)
	}
	out, err := exec.CommandContext(ctx, path, "--version").Output()
	if err != nil {
		return "", fmt.Errorf("%s --version: %w; install SUMO again", path, err)
	}
	return cmp.Or(string(versionNumber.Find(out)), "unknown"), nil
}

var versionNumber = regexp.MustCompile(`\d+[._]\d+[._]\d+`)

// find looks on the PATH, and then where SUMO's own installers put a program.
func find(program string) (string, error) {
	path, err := exec.LookPath(program)
	if home := os.Getenv("SUMO_HOME"); err != nil && home != "" {
		path, err = exec.LookPath(filepath.Join(home, "bin", program))
	}
	if err != nil {
		return "", fault.Input(ErrMissing)
	}
	return filepath.Abs(path)
}

// settings are a program's options by their long names. Paths in them start from its folder.
type settings map[string]string

// run writes the settings as the file config in dir, and runs the program on it.
func run(ctx context.Context, program, dir, config string, s settings, stdout io.Writer) error {
	path, err := find(program)
	if err != nil {
		return err
	}
	s["xml-validation"], s["xml-validation.net"] = "never", "never" // or the schemas may be fetched from the web
	s["no-warnings"] = "true"
	err = writeXML(filepath.Join(dir, config), "configuration", func(w io.Writer) {
		for _, name := range slices.Sorted(maps.Keys(s)) {
			fmt.Fprintf(w, "<%s value=%s/>\n", name, quote(s[name]))
		}
	})
	if err != nil {
		return err
	}
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, path, "-c", config)
	command.Dir, command.Stdout, command.Stderr = dir, stdout, &stderr
	if err := command.Run(); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("SUMO's %s failed: %s", program, cmp.Or(firstError(stderr.String()), err.Error())))
	}
	return nil
}

func firstError(messages string) string {
	_, rest, _ := strings.Cut(messages, "Error: ")
	line, _, _ := strings.Cut(rest, "\n")
	return strings.TrimSpace(line)
}
