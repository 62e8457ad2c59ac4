package store

import (
	"context"
	"errors"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"

	"wayout/road"
)

// blockSize is how many nodes or homes share a row.
const blockSize = 1 << 13

const (
	nodeColumns = "osm_node, lon, lat, stops_cars, stops_walkers, " + markColumns
	homeColumns = "amount, lon, lat"
	wayColumns  = `osm_way, name, highway, width_m, pavements, bridge, tunnel,
		cars_forward, walkers_forward, lanes_forward, maxspeed_forward,
		cars_backward, walkers_backward, lanes_backward, maxspeed_backward, from_node, to_node, length_m,
		roundabout, priority_road, expressway, level, limits, ` + junctionColumns
)

func copyNetwork(ctx context.Context, tx pgx.Tx, snapshot int64, network *road.Network) error {
	if err := copyWays(ctx, tx, snapshot, network.Ways, network.Segments); err != nil {
		return err
	}
	if err := copyNodes(ctx, tx, snapshot, network.Nodes); err != nil {
		return err
	}
	if err := copyHomes(ctx, tx, snapshot, network.Population.Homes); err != nil {
		return err
	}
	if err := copyObstacles(ctx, tx, snapshot, network.Obstacles); err != nil {
		return err
	}
	if err := copyRestrictions(ctx, tx, snapshot, network.Restrictions); err != nil {
		return err
	}
	return copyRows(ctx, tx, "site", "snapshot_id, name, kind, capacity, geom", len(network.Sites), func(i int) ([]any, error) {
		site := network.Sites[i]
		geometry, err := encode(site.Shape)
		return []any{snapshot, site.Name, site.Kind, site.Capacity, geometry}, err
	})
}

// copyWays writes each way with its segments.
func copyWays(ctx context.Context, tx pgx.Tx, snapshot int64, ways []road.Way, segments []road.Segment) error {
	var (
		from, to = []int32{}, []int32{}
		lengths  = []float64{}
		lines    orb.MultiLineString
	)
	err := copyRows(ctx, tx, "way", "snapshot_id, geom, "+wayColumns, len(ways), func(i int) ([]any, error) {
		from, to, lengths, lines = from[:0], to[:0], lengths[:0], lines[:0]
		own := segments
		for ; len(segments) > 0 && int(segments[0].Way) == i; segments = segments[1:] {
			s := &segments[0]
			from, to, lengths, lines = append(from, s.From), append(to, s.To), append(lengths, s.Length), append(lines, s.Shape)
		}
		geometry, err := encode(lines)
		w := &ways[i]
		j := junctionsOf(w, own[:len(from)])
		return []any{
			snapshot, geometry, w.ID, w.Name, w.Highway, w.Width, int16(w.Pavements), w.Bridge, w.Tunnel,
			w.Forward.Cars, w.Forward.Walkers, w.Forward.Lanes, w.Forward.MaxSpeed,
			w.Backward.Cars, w.Backward.Walkers, w.Backward.Lanes, w.Backward.MaxSpeed, from, to, lengths,
			w.Roundabout, w.Priority, w.Expressway, int16(w.Level), limitsOf(w), j.turnLanes, j.segment, j.metres, j.control, j.facing,
		}, err
	})
	if err == nil && len(segments) > 0 {
		return errors.New("the network's segments are not in the order of their ways")
	}
	return err
}

func copyNodes(ctx context.Context, tx pgx.Tx, snapshot int64, nodes []road.Node) error {
	blocks := slices.Collect(slices.Chunk(nodes, blockSize))
	return copyRows(ctx, tx, "node_block", "snapshot_id, block, "+nodeColumns, len(blocks), func(block int) ([]any, error) {
		n := len(blocks[block])
		ids, lon, lat := make([]int64, n), make([]float64, n), make([]float64, n)
		var stopsCars, stopsWalkers []int64
		for i, node := range blocks[block] {
			ids[i], lon[i], lat[i] = node.ID, node.At.Lon(), node.At.Lat()
			if node.StopsCars {
				stopsCars = append(stopsCars, node.ID)
			}
			if node.StopsWalkers {
				stopsWalkers = append(stopsWalkers, node.ID)
			}
		}
		m := marksOf(blocks[block])
		return []any{snapshot, block, ids, lon, lat, stopsCars, stopsWalkers, m.marked, m.control, m.facing, m.extent, m.limits}, nil
	})
}

func copyHomes(ctx context.Context, tx pgx.Tx, snapshot int64, homes []road.Home) error {
	blocks := slices.Collect(slices.Chunk(homes, blockSize))
	return copyRows(ctx, tx, "home_block", "snapshot_id, block, "+homeColumns, len(blocks), func(block int) ([]any, error) {
		n := len(blocks[block])
		amounts, lon, lat := make([]float64, n), make([]float64, n), make([]float64, n)
		for i, home := range blocks[block] {
			amounts[i], lon[i], lat[i] = home.Amount, home.At.Lon(), home.At.Lat()
		}
		return []any{snapshot, block, amounts, lon, lat}, nil
	})
}
