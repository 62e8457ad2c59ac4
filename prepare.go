package wayout

import (
	"cmp"
	"context"
	"errors"
	"reflect"

	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/internal/pipeline"
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// prepare does all that comes before the search. The snapshot is 0 for an extract.
func (o *Options) prepare(ctx context.Context) (_ *pipeline.Problem, snapshot int64, err error) {
	if err := cmp.Or(o.checkMap(), checkQuestion(o.Settings)); err != nil {
		return nil, 0, fault.Input(err)
	}
	var roads *road.Network
	if o.hasExtract() {
		roads, err = o.read(ctx)
	} else {
		roads, snapshot, err = o.load(ctx)
	}
	if err != nil {
		return nil, 0, err
	}
	o.report("building the network", -1)
	problem, err := pipeline.Prepare(roads, withDefaults(o.Settings))
	if err != nil {
		return nil, 0, err
	}
	if n := problem.Model.Network; o.Log != nil {
		o.Log.Info("built the network", "nodes", n.Len(), "arcs", len(n.Arcs), "people", int64(n.Total()/spanning.UnitsPerPerson))
	}
	return problem, snapshot, nil
}

func (o *Options) hasExtract() bool { return o.Extract != "" || o.Reader != nil }

func (o *Options) checkMap() error {
	stored := o.City != "" || o.Snapshot != 0
	switch {
	case o.hasExtract() == stored, o.City != "" && o.Snapshot != 0:
		return errors.New("name one map: an Extract, a City or a Snapshot")
	case stored && o.DB == nil:
		return errors.New("a stored city needs a DB, which store.Open gives")
	case stored && !reflect.ValueOf(o.Input).IsZero():
		return errors.New("a stored city keeps the area and people that it was ingested with; leave Input empty")
	}
	return nil
}

func checkQuestion(s road.Settings) error {
	switch {
	case s.K < 0 || s.WithinS < 0:
		return errors.New("neither K nor WithinS can be negative")
	case s.K > 0 && s.WithinS > 0:
		return errors.New("set K or WithinS, not both: they ask different questions")
	case s.K == 0 && s.WithinS == 0 && len(s.Exits) == 0 && len(s.Hazard) == 0:
		return errors.New("no question: set K, WithinS, Exits or Hazard")
	}
	return nil
}

// withDefaults spells out what the settings leave open, since they are stored with the plan.
func withDefaults(s road.Settings) road.Settings {
	s.Tree = cmp.Or(s.Tree, string(planner.Search))
	s.Solver = cmp.Or(s.Solver, string(planner.Slots))
	s.Effort = cmp.Or(s.Effort, planner.DefaultEffort)
	s.Mode = cmp.Or(s.Mode, road.Drive)
	if reflect.ValueOf(s.Profile).IsZero() {
		usual := road.DefaultScenario(s.Mode)
		s.Profile = usual.Profile
		s.MaxSnapM = cmp.Or(s.MaxSnapM, usual.MaxSnapM)
		s.MinIslandPeople = cmp.Or(s.MinIslandPeople, usual.MinIslandPeople)
		s.ScrapLengthM = cmp.Or(s.ScrapLengthM, usual.ScrapLengthM)
	}
	return s
}

func (o *Options) read(ctx context.Context) (*road.Network, error) {
	input := o.Input
	if input.Progress == nil {
		input.Progress = pipeline.Reading(o.report)
	}
	if o.Reader == nil {
		return ingest.ReadFile(ctx, o.Extract, input)
	}
	input.Name = cmp.Or(input.Name, o.Extract)
	return ingest.Read(ctx, o.Reader, input)
}

func (o *Options) load(ctx context.Context) (_ *road.Network, snapshot int64, err error) {
	o.report("loading "+cmp.Or(o.City, "the snapshot"), -1)
	snapshot = o.Snapshot
	if o.City != "" {
		live, err := o.DB.LiveSnapshot(ctx, o.City)
		if err != nil {
			return nil, 0, err
		}
		snapshot = live.ID
	}
	roads, err := o.DB.LoadNetwork(ctx, snapshot)
	return roads, snapshot, err
}

func (o *Options) report(stage string, done float64) {
	if o.Progress != nil {
		o.Progress(Progress{Stage: stage, Done: done})
	}
}

// searching announces the search, and returns the hook that passes its progress on.
func (o *Options) searching() func(planner.Progress) {
	if o.Progress == nil {
		return nil
	}
	o.report("planning", -1)
	return func(p planner.Progress) {
		o.Progress(Progress{Stage: "searching", Done: p.Done, TimeS: int64(p.Time), LowerBoundS: int64(p.LowerBound)})
	}
}
