package plantest

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/road"
)

// Studied returns the town's plan with all that a study can add: departures, sites that fill, a flood from
// the west, and advice. The additions are made up for display, and no replay would confirm them.
func (t Town) Studied(tb testing.TB) *road.Plan {
	tb.Helper()
	p := t.Plan(tb)
	s := &p.Summary
	s.Departures = road.Departures{{TimeS: s.EvacuationS / 10}, {TimeS: s.EvacuationS / 2, Share: 1}}
	s.Settings.Departures, s.TimeSetBy, s.NoQueuesS, s.AtOnceS = s.Departures, road.ByRoads, s.EvacuationS*6/10, s.EvacuationS*9/10
	p.Exits[0].Capacity, p.Exits[0].IntakePPH, p.Exits[0].Refuge = 2*p.Exits[0].People, 1200, true
	t.flood(p)
	p.Advice = advice(p)
	return p
}

// flood covers the western half of the town, and catches one person on each road that clears too late.
func (t Town) flood(p *road.Plan) {
	s, bands := &p.Summary, t.Side/2
	s.PeopleOvertaken, s.MarginS, s.LatestOrderS = new(int64), new(int64(5)), new(int64(-150))
	for band := range bands {
		arrivesS := s.EvacuationS * int64(band+1) / int64(4*bands)
		area := orb.Bound{Min: t.place(float64(band)-0.5, -0.5), Max: t.place(float64(band)+0.5, float64(t.Side))}
		s.Settings.Hazard = append(s.Settings.Hazard, road.Place{Shape: geojson.NewGeometry(area.ToPolygon()), ArrivesS: &arrivesS})
		for i := range p.Routes {
			if r := &p.Routes[i]; r.ClosesS == nil && area.Intersects(r.Shape.Bound()) {
				if r.ClosesS, r.MarginS = &arrivesS, new(arrivesS-r.ClearS); *r.MarginS < 0 {
					r.Overtaken = 1
					*s.PeopleOvertaken++
				}
			}
		}
	}
	for i := range p.Bottlenecks {
		for _, r := range p.Routes {
			if r.FromNode == p.Bottlenecks[i].FromNode {
				p.Bottlenecks[i].Route = r
			}
		}
	}
}

// advice has one measure of each kind, which save 4, 3, 2 and 1 minutes.
func advice(p *road.Plan) *road.Advice {
	a := &road.Advice{BeforeS: p.Summary.EvacuationS + 600}
	left := a.BeforeS
	for i, kind := range []road.MeasureKind{road.Contraflow, road.Police, road.OpenRoad, road.ExtraExit} {
		r, savesS := p.Routes[i*len(p.Routes)/4], int64(240-60*i)
		left -= savesS
		a.Measures = append(a.Measures, road.Measure{
			Kind: kind, Name: r.Name, Shape: orb.MultiLineString{r.Shape}, At: r.Shape[1], IDs: []int64{r.Way, r.Way + 1}, SavesS: savesS, EvacuationS: left,
		})
	}
	lane, bridge := p.Routes[3], p.Routes[len(p.Routes)-3]
	a.SingleEgress = []road.SingleEgress{{Way: lane.Way, Name: lane.Name, Shape: lane.Shape, People: 120}}
	a.WeakRoads = []road.WeakRoad{
		{Way: bridge.Way, Name: bridge.Name, Bridge: true, Shape: bridge.Shape, EvacuationS: 2 * a.BeforeS, PeopleOvertaken: p.Summary.PeopleOvertaken},
		{Way: lane.Way, Name: lane.Name, Shape: lane.Shape, EvacuationS: a.BeforeS, PeopleCutOff: 120},
	}
	return a
}
