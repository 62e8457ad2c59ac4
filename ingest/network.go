package ingest

import (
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
func buildNetwork(table *nodeTable, roads []roadWay) *road.Network {
	b := builder{table: table.all, network: new(road.Network)}
	runs := splitAtGaps(roads, weld(table.all, roads))
	b.markJunctions(runs)
	for i, r := range runs {
		if i == 0 || r.way != runs[i-1].way {
			b.network.Ways = append(b.network.Ways, r.way.Way)
		}
		start := 0
		for end := 1; end < len(r.nodes); end++ {
			if b.visits[r.nodes[end]] >= junction {
				b.addStretch(r.nodes[start : end+1])
				start = end
			}
		}
	}
	b.numberNodes()
	return b.network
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
	}
	return runs
}

type builder struct {
	table   []node
	visits  []uint8 // by nodeIndex, up to junction
	network *road.Network
	points  orb.LineString // from which shapes are cut, to spare small allocations
	along   []float64      // metres from the start of the current stretch
}

const junction = 2

func (b *builder) markJunctions(runs []run) {
	b.visits = make([]uint8, len(b.table))
	for _, r := range runs {
		for i, n := range r.nodes {
			b.visits[n] = min(b.visits[n]+1, junction)
			if i == 0 || i == len(r.nodes)-1 || b.table[n].stopsCars || b.table[n].stopsWalkers {
				b.visits[n] = junction
			}
		}
	}
}

// addStretch adds the segments from one junction to the next.
func (b *builder) addStretch(nodes []nodeIndex) {
	b.along = append(b.along[:0], 0)
	for i := 1; i < len(nodes); i++ {
		b.along = append(b.along, b.along[i-1]+distance(b.table[nodes[i-1]].point(), b.table[nodes[i]].point()))
	}
	last := len(nodes) - 1
	for start := 0; start < last; {
		left := b.along[last] - b.along[start]
		pieces := math.Ceil(left / longestPieceM)
		if nodes[start] == nodes[last] {
			pieces = max(pieces, 2) // a loop
		}
		end := last
		if pieces > 1 && start+1 < last {
			end = start + 1 + nearest(b.along[start+1:last], b.along[start]+left/pieces)
		}
		b.addSegment(nodes[start:end+1], b.along[end]-b.along[start])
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

// addSegment leaves indices into the table in From and To.
func (b *builder) addSegment(nodes []nodeIndex, length float64) {
	const chunkPoints = 1 << 12
	if cap(b.points) < len(nodes) {
		b.points = make(orb.LineString, max(len(nodes), chunkPoints))
	}
	shape := b.points[:len(nodes):len(nodes)]
	b.points = b.points[len(nodes):]
	for i, n := range nodes {
		shape[i] = b.table[n].point()
	}
	unwrap(shape)
	from, to := nodes[0], nodes[len(nodes)-1]
	b.visits[to] = junction
	way := int32(len(b.network.Ways) - 1)
	b.network.Segments = append(b.network.Segments, road.Segment{Way: way, From: from, To: to, Length: length, Shape: shape})
}

func (b *builder) numberNodes() {
	number := make([]int32, len(b.table))
	for i, n := range b.table {
		if b.visits[i] == junction {
			number[i] = int32(len(b.network.Nodes))
			b.network.Nodes = append(b.network.Nodes,
				road.Node{ID: int64(n.id), At: n.point(), StopsCars: n.stopsCars, StopsWalkers: n.stopsWalkers})
		}
	}
	for i := range b.network.Segments {
		s := &b.network.Segments[i]
		s.From, s.To = number[s.From], number[s.To]
	}
}
