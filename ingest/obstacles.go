package ingest

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmtags"
	"wayout/road"
)

// People walk round a pond or a piece of wall that measures less than this from corner to corner.
const detourM = 100

type obstacle struct {
	kind  road.ObstacleKind
	id    int64
	nodes []osm.NodeID
}

func (s *survey) takeObstacle(w *osm.Way) {
	if kind := osmtags.Obstacle(w.Tags); kind != "" {
		s.obstacles = append(s.obstacles, obstacle{kind, int64(w.ID), w.Nodes.NodeIDs()})
	}
}

// addShores needs no whole outline, which an extract seldom has of a long river.
func (s *survey) addShores(multipolygons []outline) {
	for _, o := range multipolygons {
		for _, id := range slices.Concat(o.outer, o.inner) {
			if nodes := s.members[id]; o.water && len(nodes) > 0 {
				s.obstacles = append(s.obstacles, obstacle{road.Shore, int64(id), nodes})
			}
		}
	}
}

// nearNodes returns the nodes of a way that were kept, and their neighbours.
func (s *survey) nearNodes(ids []osm.NodeID) (near []osm.NodeID) {
	kept := s.locate(ids)
	for i, id := range ids {
		if slices.ContainsFunc(kept[max(i-1, 0):min(i+2, len(ids))], func(n nodeIndex) bool { return n != noNode }) {
			near = append(near, id)
		}
	}
	return near
}

// drawObstacles returns the obstacles' lines, broken where nodes are missing.
func (s *survey) drawObstacles() (drawn []road.Obstacle) {
	order := func(a, b obstacle) int { return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.id, b.id)) }
	slices.SortFunc(s.obstacles, order)
	s.obstacles = slices.CompactFunc(s.obstacles, func(a, b obstacle) bool { return order(a, b) == 0 })
	lines := map[road.ObstacleKind]orb.MultiLineString{}
	for _, o := range s.obstacles {
		for _, line := range s.wholeParts(o.nodes) {
			if kind := s.kindOf(o, line); kind != "" {
				lines[kind] = append(lines[kind], line)
			}
		}
	}
	for kind, lines := range lines {
		drawn = append(drawn, road.Obstacle{Kind: kind, Lines: lines})
	}
	slices.SortFunc(drawn, func(a, b road.Obstacle) int { return cmp.Compare(a.Kind, b.Kind) })
	return drawn
}

func (s *survey) kindOf(o obstacle, line orb.LineString) road.ObstacleKind {
	box := line.Bound()
	closed, small := line[0] == line[len(line)-1], distance(box.Min, box.Max) < detourM
	switch {
	case o.kind == road.Wall && (closed || small || slices.ContainsFunc(o.nodes, func(id osm.NodeID) bool { return s.gates[id] })):
		return road.Enclosure
	case o.kind == road.Shore && closed && small:
		return ""
	}
	return o.kind
}

func (s *survey) wholeParts(ids []osm.NodeID) (parts []orb.LineString) {
	missing := func(id osm.NodeID) bool { return s.nodes.find(id) == noNode && s.beyond.find(id) == noNode }
	for len(ids) > 0 {
		end := slices.IndexFunc(ids, missing)
		if end < 0 {
			end = len(ids)
		}
		if line := slices.Compact(s.line(ids[:end])); len(line) > 1 {
			unwrap(line)
			parts = append(parts, line)
		}
		ids = ids[min(end+1, len(ids)):]
	}
	return parts
}
