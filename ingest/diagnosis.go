package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmtags"
)

func (s *survey) whyNoRoads() error {
	switch {
	case s.nodeCount == 0 && s.wayCount == 0:
		return errors.New("no roads: the extract holds no nodes and no ways; check the query or download it again")
	case s.nodeCount == 0:
		return errors.New("no roads: the ways have no coordinates; end an Overpass query with: (._;>;); out body;")
	case s.wayCount == 0:
		return errors.New("no roads: the extract holds nodes but no ways; if it was cut short, download it again")
	case !slices.ContainsFunc(s.nodes.all, func(n node) bool { return !n.outside }):
		return s.area.whyEmpty(s.extent)
	case s.area.polygons != nil:
		return fmt.Errorf("no roads in %s; choose a larger area within %s", s.area.name, formatBox(s.extent))
	}
	return errors.New(`no roads: no way has a usable "highway" tag and two nodes in the file; use an extract with streets and their tags`)
}

func (s *survey) warnings(brokenOutlines int) []string {
	warnings := s.file.Remarks
	var odd osmtags.Oddities
	count := func(kind osm.Type, objects []oddObject) {
		slices.SortFunc(objects, func(a, b oddObject) int { return cmp.Compare(a.id, b.id) })
		for _, o := range slices.CompactFunc(objects, func(a, b oddObject) bool { return a.id == b.id }) {
			odd.Add(kind, o.id, o.tags)
		}
	}
	count(osm.TypeWay, s.oddWays)
	count(osm.TypeRelation, s.oddRelations)
	count(osm.TypeNode, s.oddNodes)
	if warning := odd.Warning(); warning != "" {
		warnings = append(warnings, warning)
	}
	if cut, example := s.roadsWithGaps(); cut > 0 && s.area.polygons == nil {
		warnings = append(warnings, fmt.Sprintf("roads were cut where the extract lacks their nodes: %d (such as way %d)", cut, example))
	}
	if brokenOutlines > 0 {
		warnings = append(warnings, fmt.Sprintf("homes and sites were left out because the extract lacks part of their outline: %d", brokenOutlines))
	}
	return warnings
}

func (s *survey) roadsWithGaps() (count int, first int64) {
	for _, w := range slices.Backward(s.roads) {
		if slices.Contains(w.nodes, noNode) {
			count, first = count+1, w.ID
		}
	}
	return count, first
}
