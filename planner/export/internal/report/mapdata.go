package report

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"wayout/internal/wording"
	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

// mapData is what assets/data.js reads. Coordinates are whole metres east and south of the first exit.
type mapData struct {
	Estimated  bool           `json:"estimated"`
	Exits      []exitMark     `json:"exits"`
	Pins       []placedPin    `json:"pins"`
	Unreached  []leftMark     `json:"unreached"`
	Doubts     map[int]string `json:"doubts"` // by position of the route: why a road that people take is a last resort
	Streets    []string       `json:"streets"`
	RouteCount int            `json:"routeCount"`
	Routes     []byte         `json:"routes"`
	Fronts     []front        `json:"fronts"`
	Bands      []legend.Band  `json:"bands"`
	Closed     []byte         `json:"closed"` // lines

	Contraflow bool `json:"-"` // some road that people take has it
}

type exitMark struct {
	At     [2]int64    `json:"at"`
	Name   string      `json:"name"`
	Colour string      `json:"colour"`
	People int64       `json:"people"`
	Clear  string      `json:"clear"`
	Zone   []byte      `json:"zone"`           // rings
	Pins   []placedPin `json:"pins,omitempty"` // on its sheet
}

type placedPin struct {
	pin
	At    [2]int64 `json:"at"`
	Lines []byte   `json:"lines,omitempty"`
}

type leftMark struct {
	At     [2]int64 `json:"at"`
	People int64    `json:"people"`
	Reason string   `json:"reason"`
}

func newMapData(p *road.Plan, exits []legend.Entry, pins []pin, sheets []*sheet) mapData {
	d := mapData{Estimated: p.Summary.PopulationSource.IsEstimate(), RouteCount: len(p.Routes), Doubts: map[int]string{}}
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
		d.Exits = append(d.Exits, exitMark{k.metres(e.At), e.Name, e.Colour, e.People, wording.Minutes(e.ClearS), k.take(), nil})
	}
	for _, s := range sheets {
		d.Exits[s.Number-1].Pins = k.pins(slices.Concat(s.Ways.pins(), s.Signs.pins()))
	}
	for _, u := range p.Unreached {
		d.Unreached = append(d.Unreached, leftMark{k.metres(u.At), u.People, u.Reason})
	}
	for i := range p.Routes {
		r := &p.Routes[i]
		if r.Doubt != "" && r.People > 0 {
			d.Doubts[i] = strings.ReplaceAll(r.Doubt, "_", " ")
		}
		d.Contraflow = d.Contraflow || r.Contraflow && r.People > 0
	}
	hazard := p.Summary.Settings.Hazard
	d.Pins, d.Fronts, d.Bands, d.Closed = k.pins(pins), k.fronts(hazard), legend.Bands(hazard), k.places(p.Summary.Settings.Closed)
	d.Routes, d.Streets = k.routes(p.Routes, exits)
	return d
}

func (k *packer) pins(pins []pin) (placed []placedPin) {
	for _, p := range pins {
		k.shape(p.shape)
		placed = append(placed, placedPin{p, k.metres(p.at), k.take()})
	}
	return placed
}

// Flags of a route. The first says that its closing time and the people overtaken follow.
const (
	closesFlag = 1 << iota
	contraflowFlag
	policeFlag
)

// routes writes for each: exit, street, people, capacity, clear time, next route, flags and line.
func (k *packer) routes(routes []road.Route, exits []legend.Entry) (data []byte, streets []string) {
	exitIndex, streetIndex := map[int64]int64{}, map[[2]string]int64{}
	for i, e := range exits {
		exitIndex[e.Node] = int64(i)
	}
	for i := range routes {
		r := &routes[i]
		name, ok := streetIndex[[2]string{r.Name, r.Highway}]
		if !ok {
			name, streets = int64(len(streets)), append(streets, wording.Street(r.Name, r.Highway))
			streetIndex[[2]string{r.Name, r.Highway}] = name
		}
		step := 0 // to the next route; none follows the last one before an exit
		if next := directions.RouteFrom(routes, r.ToNode); next >= 0 {
			step = next - i
		}
		k.numbers(exitIndex[r.ExitNode], name, r.People, r.CapacityPPH, r.ClearS, int64(step))
		k.numbers(flag(r.ClosesS != nil, closesFlag) | flag(r.Contraflow, contraflowFlag) | flag(r.Police, policeFlag))
		if r.ClosesS != nil {
			k.numbers(*r.ClosesS, r.Overtaken)
		}
		k.line(r.Shape)
	}
	return k.take(), streets
}

func flag(set bool, bit int64) int64 {
	if set {
		return bit
	}
	return 0
}
