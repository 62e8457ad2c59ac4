package store

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"

	"wayout/road"
)

// LoadNetwork returns the network of a snapshot.
func (s *Store) LoadNetwork(ctx context.Context, snapshot int64) (*road.Network, error) {
	network := new(road.Network)
	err := s.read(ctx, func(tx pgx.Tx) error {
		err := tx.QueryRow(ctx, "SELECT source_name, source_sha256, population_source, warnings, outdated, driving_side, readings FROM wayout.snapshot WHERE id = $1", snapshot).
			Scan(&network.Source.Name, &network.Source.SHA256, &network.Population.Source, &network.Warnings, &network.Outdated, (*uint8)(&network.Side), &network.Readings)
		if errors.Is(err, pgx.ErrNoRows) {
			return fmt.Errorf("snapshot %d is %w; it may have been pruned", snapshot, ErrNotFound)
		} else if err != nil {
			return err
		}
		if network.Nodes, err = readNodes(ctx, tx, snapshot); err != nil {
			return err
		}
		if network.Ways, network.Segments, err = readWays(ctx, tx, snapshot); err != nil {
			return err
		}
		if network.Population.Homes, err = readHomes(ctx, tx, snapshot); err != nil {
			return err
		}
		if network.Obstacles, err = readObstacles(ctx, tx, snapshot); err != nil {
			return err
		}
		if network.Restrictions, err = readRestrictions(ctx, tx, snapshot); err != nil {
			return err
		}
		network.Sites, err = collect(ctx, tx, "SELECT name, kind, capacity, geom::bytea FROM wayout.site WHERE snapshot_id = $1 ORDER BY id", snapshot,
			func(site *road.Site) []any {
				return []any{&site.Name, &site.Kind, &site.Capacity, shapeOf(&site.Shape)}
			})
		return err
	})
	if err != nil {
		return nil, err
	}
	return network, nil
}

func readWays(ctx context.Context, tx pgx.Tx, snapshot int64) (ways []road.Way, segments []road.Segment, err error) {
	var (
		w               road.Way
		j               junctions
		from, to        []int32
		lengths, limits []float64
		lines           orb.MultiLineString
	)
	rows, _ := tx.Query(ctx, "SELECT geom::bytea, "+wayColumns+" FROM wayout.way WHERE snapshot_id = $1 ORDER BY id", snapshot)
	_, err = pgx.ForEachRow(rows, []any{
		shapeOf(&lines), &w.ID, &w.Name, &w.Highway, &w.Width, (*uint8)(&w.Pavements), &w.Bridge, &w.Tunnel,
		&w.Forward.Cars, &w.Forward.Walkers, &w.Forward.Lanes, &w.Forward.MaxSpeed,
		&w.Backward.Cars, &w.Backward.Walkers, &w.Backward.Lanes, &w.Backward.MaxSpeed, &from, &to, &lengths,
		&w.Roundabout, &w.Priority, &w.Expressway, &w.Level, &limits, &j.turnLanes, &j.segment, &j.metres, &j.control, &j.facing,
	}, func() error {
		if len(lines) != len(from) {
			return damaged(snapshot, "way", w.ID)
		}
		for i, line := range lines {
			segments = append(segments, road.Segment{Way: int32(len(ways)), From: from[i], To: to[i], Length: lengths[i], Shape: line})
		}
		if !j.apply(&w, segments[len(segments)-len(lines):]) {
			return damaged(snapshot, "way", w.ID)
		}
		w.Limits = limitsAt(limits, 0)
		ways = append(ways, w)
		return nil
	})
	return ways, segments, err
}

func damaged(snapshot int64, what string, id int64) error {
	return fmt.Errorf("%s %d of snapshot %d is damaged; ingest the city again", what, id, snapshot)
}

func readNodes(ctx context.Context, tx pgx.Tx, snapshot int64) (nodes []road.Node, err error) {
	var (
		m                            marks
		ids, stopsCars, stopsWalkers []int64
		lon, lat                     []float64
	)
	rows, _ := tx.Query(ctx, "SELECT "+nodeColumns+" FROM wayout.node_block WHERE snapshot_id = $1 ORDER BY block", snapshot)
	_, err = pgx.ForEachRow(rows, []any{&ids, &lon, &lat, &stopsCars, &stopsWalkers, &m.marked, &m.control, &m.facing, &m.extent, &m.limits}, func() error {
		for i, id := range ids {
			nodes = append(nodes, road.Node{
				ID: id, At: orb.Point{lon[i], lat[i]},
				StopsCars: slices.Contains(stopsCars, id), StopsWalkers: slices.Contains(stopsWalkers, id),
			})
		}
		if !m.apply(nodes[len(nodes)-len(ids):]) {
			return damaged(snapshot, "the block before node", int64(len(nodes)))
		}
		return nil
	})
	return nodes, err
}

func readHomes(ctx context.Context, tx pgx.Tx, snapshot int64) (homes []road.Home, err error) {
	var amounts, lon, lat []float64
	rows, _ := tx.Query(ctx, "SELECT "+homeColumns+" FROM wayout.home_block WHERE snapshot_id = $1 ORDER BY block", snapshot)
	_, err = pgx.ForEachRow(rows, []any{&amounts, &lon, &lat}, func() error {
		for i, amount := range amounts {
			homes = append(homes, road.Home{At: orb.Point{lon[i], lat[i]}, Amount: amount})
		}
		return nil
	})
	return homes, err
}
