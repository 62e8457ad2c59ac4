package options

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"wayout/cmd/internal/options/curve"
	"wayout/internal/text"
	"wayout/road"
)

// curveStart tells a curve, even a faulty one, from the name of a file or a preset.
var curveStart = regexp.MustCompile(`^\s*-?\d[\w. ]*:|^\s*\d+\s*(s|m|min|h)?\s*$`)

// checkCurve refuses a faulty curve that stands in the flag itself.
func checkCurve(value string) error {
	if !curveStart.MatchString(value) {
		return nil
	}
	if _, err := curve.Parse(value); err != nil {
		return fmt.Errorf("--departures: %w", err)
	}
	return nil
}

// readDepartures returns the curve that a checked value stands for, and the source of a preset.
func readDepartures(files Files, value string, profile road.Profile) (d road.Departures, source string, err error) {
	name := strings.ToLower(value)
	preset, isPreset := profile.Departures[name]
	switch {
	case value == "":
		return nil, "", nil
	case curveStart.MatchString(value):
		d, err = curve.Parse(value)
		return d, "", err
	case isPreset:
		return readPreset(name, preset)
	}
	path := files.Path(value)
	if _, err := os.Stat(path); os.IsNotExist(err) {
		return nil, "", fmt.Errorf("--departures: there is no file %s and no such preset; give a curve such as 10m:0,25m:80%%,1h:100%%, a CSV file, or one of %s",
			path, strings.Join(slices.Sorted(maps.Keys(profile.Departures)), ", "))
	}
	content, err := readASCII(path)
	if err != nil {
		return nil, "", err
	}
	d, err = curve.ParseTable(string(content))
	return d, "", text.InFile(path, err)
}

func readPreset(name string, preset road.Preset) (road.Departures, string, error) {
	d, err := curve.Parse(preset.Curve)
	if err != nil {
		return nil, "", fmt.Errorf("--profile: departures.%s.curve: %w", name, err)
	}
	if original := road.DefaultProfile().Departures[name]; preset.Curve != original.Curve && preset.Source == original.Source {
		preset.Source = "as changed in the profile"
	}
	return d, name + ": " + preset.Source, nil
}
