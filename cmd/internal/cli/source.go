package cli

import (
	"errors"
	"log/slog"

	"wayout"
	"wayout/cmd/internal/options"
	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/internal/pipeline"
	"wayout/road"
)

const standardInput = "standard input"

// extractFlags say how an extract is read.
type extractFlags struct {
	databaseFlag
	options.Input `group:"input"`
}

// resolve reads the files and tables that the flags name.
func (f *extractFlags) resolve(e *env, files options.Files) (ingest.Options, error) {
	if _, ok := f.Table(); ok {
		if _, err := f.connect(e, toRead); err != nil {
			return ingest.Options{}, err
		}
	}
	return f.Resolve(e.ctx, files, f.store)
}

func (f *extractFlags) read(e *env, path string, files options.Files) (*road.Network, error) {
	o, err := f.resolve(e, files)
	if err != nil {
		return nil, err
	}
	o.Progress = pipeline.Reading(func(stage string, done float64) { e.progress.Update(stage, done) })
	if path == "-" {
		o.Name = standardInput
		return ingest.Read(e.ctx, e.input(), o)
	}
	return ingest.ReadFile(e.ctx, path, o)
}

// sourceFlags name the map to plan: an extract, or a city in the database.
type sourceFlags struct {
	OSM  string `name:"osm" placeholder:"EXTRACT" help:"An OSM file in any usual form, or - for standard input."`
	City string `placeholder:"NAME" help:"A city that ingest has stored."`
	extractFlags
}

func (f *sourceFlags) check() error {
	switch {
	case (f.OSM == "") == (f.City == ""):
		return fault.Input(errors.New("give one map: --osm EXTRACT or --city NAME"))
	case f.City != "" && f.Input != options.Input{}:
		return fault.Input(errors.New("a stored city keeps the area and people that it was ingested with; give those flags to ingest, or use --osm"))
	}
	return nil
}

// options returns what package wayout needs to plan the map.
func (f *sourceFlags) options(e *env, files options.Files, settings road.Settings) (o wayout.Options, err error) {
	o = wayout.Options{Extract: f.OSM, City: f.City, Settings: settings, Progress: e.showProgress, Log: e.log}
	if f.City != "" {
		o.DB, err = f.open(e)
		return o, err
	}
	if f.OSM == "-" {
		o.Extract, o.Reader = standardInput, e.input()
	}
	o.Input, err = f.resolve(e, files)
	return o, err
}

func (e *env) showProgress(p wayout.Progress) {
	if p.TimeS == 0 {
		e.progress.Update(p.Stage, p.Done)
		return
	}
	e.progress.Update(p.Stage, p.Done, slog.Int64("time_s", p.TimeS), slog.Int64("bound_s", p.LowerBoundS))
}
