package ingest_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/road"
)

// restriction takes members such as "from:w1 via:n2 to:w3".
func restriction(kind, members string) string {
	var text strings.Builder
	for member := range strings.FieldsSeq(members) {
		role, ref, _ := strings.Cut(member, ":")
		fmt.Fprintf(&text, `<member type="%s" ref="%s" role="%s"/>`, map[byte]string{'n': "node", 'w': "way"}[ref[0]], ref[1:], role)
	}
	return fmt.Sprintf(`<relation id="1">%s%s</relation>`, &text, tagsXML("type=restriction restriction="+kind))
}

func TestControlsAddNoNodes(t *testing.T) {
	n := read(t, ingest.Options{}, row(4, 1), street(1, 1, 2, 3, 4),
		nodeAt(3, at(2, 0), "highway=stop direction=forward"), nodeAt(4, at(3, 0), "highway=traffic_signals"))
	wantSegments(t, n, "1:1-4")
	lines := n.Segments[0].StopLines
	if len(lines) != 1 || !near(lines[0].AtM, 2*stepM) || lines[0].Control != road.Stop || lines[0].Facing != road.FacingForward {
		t.Errorf("stop lines = %+v, want a stop sign facing forward after two steps", lines)
	}
	if n.Nodes[1].Control != road.Signals {
		t.Errorf("node = %+v, want signals", n.Nodes[1])
	}
}

func TestRestrictionsJoinUp(t *testing.T) {
	roads := row(5, 1) + node(6, 1, 1) + street(1, 1, 2) + street(2, 2, 3) + street(3, 3, 4) + street(4, 4, 5) + street(5, 2, 6)
	for relation, want := range map[string][]road.Restriction{
		restriction("no_left_turn", "from:w1 via:n2 to:w5"):             {{From: 1, ViaNode: 2, To: []int64{5}}},
		restriction("only_left_turn", "to:w5 from:w1"):                  {{Only: true, From: 1, ViaNode: 2, To: []int64{5}}},
		restriction("no_u_turn", "from:w1 via:w3 via:w2 to:w4"):         {{From: 1, ViaWays: []int64{2, 3}, To: []int64{4}}},
		restriction("no_exit", "from:w1 via:n2 to:w5 to:w2"):            {{From: 1, ViaNode: 2, To: []int64{5, 2}}},
		restriction("no_entry", "from:w1 from:w2 via:n2 to:w5"):         {{From: 1, ViaNode: 2, To: []int64{5}}, {From: 2, ViaNode: 2, To: []int64{5}}},
		restriction("only_straight_on", "from:w1 via:n2 to:w99"):        nil,
		restriction("only_straight_on", "from:w1 via:n99 to:w2"):        nil,
		restriction("only_straight_on", "from:w1 via:w3 via:w99 to:w4"): nil,
	} {
		if got := read(t, ingest.Options{}, roads, relation).Restrictions; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, want %+v", relation, got, want)
		}
	}
}

func TestTheSideOfTheRoad(t *testing.T) {
	streetAt := func(lon, lat float64) string {
		return nodeAt(1, orb.Point{lon, lat}, "") + nodeAt(2, orb.Point{lon + 0.001, lat}, "") + street(1, 1, 2)
	}
	clockwise := func(id int64) string {
		return corners(id, float64(id), 5, 1) + way(id, "highway=primary junction=roundabout", id, id+3, id+2, id+1, id)
	}
	for name, c := range map[string]struct {
		objects string
		want    road.Side
	}{
		"Dover":          {streetAt(1.31, 51.13), road.SideLeft},
		"Calais":         {streetAt(1.85, 50.95), road.SideRight},
		"Fukuoka":        {streetAt(130.4, 33.6), road.SideLeft},
		"Busan":          {streetAt(129.07, 35.18), road.SideRight},
		"Vientiane":      {streetAt(102.6, 17.97), road.SideUnknown},
		"by addresses":   {streetAt(102.7, 17.88) + nodeAt(3, orb.Point{102.7, 17.881}, "addr:country=TH"), road.SideLeft},
		"by tags":        {row(2, 1) + way(1, "highway=primary driving_side=left", 1, 2), road.SideLeft},
		"an exception":   {row(4, 1) + way(1, "highway=primary driving_side=left", 1, 2) + street(2, 2, 3) + street(3, 3, 4), road.SideRight},
		"by roundabouts": {clockwise(10) + clockwise(20), road.SideLeft},
	} {
		if got := read(t, ingest.Options{}, c.objects).Side; got != c.want {
			t.Errorf("%s: side = %v, want %v", name, got, c.want)
		}
	}
}
