package cli

import (
	"errors"

	"wayout/cmd/internal/options"
	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/road"
	"wayout/store"
)

// databaseFlag names the database, and opens it on first use.
type databaseFlag struct {
	DB string `name:"db" env:"DATABASE_URL" placeholder:"URL" help:"The PostGIS database; failing this, the PG* variables name it."`

	store *store.Store
}

func (d *databaseFlag) open(e *env) (_ *store.Store, err error) {
	if d.store == nil {
		d.store, err = store.Open(e.ctx, d.DB)
	}
	return d.store, err
}

func (d *databaseFlag) close() {
	if d.store != nil {
		d.store.Close()
	}
}

// extractFlags say how an extract is read.
type extractFlags struct {
	databaseFlag
	options.Input `group:"input"`
}

func (f *extractFlags) read(e *env, path string, files options.Files) (*road.Network, error) {
	if _, ok := f.Table(); ok {
		if _, err := f.open(e); err != nil {
			return nil, err
		}
	}
	o, err := f.Resolve(e.ctx, files, f.store)
	if err != nil {
		return nil, err
	}
	o.Progress = func(stage string, done, total int64) {
		share := -1.0
		if total > 0 {
			share = float64(done) / float64(total)
		}
		if stage != "reading" {
			stage = "reading " + stage
		}
		e.progress.Update(stage, share)
	}
	if path == "-" {
		o.Name = "standard input"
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

// load returns the map, with the id of its snapshot if it is stored.
func (f *sourceFlags) load(e *env, files options.Files) (*road.Network, int64, error) {
	if f.OSM != "" {
		network, err := f.read(e, f.OSM, files)
		return network, 0, err
	}
	db, err := f.open(e)
	if err != nil {
		return nil, 0, err
	}
	e.progress.Update("loading "+f.City, -1)
	live, err := db.LiveSnapshot(e.ctx, f.City)
	if err != nil {
		return nil, 0, err
	}
	network, err := db.LoadNetwork(e.ctx, live.ID)
	return network, live.ID, err
}
