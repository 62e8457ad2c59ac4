package spanning

import (
	"slices"

	"wayout/flow"
)

// assemble numbers the nodes that matter and joins them with arcs.
func (b *builder) assemble() *Model {
	g := b.after.streetGraph
	if b.byAnyRoad {
		g = b.hazardRoads()
	}
	g, starting := b.addSpurs(b.rationRoads(g))
	m := &Model{Network: &flow.Network{}, Roads: b.roads, SiteNames: map[flow.Node]string{}, Warnings: b.warnings}
	numbers := make([]flow.Node, g.Len())
	for v, needed := range b.neededNodes(g, starting) {
		if numbers[v] = flow.NoNode; needed {
			numbers[v] = flow.Node(len(m.Nodes))
			m.Nodes = append(m.Nodes, int32(v))
			m.Network.Supply = append(m.Network.Supply, flow.Units(starting[v])*UnitsPerPerson)
		}
	}
	b.addArcs(m, g, numbers)
	m.Exits, m.Candidates = renumbered(b.exits, numbers), renumbered(b.candidates, numbers)
	if b.exitsMayOpenAnywhere() && b.hazard == nil && len(m.Candidates) == len(m.Nodes) {
		m.Candidates = nil
	}
	for v, site := range b.sites {
		if numbers[v] != flow.NoNode && site.name != "" {
			m.SiteNames[numbers[v]] = site.name
		}
	}
	return m
}

// neededNodes marks the user's exits, where people can get to, and all that leads there and so gets a sign.
func (b *builder) neededNodes(g *streetGraph, starting []int64) []bool {
	var starts []int32
	for v, people := range starting {
		if people > 0 {
			starts = append(starts, int32(v))
		}
	}
	ahead := g.reachable(starts, &g.Out)
	starts = starts[:0]
	for v, reached := range ahead {
		if reached {
			starts = append(starts, int32(v))
		}
	}
	return g.reachable(append(starts, entrancesOf(b.exitSites)...), &g.In)
}

func (b *builder) addArcs(m *Model, g *streetGraph, numbers []flow.Node) {
	m.Network.Arcs, m.Arcs = make([]flow.Arc, 0, len(g.Arcs)), make([]Origin, 0, len(g.Arcs))
	var metres, taggedMetres float64
	g.eachArc(func(segment, from, to int32, reversed bool) {
		if numbers[from] == flow.NoNode || numbers[to] == flow.NoNode {
			return
		}
		link, isSpur := b.spurLinks[segment]
		arc := flow.Arc{From: numbers[from], To: numbers[to], Link: link}
		if isSpur {
			m.Network.Arcs, m.Arcs = append(m.Network.Arcs, arc), append(m.Arcs, Origin{Segment: segment, Reversed: reversed})
			return
		}
		share := b.roads.Segments[segment].Length
		p, doubts := b.through(&b.roads.Nodes[from], b.passageOn(segment, reversed)), b.rules.ofSegment(b.roads, segment)&b.rules.lastResort
		arc.Link = p.link(share)
		m.Network.Arcs = append(m.Network.Arcs, arc)
		m.Arcs = append(m.Arcs, Origin{Segment: segment, Reversed: reversed, Tagged: p.tagged, Doubts: doubts})
		if g.open[segment] == withWay|againstWay {
			share /= 2
		}
		if metres += share; p.tagged {
			taggedMetres += share
		}
	})
	if metres > 0 {
		m.TaggedShare = taggedMetres / metres
	}
}

// renumbered returns the numbered ones of the map's nodes, ascending and once each. It keeps nil.
func renumbered(nodes []int32, numbers []flow.Node) []flow.Node {
	if nodes == nil {
		return nil
	}
	result := make([]flow.Node, 0, len(nodes))
	for _, v := range nodes {
		if numbers[v] != flow.NoNode {
			result = append(result, numbers[v])
		}
	}
	slices.Sort(result)
	return slices.Compact(result)
}
