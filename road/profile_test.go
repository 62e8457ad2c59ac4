package road_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"wayout/road"
)

func ExampleParseProfile() {
	profile, err := road.ParseProfile([]byte("drive: {classes: {primary: {lanes: 2}}}"))
	fmt.Printf("%+v %v\n", profile.Drive.Classes["primary"], err)
	// Output: {Lanes:2 CarsPerLaneHour:1650 SpeedKMH:50} <nil>
}

func TestProfileIsOverriddenKeyByKey(t *testing.T) {
	got, err := road.ParseProfile([]byte(`---
drive:
  people_per_car: "1.5"
  classes:
    residential: &slow {speed_kmh: 020}
    service: *slow
walk:
  path_width_m: {steps: 1}
people:
  # per_street_km: 3
`))
	want := road.DefaultProfile()
	want.Drive.PeoplePerCar = 1.5
	want.Drive.Classes["residential"] = road.Class{Lanes: 1, CarsPerLaneHour: 1500, SpeedKMH: 20}
	want.Drive.Classes["service"] = road.Class{Lanes: 1, CarsPerLaneHour: 850, SpeedKMH: 20}
	want.Walk.PathWidthM["steps"] = 1
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
}

func TestPrintedAndStoredProfilesReadBack(t *testing.T) {
	stored, err := json.Marshal(road.DefaultProfile())
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{road.DefaultProfileYAML(), string(stored), "", "# nothing\n"} {
		if got, err := road.ParseProfile([]byte(text)); err != nil || !reflect.DeepEqual(got, road.DefaultProfile()) {
			t.Errorf("%.40q gives %+v, %v", text, got, err)
		}
	}
}

func TestBadProfilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"drive:\n  people_per_cat: 3":                      `line 2: unknown key "drive.people_per_cat"; the keys here are people_per_car, side, classes`,
		"drive: {classes: {residental: {lanes: 1}}}":       `unknown key "drive.classes.residental"`,
		"people_per_car: 3":                                `unknown key "people_per_car"`,
		"drive:\n  people_per_car: 1,5":                    `line 2: drive.people_per_car must be a plain number such as 2, not "1,5"`,
		"drive: {people_per_car: 1,5}":                     `unknown key "drive.5"`,
		"drive:\n  people_per_car:":                        "must be a plain number",
		"drive: {people_per_car: [2]}":                     "must be a plain number",
		"drive: {people_per_car: NaN}":                     "must be a plain number",
		"drive: {people_per_car: 0}":                       "drive.people_per_car is 0, but must be from",
		"drive: {classes: {trunk: {speed_kmh: -5}}}":       "drive.classes.trunk.speed_kmh is -5",
		"drive: {people_per_car: 2, people_per_car: 3}":    "given twice",
		"drive: {side: middle}":                            `drive.side is "middle", but must be map, left or right`,
		"drive: {junctions: {signals: {green_share: 40}}}": "drive.junctions.signals.green_share is 40",
		"drive: 3":                    "line 1: expected",
		"drive: {}\n---\nwalk: {}":    "a second document",
		"drive:\n\tpeople_per_car: 3": "indented with spaces",
	} {
		if _, err := road.ParseProfile([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", text, err, want)
		}
	}
}

func FuzzParseProfile(f *testing.F) {
	f.Add([]byte(road.DefaultProfileYAML()))
	f.Add([]byte("drive: &a {classes: *a}"))
	f.Fuzz(func(t *testing.T, text []byte) {
		if p, err := road.ParseProfile(text); err == nil && len(p.Drive.Classes) != len(road.DefaultProfile().Drive.Classes) {
			t.Errorf("the classes changed: %v", p.Drive.Classes)
		}
	})
}
