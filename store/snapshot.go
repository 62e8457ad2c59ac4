package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/road"
)

// ErrShrunk marks a network that is much smaller than the one it would replace, as that of a
// download cut short is.
var ErrShrunk = errors.New("the extract is much smaller than the city's last")

// minShare is how much of a city's road length a new snapshot must have.
const minShare = 0.75

// A Snapshot is one ingest of a city. It never changes.
type Snapshot struct {
	ID          int64
	City        string
	Source      road.Source
	RoadLengthM float64 // without the margin of a clipped map
	Origin
}

// An Origin lets a writer that may run twice recognise its earlier work. The zero value matches nothing.
type Origin struct {
	Recipe string // a checksum of the settings and the program: equal input and recipe give an equal result
	Job    int64  // identifies the writer; a job stores one result, however often it runs
}

// NetworkOptions say how a network is stored.
type NetworkOptions struct {
	AllowShrink bool // replace the city even by one with under three quarters of its road length
	Origin
}

// SaveNetwork stores a network as a new snapshot of a city, and makes that the live one. If
// FindSnapshot finds its like, it stores nothing and returns that.
func (s *Store) SaveNetwork(ctx context.Context, city string, network *road.Network, options NetworkOptions) (Snapshot, error) {
	if err := CheckName(city); err != nil {
		return Snapshot{}, err
	}
	snapshot := Snapshot{City: city, Source: network.Source, Origin: options.Origin}
	for _, segment := range network.Segments {
		if inArea(network, segment.From) && inArea(network, segment.To) {
			snapshot.RoadLengthM += segment.Length
		}
	}
	err := s.Write(ctx, func(tx pgx.Tx) error {
		cityID, err := lockCity(ctx, tx, city)
		if err != nil {
			return err
		}
		if twin, err := findSnapshot(ctx, tx, city, network.Source.SHA256, options.Origin); !errors.Is(err, ErrNotFound) {
			snapshot = twin
			return err
		}
		if err := retireLive(ctx, tx, cityID, snapshot, options.AllowShrink); err != nil {
			return err
		}
		if snapshot.ID, err = insertSnapshot(ctx, tx, cityID, snapshot, network); err != nil {
			return err
		}
		return copyNetwork(ctx, tx, snapshot.ID, network)
	})
	if err != nil {
		return Snapshot{}, err
	}
	return snapshot, nil
}

func inArea(network *road.Network, node int32) bool {
	return uint(node) >= uint(len(network.Nodes)) || network.Nodes[node].Extent == road.InArea
}

// LiveSnapshot returns the snapshot that new plans of a city use.
func (s *Store) LiveSnapshot(ctx context.Context, city string) (snapshot Snapshot, err error) {
	if err := CheckName(city); err != nil {
		return Snapshot{}, err
	}
	err = s.read(ctx, func(tx pgx.Tx) error {
		snapshot, err = scanSnapshot(tx.QueryRow(ctx, selectSnapshot+"s.live", city))
		return err
	})
	if errors.Is(err, ErrNotFound) {
		err = fmt.Errorf("the city %q is %w; load it with: ingest EXTRACT --city NAME", city, err)
	}
	return snapshot, err
}

// FindSnapshot returns the snapshot that the origin's job stored, or else the city's live one if
// it was made by the same recipe from an extract with the same checksum, or else ErrNotFound.
func (s *Store) FindSnapshot(ctx context.Context, city, sha256 string, origin Origin) (snapshot Snapshot, err error) {
	err = s.read(ctx, func(tx pgx.Tx) error {
		snapshot, err = findSnapshot(ctx, tx, city, sha256, origin)
		return err
	})
	return snapshot, err
}

const selectSnapshot = `SELECT s.id, c.name, s.source_name, s.source_sha256, s.road_length_m, coalesce(s.recipe, ''), coalesce(s.job, 0)
	FROM wayout.snapshot s JOIN wayout.city c ON c.id = s.city_id WHERE c.name = $1 AND `

func findSnapshot(ctx context.Context, tx pgx.Tx, city, sha256 string, origin Origin) (Snapshot, error) {
	return scanSnapshot(tx.QueryRow(ctx, selectSnapshot+"(s.job = $2 OR s.live AND s.recipe = $3 AND s.source_sha256 = $4) ORDER BY s.id LIMIT 1",
		city, origin.Job, origin.Recipe, sha256))
}

func scanSnapshot(row pgx.Row) (s Snapshot, err error) {
	err = row.Scan(&s.ID, &s.City, &s.Source.Name, &s.Source.SHA256, &s.RoadLengthM, &s.Recipe, &s.Job)
	if errors.Is(err, pgx.ErrNoRows) {
		err = ErrNotFound
	}
	return s, err
}

func retireLive(ctx context.Context, tx pgx.Tx, cityID int32, next Snapshot, allowShrink bool) error {
	var lengthM float64
	err := tx.QueryRow(ctx, "UPDATE wayout.snapshot SET live = false WHERE city_id = $1 AND live RETURNING road_length_m", cityID).Scan(&lengthM)
	if err != nil && !errors.Is(err, pgx.ErrNoRows) {
		return err
	}
	if !allowShrink && next.RoadLengthM < minShare*lengthM {
		return fault.Input(fmt.Errorf("%w: %s has %.1f km of roads and %q has %.1f km; fetch it again, or pass --allow-shrink if that is right",
			ErrShrunk, next.Source.Name, next.RoadLengthM/1000, next.City, lengthM/1000))
	}
	return nil
}

func insertSnapshot(ctx context.Context, tx pgx.Tx, cityID int32, s Snapshot, network *road.Network) (id int64, err error) {
	extent, err := encode(extentOf(network).ToPolygon())
	if err != nil {
		return 0, err
	}
	readings, err := json.Marshal(network.Readings)
	if err != nil {
		return 0, err
	}
	err = tx.QueryRow(ctx, `INSERT INTO wayout.snapshot
		(city_id, live, source_name, source_sha256, recipe, job, population_source, road_length_m, warnings, extent, outdated, driving_side, readings)
		VALUES ($1, true, $2, $3, nullif($4, ''), nullif($5::bigint, 0), $6, $7, $8, $9::bytea, $10, $11, $12::text::jsonb) RETURNING id`,
		cityID, s.Source.Name, s.Source.SHA256, s.Recipe, s.Job, network.Population.Source, s.RoadLengthM, network.Warnings, extent,
		network.Outdated, int16(network.Side), string(readings)).Scan(&id)
	return id, err
}

func extentOf(network *road.Network) (extent orb.Bound) {
	for i, segment := range network.Segments {
		if i == 0 {
			extent = segment.Shape.Bound()
		}
		for _, point := range segment.Shape {
			extent = extent.Extend(point)
		}
	}
	return extent
}
