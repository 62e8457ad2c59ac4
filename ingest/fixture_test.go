package ingest_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/road"
)

// Fixtures lie at the equator, on a grid of steps of 0.0001°.
const (
	stepDegrees = 1e-4
	stepM       = 11.119508
)

func at(x, y float64) orb.Point {
	return orb.Point{math.Round((10+x*stepDegrees)*1e7) / 1e7, math.Round(y*stepDegrees*1e7) / 1e7}
}

func box(west, south, east, north float64) *orb.Bound {
	return &orb.Bound{Min: at(west, south), Max: at(east, north)}
}

func tagsXML(tags string) string {
	var text strings.Builder
	for pair := range strings.FieldsSeq(tags) {
		key, value, _ := strings.Cut(pair, "=")
		fmt.Fprintf(&text, `<tag k="%s" v="%s"/>`, key, value)
	}
	return text.String()
}

func nodeAt(id int64, p orb.Point, tags string) string {
	return fmt.Sprintf(`<node id="%d" lon="%.7f" lat="%.7f">%s</node>`, id, p[0], p[1], tagsXML(tags))
}

func node(id int64, x, y float64) string { return nodeAt(id, at(x, y), "") }

func way(id int64, tags string, nodes ...int64) string {
	var refs strings.Builder
	for _, n := range nodes {
		fmt.Fprintf(&refs, `<nd ref="%d"/>`, n)
	}
	return fmt.Sprintf(`<way id="%d">%s%s</way>`, id, &refs, tagsXML(tags))
}

func street(id int64, nodes ...int64) string { return way(id, "highway=residential", nodes...) }

// row returns the nodes from 1 to n, so many steps apart.
func row(n int64, steps float64) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(node(i+1, float64(i)*steps, 0))
	}
	return text.String()
}

// corners returns four nodes, from id on.
func corners(id int64, x, y, side float64) string {
	return node(id, x, y) + node(id+1, x+side, y) + node(id+2, x+side, y+side) + node(id+3, x, y+side)
}

// square returns a closed way and its nodes.
func square(id int64, tags string, x, y, side float64) string {
	return corners(id, x, y, side) + way(id, tags, id, id+1, id+2, id+3, id)
}

func multipolygon(id int64, tags string, outer []int64, inner ...int64) string {
	var members strings.Builder
	for i, ref := range append(outer, inner...) {
		role := "outer"
		if i >= len(outer) {
			role = "inner"
		}
		fmt.Fprintf(&members, `<member type="way" ref="%d" role="%s"/>`, ref, role)
	}
	return fmt.Sprintf(`<relation id="%d">%s%s</relation>`, id, &members, tagsXML("type=multipolygon "+tags))
}

func extract(objects ...string) *strings.Reader {
	return strings.NewReader("<osm>" + strings.Join(objects, "\n") + "</osm>")
}

func read(t *testing.T, o ingest.Options, objects ...string) *road.Network {
	t.Helper()
	network, err := ingest.Read(t.Context(), extract(objects...), o)
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func wantRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("error = %v, want one about the input with %q", err, want)
	}
}

// wantSegments takes them as "way:from-to", by OSM ids.
func wantSegments(t *testing.T, n *road.Network, want string) {
	t.Helper()
	var got []string
	for _, s := range n.Segments {
		got = append(got, fmt.Sprintf("%d:%d-%d", n.Ways[s.Way].ID, n.Nodes[s.From].ID, n.Nodes[s.To].ID))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("segments = %v, want %s", got, want)
	}
}

func sameMap(a, b *road.Network) bool {
	renamed := *a
	renamed.Source = b.Source
	return reflect.DeepEqual(&renamed, b)
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-4*want }
