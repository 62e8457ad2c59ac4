package spanning

import (
	"cmp"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A streetPart is a set of nodes that one exit can serve: all of them reach its core.
type streetPart struct {
	core      int32
	metres    float64
	hasStreet bool // some road of it is open to cars
	scrap     bool // short, and dwarfed by the longest part
	trap      bool // entered from a longer part by one-way roads, with no way back
}

// minor reports whether people beside the part are better off on the real network.
func (p streetPart) minor() bool { return p.scrap || p.trap }

// A partition splits a street graph into parts. Part 0 stands for the nodes without a road.
type partition struct {
	*streetGraph
	partOf []int32 // by node
	parts  []streetPart
}

// hasWayRound reports whether one can leave a part's core and come back to it.
func (p *partition) hasWayRound(part int32) bool {
	return slices.ContainsFunc(p.Out.Of(flow.Node(p.parts[part].core)), func(hop graph.Hop) bool { return p.partOf[hop.Node] == part })
}

// dwarfs reports whether one length is of another order than a second.
func dwarfs(long, short float64) bool { return long > 10*short }

func isScrap(metres, longest, scrapMetres float64) bool {
	return metres < scrapMetres && dwarfs(longest, metres)
}

// newPartition gives the longest strongly connected piece of g all the nodes that reach it, and
// repeats that on the rest.
func newPartition(g *streetGraph, scrapMetres float64) *partition {
	p := &partition{streetGraph: g, partOf: make([]int32, g.Len()), parts: []streetPart{{scrap: true}}}
	marked := make([]bool, g.Len())
	var found []int32
	for _, core := range g.coresByLength() {
		if found = flood(core, marked, found, &g.In); len(found) > 0 {
			for _, v := range found {
				p.partOf[v] = int32(len(p.parts))
			}
			p.parts = append(p.parts, streetPart{core: core})
		}
	}
	p.measure(scrapMetres)
	p.findTraps()
	return p
}

// coresByLength returns one node of each strong component, that with the most road first, and of
// equal ones that further downstream.
func (g *streetGraph) coresByLength() []int32 {
	strong := g.Parts()
	component, metres := strong.Of, make([]float64, strong.Count)
	var cores []int32
	for c := range int32(strong.Count) {
		if v := int32(strong.Nodes(c)[0]); !g.isolated(v) {
			cores = append(cores, v)
		}
	}
	for i, open := range g.open {
		if s := &g.roads.Segments[i]; open != 0 && component[s.From] == component[s.To] {
			metres[component[s.From]] += s.Length
		}
	}
	slices.SortStableFunc(cores, func(a, b int32) int { return cmp.Compare(metres[component[b]], metres[component[a]]) })
	return cores
}

func (p *partition) measure(scrapMetres float64) {
	var longest float64
	for i, open := range p.open {
		if s := &p.roads.Segments[i]; open != 0 && p.partOf[s.From] == p.partOf[s.To] {
			part, way := &p.parts[p.partOf[s.From]], &p.roads.Ways[s.Way]
			part.metres += s.Length
			part.hasStreet = part.hasStreet || carriesCars(way)
			longest = max(longest, part.metres)
		}
	}
	for i := 1; i < len(p.parts); i++ {
		p.parts[i].scrap = isScrap(p.parts[i].metres, longest, scrapMetres)
	}
}

// findTraps marks, among parts that roads join, all but the first. It spares the next one of
// comparable length if the first leads there, since one exit in that part still serves both.
func (p *partition) findTraps() {
	joined, downstream := make([]bool, p.Len()), make([]bool, p.Len())
	var found []int32
	for i := 1; i < len(p.parts); i++ {
		first := p.parts[i]
		if joined[first.core] {
			continue
		}
		found = flood(first.core, downstream, found, &p.Out)
		found = flood(first.core, joined, found, &p.Out, &p.In)
		spared := int32(len(p.parts))
		for _, v := range found {
			other := p.partOf[v]
			if other == int32(i) || v != p.parts[other].core {
				continue
			}
			p.parts[other].trap = true
			if downstream[v] && !dwarfs(first.metres, p.parts[other].metres) {
				spared = min(spared, other)
			}
		}
		if int(spared) < len(p.parts) {
			p.parts[spared].trap = false
		}
	}
}
