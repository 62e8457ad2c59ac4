// Package gdal runs GDAL's programs on files that nobody has vouched for. They see a file under a
// fixed name in a private folder, with no drivers but those of its format, with no network, and
// within a limit of time and of output.
package gdal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
)

// The limits on one run of a program. They are variables for the tests.
var (
	timeLimit = 10 * time.Minute
	maxOutput = 512 << 20
)

// ErrMissing says what to install.
var ErrMissing = errors.New("reading it takes GDAL's programs, which are not on the PATH; " +
	"install them with: apt-get install gdal-bin (macOS: brew install gdal; Windows: OSGeo4W)")

// Check returns ErrMissing unless all programs are there.
func Check() error {
	for _, program := range []string{"ogrinfo", "ogr2ogr", "gdalinfo", "gdal_translate", "gdaltransform"} {
		if _, err := exec.LookPath(program); err != nil {
			return ErrMissing
		}
	}
	return nil
}

// inherited are the variables that an installation may need. Any other could change what is read.
var inherited = []string{"PATH", "SYSTEMROOT", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "GDAL_DATA", "PROJ_LIB", "PROJ_DATA"}

var guards = []string{
	"GDAL_HTTP_PROXY=none://none", "GDAL_HTTPS_PROXY=none://none", // curl refuses the scheme before it looks up any name
	"CPL_VSIL_CURL_ALLOWED_EXTENSIONS=.none",
	"PROJ_NETWORK=OFF",
	"SPATIALITE_LOAD=FALSE", // its virtual tables read other files
	"GDAL_CACHEMAX=256",
}

// A command is one run of a program.
type command struct {
	dir      string
	settings []string
	input    []byte
}

func (c command) run(ctx context.Context, program string, args ...string) ([]byte, error) {
	if err := Check(); err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	defer time.AfterFunc(timeLimit, func() {
		stop(fmt.Errorf("GDAL has not read it within the limit of %g minutes; cut it down to the area of the plan", timeLimit.Minutes()))
	}).Stop()
	output := &cappedBuffer{most: maxOutput, full: func() {
		stop(fmt.Errorf("it holds more than the limit of %d MiB as text; cut it down to the area of the plan", maxOutput>>20))
	}}
	messages := &cappedBuffer{most: 1 << 20, full: func() {}}

	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = c.dir, slices.Concat(guards, c.settings), time.Second
	for _, name := range inherited {
		if value, ok := os.LookupEnv(name); ok {
			cmd.Env = append(cmd.Env, name+"="+value)
		}
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(c.input), output, messages
	err := cmd.Run()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	// A program that meets a damaged feature may say so, leave it out and end well.
	if found := complaint.FindSubmatch(messages.kept); found != nil {
		err = fmt.Errorf("%.200q", bytes.TrimSpace(found[1]))
	}
	if err != nil {
		return output.kept, refusal{err}
	}
	return output.kept, nil
}

var complaint = regexp.MustCompile(`(?m)^(?:ERROR \d+|FAILURE):\s+(.+)`)

// A refusal is GDAL's own reason.
type refusal struct{ cause error }

func (r refusal) Error() string {
	return fmt.Sprintf("GDAL cannot read it (%v); it may be damaged or cut short, so export or download it again", r.cause)
}

type cappedBuffer struct {
	kept []byte
	most int
	full func()
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	if len(b.kept)+len(p) > b.most {
		b.full()
	} else {
		b.kept = append(b.kept, p...)
	}
	return len(p), nil
}

var installed struct {
	sync.Mutex
	drivers []string
}

var driverLine = regexp.MustCompile(`(?m)^ +(.+?) -[a-z, ]+- *\(`)

// only returns the setting that switches off all drivers but the given ones. The programs' own
// option for that is missing from ogr2ogr in older releases, and does not reach what a file refers to.
func only(ctx context.Context, drivers ...string) (string, error) {
	installed.Lock()
	defer installed.Unlock()
	if installed.drivers == nil {
		var all []string
		for _, program := range []string{"ogrinfo", "gdalinfo"} {
			list, err := command{}.run(ctx, program, "--formats")
			if err != nil {
				return "", err
			}
			for _, found := range driverLine.FindAllSubmatch(list, -1) {
				all = append(all, string(found[1]))
			}
		}
		slices.Sort(all)
		installed.drivers = slices.Compact(all)
	}
	if !slices.Contains(installed.drivers, drivers[0]) {
		return "", fmt.Errorf("this GDAL lacks the driver %s; install a full GDAL, or save the layer as GeoJSON or CSV", drivers[0])
	}
	others := slices.DeleteFunc(slices.Clone(installed.drivers), func(name string) bool { return slices.Contains(drivers, name) })
	return "GDAL_SKIP=" + strings.Join(others, ","), nil
}
