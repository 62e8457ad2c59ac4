package junction_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/ingest"
	"wayout/internal/pipeline"
	"wayout/road"
)

// A sketch is a small map, in metres from a place where traffic keeps to the right.
type sketch struct {
	at                     map[int64]orb.Point
	nodes, ways, relations strings.Builder
	measures               road.Scenario
}

// tagsXML reads tags such as "highway=primary lanes=2".
func tagsXML(tags string) (xml string) {
	for tag := range strings.FieldsSeq(tags) {
		key, value, _ := strings.Cut(tag, "=")
		xml += fmt.Sprintf("<tag k=%q v=%q/>", key, value)
	}
	return xml
}

func (s *sketch) node(id int64, east, north float64, tags string) {
	if s.at == nil {
		s.at = map[int64]orb.Point{}
	}
	s.at[id] = orb.Point{10 + east/71_696, 50 + north/111_229}
	fmt.Fprintf(&s.nodes, `<node id="%d" lon="%.7f" lat="%.7f">%s</node>`, id, s.at[id].Lon(), s.at[id].Lat(), tagsXML(tags))
}

func (s *sketch) way(id int64, tags string, nodes ...int64) {
	fmt.Fprintf(&s.ways, `<way id="%d">`, id)
	for _, v := range nodes {
		fmt.Fprintf(&s.ways, `<nd ref="%d"/>`, v)
	}
	s.ways.WriteString(tagsXML(tags) + "</way>")
}

// restrict takes a via such as "node 1" or "way 12".
func (s *sketch) restrict(kind string, from int64, via string, to int64) {
	viaType, viaID, _ := strings.Cut(via, " ")
	fmt.Fprintf(&s.relations, `<relation id="%d"><member type="way" ref="%d" role="from"/><member type=%q ref=%q role="via"/>`+
		`<member type="way" ref="%d" role="to"/>%s</relation>`, s.relations.Len()+1, from, viaType, viaID, to, tagsXML("type=restriction restriction="+kind))
}

func (s *sketch) xml() string {
	return `<osm version="0.6">` + s.nodes.String() + s.ways.String() + s.relations.String() + "</osm>"
}

// The nodes of a crossroads. The way from each end to the middle has ten times its number.
const middle, west, east, south, north = 1, 2, 3, 4, 5

// crossroads has arms of 500 m. The main ones run east and west.
func crossroads(middleTags, mainTags, sideTags string) *sketch {
	s := new(sketch)
	s.node(middle, 0, 0, middleTags)
	s.node(west, -500, 0, "")
	s.node(east, 500, 0, "")
	s.node(south, 0, -500, "")
	s.node(north, 0, 500, "")
	s.way(10*west, mainTags, west, middle)
	s.way(10*east, mainTags, east, middle)
	s.way(10*south, sideTags, south, middle)
	s.way(10*north, sideTags, north, middle)
	return s
}

// plan routes the people at some nodes to the exits.
func (s *sketch) plan(t *testing.T, profile string, people map[int64]float64, exits ...int64) *road.Plan {
	t.Helper()
	var o ingest.Options
	for _, v := range slices.Sorted(maps.Keys(people)) {
		o.Population = append(o.Population, ingest.Census{Shape: s.at[v], People: people[v]})
	}
	roads, err := ingest.Read(t.Context(), strings.NewReader(s.xml()), o)
	if err != nil {
		t.Fatal(err)
	}
	settings := road.Settings{Scenario: road.DefaultScenario(road.Drive)}
	settings.Contraflow, settings.Police = s.measures.Contraflow, s.measures.Police
	if settings.Profile, err = road.ParseProfile([]byte(profile)); err != nil {
		t.Fatal(err)
	}
	for _, v := range exits {
		settings.Exits = append(settings.Exits, road.Place{Shape: geojson.NewGeometry(s.at[v])})
	}
	plan, err := pipeline.Plan(t.Context(), roads, settings, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// follow returns the routes that the signs lead along from a node.
func follow(plan *road.Plan, from int64) (routes []road.Route) {
	for {
		i := slices.IndexFunc(plan.Routes, func(r road.Route) bool { return r.FromNode == from })
		if i < 0 {
			return routes
		}
		routes, from = append(routes, plan.Routes[i]), plan.Routes[i].ToNode
	}
}

func waysFrom(plan *road.Plan, from int64) (ways []int64) {
	for _, r := range follow(plan, from) {
		ways = append(ways, r.Way)
	}
	return slices.Compact(ways)
}
