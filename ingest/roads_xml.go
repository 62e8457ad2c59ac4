package ingest

import (
	"bufio"
	"cmp"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmfile"
)

// CopyRoads writes a part of an extract as plain OSM XML, for programs that read no other form: the
// ways tagged highway that have a node where keep is true, with all their nodes, their tags as they
// stand, and the turn restrictions among them. It returns the extract's SHA-256 and how many ways it wrote.
func CopyRoads(ctx context.Context, w io.Writer, extract io.Reader, keep func(orb.Point) bool) (sha256 string, ways int, err error) {
	file, err := osmfile.Open(ctx, extract, nil)
	if err != nil {
		return "", 0, err
	}
	defer file.Close()
	c := roadCopy{inside: map[osm.NodeID]bool{}, nodes: map[osm.NodeID]string{}, ways: map[osm.WayID]string{}, restrictions: map[osm.RelationID]string{}}
	locate := func(n *osm.Node) {
		if n.Visible && keep(n.Point()) {
			c.inside[n.ID] = true
		}
	}
	// Each scan keeps what the one before leads to.
	if err := cmp.Or(file.Nodes(ctx, locate), file.Ways(ctx, c.takeWay), file.Nodes(ctx, c.takeNode), file.Relations(ctx, c.takeRelation)); err != nil {
		return "", 0, err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, xml.Header+`<osm version="0.6">`)
	writeInOrder(out, c.nodes)
	writeInOrder(out, c.ways)
	writeInOrder(out, c.restrictions)
	fmt.Fprintln(out, "</osm>")
	return file.SHA256, len(c.ways), out.Flush()
}

// A roadCopy holds the XML of each object once, however often and wherever the extract has it.
type roadCopy struct {
	inside       map[osm.NodeID]bool
	nodes        map[osm.NodeID]string // empty until the node is found
	ways         map[osm.WayID]string
	restrictions map[osm.RelationID]string
}

func (c roadCopy) takeWay(w *osm.Way) {
	if !w.Visible || !w.Tags.HasTag("highway") || !slices.ContainsFunc(w.Nodes, func(n osm.WayNode) bool { return c.inside[n.ID] }) {
		return
	}
	var refs strings.Builder
	for _, n := range w.Nodes {
		c.nodes[n.ID] = ""
		fmt.Fprintf(&refs, `<nd ref="%d"/>`, n.ID)
	}
	c.ways[w.ID] = fmt.Sprintf("<way id=\"%d\">%s%s</way>\n", w.ID, &refs, tagsXML(w.Tags))
}

// takeNode prefers a copy with tags to the bare coordinates that a way may carry.
func (c roadCopy) takeNode(n *osm.Node) {
	if text, wanted := c.nodes[n.ID]; wanted && n.Visible && (text == "" || len(n.Tags) > 0) {
		c.nodes[n.ID] = fmt.Sprintf("<node id=\"%d\" lon=\"%.7f\" lat=\"%.7f\">%s</node>\n", n.ID, n.Lon, n.Lat, tagsXML(n.Tags))
	}
}

func (c roadCopy) takeRelation(r *osm.Relation) {
	if !r.Visible || !strings.HasPrefix(r.Tags.Find("type"), "restriction") {
		return
	}
	var members strings.Builder
	for _, m := range r.Members {
		if (m.Type != osm.TypeWay || c.ways[osm.WayID(m.Ref)] == "") && (m.Type != osm.TypeNode || c.nodes[osm.NodeID(m.Ref)] == "") {
			return
		}
		fmt.Fprintf(&members, `<member type="%s" ref="%d" role="%s"/>`, m.Type, m.Ref, escapeXML(m.Role))
	}
	c.restrictions[r.ID] = fmt.Sprintf("<relation id=\"%d\">%s%s</relation>\n", r.ID, &members, tagsXML(r.Tags))
}

func tagsXML(tags osm.Tags) string {
	var text strings.Builder
	for _, tag := range tags {
		fmt.Fprintf(&text, `<tag k="%s" v="%s"/>`, escapeXML(tag.Key), escapeXML(tag.Value))
	}
	return text.String()
}

// escapeXML turns what XML cannot hold into U+FFFD.
func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text))
	return escaped.String()
}

func writeInOrder[ID cmp.Ordered](w io.Writer, objects map[ID]string) {
	for _, id := range slices.Sorted(maps.Keys(objects)) {
		fmt.Fprint(w, objects[id])
	}
}
