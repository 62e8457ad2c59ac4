package planner

import (
	"context"
	"errors"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/planner/internal/tuning"
)

// A SweepRow is the best plan found with up to K new exits. Plan is nil if so few are not enough.
type SweepRow struct {
	K    int
	Plan *Plan
}

// Sweep answers q for each number of new exits from firstK to q.K. Each search starts from the
// plan before it, so the plans never get worse, and gets less work than a Solve.
// If even q.K exits are too few, the error wraps ErrNoPlan.
func Sweep(ctx context.Context, n *flow.Network, q Question, firstK int, o Options) ([]SweepRow, error) {
	if q.Within != nil || firstK < 0 || firstK > q.K {
		return nil, fault.Input(errors.New("a sweep takes a rising range of exits, and no deadline"))
	}
	j, err := newJob(n, q, o)
	if err != nil {
		return nil, err
	}
	rows, err := j.sweep(ctx, firstK, q.K)
	for i := range rows {
		rows[i].Plan, _ = j.restored(rows[i].Plan, nil)
	}
	_, err = j.restored(nil, err)
	return rows, err
}

func (j *job) sweep(ctx context.Context, firstK, lastK int) ([]SweepRow, error) {
	if err := j.checkExitCount(j.K); err != nil {
		return nil, err
	}
	var rows []SweepRow
	var last *Plan
	count := float64(lastK - firstK + 1)
	for k := firstK; k <= lastK; k++ {
		if i := float64(len(rows)); j.checkExitCount(k) == nil && (k > 0 || len(j.Exits) > 0) && (k <= j.K || last == nil) {
			row := *j
			row.K = min(k, j.K)
			p, err := row.best(ctx, row.K, last, budget{share: max(tuning.SweepShare, 1/count), from: i / count, to: (i + 1) / count})
			if _, lacksRoom := errors.AsType[*RoomError](err); err != nil && (!lacksRoom || k == lastK) {
				return nil, err
			}
			last = p
		}
		rows = append(rows, SweepRow{k, last})
	}
	// What more exits cannot beat, fewer cannot either.
	for i := len(rows) - 2; i >= 0 && rows[i].Plan != nil; i-- {
		p := rows[i].Plan
		p.LowerBound = max(p.LowerBound, rows[i+1].Plan.LowerBound)
		p.Optimal = p.Optimal || p.Time == p.LowerBound && j.racing == nil
	}
	return rows, nil
}
