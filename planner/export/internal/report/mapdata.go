package report

import (
	"encoding/binary"
	"math"
	"sort"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"wayout/internal/wording"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

// mapData is what assets/data.js reads. Coordinates are whole metres east and south of the first exit.
type mapData struct {
	Estimated   bool           `json:"estimated"`
	Exits       []exitMark     `json:"exits"`
	Bottlenecks []queueMark    `json:"bottlenecks"`
	Unreached   []leftMark     `json:"unreached"`
	Doubts      map[int]string `json:"doubts"` // by position of the route: why a road that people take is a last resort
	Streets     []string       `json:"streets"`
	RouteCount  int            `json:"routeCount"`
	Routes      []byte         `json:"routes"` // for each: exit, street, people, capacity, clear time, next route, line
	Hazard      []byte         `json:"hazard"` // rings
	Closed      []byte         `json:"closed"` // lines
}

type exitMark struct {
	At     [2]int64 `json:"at"`
	Name   string   `json:"name"`
	Colour string   `json:"colour"`
	People int64    `json:"people"`
	Clear  string   `json:"clear"`
	Zone   []byte   `json:"zone"` // rings
}

type queueMark struct {
	At     [2]int64 `json:"at"`
	Route  int      `json:"route"`
	Queue  int64    `json:"queue"`
	Source string   `json:"source"`
}

type leftMark struct {
	At     [2]int64 `json:"at"`
	People int64    `json:"people"`
	Reason string   `json:"reason"`
}

func newMapData(p *road.Plan, exits []legend.Entry, bottlenecks []road.Bottleneck) mapData {
	d := mapData{Estimated: p.Summary.PopulationSource.IsEstimate(), RouteCount: len(p.Routes)}
	var k packer
	if len(exits) > 0 {
		k = newPacker(exits[0].At)
	}
	zones := map[int64]orb.MultiPolygon{}
	for _, z := range p.Zones {
		zones[z.ExitNode] = z.Shape
	}
	for _, e := range exits {
		k.shape(zones[e.Node])
		d.Exits = append(d.Exits, exitMark{k.metres(e.At), e.Name, e.Colour, e.People, wording.Minutes(e.ClearS), k.take()})
	}
	for _, b := range bottlenecks {
		if i := routeFrom(p.Routes, b.FromNode); i >= 0 && len(b.Shape) > 0 {
			d.Bottlenecks = append(d.Bottlenecks, queueMark{k.metres(b.Shape[0]), i, b.MaxQueue, b.CapacitySource})
		}
	}
	for _, u := range p.Unreached {
		d.Unreached = append(d.Unreached, leftMark{k.metres(u.At), u.People, u.Reason})
	}
	d.Doubts = map[int]string{}
	for i := range p.Routes {
		if r := &p.Routes[i]; r.Doubt != "" && r.People > 0 {
			d.Doubts[i] = strings.ReplaceAll(r.Doubt, "_", " ")
		}
	}
	d.Hazard, d.Closed = k.places(p.Summary.Settings.Hazard), k.places(p.Summary.Settings.Closed)
	d.Routes, d.Streets = k.routes(p.Routes, exits)
	return d
}

// routeFrom returns the position of a node's route, or -1.
func routeFrom(routes []road.Route, node int64) int {
	i := sort.Search(len(routes), func(i int) bool { return routes[i].FromNode >= node })
	if i == len(routes) || routes[i].FromNode != node {
		return -1
	}
	return i
}

// A packer writes numbers as signed varints, and each point as its step from the one before.
type packer struct {
	origin    orb.Point
	eastward  float64 // metres to a degree of longitude
	data      []byte
	last      [2]int64
	projected orb.LineString
}

const metresPerDegree = 111_195

func newPacker(origin orb.Point) packer {
	return packer{origin: origin, eastward: metresPerDegree * math.Cos(origin.Lat()*math.Pi/180)}
}

func (k *packer) metres(p orb.Point) [2]int64 {
	east := p.Lon() - k.origin.Lon()
	if math.Abs(east) > 180 {
		east -= math.Copysign(360, east)
	}
	return [2]int64{int64(math.Round(east * k.eastward)), int64(math.Round((k.origin.Lat() - p.Lat()) * metresPerDegree))}
}

func (k *packer) take() []byte {
	data := k.data
	k.data, k.last = nil, [2]int64{}
	return data
}

func (k *packer) numbers(numbers ...int64) {
	for _, n := range numbers {
		k.data = binary.AppendVarint(k.data, n)
	}
}

// line writes the number of points and the points, less those within a metre of the simpler line.
func (k *packer) line(line []orb.Point) {
	k.projected = k.projected[:0]
	for _, p := range line {
		at := k.metres(p)
		k.projected = append(k.projected, orb.Point{float64(at[0]), float64(at[1])})
	}
	points := simplify.DouglasPeucker(1).LineString(k.projected)
	k.numbers(int64(len(points)))
	for _, p := range points {
		at := [2]int64{int64(p.X()), int64(p.Y())}
		k.numbers(at[0]-k.last[0], at[1]-k.last[1])
		k.last = at
	}
}

// shape writes all lines and rings of g. A point is a line that goes nowhere.
func (k *packer) shape(g orb.Geometry) {
	switch g := g.(type) {
	case orb.Point:
		k.line([]orb.Point{g, g})
	case orb.LineString:
		k.line(g)
	case orb.Ring:
		k.line(g)
	case orb.MultiPoint:
		packEach(k, g)
	case orb.MultiLineString:
		packEach(k, g)
	case orb.Polygon:
		packEach(k, wound(g))
	case orb.MultiPolygon:
		packEach(k, g)
	case orb.Collection:
		packEach(k, g)
	}
}

func packEach[G orb.Geometry](k *packer, parts []G) {
	for _, part := range parts {
		k.shape(part)
	}
}

// wound returns the polygon with holes running against its outline, so that overlapping polygons fill as their union.
func wound(polygon orb.Polygon) orb.Polygon {
	polygon = polygon.Clone()
	for i, ring := range polygon {
		if len(ring) > 0 && (ring.Orientation() == orb.CCW) != (i == 0) {
			ring.Reverse()
		}
	}
	return polygon
}

func (k *packer) places(places []road.Place) []byte {
	for _, p := range places {
		if p.Shape != nil {
			k.shape(p.Shape.Geometry())
		}
	}
	return k.take()
}

func (k *packer) routes(routes []road.Route, exits []legend.Entry) (data []byte, streets []string) {
	exitIndex, streetIndex := map[int64]int64{}, map[[2]string]int64{}
	for i, e := range exits {
		exitIndex[e.Node] = int64(i)
	}
	for i := range routes {
		r := &routes[i]
		name, ok := streetIndex[[2]string{r.Name, r.Highway}]
		if !ok {
			name, streets = int64(len(streets)), append(streets, street(r.Name, r.Highway))
			streetIndex[[2]string{r.Name, r.Highway}] = name
		}
		step := 0 // to the next route; none follows the last one before an exit
		if next := routeFrom(routes, r.ToNode); next >= 0 {
			step = next - i
		}
		k.numbers(exitIndex[r.ExitNode], name, r.People, r.CapacityPPH, r.ClearS, int64(step))
		k.line(r.Shape)
	}
	return k.take(), streets
}
