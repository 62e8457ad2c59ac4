package road

// Junctions holds the assumptions about what junctions do to cars.
type Junctions struct {
	SizeM          float64    `json:"size_m" yaml:"size_m"`
	ExtraLaneShare float64    `json:"extra_lane_share" yaml:"extra_lane_share"`
	ShortBlock     ShortBlock `json:"short_block" yaml:"short_block"`

	GiveWay         Movement `json:"give_way" yaml:"give_way"`
	Stop            Movement `json:"stop" yaml:"stop"`
	AllWayStop      Movement `json:"all_way_stop" yaml:"all_way_stop"`
	Roundabout      Movement `json:"roundabout" yaml:"roundabout"`
	Signals         Signal   `json:"signals" yaml:"signals"`
	CrossingSignals Signal   `json:"crossing_signals" yaml:"crossing_signals"`

	NearTurn  Movement `json:"near_turn" yaml:"near_turn"` // toward the side that traffic keeps to
	FarTurn   Movement `json:"far_turn" yaml:"far_turn"`
	SharpTurn Movement `json:"sharp_turn" yaml:"sharp_turn"`
}

// A Movement is the most that one lane passes through a control or a turn, and what that costs each car.
type Movement struct {
	CarsPerLaneHour float64 `json:"cars_per_lane_hour" yaml:"cars_per_lane_hour"`
	DelayS          float64 `json:"delay_s" yaml:"delay_s"`
}

// A Signal is how much of the time lights let the evacuating traffic go, and what they cost each car.
type Signal struct {
	GreenShare float64 `json:"green_share" yaml:"green_share"`
	DelayS     float64 `json:"delay_s" yaml:"delay_s"`
}

// A ShortBlock is a street too short to hold the queue of the control or the turn at its end, and the share that then passes.
type ShortBlock struct {
	LengthM float64 `json:"length_m" yaml:"length_m"`
	Share   float64 `json:"share" yaml:"share"`
}

// Following is how closely cars follow each other: by a time and a distance, added up.
type Following struct {
	GapS     float64 `json:"gap_s" yaml:"gap_s"`
	SpacingM float64 `json:"spacing_m" yaml:"spacing_m"`
}

// A Range holds the factors on all capacities and speeds that give the ends of a plan's range of times.
type Range struct {
	Low  float64 `json:"low" yaml:"low"`
	High float64 `json:"high" yaml:"high"`
}

// RangeOf returns the range of a mode.
func (p Profile) RangeOf(mode Mode) Range {
	if mode == Walk {
		return p.Walk.Range
	}
	return p.Drive.Range
}

func (j Junctions) limits() []limit {
	const key = "drive.junctions."
	limits := []limit{
		{key + "size_m", j.SizeM, 0, 200},
		{key + "extra_lane_share", j.ExtraLaneShare, 0, 1},
		{key + "short_block.length_m", j.ShortBlock.LengthM, 0, 1000},
		{key + "short_block.share", j.ShortBlock.Share, 0.05, 1},
	}
	movement := func(name string, m Movement) {
		limits = append(limits, limit{key + name + ".cars_per_lane_hour", m.CarsPerLaneHour, 10, 10_000}, limit{key + name + ".delay_s", m.DelayS, 0, 600})
	}
	signal := func(name string, s Signal) {
		limits = append(limits, limit{key + name + ".green_share", s.GreenShare, 0.05, 1}, limit{key + name + ".delay_s", s.DelayS, 0, 600})
	}
	movement("give_way", j.GiveWay)
	movement("stop", j.Stop)
	movement("all_way_stop", j.AllWayStop)
	movement("roundabout", j.Roundabout)
	signal("signals", j.Signals)
	signal("crossing_signals", j.CrossingSignals)
	movement("near_turn", j.NearTurn)
	movement("far_turn", j.FarTurn)
	movement("sharp_turn", j.SharpTurn)
	return limits
}
