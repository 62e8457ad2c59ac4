package sumo

import (
	"cmp"
	"html"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// A Network is SUMO's reading of a map.
type Network struct {
	Plane Plane
	Edges []*Edge

	dir      string
	leftHand bool
	byID     map[string]*Edge
	crowded  []string // zipper junctions at which a lane meets more than one other, which sumo refuses to run
}

// An Edge is one direction of a road, from one junction to the next.
type Edge struct {
	ID, Name string
	From, To string  // junctions; one that is a single OSM node has that node's id
	Control  string  // SUMO's type of the junction To, such as traffic_light, priority or right_before_left
	Ways     []int64 // in OSM
	Shape    orb.LineString
	LengthM  float64
	SpeedMS  float64
	CarLanes []int   // from the kerb outward; none if it is closed to cars
	Next     []*Edge // where cars may turn at its end

	lanes   int    // of all kinds
	signals string // the programme that controls its end, which may control neighbouring junctions too
}

// IsReverseOf reports whether two edges are the two directions of one road.
func (e *Edge) IsReverseOf(other *Edge) bool {
	return e.From == other.To && e.To == other.From && e.isAgainstWay() != other.isAgainstWay() &&
		slices.ContainsFunc(e.Ways, func(way int64) bool { return slices.Contains(other.Ways, way) })
}

// isAgainstWay reads the id, which is the way's with a further minus for the direction against its
// nodes. That tells the two halves of a ring road from the two directions of a road.
func (e *Edge) isAgainstWay() bool {
	return (len(e.ID)-len(strings.TrimLeft(e.ID, "-")))%2 == 1
}

// Between returns the edge from one OSM node to another, or nil. A node at which a road merely
// goes on is no junction in SUMO, and nor is one that was joined with its neighbours.
func (n *Network) Between(from, to int64) *Edge {
	for _, e := range n.Edges {
		if e.From == strconv.FormatInt(from, 10) && e.To == strconv.FormatInt(to, 10) {
			return e
		}
	}
	return nil
}

// read takes the edges from the network's file, in which they come before junctions and turns.
// Those that were there before are updated in place.
func (n *Network) read() error {
	before := n.byID
	n.Edges, n.byID = nil, map[string]*Edge{}
	var edge *Edge // nil outside an edge, and in the edges that lie within junctions
	controls, junction := map[string]string{}, ""
	n.crowded = nil
	err := readXML(filepath.Join(n.dir, networkFile), func(element string, a attributes) bool {
		switch {
		case element == "edge" && a.text("function") == "":
			edge = cmp.Or(before[a.text("id")], &Edge{})
			*edge = Edge{ID: a.text("id"), From: a.text("from"), To: a.text("to")}
			edge.Name = html.UnescapeString(a.text("name")) // netconvert escapes it twice
			n.Edges, n.byID[edge.ID] = append(n.Edges, edge), edge
		case element == "edge", element == "tlLogic":
			edge = nil
		case element == "lane" && edge != nil:
			edge.addLane(a)
		case element == "param" && edge != nil && a.text("key") == "origId":
			edge.addWays(a.text("value"))
		case element == "junction":
			junction = a.text("id")
			edge, controls[junction] = nil, a.text("type")
		case element == "request" && controls[junction] == "zipper" && strings.Count(a.text("response"), "1") > 1:
			n.crowded = slices.Compact(append(n.crowded, junction))
		case element == "connection":
			n.addTurn(a)
		}
		return true
	})
	for _, e := range n.Edges {
		e.Control = controls[e.To]
	}
	return err
}

// addLane leaves the edge with the shape of its last lane, which is nearest to the middle of the road.
func (e *Edge) addLane(a attributes) {
	e.lanes++
	e.LengthM, e.SpeedMS, e.Shape = a.number("length"), a.number("speed"), nil
	for position := range strings.FieldsSeq(a.text("shape")) {
		var p orb.Point
		for i, text := range strings.SplitN(position, ",", 3)[:2] {
			p[i], _ = strconv.ParseFloat(text, 64)
		}
		e.Shape = append(e.Shape, p)
	}
	if allow := a.text("allow"); (allow == "" || namesCars(allow)) && !namesCars(a.text("disallow")) {
		e.CarLanes = append(e.CarLanes, int(a.number("index")))
	}
}

func namesCars(vehicles string) bool {
	return vehicles == "all" || slices.Contains(strings.Fields(vehicles), "passenger")
}

func (e *Edge) addWays(ids string) {
	for text := range strings.FieldsSeq(ids) {
		if id, err := strconv.ParseInt(text, 10, 64); err == nil && !slices.Contains(e.Ways, id) {
			e.Ways = append(e.Ways, id)
		}
	}
}

func (n *Network) addTurn(a attributes) {
	from, to := n.byID[a.text("from")], n.byID[a.text("to")]
	if from != nil {
		from.signals = cmp.Or(a.text("tl"), from.signals)
	}
	if from != nil && to != nil && !slices.Contains(from.Next, to) &&
		slices.Contains(from.CarLanes, int(a.number("fromLane"))) && slices.Contains(to.CarLanes, int(a.number("toLane"))) {
		from.Next = append(from.Next, to)
	}
}
