// Package verify replays an output folder second by second and holds its figures against the
// replay. It reads only the files, and shares no code with the solvers or the writer.
package verify

import (
	"errors"
	"fmt"
	"math"

	"wayout/internal/fault"
)

// A Result is what a replay found in a folder whose figures all agree with it.
type Result struct {
	Exits, Routes     int
	People, Unreached int64
	EvacuationS       int64
}

func (r Result) String() string {
	return fmt.Sprintf("verified: %d people reach %d exits over %d routes in %d s; %d are unreached",
		r.People, r.Exits, r.Routes, r.EvacuationS, r.Unreached)
}

// Folder verifies the output in dir. Files that cannot be read are an input fault; any other
// error names the first figure that is wrong.
func Folder(dir string) (Result, error) {
	f, err := readFolder(dir)
	if err != nil {
		return Result{}, fault.Input(err)
	}
	r, err := replayFolder(f)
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
	return Result{len(f.exits), len(f.routes), r.people, f.summary.Unreached, r.out.last()}, nil
}

// A figure is a number from a file beside the one that the replay found.
type figure struct {
	name          string
	stated, found int64
}

func agree(figures ...figure) error {
	for _, f := range figures {
		if f.stated != f.found {
			return fmt.Errorf("%s is %d, but the replay finds %d", f.name, f.stated, f.found)
		}
	}
	return nil
}

func (r *replay) checkSummary(f *folder) error {
	var unreached int64
	for _, u := range f.unreached {
		unreached += u.Properties.People
	}
	var clear90, out int64
	for second, amount := range r.out {
		if out += amount; 10*out >= 9*r.people*parts {
			clear90 = int64(second)
			break
		}
	}
	s := f.summary
	if trip := r.travelling / float64(max(r.people, 1)); math.Abs(trip-s.MeanTrip) > 0.06 {
		return fmt.Errorf("mean_trip_s is %v, but the replay finds %.1f", s.MeanTrip, trip)
	}
	return agree(
		figure{"evacuation_s", s.Evacuation, r.out.last()},
		figure{"clear90_s", s.Clear90, clear90},
		figure{"exits", s.Exits, int64(len(f.exits))},
		figure{"people_planned", s.Planned, r.people},
		figure{"people_unreached", s.Unreached, unreached},
		figure{"people_total", s.Total, r.people + unreached},
	)
}

// checkClaims wants the plan to answer its question, and the bounds to fit the plan.
func checkClaims(f *folder) error {
	switch s, asked := f.summary, f.summary.Settings; {
	case s.LowerBound > s.Evacuation:
		return fmt.Errorf("lower_bound_s is %d, but this very plan takes %d", s.LowerBound, s.Evacuation)
	case s.ExitsLowerBound > s.Exits:
		return fmt.Errorf("exits_lower_bound is %d, but this very plan has %d exits", s.ExitsLowerBound, s.Exits)
	case asked.Within > 0 && s.Evacuation > asked.Within:
		return fmt.Errorf("the plan takes %d s and misses its deadline of %d s", s.Evacuation, asked.Within)
	case asked.K > 0 && len(asked.Exits) == 0 && s.Exits > asked.K:
		return fmt.Errorf("the plan has %d exits, but k is %d", s.Exits, asked.K)
	case s.Optimal && asked.Within == 0 && s.LowerBound < s.Evacuation,
		s.Optimal && asked.Within > 0 && s.ExitsLowerBound < s.Exits:
		return errors.New("optimal is true, but the plan does not meet its bound")
	}
	return nil
}

func (r *replay) checkArrivals(f *folder) error {
	var second, out int64 // out holds all who arrive before second
	for _, row := range f.arrivals {
		if row[0] < second || row[0] > r.out.last() {
			return fmt.Errorf("time_s %d is out of order or after the end", row[0])
		}
		for ; second <= row[0] && second < int64(len(r.out)); second++ {
			out += r.out[second]
		}
		if err := agree(figure{"people_out", row[1], out / parts}); err != nil {
			return fmt.Errorf("at %d s: %w", row[0], err)
		}
	}
	return agree(figure{"the last people_out", out / parts, r.people})
}
