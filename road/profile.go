package road

import (
	"cmp"
	_ "embed" // for the default profile
	"fmt"
	"maps"
	"slices"
)

// A Profile holds every assumption about traffic and people. DefaultProfileYAML explains each.
type Profile struct {
	Drive  Driving  `json:"drive" yaml:"drive"`
	Walk   Walking  `json:"walk" yaml:"walk"`
	People Crowding `json:"people" yaml:"people"`
	Access Access   `json:"access,omitzero" yaml:"access"`

	Departures map[string]Preset `json:"departures,omitempty" yaml:"departures"` // by name
}

// OtherClass is the key that stands for every highway class that a profile does not list.
const OtherClass = "other"

// Driving holds the assumptions about cars.
type Driving struct {
	PeoplePerCar float64          `json:"people_per_car" yaml:"people_per_car"`
	Classes      map[string]Class `json:"classes" yaml:"classes"`
	Side         string           `json:"side,omitzero" yaml:"side"` // left, right, or map
	Following    Following        `json:"following,omitzero" yaml:"following"`
	Junctions    Junctions        `json:"junctions,omitzero" yaml:"junctions"`
	Measures     Measures         `json:"measures,omitzero" yaml:"measures"`
	Range        Range            `json:"range,omitzero" yaml:"range"`
}

// A Class holds what is assumed of a highway class where tags are silent.
type Class struct {
	Lanes           float64 `json:"lanes" yaml:"lanes"` // per direction
	CarsPerLaneHour float64 `json:"cars_per_lane_hour" yaml:"cars_per_lane_hour"`
	SpeedKMH        float64 `json:"speed_kmh" yaml:"speed_kmh"`
}

// Walking holds the assumptions about walkers.
type Walking struct {
	Level             Pace               `json:"level" yaml:"level"`
	Steps             Pace               `json:"steps" yaml:"steps"`
	PathWidthM        map[string]float64 `json:"path_width_m" yaml:"path_width_m"`
	PavementWidthM    map[string]float64 `json:"pavement_width_m" yaml:"pavement_width_m"`
	UntaggedPavements float64            `json:"untagged_pavements" yaml:"untagged_pavements"`
	RoadsideWidthM    float64            `json:"roadside_width_m" yaml:"roadside_width_m"`
	Range             Range              `json:"range,omitzero" yaml:"range"`
}

// A Pace is how a crowd moves on one kind of ground.
type Pace struct {
	SpeedMS     float64 `json:"speed_m_s" yaml:"speed_m_s"`
	PeoplePerMS float64 `json:"people_per_m_s" yaml:"people_per_m_s"` // per metre of width and second
}

// Crowding turns homes and streets into an estimate of people.
type Crowding struct {
	FloorM2PerPerson float64 `json:"floor_m2_per_person" yaml:"floor_m2_per_person"`
	PerStreetKM      float64 `json:"per_street_km" yaml:"per_street_km"`
}

//go:embed profile.yaml
var defaultProfile string

// DefaultProfileYAML returns the default profile as a commented file that ParseProfile reads.
func DefaultProfileYAML() string { return defaultProfile }

// DefaultProfile returns a new copy of the default profile.
func DefaultProfile() Profile {
	p, err := ParseProfile(nil)
	if err != nil {
		panic("the embedded profile is broken: " + err.Error())
	}
	return p
}

// Completed returns p with the default for each part that is empty, as are those that an earlier release did not have.
func (p Profile) Completed() Profile {
	d := DefaultProfile()
	if p.Access.Use == nil {
		p.Access = d.Access
	}
	if p.Departures == nil {
		p.Departures = d.Departures
	}
	p.Drive.Side, p.Drive.Following = cmp.Or(p.Drive.Side, d.Drive.Side), cmp.Or(p.Drive.Following, d.Drive.Following)
	p.Drive.Junctions, p.Drive.Measures = cmp.Or(p.Drive.Junctions, d.Drive.Junctions), cmp.Or(p.Drive.Measures, d.Drive.Measures)
	p.Drive.Range, p.Walk.Range = cmp.Or(p.Drive.Range, d.Drive.Range), cmp.Or(p.Walk.Range, d.Walk.Range)
	return p
}

// A limit is the range of one number in a profile.
type limit struct {
	key              string
	value, low, high float64
}

// Validate refuses numbers that no road or crowd has, naming the key.
func (p Profile) Validate() error {
	return p.Completed().validate()
}

func (p Profile) validate() error {
	if err := p.Access.validate(); err != nil {
		return err
	}
	if !slices.Contains([]string{"map", "left", "right"}, p.Drive.Side) {
		return fmt.Errorf("drive.side is %q, but must be map, left or right", p.Drive.Side)
	}
	for _, l := range slices.Concat(p.limits(), p.Access.limits(), p.Drive.Junctions.limits(), p.Drive.Measures.limits()) {
		if !(l.low <= l.value && l.value <= l.high) {
			return fmt.Errorf("%s is %v, but must be from %v to %v", l.key, l.value, l.low, l.high)
		}
	}
	return nil
}

func (p Profile) limits() []limit {
	limits := []limit{
		{"drive.people_per_car", p.Drive.PeoplePerCar, 0.1, 200},
		{"drive.following.gap_s", p.Drive.Following.GapS, 0.1, 10},
		{"drive.following.spacing_m", p.Drive.Following.SpacingM, 0, 100},
		{"drive.range.low", p.Drive.Range.Low, 0.1, 1},
		{"drive.range.high", p.Drive.Range.High, 1, 10},
		{"walk.range.low", p.Walk.Range.Low, 0.1, 1},
		{"walk.range.high", p.Walk.Range.High, 1, 10},
		{"walk.level.speed_m_s", p.Walk.Level.SpeedMS, 0.05, 15},
		{"walk.level.people_per_m_s", p.Walk.Level.PeoplePerMS, 0.01, 10},
		{"walk.steps.speed_m_s", p.Walk.Steps.SpeedMS, 0.05, 15},
		{"walk.steps.people_per_m_s", p.Walk.Steps.PeoplePerMS, 0.01, 10},
		{"walk.untagged_pavements", p.Walk.UntaggedPavements, 0, 2},
		{"walk.roadside_width_m", p.Walk.RoadsideWidthM, 0.1, 100},
		{"people.floor_m2_per_person", p.People.FloorM2PerPerson, 1, 10_000},
		{"people.per_street_km", p.People.PerStreetKM, 0.1, 100_000},
	}
	for _, name := range append(slices.Sorted(maps.Keys(p.Drive.Classes)), OtherClass) {
		key, class := "drive.classes."+name, p.Drive.Classes[name]
		limits = append(limits,
			limit{key + ".lanes", class.Lanes, 0.1, 20},
			limit{key + ".cars_per_lane_hour", class.CarsPerLaneHour, 10, 10_000},
			limit{key + ".speed_kmh", class.SpeedKMH, 1, 300})
	}
	for _, name := range append(slices.Sorted(maps.Keys(p.Walk.PathWidthM)), OtherClass) {
		limits = append(limits, limit{"walk.path_width_m." + name, p.Walk.PathWidthM[name], 0.1, 100})
	}
	for _, name := range slices.Sorted(maps.Keys(p.Walk.PavementWidthM)) {
		limits = append(limits, limit{"walk.pavement_width_m." + name, p.Walk.PavementWidthM[name], 0.1, 100})
	}
	return limits
}
