package road

import (
	"fmt"
	"slices"
)

// Access says which roads a crowd can rely on, and how people get to them.
type Access struct {
	Use       map[string]Use `json:"use" yaml:"use"` // by the name of a hindrance
	OpenWays  []int64        `json:"open_ways" yaml:"open_ways"`
	OpenNodes []int64        `json:"open_nodes" yaml:"open_nodes"`

	CarWidthM  float64 `json:"car_width_m" yaml:"car_width_m"`
	CarHeightM float64 `json:"car_height_m" yaml:"car_height_m"`
	CarWeightT float64 `json:"car_weight_t" yaml:"car_weight_t"`

	TurnstilePeopleHour float64 `json:"turnstile_people_hour" yaml:"turnstile_people_hour"`
	OffRoadWidthM       float64 `json:"off_road_width_m" yaml:"off_road_width_m"`
	RefugeAcrossM       float64 `json:"refuge_across_m" yaml:"refuge_across_m"`
}

// A Use says who may take a road that has some hindrance.
type Use string

// The uses, from the freest to the strictest.
const (
	UseOpen       Use = "open"
	UseLocal      Use = "local"       // by those who live or end there
	UseLastResort Use = "last_resort" // by those who have no other way; the plan names it
	UseClosed     Use = "closed"
)

// With returns the hindrances that have a use.
func (a *Access) With(use Use) (set Hindrances) {
	for h := Private; h <= TooSmall; h <<= 1 {
		if a.Use[h.String()] == use {
			set |= h
		}
	}
	return set
}

func (a *Access) validate() error {
	for name := range (^Hindrances(0)).Names() {
		if use := a.Use[name]; !slices.Contains([]Use{UseOpen, UseLocal, UseLastResort, UseClosed}, use) {
			return fmt.Errorf("access.use.%s is %q, but must be open, local, last_resort or closed", name, use)
		}
	}
	return nil
}

func (a *Access) limits() []limit {
	return []limit{
		{"access.car_width_m", a.CarWidthM, 0, 10},
		{"access.car_height_m", a.CarHeightM, 0, 10},
		{"access.car_weight_t", a.CarWeightT, 0, 100},
		{"access.turnstile_people_hour", a.TurnstilePeopleHour, 1, 1e6},
		{"access.off_road_width_m", a.OffRoadWidthM, 0.1, 1000},
		{"access.refuge_across_m", a.RefugeAcrossM, 0, 5000},
	}
}
