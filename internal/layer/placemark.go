package layer

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// A placemark is a feature of KML.
type placemark struct {
	Name        string `xml:"name"`
	Description string `xml:"description"`
	Data        []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value"`
	} `xml:"ExtendedData>Data"`
	SimpleData []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:",chardata"`
	} `xml:"ExtendedData>SchemaData>SimpleData"`
	kmlShapes
}

type kmlShapes struct {
	Points   []string `xml:"Point>coordinates"`
	Lines    []string `xml:"LineString>coordinates"`
	Rings    []string `xml:"LinearRing>coordinates"`
	Polygons []struct {
		Outer []string `xml:"outerBoundaryIs>LinearRing>coordinates"`
		Inner []string `xml:"innerBoundaryIs>LinearRing>coordinates"`
	} `xml:"Polygon"`
	Tracks []struct {
		Positions []string `xml:"coord"`
	} `xml:"Track"`
	MultiTracks []kmlShapes `xml:"MultiTrack"`
	Groups      []kmlShapes `xml:"MultiGeometry"`
}

// htmlRow matches an attribute in the table that ArcGIS writes as the description.
var htmlRow = regexp.MustCompile(`(?is)<tr[^>]*>\s*<t[dh][^>]*>([^<]+)</t[dh]>\s*<td[^>]*>([^<]*)</td>\s*</tr>`)

func (k *kmlReader) addPlacemark(p *placemark, line int, trail []string) error {
	r := row{line: line}
	k.set(&r, "name", cell{text: p.Name})
	for _, d := range p.Data {
		k.set(&r, d.Name, cell{text: d.Value})
	}
	for _, d := range p.SimpleData {
		k.set(&r, d.Name, cell{text: d.Value})
	}
	attributes := htmlRow.FindAllStringSubmatch(p.Description, -1)
	for _, found := range attributes {
		k.set(&r, strings.TrimSpace(found[1]), cell{text: strings.TrimPrefix(html.UnescapeString(found[2]), "<Null>")})
	}
	if attributes == nil {
		k.set(&r, "description", cell{text: p.Description})
	}
	for _, folder := range slices.Backward(trail) { // the innermost that has a name
		k.set(&r, "folder", cell{text: folder})
	}
	r.Shape = simplest(p.parts(&r.fault))
	return k.add(r)
}

// parts returns the shapes, and keeps the first fault.
func (s *kmlShapes) parts(fault *error) (all orb.Collection) {
	read := func(coordinates string) []orb.Point {
		points, err := parseKMLPoints(coordinates)
		*fault = cmp.Or(*fault, err)
		return points
	}
	for _, point := range s.Points {
		for _, p := range read(point) {
			all = append(all, p)
		}
	}
	for _, line := range s.Lines {
		all = append(all, orb.LineString(read(line)))
	}
	for _, track := range s.Tracks {
		var line orb.LineString
		for _, position := range track.Positions {
			line = append(line, read(strings.Join(strings.Fields(position), ","))...)
		}
		all = append(all, line)
	}
	for _, ring := range s.Rings {
		all = append(all, orb.Polygon{closed(read(ring))})
	}
	for _, p := range s.Polygons {
		var polygon orb.Polygon
		for _, ring := range slices.Concat(p.Outer, p.Inner) {
			polygon = append(polygon, closed(read(ring)))
		}
		all = append(all, polygon)
	}
	for _, group := range slices.Concat(s.Groups, s.MultiTracks) {
		all = append(all, group.parts(fault)...)
	}
	return all
}

// simplest returns parts as the shape that another format would have for them.
func simplest(parts orb.Collection) orb.Geometry {
	var points orb.MultiPoint
	for _, part := range parts {
		if p, ok := part.(orb.Point); ok {
			points = append(points, p)
		}
	}
	switch polygons := Polygons(parts); len(parts) {
	case 1:
		return parts[0]
	case len(points):
		return points
	case len(polygons):
		return polygons
	}
	return parts
}

var spacedComma = regexp.MustCompile(`\s*,\s*`)

// parseKMLPoints reads tuples of longitude, latitude and perhaps height.
func parseKMLPoints(coordinates string) (points []orb.Point, err error) {
	if strings.Contains(coordinates, ", ") || strings.Contains(coordinates, " ,") { // which Google Earth allows
		coordinates = spacedComma.ReplaceAllString(coordinates, ",")
	}
	for tuple := range strings.FieldsSeq(coordinates) {
		numbers := append(strings.Split(tuple, ","), "")
		lon, lonErr := strconv.ParseFloat(numbers[0], 64)
		lat, latErr := strconv.ParseFloat(numbers[1], 64)
		if lonErr != nil || latErr != nil || len(numbers) > 4 {
			return nil, fmt.Errorf("%s is not longitude,latitude or longitude,latitude,height; mend it, and write decimals with a point", quote(tuple))
		}
		points = append(points, orb.Point{lon, lat})
	}
	return points, nil
}
