package cli

import (
	"cmp"
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"wayout/cmd/internal/options"
	"wayout/internal/people"
	"wayout/internal/wording"
	"wayout/road"
	"wayout/store"
)

type ingestProgram struct {
	commonFlags
	Extract     string `arg:"" help:"An OSM file in any usual form, or - for standard input."`
	City        string `required:"" placeholder:"NAME" help:"The name to store it under."`
	AllowShrink bool   `help:"Replace the city even by a much smaller one."`
	extractFlags
	options.Files `group:"files"`
}

const ingestDescription = `Stores the roads and people of an OpenStreetMap extract in PostGIS, for plan run --city. It creates the schema by itself, and the new snapshot of the city goes live in one step.

Examples:

  ingest monaco.osm.pbf --city monaco --people 38000
  ingest portugal.osm.pbf --city porto --boundary porto.poly --population census.csv

Exit status: 0 done, 1 failed while running, 2 bad flags or bad input.`

// Ingest is the program ingest.
func Ingest(ctx context.Context, args []string, streams Streams) int {
	var program ingestProgram
	return execute(ctx, "ingest", ingestDescription, &program, &program.commonFlags, args, streams)
}

func (p *ingestProgram) Run(e *env) error {
	defer p.close()
	if err := store.CheckName(p.City); err != nil {
		return err
	}
	db, network, err := p.connectAndRead(e)
	if err != nil {
		return err
	}
	e.progress.Update("storing", -1)
	snapshot, err := db.SaveNetwork(e.ctx, p.City, network, store.NetworkOptions{AllowShrink: p.AllowShrink})
	if err != nil {
		return err
	}
	e.progress.Done()
	e.warn(network.Warnings)
	lines := []string{fmt.Sprintf("Stored %s as snapshot %d: %s km of roads and paths, %s.",
		p.City, snapshot.ID, english.Sprintf("%.1f", snapshot.RoadLengthM/1000), wording.Plural(headcount(network.Population), "person", "people"))}
	if network.Population.Source.IsEstimate() {
		lines = append(lines, estimateNote(network.Population.Source))
	}
	return writeLines(e.stdout, lines)
}

// connectAndRead lets the server create the schema while the extract is read. A fault of the database ends the reading.
func (p *ingestProgram) connectAndRead(e *env) (db *store.Store, network *road.Network, err error) {
	reading := *e
	connecting, ctx := errgroup.WithContext(e.ctx)
	reading.ctx = ctx
	connecting.Go(func() (err error) {
		db, err = p.connect(e, toStore)
		return err
	})
	network, err = p.read(&reading, p.Extract, p.Files)
	err = cmp.Or(connecting.Wait(), err)
	return db, network, err
}

// headcount counts a population as the default profile does.
func headcount(population road.Population) (total int64) {
	crowding := road.DefaultProfile().People
	for _, n := range people.Count(population, crowding.FloorM2PerPerson, crowding.PerStreetKM) {
		total += n
	}
	return total
}
