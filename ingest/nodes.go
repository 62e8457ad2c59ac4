package ingest

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmfile"
	"wayout/ingest/internal/osmtags"
	"wayout/internal/fault"
)

const unitsPerDegree = 1e7

// A node is an OSM node, in few bytes since an extract has millions.
type node struct {
	id       osm.NodeID
	lon, lat int32
	version  int32
	deleted  bool
	outside  bool // in the margin
	marked   bool // it has a mark in the table
}

func newNode(n *osm.Node) node {
	return node{
		id: n.ID, version: int32(n.Version), deleted: !n.Visible,
		lon: int32(math.Round(n.Lon * unitsPerDegree)), lat: int32(math.Round(n.Lat * unitsPerDegree)),
	}
}

func (n node) point() orb.Point {
	return orb.Point{float64(n.lon) / unitsPerDegree, float64(n.lat) / unitsPerDegree}
}

// A nodeIndex is a position in a nodeTable.
type nodeIndex = int32

const noNode nodeIndex = -1

const pageNodes = 32

// A nodeTable is filled, then sealed, then searched.
type nodeTable struct {
	pile[node]
	all     []node       // in order of id
	leaders []osm.NodeID // the id of the first node of each page, which unlike all fit in the cache
	last    int          // the page of the last search
	marks   map[osm.NodeID]osmtags.Mark
}

// mark adds to what is known of a node.
func (t *nodeTable) mark(n *node, m osmtags.Mark) {
	if m == (osmtags.Mark{}) {
		return
	}
	if t.marks == nil {
		t.marks = map[osm.NodeID]osmtags.Mark{}
	}
	n.marked, t.marks[n.id] = true, t.marks[n.id].With(m)
}

func (t *nodeTable) markOf(i nodeIndex) osmtags.Mark {
	if !t.all[i].marked {
		return osmtags.Mark{}
	}
	return t.marks[t.all[i].id]
}

// seal sorts the nodes, merges the repeated ones and drops the deleted.
func (t *nodeTable) seal() error {
	all := t.take()
	if len(all) > math.MaxInt32 {
		return fault.Input(fmt.Errorf("the area has more than the limit of %d nodes; choose a smaller one", math.MaxInt32))
	}
	slices.SortFunc(all, func(a, b node) int { return cmp.Compare(a.id, b.id) })
	kept := all[:0]
	for _, n := range all {
		if len(kept) == 0 || kept[len(kept)-1].id != n.id {
			kept = append(kept, n)
		} else if !kept[len(kept)-1].absorb(n) {
			return severalVersions(osm.TypeNode, int64(n.id))
		}
	}
	t.all = slices.DeleteFunc(kept, func(n node) bool { return n.deleted })
	for i := 0; i < len(t.all); i += pageNodes {
		t.leaders = append(t.leaders, t.all[i].id)
	}
	return nil
}

// absorb takes in another copy of the node, which may lack tags and version. It reports false if
// the two contradict each other.
func (n *node) absorb(other node) bool {
	if n.lon != other.lon || n.lat != other.lat || n.deleted != other.deleted || differ(n.version, other.version) {
		return false
	}
	n.version = max(n.version, other.version)
	n.marked = n.marked || other.marked
	return true
}

// find tries first the page of its last result, since a way's nodes were mostly made one after another.
func (t *nodeTable) find(id osm.NodeID) nodeIndex {
	page := t.last
	if page+1 >= len(t.leaders) || id < t.leaders[page] || id >= t.leaders[page+1] {
		var leads bool
		if page, leads = slices.BinarySearch(t.leaders, id); !leads {
			page = max(page-1, 0)
		}
	}
	low, high := page*pageNodes, min((page+1)*pageNodes, len(t.all))
	for low < high {
		if middle := int(uint(low+high) >> 1); t.all[middle].id < id {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if t.last = page; low == len(t.all) || t.all[low].id != id {
		return noNode
	}
	return nodeIndex(low)
}

// differ compares two versions, of which 0 is unknown.
func differ(a, b int32) bool { return a != b && a != 0 && b != 0 }

func severalVersions(kind osm.Type, id int64) error {
	return fault.Input(fmt.Errorf("%s %d comes in several versions, as in a history file or extracts of different dates; %s",
		kind, id, osmfile.KeepLatest))
}
