package export

import (
	"math"
	"strings"

	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

func (f *feature) exit(e *road.Exit) {
	f.integer("node", e.Node)
	f.name("name", e.Name)
	f.integer("people", e.People)
	f.integer("people_here", e.PeopleHere)
	f.integer("clear_s", e.ClearS)
	f.integer("capacity", e.Capacity)
	f.integer("intake_pph", e.IntakePPH)
	f.boolean("refuge", e.Refuge)
	f.point(e.At)
}

func (f *feature) route(r *road.Route) {
	f.routeProperties(r)
	f.lineString(r.Shape)
}

func (f *feature) routeProperties(r *road.Route) {
	f.integer("from_node", r.FromNode)
	f.integer("to_node", r.ToNode)
	f.integer("exit_node", r.ExitNode)
	f.integer("osm_way", r.Way)
	f.name("name", r.Name)
	f.text("highway", r.Highway)
	f.real("length_m", r.LengthM)
	f.integer("travel_s", r.TravelS)
	f.integer("capacity_pph", r.CapacityPPH)
	f.integer("people_here", r.PeopleHere)
	f.integer("people", r.People)
	f.integer("clear_s", r.ClearS)
	f.text("doubt", r.Doubt)
	f.integerOrNull("closes_s", r.ClosesS)
	f.integerOrNull("margin_s", r.MarginS)
	f.integer("overtaken", r.Overtaken)
	f.boolean("contraflow", r.Contraflow)
	f.boolean("police", r.Police)
}

func (f *feature) zone(z *road.Zone) {
	f.integer("exit_node", z.ExitNode)
	f.integer("people", z.People)
	f.integer("clear_s", z.ClearS)
	f.multiPolygon(z.Shape)
}

func (f *feature) bottleneck(b *road.Bottleneck) {
	f.routeProperties(&b.Route)
	f.integer("max_queue", b.MaxQueue)
	f.integer("delay_person_s", b.DelayPersonS)
	f.text("capacity_source", b.CapacitySource)
	f.name("junction", b.Junction)
	f.text("cause", b.Cause)
	f.lineString(b.Shape)
}

func (f *feature) unreached(u *road.Unreached) {
	f.integer("people", u.People)
	f.text("reason", u.Reason)
	f.point(u.At)
}

func (f *feature) overtaken(r *road.Route) {
	f.integer("from_node", r.FromNode)
	f.integer("to_node", r.ToNode)
	f.integer("exit_node", r.ExitNode)
	f.integer("osm_way", r.Way)
	f.name("name", r.Name)
	f.integer("people", r.Overtaken)
	f.integerOrNull("closes_s", r.ClosesS)
	f.lineString(r.Shape)
}

func (f *feature) measure(m *road.Measure) {
	ids := make([]string, len(m.IDs))
	for i, id := range m.IDs {
		ids[i] = whole(id)
	}
	f.integer("rank", f.number)
	f.text("measure", string(m.Kind))
	f.name("name", m.Name)
	f.integer("saves_s", m.SavesS)
	f.integer("evacuation_s", m.EvacuationS)
	f.integerOrNull("people_overtaken", m.PeopleOvertaken)
	f.integerOrNull("margin_s", m.MarginS)
	f.text("osm_ids", strings.Join(ids, ","))
	f.real("lon", m.At.Lon())
	f.real("lat", m.At.Lat())
	f.multiLineString(m.Shape)
}

func (f *feature) singleEgress(s *road.SingleEgress) {
	f.integer("osm_way", s.Way)
	f.name("name", s.Name)
	f.integer("people", s.People)
	f.lineString(s.Shape)
}

func (f *feature) weakRoad(w *road.WeakRoad) {
	f.integer("rank", f.number)
	f.integer("osm_way", w.Way)
	f.name("name", w.Name)
	f.boolean("bridge", w.Bridge)
	f.integer("evacuation_s", w.EvacuationS)
	f.integer("people_cut_off", w.PeopleCutOff)
	f.integerOrNull("people_overtaken", w.PeopleOvertaken)
	f.lineString(w.Shape)
}

func (f *feature) sign(s *directions.Sign) {
	f.integer("node", s.Node)
	f.integer("exit_node", s.ExitNode)
	f.text("from", s.From)
	f.text("turn", string(s.Turn))
	f.text("onto", s.Onto)
	f.integer("bearing", int64(math.Round(s.Bearing)+360)%360)
	f.integer("people", s.People)
	f.point(s.At)
}

func (f *feature) hazard(p *road.Place) {
	f.text("name", p.Name)
	f.integerOrNull("arrives_s", p.ArrivesS)
	f.multiPolygon(legend.Ground(*p))
}
