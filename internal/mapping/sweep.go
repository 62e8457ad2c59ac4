package mapping

import (
	"wayout/planner"
	"wayout/road"
	"wayout/spanning"
)

// Sweep returns the figures of a sweep on the model's network, all but Version.
func Sweep(m *spanning.Model, rows []planner.SweepRow, settings road.Settings) *road.Sweep {
	sweep := &road.Sweep{
		Rows:             make([]road.SweepRow, len(rows)),
		PeoplePlanned:    people(m.Network.Total()),
		PeopleUnreached:  countUnreached(m),
		PopulationSource: m.Roads.Population.Source,
		Settings:         settings,
		Source:           m.Roads.Source,
		Attribution:      road.Attribution,
	}
	for i, row := range rows {
		sweep.Rows[i].K = row.K
		if p := row.Plan; p != nil {
			sweep.Rows[i] = road.SweepRow{
				K: row.K, Exits: len(p.Exits), EvacuationS: int64(p.Time), LowerBoundS: int64(p.LowerBound), Optimal: p.Optimal,
			}
			if m.Network.Closes != nil {
				sweep.Rows[i].PeopleOvertaken, sweep.Rows[i].MarginS = new(AnyPeople(p.Overtaken)), unlessNever(p.Margin)
			}
		}
	}
	return sweep
}
