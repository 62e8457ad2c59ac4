package pipeline

import (
	"errors"
	"fmt"
	"math"
	"time"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/planner"
)

// withRemedy puts the planner's reasons into seconds and flags.
func (p *Problem) withRemedy(err error) error {
	if missed, ok := errors.AsType[*planner.DeadlineError](err); ok {
		return fault.Reword(err, missed.Explain(asTime, "--within "+asTime(missed.Best)))
	}
	tooFew, ok := errors.AsType[*planner.TooFewExitsError](err)
	if !ok {
		return err
	}
	islands, k := p.Model.Islands, p.settings.K
	if k < 1 || k >= len(islands) || islands[k] == islands[0] {
		return fmt.Errorf("%w; use -k %d, or pick an island with --bbox or --boundary", err, tooFew.Needed)
	}
	return fmt.Errorf("%w; use -k %d, pick an island with --bbox or --boundary, or leave out the small ones with --min-island-people %d", err, tooFew.Needed, islands[k]+1)
}

// asTime writes seconds as --within takes them.
func asTime(seconds flow.Steps) string {
	if seconds > flow.Steps(math.MaxInt64/time.Second) {
		return fmt.Sprint(seconds, "s")
	}
	return (time.Duration(seconds) * time.Second).String()
}
