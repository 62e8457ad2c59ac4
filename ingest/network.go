package ingest

import (
	"bytes"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/road"
)

// A stretch between junctions is cut into pieces of about equal length, none much longer than
// this where its shape points allow. Shorter pieces would place people better, and slow the planner.
const longestPieceM = 200

// A run is a part of a way with no node missing, and no two in a row at one place.
type run struct {
	way   *roadWay
	nodes []nodeIndex
}

// buildNetwork cuts the roads, which are in order of id, into segments.
func buildNetwork(table *nodeTable, welds welds, roads []roadWay, restrictions []restriction) *road.Network {
	b := builder{nodes: table, table: table.all, runs: splitAtGaps(roads, welds)}
	b.markJunctions()
	for _, r := range b.runs {
		for stretch := range b.pieces(r) {
			b.cut(stretch)
		}
	}
	network := &road.Network{Ways: make([]road.Way, 0, len(roads)), Segments: make([]road.Segment, 0, len(b.lengths))}
	number := b.addNodes(network)
	for i, r := range b.runs {
		if i == 0 || r.way != b.runs[i-1].way {
			network.Ways = append(network.Ways, r.way.Way)
		}
		for nodes := range b.pieces(r) {
			network.Segments = append(network.Segments, road.Segment{
				Way: int32(len(network.Ways) - 1), From: number[nodes[0]], To: number[nodes[len(nodes)-1]],
				Length: b.lengths[len(network.Segments)], Shape: b.shape(nodes), StopLines: b.stopLines(nodes),
			})
		}
	}
	b.markEdges(network, roads, number)
	for _, r := range restrictions {
		network.Restrictions = append(network.Restrictions, r.resolve(table, welds, roads)...)
	}
	return network
}

func splitAtGaps(roads []roadWay, welds welds) []run {
	runs := make([]run, 0, len(roads))
	for i := range roads {
		nodes := roads[i].nodes
		if len(welds) > 0 {
			for j, n := range nodes {
				nodes[j] = welds.root(n)
			}
		}
		for len(nodes) > 1 {
			end := slices.Index(nodes, noNode)
			if end < 0 {
				end = len(nodes)
			}
			if whole := slices.Compact(slices.Clone(nodes[:end])); len(whole) > 1 {
				runs = append(runs, run{&roads[i], whole})
			}
			nodes = nodes[min(end+1, len(nodes)):]
		}
		for _, chord := range roads[i].chords {
			if from, to := welds.root(chord[0]), welds.root(chord[1]); from != to {
				runs = append(runs, run{&roads[i], []nodeIndex{from, to}})
			}
		}
	}
	return runs
}

type builder struct {
	nodes   *nodeTable
	table   []node // those of nodes
	runs    []run
	roles   []role         // by nodeIndex
	lengths []float64      // of all segments, in their order
	along   []float64      // metres from the start of the current stretch
	points  orb.LineString // from which shapes are cut, to spare small allocations
}

// A role is what a node is to the roads.
type role = byte

const (
	offRoad role = iota
	shapePoint
	segmentEnd
)

func (b *builder) markJunctions() {
	b.roles = make([]role, len(b.table))
	for _, r := range b.runs {
		for i, n := range r.nodes {
			if b.roles[n] != offRoad || i == 0 || i == len(r.nodes)-1 || b.nodes.markOf(n).IsBarrier() || b.leavesArea(r.nodes[i-1:i+2]) {
				b.roles[n] = segmentEnd
			} else {
				b.roles[n] = shapePoint
			}
		}
	}
}

// leavesArea reports whether the middle one of three nodes is the last of its road in the area.
func (b *builder) leavesArea(three []nodeIndex) bool {
	return !b.table[three[1]].outside && (b.table[three[0]].outside || b.table[three[2]].outside)
}

// pieces yields the nodes of a run from each segment end to the next.
func (b *builder) pieces(r run) iter.Seq[[]nodeIndex] {
	return func(yield func([]nodeIndex) bool) {
		for start, end := 0, 1; end < len(r.nodes); end++ {
			if b.roles[r.nodes[end]] == segmentEnd {
				if !yield(r.nodes[start : end+1]) {
					return
				}
				start = end
			}
		}
	}
}

// cut measures the stretch from one junction to the next, and divides it if it is long or a loop.
func (b *builder) cut(nodes []nodeIndex) {
	b.along = append(b.along[:0], 0)
	for i := 1; i < len(nodes); i++ {
		b.along = append(b.along, b.along[i-1]+distance(b.table[nodes[i-1]].point(), b.table[nodes[i]].point()))
	}
	last := len(nodes) - 1
	for start := 0; start < last; {
		left := b.along[last] - b.along[start]
		pieces := math.Ceil(left / longestPieceM)
		if nodes[start] == nodes[last] {
			pieces = max(pieces, 2)
		}
		end := last
		if pieces > 1 && start+1 < last {
			end = start + 1 + nearest(b.along[start+1:last], b.along[start]+left/pieces)
		}
		b.roles[nodes[end]] = segmentEnd
		b.lengths = append(b.lengths, b.along[end]-b.along[start])
		start = end
	}
}

// nearest returns the position of the value that is nearest to target in a rising list.
func nearest(values []float64, target float64) int {
	i, _ := slices.BinarySearch(values, target)
	if i == len(values) || i > 0 && target-values[i-1] <= values[i]-target {
		return i - 1
	}
	return i
}

// addNodes returns the position in the network of each segment end.
func (b *builder) addNodes(network *road.Network) []int32 {
	network.Nodes = make([]road.Node, 0, bytes.Count(b.roles, []role{segmentEnd}))
	number := make([]int32, len(b.table))
	for i, n := range b.table {
		if b.roles[i] == segmentEnd {
			number[i] = int32(len(network.Nodes))
			node := road.Node(b.nodes.markOf(nodeIndex(i)))
			node.ID, node.At = int64(n.id), n.point()
			if n.outside {
				node.Extent = road.InMargin
			}
			network.Nodes = append(network.Nodes, node)
		}
	}
	return number
}

// markEdges marks the nodes in the margin past which a road was not kept.
func (b *builder) markEdges(network *road.Network, roads []roadWay, number []int32) {
	for _, w := range roads {
		for i, n := range w.nodes {
			besideGap := i > 0 && w.nodes[i-1] == noNode || i+1 < len(w.nodes) && w.nodes[i+1] == noNode
			if besideGap && n != noNode && b.table[n].outside && b.roles[n] == segmentEnd {
				network.Nodes[number[n]].Extent = road.AtEdge
			}
		}
	}
}

// stopLines returns the controls on the shape points of a segment.
func (b *builder) stopLines(nodes []nodeIndex) (lines []road.StopLine) {
	var metres float64
	measured := 0
	for i := 1; i < len(nodes)-1; i++ {
		if mark := b.nodes.markOf(nodes[i]); mark.Control != road.NoControl {
			for ; measured < i; measured++ {
				metres += distance(b.table[nodes[measured]].point(), b.table[nodes[measured+1]].point())
			}
			lines = append(lines, road.StopLine{AtM: metres, Control: mark.Control, Facing: mark.Facing})
		}
	}
	return lines
}

func (b *builder) shape(nodes []nodeIndex) orb.LineString {
	const chunkPoints = 1 << 12
	if len(b.points) < len(nodes) {
		b.points = make(orb.LineString, max(len(nodes), chunkPoints))
	}
	shape := b.points[:len(nodes):len(nodes)]
	b.points = b.points[len(nodes):]
	for i, n := range nodes {
		shape[i] = b.table[n].point()
	}
	unwrap(shape)
	return shape
}
