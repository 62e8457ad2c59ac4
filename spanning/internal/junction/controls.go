package junction

import (
	"math"

	"wayout/flow"
	"wayout/road"
)

// controls says what tells the drivers on each arc when they may go on.
type controls struct {
	*Map
	sizeM  float64
	atNode []road.Control // for all who come
	atEnd  []road.Control // by arc: from a stop line of its own
}

// findControls gives each sign and signal to the junction or the approach that it belongs to.
func (m *Map) findControls(sizeM float64) *controls {
	c := &controls{
		Map: m, sizeM: sizeM, atNode: make([]road.Control, m.Len()), atEnd: make([]road.Control, len(m.Arcs)),
	}
	for v, node := range m.Nodes {
		if c.isJunction(flow.Node(v)) {
			c.atNode[v] = node.Control
		}
	}
	for id, arc := range m.Arcs {
		s := &m.Streets[id]
		for _, line := range s.Segment.StopLines {
			if s.Reversed {
				line.AtM = s.Segment.Length - line.AtM
			}
			c.place(flow.ArcID(id), line)
		}
		if node := m.Nodes[arc.To]; !c.isJunction(arc.To) && node.Control != road.NoControl && !m.offRoad(flow.ArcID(id)) {
			c.place(flow.ArcID(id), road.StopLine{AtM: s.Segment.Length, Control: node.Control, Facing: node.Facing})
		}
	}
	return c
}

// place takes a stop line that lies so far from the start of an arc.
func (c *controls) place(a flow.ArcID, line road.StopLine) {
	s := &c.Streets[a]
	approach, aheadM := c.ahead(a, s.Segment.Length-line.AtM)
	previous, behindM := c.behind(a, line.AtM, c.sizeM)
	faces := line.Facing == road.FacingBoth || (line.Facing == road.FacingBackward) == s.Reversed
	if line.Facing == road.FacingUntagged {
		faces = aheadM <= behindM || !s.Way.Forward.Cars || !s.Way.Backward.Cars
	}
	switch isSignal := line.Control >= road.CrossingSignals; {
	case isSignal && behindM < aheadM:
		c.atNode[previous] = max(c.atNode[previous], line.Control)
	case isSignal && aheadM <= c.sizeM:
		next := c.Arcs[approach].To
		c.atNode[next] = max(c.atNode[next], line.Control)
	case faces:
		c.atEnd[approach] = max(c.atEnd[approach], line.Control)
	}
}

// ahead follows the road from so far before the end of an arc to the next junction. It returns the
// arc that enters it and the distance, or the same arc and infinity if there is none within a junction's size.
func (c *controls) ahead(a flow.ArcID, metres float64) (flow.ArcID, float64) {
	for at := a; metres <= c.sizeM; {
		if c.isJunction(c.Arcs[at].To) {
			return at, metres
		}
		next := c.onward(c.Out.Of(c.Arcs[at].To), at)
		if len(next) == 0 || next[0] == a {
			break
		}
		at, metres = next[0], metres+c.Streets[next[0]].Segment.Length
	}
	return a, math.Inf(1)
}

// behind is ahead against the traffic, from so far after the start of an arc and within a reach. It returns the junction.
func (c *controls) behind(a flow.ArcID, metres, reach float64) (flow.Node, float64) {
	for at := a; metres <= reach; {
		if from := c.Arcs[at].From; c.isJunction(from) {
			return from, metres
		}
		before := c.onward(c.In.Of(c.Arcs[at].From), at)
		if len(before) == 0 || before[0] == a {
			break
		}
		at, metres = before[0], metres+c.Streets[before[0]].Segment.Length
	}
	return flow.NoNode, math.Inf(1)
}

// of returns the control at the end of an arc. A give-way or stop sign on the junction itself is for its minor roads.
func (c *controls) of(a flow.ArcID, isMajor bool) road.Control {
	all := c.atNode[c.Arcs[a].To]
	if isMajor && all <= road.Stop {
		all = road.NoControl
	} else if !isMajor {
		all = max(all, road.GiveWay)
	}
	return max(all, c.atEnd[a])
}

// waitedAlready reports whether an arc lies inside a large junction, whose control drivers have met on their way in.
func (c *controls) waitedAlready(a flow.ArcID, control road.Control) bool {
	previous, metres := c.behind(a, c.Streets[a].Segment.Length, c.sizeM)
	return metres <= c.sizeM && (control == road.GiveWay || c.atNode[previous] >= control)
}
