package road

// Measures holds the assumptions about what a town can order for its traffic.
type Measures struct {
	ContraflowShare float64 `json:"contraflow_share" yaml:"contraflow_share"` // of a lane, that a reversed one is worth
	Police          Signal  `json:"police" yaml:"police"`
}

func (m Measures) limits() []limit {
	const key = "drive.measures."
	return []limit{
		{key + "contraflow_share", m.ContraflowShare, 0.05, 1},
		{key + "police.green_share", m.Police.GreenShare, 0.05, 1},
		{key + "police.delay_s", m.Police.DelayS, 0, 600},
	}
}
