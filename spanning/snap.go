package spanning

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"wayout/road"
	"wayout/spanning/internal/nearby"
	"wayout/spanning/internal/offroad"
)

// onRoadM is how near to a road's centre line a point or a line must be to count as lying on it.
const onRoadM = 10

// A frame gives the coordinates in which all geometry is done.
type frame struct {
	unwrap bool // the map is near longitude 180, so western longitudes are counted on past it
}

func frameOf(roads *road.Network) frame {
	return frame{slices.ContainsFunc(roads.Nodes, func(n road.Node) bool { return math.Abs(n.At[0]) > 170 })}
}

func (f frame) point(p orb.Point) orb.Point {
	if f.unwrap && p[0] < 0 {
		p[0] += 360
	}
	return p
}

func (f frame) line(line orb.LineString) orb.LineString {
	if f.unwrap {
		return project.LineString(line.Clone(), f.point)
	}
	return line
}

func (f frame) shape(p road.Place) orb.Geometry {
	if f.unwrap {
		return project.Geometry(orb.Clone(p.Shape.Geometry()), f.point)
	}
	return p.Shape.Geometry()
}

func (f frame) shapes(places []road.Place) (all orb.Collection) {
	for _, place := range places {
		all = append(all, f.shape(place))
	}
	return all
}

// landOf indexes the obstacles of a map, among them its motorways where they run on the ground.
func (f frame) landOf(roads *road.Network) *offroad.Land {
	obstacles := []road.Obstacle{{Kind: offroad.Motorway}}
	for _, s := range roads.Segments {
		if way := &roads.Ways[s.Way]; isMotorway(way) && !way.Bridge && !way.Tunnel && way.Level == 0 {
			obstacles[0].Lines = append(obstacles[0].Lines, f.line(s.Shape))
		}
	}
	for _, o := range roads.Obstacles {
		lines := make(orb.MultiLineString, len(o.Lines))
		for i, line := range o.Lines {
			lines[i] = f.line(line)
		}
		obstacles = append(obstacles, road.Obstacle{Kind: o.Kind, Lines: lines})
	}
	return offroad.New(obstacles)
}

// A snapper finds roads near a point.
type snapper struct {
	frame
	roads    *road.Network
	segments []int32 // by line of the index
	lines    []orb.LineString
	index    *nearby.Lines
}

func newSnapper(roads *road.Network, f frame, include func(*road.Way) bool) *snapper {
	s := &snapper{frame: f, roads: roads}
	s.segments, s.lines = make([]int32, 0, len(roads.Segments)), make([]orb.LineString, 0, len(roads.Segments))
	for i, segment := range roads.Segments {
		if include(&roads.Ways[segment.Way]) {
			s.segments, s.lines = append(s.segments, int32(i)), append(s.lines, f.line(segment.Shape))
		}
	}
	s.index = nearby.NewLines(s.lines)
	return s
}

func (s *snapper) node(v int32) orb.Point { return s.point(s.roads.Nodes[v].At) }
