package ingest

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"wayout/internal/layer"
	"wayout/internal/people"
)

// An area is the part of the map that is kept.
type area struct {
	name     string           // what the user calls it
	polygons orb.MultiPolygon // nil for the whole map
	contains func(orb.Point) bool
	warnings []string
}

func newArea(box *orb.Bound, boundary orb.MultiPolygon) (*area, error) {
	a := &area{name: "the boundary"}
	if len(boundary) > 0 {
		if err := layer.CheckShape(boundary); err != nil {
			return nil, fmt.Errorf("the boundary: %w", err)
		}
		shapes := []orb.Geometry{boundary}
		warnings, err := layer.Repair("the boundary", shapes)
		if err != nil {
			return nil, err
		}
		a.polygons, a.warnings = layer.Polygons(shapes[0]), warnings
	}
	if box != nil {
		if err := a.cutTo(*box); err != nil {
			return nil, err
		}
	}
	a.contains = people.Inside(a.polygons)
	return a, nil
}

func (a *area) cutTo(box orb.Bound) error {
	parts, err := boxParts(box)
	if err != nil {
		return fmt.Errorf("the box %s %w", formatBox(box), err)
	}
	var polygons orb.MultiPolygon
	for _, part := range parts {
		if a.polygons == nil {
			polygons = append(polygons, part.ToPolygon())
		} else {
			polygons = append(polygons, clip.MultiPolygon(part, a.polygons.Clone())...)
		}
	}
	if len(polygons) == 0 {
		return fmt.Errorf("the box %s and the boundary have nothing in common; give only one of them", formatBox(box))
	}
	if a.name = "the box"; a.polygons != nil {
		a.name = "the boundary's part of the box"
	}
	a.polygons = polygons
	return nil
}

// boxParts returns the box, or its two halves if it reaches across longitude 180.
func boxParts(box orb.Bound) ([]orb.Bound, error) {
	west, south, east, north := box.Min[0], box.Min[1], box.Max[0], box.Max[1]
	across := west > 90 && east < -90
	switch {
	case !(max(math.Abs(west), math.Abs(east)) <= 180 && max(math.Abs(south), math.Abs(north)) <= 90):
		return nil, errors.New("is off the Earth; give west,south,east,north in degrees, longitude first")
	case west == east || south == north:
		return nil, errors.New("has no area; give west,south,east,north")
	case south > north || west > east && !across:
		if !across {
			box.Min[0], box.Max[0] = min(west, east), max(west, east)
		}
		box.Min[1], box.Max[1] = min(south, north), max(south, north)
		return nil, fmt.Errorf("has swapped corners; give west,south,east,north, as in %s", formatBox(box))
	case across:
		return []orb.Bound{{Min: box.Min, Max: orb.Point{180, north}}, {Min: orb.Point{-180, south}, Max: box.Max}}, nil
	}
	return []orb.Bound{box}, nil
}

// whyEmpty explains why no node lies in the area, given the extent of all nodes.
func (a *area) whyEmpty(data orb.Bound) error {
	meets := func(p orb.Polygon) bool { return p.Bound().Intersects(data) }
	meetsSwapped := func(p orb.Polygon) bool {
		b := p.Bound()
		return data.Intersects(orb.Bound{Min: orb.Point{b.Min[1], b.Min[0]}, Max: orb.Point{b.Max[1], b.Max[0]}})
	}
	switch {
	case slices.ContainsFunc(a.polygons, meets):
		return fmt.Errorf("no roads: the extract holds nothing in %s; choose a larger area within %s", a.name, formatBox(data))
	case slices.ContainsFunc(a.polygons, meetsSwapped):
		return fmt.Errorf("%s is off the data, which covers %s; longitude and latitude look swapped: put longitude first", a.name, formatBox(data))
	}
	return fmt.Errorf("%s is off the data, which covers %s; choose an area there, or another extract", a.name, formatBox(data))
}

func formatBox(b orb.Bound) string {
	return fmt.Sprintf("%.7g,%.7g,%.7g,%.7g", b.Min[0], b.Min[1], b.Max[0], b.Max[1])
}
