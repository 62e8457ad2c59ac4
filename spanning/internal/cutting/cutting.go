// Package cutting adds nodes to the roads of a map, and gives them ids.
package cutting

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/road"
	"wayout/spanning/internal/nearby"
)

const perDegree = 1e7

// Places holds, by segment, the shares of its length at which to cut it, in any order.
type Places map[int32][]float64

// Cut returns a copy of the roads with a node at each place, after the nodes that they have. A place
// moves to leave no piece under a metre, or is dropped. The pieces keep their stop lines.
func Cut(roads *road.Network, places Places) *road.Network {
	cut, ids := *roads, NewIDs(roads.Nodes)
	cut.Nodes, cut.Segments = slices.Clip(roads.Nodes), make([]road.Segment, 0, len(roads.Segments)+2*len(places))
	for i, whole := range roads.Segments {
		shares := spaced(places[int32(i)], whole.Length)
		if len(shares) == 0 {
			cut.Segments = append(cut.Segments, whole)
			continue
		}
		from, start, lines := whole.From, 0.0, whole.StopLines
		for _, end := range append(shares, 1) {
			piece := road.Segment{Way: whole.Way, From: from, To: whole.To, Length: (end - start) * whole.Length}
			piece.Shape = OnGrid(nearby.Slice(whole.Shape, start, end))
			if end < 1 {
				at := Wrapped(piece.Shape[len(piece.Shape)-1])
				extent := min(roads.Nodes[whole.From].Extent, roads.Nodes[whole.To].Extent, road.InMargin)
				piece.To = int32(len(cut.Nodes))
				cut.Nodes = append(cut.Nodes, road.Node{ID: ids.At(at, roads.Ways[whole.Way].ID), At: at, Extent: extent})
			}
			for ; len(lines) > 0 && (end == 1 || lines[0].AtM <= end*whole.Length); lines = lines[1:] {
				line := lines[0]
				line.AtM -= start * whole.Length
				piece.StopLines = append(piece.StopLines, line)
			}
			cut.Segments, from, start = append(cut.Segments, piece), piece.To, end
		}
	}
	return &cut
}

func spaced(shares []float64, metres float64) []float64 {
	if len(shares) == 0 || metres <= 2 {
		return nil
	}
	var kept []float64
	for _, share := range slices.Sorted(slices.Values(shares)) {
		if share = min(max(share, 1/metres), 1-1/metres); len(kept) == 0 || (share-kept[len(kept)-1])*metres >= 1 {
			kept = append(kept, share)
		}
	}
	return kept
}

// OnGrid rounds a line in place to the precision of OSM, and drops the points that then repeat.
func OnGrid(line orb.LineString) orb.LineString {
	for i, p := range line {
		line[i] = orb.Point{rounded(p[0]), rounded(p[1])}
	}
	if line = slices.Compact(line); len(line) == 1 {
		return append(line, line[0])
	}
	return line
}

// Wrapped returns a point whose longitude may run past 180 as a node has it.
func Wrapped(p orb.Point) orb.Point { return orb.Point{rounded(math.Remainder(p[0], 360)), p[1]} }

func rounded(degrees float64) float64 { return math.Round(degrees*perDegree) / perDegree }
