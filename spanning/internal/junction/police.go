package junction

import (
	"math"

	"wayout/flow"
)

// directed returns a turn as an officer leaves it, who overrules the signals and signs, waves all lanes
// round the turn, and lets the approaches go one after the other. Where that is no better, the officer stands back.
func (s *survey) directed(t Turn) Turn {
	from, to, officer := &s.Streets[t.From], &s.Streets[t.To], s.profile.Measures.Police
	rate, delay := from.CarsPerLaneHour, officer.DelayS
	if mv := s.move(t.From, t.To); mv != through {
		bend, _ := s.bend(mv)
		rate, delay = min(rate, bend.CarsPerLaneHour), delay+bend.DelayS
	}
	if from.Way.Roundabout || to.Way.Roundabout {
		rate = min(rate, s.profile.Junctions.Roundabout.CarsPerLaneHour)
	}
	passes := s.people(max(min(from.Lanes, to.Lanes), 1) * rate * officer.GreenShare)
	if passes > t.Capacity {
		t.Capacity, t.Cause = passes, "police"
	}
	t.Shared, t.Time = max(t.Shared, passes), min(t.Time, flow.Steps(math.Round(delay)))
	return t
}
