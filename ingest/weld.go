package ingest

import (
	"cmp"
	"slices"
)

// Mappers end a road at longitude 180 and begin it again at -180. Two nodes count as that one
// point if they are this near to the meridian, and to each other, in units of about a centimetre.
const seamUnits = 100

// welds leads from a node to the one of lower id that stands for it.
type welds map[nodeIndex]nodeIndex

// weld unites the nodes that are one point of the network: those at one place that follow each
// other on a road, and those that face each other across longitude 180. The node that stands
// for a group has the marks of them all.
func weld(nodes *nodeTable, roads []roadWay) welds {
	w, table := welds{}, nodes.all
	var seam []nodeIndex
	for _, r := range roads {
		previous := noNode
		for _, n := range r.nodes {
			if n != noNode && previous != noNode && samePlace(table[n], table[previous]) {
				w.unite(nodes, n, previous)
			}
			if n != noNode && onSeam(table[n]) {
				seam = append(seam, n)
			}
			previous = n
		}
	}
	slices.SortFunc(seam, func(a, b nodeIndex) int { return cmp.Or(cmp.Compare(table[a].lat, table[b].lat), cmp.Compare(a, b)) })
	for i := 1; i < len(seam); i++ {
		if table[seam[i]].lat-table[seam[i-1]].lat <= seamUnits {
			w.unite(nodes, seam[i], seam[i-1])
		}
	}
	return w
}

func samePlace(a, b node) bool { return a.lon == b.lon && a.lat == b.lat }

func onSeam(n node) bool { return max(n.lon, -n.lon) >= 180*unitsPerDegree-seamUnits }

func (w welds) unite(nodes *nodeTable, a, b nodeIndex) {
	if a, b = w.root(a), w.root(b); a == b {
		return
	}
	w[max(a, b)] = min(a, b)
	nodes.mark(&nodes.all[min(a, b)], nodes.markOf(max(a, b)))
}

func (w welds) root(n nodeIndex) nodeIndex {
	root := n
	for next, ok := w[root]; ok; next, ok = w[root] {
		root = next
	}
	for n != root {
		n, w[n] = w[n], root
	}
	return root
}
