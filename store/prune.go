package store

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"

	"wayout/internal/fault"
)

// PruneOptions say what Prune deletes.
type PruneOptions struct {
	Keep   int    // plans of each city and name; at least 1
	City   string // by default, all
	DryRun bool   // only count
}

// Pruned counts what Prune deleted.
type Pruned struct {
	Plans, Snapshots int
}

// Prune deletes all but the latest plans, and then the snapshots that are not live and that no
// plan needs. It spares what unfinished jobs need. Each city is pruned in one transaction.
func (s *Store) Prune(ctx context.Context, options PruneOptions) (total Pruned, err error) {
	if options.Keep < 1 {
		return total, fault.Input(fmt.Errorf("cannot keep %d plans; keep at least 1", options.Keep))
	}
	var cities []string
	err = s.read(ctx, func(tx pgx.Tx) error {
		rows, _ := tx.Query(ctx, "SELECT city FROM wayout.snapshots WHERE live AND $1 IN ('', city) ORDER BY city", options.City)
		cities, err = pgx.CollectRows(rows, pgx.RowTo[string])
		if err == nil && len(cities) == 0 && options.City != "" {
			err = fmt.Errorf("the city %q is %w; plan list shows those that have plans", options.City, ErrNotFound)
		}
		return err
	})
	if err != nil {
		return total, err
	}
	for _, name := range cities {
		var pruned Pruned
		err := s.Write(ctx, func(tx pgx.Tx) (err error) {
			pruned, err = pruneCity(ctx, tx, name, options)
			return err
		})
		if err != nil {
			return total, err
		}
		total.Plans += pruned.Plans
		total.Snapshots += pruned.Snapshots
	}
	return total, nil
}

func pruneCity(ctx context.Context, tx pgx.Tx, name string, options PruneOptions) (Pruned, error) {
	city, err := lockCity(ctx, tx, name)
	if err != nil {
		return Pruned{}, err
	}
	var plans, snapshots []int64
	err = tx.QueryRow(ctx, `WITH old AS (
			SELECT id FROM (SELECT id, rank() OVER (PARTITION BY name ORDER BY snapshot_id DESC, id DESC) FROM wayout.plan WHERE city_id = $1) p
			WHERE rank > $2 AND NOT EXISTS (SELECT FROM wayout.run WHERE plan_id = p.id AND finished_at IS NULL))
		SELECT ARRAY(TABLE old), ARRAY(
			SELECT id FROM wayout.snapshot s WHERE city_id = $1 AND NOT live
			AND NOT EXISTS (SELECT FROM wayout.plan WHERE snapshot_id = s.id AND id NOT IN (TABLE old))
			AND NOT EXISTS (SELECT FROM wayout.run WHERE snapshot_id = s.id AND finished_at IS NULL))`,
		city, options.Keep).Scan(&plans, &snapshots)
	pruned := Pruned{Plans: len(plans), Snapshots: len(snapshots)}
	if err != nil || options.DryRun {
		return pruned, err
	}
	var deletes pgx.Batch
	deletes.Queue("DELETE FROM wayout.plan WHERE id = ANY ($1)", plans)
	deletes.Queue("DELETE FROM wayout.snapshot WHERE id = ANY ($1)", snapshots)
	if len(plans) > 0 {
		deletes.Queue(`DELETE FROM wayout.link WHERE id IN (
			SELECT id FROM wayout.link WHERE city_id = $1
			EXCEPT SELECT link_id FROM wayout.route WHERE plan_id = ANY (ARRAY(SELECT id FROM wayout.plan WHERE city_id = $1))
			EXCEPT SELECT link_id FROM wayout.bottleneck WHERE plan_id = ANY (ARRAY(SELECT id FROM wayout.plan WHERE city_id = $1)))`, city)
	}
	return pruned, tx.SendBatch(ctx, &deletes).Close()
}
