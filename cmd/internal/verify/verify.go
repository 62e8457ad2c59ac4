// Package verify replays an output folder second by second and holds its figures against the
// replay. It reads only the files, and shares no code with the solvers or the writer.
package verify

import (
	"fmt"
	"math"

	"wayout/internal/fault"
)

// A Result is what a replay found in a folder whose figures all agree with it.
type Result struct {
	Exits, Routes     int
	People, Unreached int64
	EvacuationS       int64
	Overtaken         int64
}

func (r Result) String() string {
	text := fmt.Sprintf("verified: %d people reach %d exits over %d routes in %d s; %d are unreached",
		r.People, r.Exits, r.Routes, r.EvacuationS, r.Unreached)
	if r.Overtaken > 0 {
		text += fmt.Sprintf("; the hazard would overtake %d on their way", r.Overtaken)
	}
	return text
}

// Folder verifies the output in dir. Files that cannot be read are an input fault; any other
// error names the first figure that is wrong.
func Folder(dir string) (Result, error) {
	f, err := readFolder(dir)
	if err != nil {
		return Result{}, fault.Input(err)
	}
	r, err := replayFolder(f, nil)
	if err != nil {
		return Result{}, err
	}
	for _, c := range []struct {
		file  string
		check func(*folder) error
	}{
		{"routes.geojson", r.checkRoutes},
		{"exits.geojson", r.checkExits},
		{"exits.csv", checkExitTable},
		{"zones.geojson", checkZones},
		{"bottlenecks.geojson", r.checkBottlenecks},
		{"summary.json", r.checkSummary},
		{"summary.json", checkClaims},
		{"arrivals.csv", r.checkArrivals},
	} {
		if err := c.check(f); err != nil {
			return Result{}, fmt.Errorf("%s: %w", c.file, err)
		}
	}
	overtaken, err := r.checkRace(f)
	if err != nil {
		return Result{}, err
	}
	return Result{len(f.exits), len(f.routes), r.people, f.summary.Unreached, r.out.last(), overtaken}, nil
}

// A figure is a number from a file beside the one that the replay found.
type figure struct {
	name          string
	stated, found int64
}

// near is a figure that agrees if it is within the slack.
func near(name string, stated, found, slack int64) figure {
	if math.Abs(float64(stated)-float64(found)) <= float64(slack) {
		found = stated
	}
	return figure{name, stated, found}
}

// timeSlack and peopleSlack allow for how a curve of departures is cut into seconds.
func (r *replay) timeSlack() int64 {
	if r.departures.spread {
		return 60
	}
	return 0
}

func (r *replay) peopleSlack(of int64) int64 {
	if r.departures.spread {
		return 1 + of/1000
	}
	return 0
}

func (r *replay) time(name string, stated, found int64) figure {
	return near(name, stated, found, r.timeSlack())
}

func agree(figures ...figure) error {
	for _, f := range figures {
		if f.stated != f.found {
			return fmt.Errorf("%s is %d, but the replay finds %d", f.name, f.stated, f.found)
		}
	}
	return nil
}
