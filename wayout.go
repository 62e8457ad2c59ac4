// Package wayout tells a city where to put its evacuation exits, and who should go where.
//
// Plan is what "plan run" and the batch worker call. Its result goes to a folder by
// [wayout/planner/export.Write], and into the database by [store.Store.SavePlan].
package wayout

import (
	"context"
	"io"
	"log/slog"

	"wayout/ingest"
	"wayout/road"
	"wayout/spanning"
	"wayout/store"
)

// Options name one map, by Extract, City or Snapshot, and ask a question about it.
type Options struct {
	Extract string         // the path of an OSM file in any usual form
	Reader  io.Reader      // if set, it is read in place of that file, and Extract only names it
	Input   ingest.Options // which part of the extract to keep, and who lives there

	DB       *store.Store // holds the city or the snapshot; nothing is written to it
	City     string       // its live snapshot is planned
	Snapshot int64

	// Settings need only a question: K, WithinS, Exits or Hazard. A method that is left empty takes
	// the defaults of "plan run", and so do the profile and thresholds of a scenario with no profile.
	Settings road.Settings
	Start    *road.Plan // an earlier plan for the search to stay close to

	Progress func(Progress) // called from one goroutine at a time
	Log      *slog.Logger   // by default nothing is logged
}

// Progress says how far the work has come.
type Progress struct {
	Stage              string  // a few words for a person to read, such as "reading" or "searching"
	Done               float64 // of the stage, from 0 to 1; negative if that is unknown
	TimeS, LowerBoundS int64   // of the best plan so far; 0 until the search has one
}

// A Result is a plan with what it was made from.
type Result struct {
	Plan     *road.Plan
	Model    *spanning.Model // the flow network, and the roads behind it
	Snapshot int64           // of a stored city; 0 for an extract
}

// Plan reads the map and answers the question. The same map and settings give the same plan on any
// machine, unless the settings limit the time. If no plan exists, the error wraps
// [wayout/planner.ErrNoPlan] and gives the reason.
func Plan(ctx context.Context, o Options) (*Result, error) {
	problem, snapshot, err := o.prepare(ctx)
	if err != nil {
		return nil, err
	}
	plan, err := problem.Plan(ctx, o.Start, o.searching())
	if err != nil {
		return nil, err
	}
	return &Result{Plan: plan, Model: problem.Model, Snapshot: snapshot}, nil
}

// Sweep gives the evacuation time for each number of exits from firstK to that of the settings.
// It has no use for a Start.
func Sweep(ctx context.Context, o Options, firstK int) (*road.Sweep, error) {
	problem, _, err := o.prepare(ctx)
	if err != nil {
		return nil, err
	}
	return problem.Sweep(ctx, firstK, o.searching())
}
