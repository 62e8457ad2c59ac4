package store_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"pgregory.net/rapid"

	"wayout/road"
	"wayout/store"
)

// The values are drawn by reflection, so a field that is added to the vocabulary but not to the
// store fails these tests.

var (
	anyText  = rapid.Map(rapid.String(), func(s string) string { return strings.ReplaceAll(s, "\x00", `'\`) })
	anyPoint = rapid.Custom(func(t *rapid.T) orb.Point {
		return orb.Point{rapid.Float64Range(-181, 181).Draw(t, "lon"), rapid.Float64Range(-90, 90).Draw(t, "lat")}
	})
	anyLine = rapid.Map(rapid.SliceOfN(anyPoint, 2, 5), func(points []orb.Point) orb.LineString { return points })
	anyRing = rapid.Map(rapid.SliceOfN(anyPoint, 3, 5), func(points []orb.Point) orb.Ring { return append(points, points[0]) })
	anyArea = rapid.Custom(func(t *rapid.T) (area orb.MultiPolygon) {
		for _, rings := range rapid.SliceOfN(rapid.SliceOfN(anyRing, 1, 2), 1, 3).Draw(t, "polygons") {
			area = append(area, rings)
		}
		return area
	})
	anyShape = rapid.Custom(func(t *rapid.T) orb.Geometry {
		if rapid.Bool().Draw(t, "point") {
			return anyPoint.Draw(t, "shape")
		}
		return anyArea.Draw(t, "shape")
	})
)

// draw fills every field of a T with a value that the schema's constraints allow.
func draw[T any](t *rapid.T) T {
	return rapid.MakeCustom[T](rapid.MakeConfig{Types: map[reflect.Type]*rapid.Generator[any]{
		reflect.TypeFor[string]():              anyText.AsAny(),
		reflect.TypeFor[int64]():               rapid.Int64Range(1, 1<<61).AsAny(),
		reflect.TypeFor[float64]():             rapid.Float64Range(0, 1e12).AsAny(),
		reflect.TypeFor[road.Pavements]():      rapid.SampledFrom([]road.Pavements{0, 1, 2, 3, road.PavementsSeparate}).AsAny(),
		reflect.TypeFor[orb.Point]():           anyPoint.AsAny(),
		reflect.TypeFor[orb.LineString]():      anyLine.AsAny(),
		reflect.TypeFor[road.ObstacleKind]():   rapid.SampledFrom([]road.ObstacleKind{road.River, road.Wall}).AsAny(),
		reflect.TypeFor[orb.MultiLineString](): rapid.Map(rapid.SliceOfN(anyLine, 1, 3), func(l []orb.LineString) orb.MultiLineString { return l }).AsAny(),
		reflect.TypeFor[orb.MultiPolygon]():    anyArea.AsAny(),
		reflect.TypeFor[orb.Geometry]():        anyShape.AsAny(),

		reflect.TypeFor[road.PopulationSource](): rapid.SampledFrom([]road.PopulationSource{road.FromLayer, road.FromFloorArea}).AsAny(),
		reflect.TypeFor[road.Settings]():         rapid.Custom(drawSettings).AsAny(),
		reflect.TypeFor[road.Departures]():       rapid.SampledFrom([]road.Departures{nil, {{TimeS: 600, Share: 0.338}, {TimeS: 900, Share: 1}}}).AsAny(),
		reflect.TypeFor[road.Limit]():            rapid.SampledFrom([]road.Limit{"", road.ByRoads}).AsAny(),
		reflect.TypeFor[road.MeasureKind]():      rapid.SampledFrom([]road.MeasureKind{road.Contraflow, road.ExtraExit}).AsAny(),
		reflect.TypeFor[[]road.Reading]():        rapid.Custom(drawReadings).AsAny(),
	}}).Draw(t, reflect.TypeFor[T]().Name())
}

func drawSettings(t *rapid.T) road.Settings {
	settings := road.Settings{Seed: rapid.Uint64().Draw(t, "seed"), Scenario: road.DefaultScenario(road.Walk)}
	settings.Hazard = []road.Place{{Name: anyText.Draw(t, "name"), Shape: geojson.NewGeometry(anyArea.Draw(t, "hazard")), ArrivesS: new(int64(0))}}
	settings.Exits = []road.Place{{Shape: geojson.NewGeometry(anyPoint.Draw(t, "exit")), Capacity: 5, IntakePPH: 6, Refuge: true}}
	settings.Contraflow, settings.Police, settings.Open = road.Selection{All: true}, road.Selection{IDs: []int64{1 << 60}}, road.Selection{Places: settings.Hazard}
	return settings
}

func drawReadings(t *rapid.T) (readings []road.Reading) {
	for _, text := range rapid.SliceOfN(anyText, 0, 2).Draw(t, "readings") {
		readings = append(readings, road.Reading{Flag: "--population", Where: text, Warnings: []string{text}})
	}
	return readings
}

func emptyToNil[T any](items *[]T) {
	if len(*items) == 0 {
		*items = nil
	}
}

func drawNetwork(t *rapid.T) *road.Network {
	n := draw[road.Network](t)
	for i := range n.Nodes {
		n.Nodes[i].ID = int64(i-2) << 35
	}
	n.Ways = append(n.Ways, draw[road.Way](t))
	for i := range n.Segments {
		n.Segments[i].Way = int32(uint32(n.Segments[i].Way) % uint32(len(n.Ways)))
		emptyToNil(&n.Segments[i].StopLines)
	}
	slices.SortStableFunc(n.Segments, func(a, b road.Segment) int { return int(a.Way - b.Way) })
	emptyToNil(&n.Nodes)
	emptyToNil(&n.Segments)
	emptyToNil(&n.Sites)
	emptyToNil(&n.Obstacles)
	emptyToNil(&n.Restrictions)
	emptyToNil(&n.Population.Homes)
	return &n
}

func TestNetworksComeBackExactly(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	rapid.Check(t, func(t *rapid.T) {
		want := drawNetwork(t)
		snapshot, err := db.SaveNetwork(t.Context(), "town", want, store.NetworkOptions{AllowShrink: true})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := db.LoadNetwork(t.Context(), snapshot.ID); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, %v\nwant %+v", got, err, want)
		}
	})
}

func drawPlan(t *rapid.T) *road.Plan {
	p := draw[road.Plan](t)
	s := &p.Summary
	s.Exits, s.PeopleTotal, s.EvacuationS = len(p.Exits), s.PeoplePlanned+s.PeopleUnreached, s.LowerBoundS+s.Clear90S
	for i := range p.Exits {
		p.Exits[i].Node, p.Exits[i].People = int64(-i), p.Exits[i].People+p.Exits[i].PeopleHere
		p.Exits[i].Capacity += p.Exits[i].People
	}
	p.Zones = p.Zones[:min(len(p.Zones), len(p.Exits))]
	for i := range p.Zones {
		p.Zones[i].ExitNode = p.Exits[i].Node
	}
	for i := range p.Routes {
		p.Routes[i].FromNode, p.Routes[i].People = int64(-i), p.Routes[i].People+p.Routes[i].PeopleHere
	}
	for i := range p.Bottlenecks {
		b := &p.Bottlenecks[i]
		b.FromNode, b.People, b.CapacitySource = int64(-i), b.People+b.PeopleHere, []string{"tagged", "assumed"}[i%2]
	}
	if a := p.Advice; a != nil {
		for i := range a.Measures {
			emptyToNil(&a.Measures[i].IDs)
		}
		emptyToNil(&a.Measures)
		emptyToNil(&a.SingleEgress)
		emptyToNil(&a.WeakRoads)
	}
	emptyToNil(&p.Exits)
	emptyToNil(&p.Zones)
	emptyToNil(&p.Routes)
	emptyToNil(&p.Bottlenecks)
	emptyToNil(&p.Unreached)
	emptyToNil(&p.Arrivals)
	return &p
}

func TestPlansComeBackExactly(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	snapshot := db.saveNetwork(t, "town", highStreet.network())
	rapid.Check(t, func(t *rapid.T) {
		want := drawPlan(t)
		id, err := db.SavePlan(t.Context(), want, store.PlanOptions{Snapshot: snapshot})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := db.LoadPlan(t.Context(), id); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, %v\nwant %+v", got, err, want)
		}
	})
}

func TestRoutesThatDifferInAnyFieldDoNotShareIt(t *testing.T) {
	t.Parallel()
	db := newDatabase(t)
	options := store.PlanOptions{Snapshot: db.saveNetwork(t, "town", highStreet.network())}
	db.savePlan(t, highStreet.plan(5), options)
	other := road.Route{
		FromNode: 91, ToNode: 92, ExitNode: 93, Way: 94, Name: "Low Road", Highway: "track", LengthM: 1, TravelS: 2, CapacityPPH: 3,
		PeopleHere: 4, People: 500, ClearS: 6, Shape: orb.LineString{{1, 2}, {3, 4}},
	}
	for field, value := range reflect.ValueOf(other).Fields() {
		want := highStreet.plan(5)
		reflect.ValueOf(&want.Routes[1]).Elem().FieldByIndex(field.Index).Set(value)
		if got, err := db.LoadPlan(t.Context(), db.savePlan(t, want, options)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("another %s: got %+v, %v", field.Name, got, err)
		}
	}
}
