package sumo

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb/planar"
)

// A Turn leads from the end of one edge to the start of another.
type Turn struct{ From, To *Edge }

// IsGap reports whether the two edges do not meet.
func (t Turn) IsGap() bool { return t.From.To != t.To.From }

// Changes say where a network is to differ from what netconvert made of the map.
type Changes struct {
	Open   []*Edge // to cars, in all lanes
	Allow  []Turn  // a gap is bridged by a straight minor road of one lane
	Forbid []Turn

	Reverse []*Edge // each gets a twin of one lane that runs the other way
	Widen   []Widening
	Spread  []Turn   // may be made from as many lanes as both edges have
	Direct  []string // junctions that lose their signals and signs, and at which two streams merge in turn; more get signals of their own
}

// A Widening gives an edge more lanes.
type Widening struct {
	Edge  *Edge
	Lanes int
}

// IsEmpty reports whether there is nothing to change.
func (c Changes) IsEmpty() bool {
	return len(c.Open)+len(c.Allow)+len(c.Forbid)+len(c.Reverse)+len(c.Widen)+len(c.Spread)+len(c.Direct) == 0
}

// Bridge returns the edge that was added for a gap, or nil.
func (n *Network) Bridge(gap Turn) *Edge { return n.byID[gap.bridgeID()] }

func (t Turn) bridgeID() string { return "gap_" + t.From.ID + "_to_" + t.To.ID }

const twinMark = "_reversed"

// IsAdded reports whether an edge is a twin that Changes.Reverse made.
func (e *Edge) IsAdded() bool { return strings.HasSuffix(e.ID, twinMark) }

// Change has netconvert rebuild the network. Its edges stay the same values, though their ends may shift a little.
func (n *Network) Change(ctx context.Context, c Changes) error {
	c.Direct = n.underSameSignals(c.Direct)
	s := settings{"sumo-net-file": networkFile, "edge-files": "changes.edg.xml", "connection-files": "changes.con.xml", "node-files": "changes.nod.xml"}
	err := cmp.Or(
		writeXML(n.path(s["node-files"]), "nodes", junctionsOfType("zipper", c.Direct)),
		writeXML(n.path(s["edge-files"]), "edges", c.writeEdges),
		writeXML(n.path(s["connection-files"]), "connections", func(w io.Writer) { c.writeTurns(w, n.leftHand) }))
	if err != nil {
		return err
	}
	if err := n.convert(ctx, "changes.netccfg", s); err != nil || len(n.crowded) == 0 {
		return err
	}
	s = settings{"sumo-net-file": networkFile, "node-files": "signals.nod.xml"}
	if err := writeXML(n.path(s["node-files"]), "nodes", junctionsOfType("traffic_light", n.crowded)); err != nil {
		return err
	}
	return n.convert(ctx, "signals.netccfg", s)
}

// underSameSignals adds the junctions that share a programme with the given ones. netconvert aborts if only some of them lose it.
func (n *Network) underSameSignals(junctions []string) []string {
	programmes, all := map[string]bool{}, slices.Clone(junctions)
	for _, e := range n.Edges {
		if e.signals != "" && slices.Contains(junctions, e.To) {
			programmes[e.signals] = true
		}
	}
	for _, e := range n.Edges {
		if programmes[e.signals] && !slices.Contains(all, e.To) {
			all = append(all, e.To)
		}
	}
	return all
}

func junctionsOfType(kind string, ids []string) func(io.Writer) {
	return func(w io.Writer) {
		for _, id := range ids {
			fmt.Fprintf(w, `<node id=%s type=%s/>`+"\n", quote(id), quote(kind))
		}
	}
}

func (c Changes) writeEdges(w io.Writer) {
	for _, e := range c.Reverse {
		var shape []byte
		for _, p := range slices.Backward(e.Shape) {
			shape = fmt.Appendf(shape, " %.2f,%.2f", p.X(), p.Y())
		}
		fmt.Fprintf(w, `<edge id=%s from=%s to=%s numLanes="1" priority="1" speed="%.2f" shape="%s"><param key="origId" value="%s"/></edge>`+"\n",
			quote("-"+e.ID+twinMark), quote(e.To), quote(e.From), e.SpeedMS, shape[1:], strings.Trim(fmt.Sprint(e.Ways), "[]"))
	}
	for _, wider := range c.Widen {
		fmt.Fprintf(w, `<edge id=%s numLanes="%d"/>`+"\n", quote(wider.Edge.ID), wider.Edge.lanes+wider.Lanes)
	}
	for _, e := range c.Open {
		fmt.Fprintf(w, `<edge id=%s allow="all"/>`+"\n", quote(e.ID))
	}
	for _, t := range c.Allow {
		if t.IsGap() {
			fmt.Fprintf(w, `<edge id=%s from=%s to=%s numLanes="1" priority="1" speed="%.2f"/>`+"\n",
				quote(t.bridgeID()), quote(t.From.To), quote(t.To.From), min(t.From.SpeedMS, t.To.SpeedMS))
		}
	}
}

func (c Changes) writeTurns(w io.Writer, leftHand bool) {
	connect := func(from string, fromLane int, to string, toLane int) {
		fmt.Fprintf(w, `<connection from=%s to=%s fromLane="%d" toLane="%d"/>`+"\n", quote(from), quote(to), fromLane, toLane)
	}
	for _, t := range c.Allow {
		across := t.isLeft() != leftHand
		if from, to := t.From.lane(across), t.To.lane(across); t.IsGap() {
			connect(t.From.ID, from, t.bridgeID(), 0)
			connect(t.bridgeID(), 0, t.To.ID, to)
		} else {
			connect(t.From.ID, from, t.To.ID, to)
		}
	}
	for _, t := range c.Spread {
		from, to := c.carLanes(t.From), c.carLanes(t.To)
		for i := range min(len(from), len(to)) {
			connect(t.From.ID, from[i], t.To.ID, to[i])
		}
	}
	for _, t := range c.Forbid {
		fmt.Fprintf(w, `<delete from=%s to=%s/>`+"\n", quote(t.From.ID), quote(t.To.ID))
	}
}

// carLanes returns those of an edge once it is widened.
func (c Changes) carLanes(e *Edge) []int {
	lanes := slices.Clone(e.CarLanes)
	for _, wider := range c.Widen {
		for i := 0; wider.Edge == e && i < wider.Lanes; i++ {
			lanes = append(lanes, e.lanes+i)
		}
	}
	return lanes
}

// lane returns the cars' lane at the kerb, or else the one farthest from it.
func (e *Edge) lane(farthest bool) int {
	switch {
	case len(e.CarLanes) == 0:
		return 0
	case farthest:
		return e.CarLanes[len(e.CarLanes)-1]
	}
	return e.CarLanes[0]
}

// isLeft reports whether the edge To starts to the left of the line on which From ends.
func (t Turn) isLeft() bool {
	a, b, c := t.From.Shape[len(t.From.Shape)-2], t.From.Shape[len(t.From.Shape)-1], t.To.Shape[0]
	return math.Sin(math.Atan2(c.Y()-b.Y(), c.X()-b.X())-math.Atan2(b.Y()-a.Y(), b.X()-a.X())) > 0
}

// AcrossM is the straight distance from the end of one edge to the start of the other.
func (t Turn) AcrossM() float64 {
	return planar.Distance(t.From.Shape[len(t.From.Shape)-1], t.To.Shape[0])
}
