package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"wayout/road"
)

// limitNumbers is how many numbers hold one road.Limits.
const limitNumbers = 5

func appendLimits(numbers []float64, l road.Limits) []float64 {
	return append(numbers, float64(l.Cars), float64(l.Walkers), float64(l.WidthM), float64(l.HeightM), float64(l.WeightT))
}

// limitsAt returns the limits in position i, or none if there are not so many.
func limitsAt(numbers []float64, i int) road.Limits {
	if len(numbers) < (i+1)*limitNumbers {
		return road.Limits{}
	}
	n := numbers[i*limitNumbers:]
	return road.Limits{Cars: road.Hindrances(n[0]), Walkers: road.Hindrances(n[1]), WidthM: float32(n[2]), HeightM: float32(n[3]), WeightT: float32(n[4])}
}

func limitsOf(w *road.Way) []float64 {
	if w.Limits == (road.Limits{}) {
		return nil
	}
	return appendLimits(nil, w.Limits)
}

func copyObstacles(ctx context.Context, tx pgx.Tx, snapshot int64, obstacles []road.Obstacle) error {
	return copyRows(ctx, tx, "obstacle", "snapshot_id, position, kind, lines", len(obstacles), func(i int) ([]any, error) {
		lines, err := encode(obstacles[i].Lines)
		return []any{snapshot, i, string(obstacles[i].Kind), lines}, err
	})
}

func readObstacles(ctx context.Context, tx pgx.Tx, snapshot int64) ([]road.Obstacle, error) {
	return collect(ctx, tx, "SELECT kind, lines FROM wayout.obstacle WHERE snapshot_id = $1 ORDER BY position", snapshot,
		func(o *road.Obstacle) []any { return []any{&o.Kind, shapeOf(&o.Lines)} })
}
