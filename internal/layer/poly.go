package layer

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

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
	return orb.Point{lon, lat}, lonErr == nil && latErr == nil
}

// parsePoly reads a name, then sections of corners that each end in END, then a last END.
// A section whose name starts with "!" is a hole.
func parsePoly(data []byte) ([]Feature, error) {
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
			if ring, err = append(ring, corner), checkDegrees(corner); !ok {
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
	return []Feature{{Shape: area, Name: cleanText(name)}}, CheckShape(area)
}

// addRing adds a polygon, or a hole to the latest polygon that holds all of it.
func addRing(area orb.MultiPolygon, ring orb.Ring, hole bool) (orb.MultiPolygon, error) {
	if err := checkPart(orb.Polygon{ring}); err != nil || !hole {
		return append(area, orb.Polygon{ring}), err
	}
	for i, polygon := range slices.Backward(area) {
		if !slices.ContainsFunc(ring, func(p orb.Point) bool { return !planar.RingContains(polygon[0], p) }) {
			area[i] = append(polygon, ring)
			return area, nil
		}
	}
	return nil, errors.New("this hole lies inside no earlier section; put it after the one that it is cut from, and within it")
}
