package layer

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"wayout/internal/polygon"
	"wayout/internal/text"
)

// isPoly recognises an Osmosis polygon file by its last word or, if it was cut short, by a section
// of one word and a corner below its name.
func isPoly(data []byte) bool {
	var top []string
	for line := range strings.Lines(string(data[:min(len(data), 1024)])) {
		if line = strings.TrimSpace(line); line != "" {
			top = append(top, line)
		}
	}
	if len(top) < 3 {
		return false
	}
	_, corner := polyCorner(top[2])
	lastLine := bytes.TrimSpace(data[bytes.LastIndexByte(data, '\n')+1:])
	return bytes.EqualFold(lastLine, []byte("END")) || corner && len(strings.Fields(top[1])) == 1
}

func polyCorner(line string) (orb.Point, bool) {
	fields := strings.Fields(line)
	if len(fields) != 2 {
		return orb.Point{}, false
	}
	lon, lonErr := strconv.ParseFloat(fields[0], 64)
	lat, latErr := strconv.ParseFloat(fields[1], 64)
	return orb.Point{lon, lat}, lonErr == nil && latErr == nil && math.Abs(lon)+math.Abs(lat) < math.Inf(1)
}

// parsePoly reads a name, then sections of corners that each end in END, then a last END.
// A section whose name starts with "!" is a hole.
func parsePoly(data []byte, o Options) (*table, error) {
	var (
		name, section string
		area          orb.MultiPolygon
		ring          orb.Ring
		ended         bool
		number        int
	)
	for line := range strings.Lines(string(data)) {
		number++
		var err error
		switch line = strings.TrimSpace(line); {
		case line == "":
		case name == "":
			name = line
		case ended:
			err = fmt.Errorf("%s follows the last END; keep one polygon file in a file", quote(line))
		case section == "":
			section, ended = line, strings.EqualFold(line, "END")
			if _, ok := polyCorner(line); ok {
				err = fmt.Errorf("the corner %s is in no section; put a name on the line before it", quote(line))
			}
		case strings.EqualFold(line, "END"):
			area, err = addRing(area, closed(ring), section[0] == '!')
			section, ring = "", nil
		default:
			corner, ok := polyCorner(line)
			if ring = append(ring, corner); !ok {
				err = fmt.Errorf("%s is neither a longitude and a latitude nor END; mend the line", quote(line))
			}
		}
		if err != nil {
			return nil, text.AtLine(number, err)
		}
	}
	if !ended {
		return nil, text.AtLine(number, errors.New("the last END is missing, so the file may be cut short; export it again"))
	}
	t, r := &table{Options: o}, row{Feature: Feature{Shape: area}}
	t.set(&r, "name", cell{text: name})
	return t, t.add(r)
}

// addRing adds a polygon, or a hole to the latest polygon that holds all of it. A hole that crosses
// an outline is cut out of all that it meets.
func addRing(area orb.MultiPolygon, ring orb.Ring, hole bool) (orb.MultiPolygon, error) {
	switch {
	case len(ring) < 4:
		return nil, errFewCorners
	case !hole:
		return append(area, orb.Polygon{ring}), nil
	}
	for i, p := range slices.Backward(area) {
		if holed := append(slices.Clip(p), ring); p.Bound().Contains(ring[0]) && polygon.IsSound(holed) {
			area[i] = holed
			return area, nil
		}
	}
	var rest orb.MultiPolygon
	met := false
	for _, p := range area {
		if !p.Bound().Intersects(ring.Bound()) {
			rest = append(rest, p)
			continue
		}
		pieces, cut, err := polygon.Subtract(p, ring)
		if err != nil {
			return nil, err
		}
		rest, met = append(rest, pieces...), met || cut
	}
	if !met || len(rest) == 0 {
		return nil, errors.New("this hole lies inside no earlier section; put it after the one that it is cut from, and within it")
	}
	return rest, nil
}
