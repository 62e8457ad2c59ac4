package ingest

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmfile"
	"wayout/ingest/internal/osmtags"
	"wayout/road"
)

// A survey collects, in several scans of a file, what touches the area. Each scan keeps only what
// the ones before it lead to, so the order of the file does not matter, and nor does its size.
type survey struct {
	file   *osmfile.File
	area   *area
	margin *margin

	nodes     nodeTable
	siteNodes []siteNode
	careNodes []careHome
	wayIDs    []revision // of all ways that touch the area
	roads     []roadWay
	outlines  []outline // closed ways, then multipolygons

	restrictions []restriction
	obstacles    []obstacle
	squares      []square
	gates        map[osm.NodeID]bool // the nodes at which a wall may be open
	sides        sidePoll

	members map[osm.WayID][]osm.NodeID // the ways of the multipolygons
	beyond  nodeTable                  // the outlines' nodes outside the area

	oddNodes, oddWays, oddRelations []oddObject

	// Of the whole file.
	extent              orb.Bound
	nodeCount, wayCount int
}

type roadWay struct {
	road.Way
	nodes  []nodeIndex    // noNode where one is missing or beyond the margin
	chords [][2]nodeIndex // the straight ways across a square
}

type siteNode struct {
	id osm.NodeID
	road.Site
}

type oddObject struct {
	id   int64
	tags osm.Tags
}

// A revision is one appearance of a way or a relation in the file.
type revision struct {
	id      int64
	version int32
	deleted bool
}

func (s *survey) run(ctx context.Context, stage func(name string) func(done, total int64)) error {
	s.margin, s.gates = newMargin(s.area.polygons), map[osm.NodeID]bool{}
	s.file.Progress = stage("nodes")
	if err := s.scanNodes(ctx); err != nil {
		return err
	}
	s.file.Progress = stage("ways")
	if err := s.scanWays(ctx); err != nil {
		return err
	}
	s.file.Progress = nil
	if err := s.scanRelations(ctx); err != nil {
		return err
	}
	s.file.Progress = stage("outlines")
	return s.scanBeyond(ctx)
}

func (s *survey) scanNodes(ctx context.Context) error {
	if err := s.file.Nodes(ctx, s.takeNode); err != nil {
		return err
	}
	slices.SortStableFunc(s.siteNodes, func(a, b siteNode) int { return cmp.Compare(a.id, b.id) })
	s.siteNodes = slices.CompactFunc(s.siteNodes, func(a, b siteNode) bool { return a.id == b.id })
	return s.nodes.seal()
}

func (s *survey) takeNode(n *osm.Node) {
	if !n.Visible {
		s.nodes.add(newNode(n))
		return
	}
	at := n.Point()
	if s.nodeCount++; s.nodeCount == 1 {
		s.extent = at.Bound()
	}
	s.extent = s.extent.Extend(at)
	outside := !s.area.contains(at)
	if outside && !s.margin.contains(at) {
		return
	}
	kept := newNode(n)
	kept.outside = outside
	if len(n.Tags) > 0 {
		s.sides.hear(n.Tags)
		if osmtags.IsGate(n.Tags) {
			s.gates[n.ID] = true
		}
		mark, odd := osmtags.Node(n.Tags)
		if s.nodes.mark(&kept, mark); odd != nil && !outside {
			s.oddNodes = append(s.oddNodes, oddObject{int64(n.ID), odd})
		}
		if care := osmtags.CareHome(n.Tags); care.Home && !outside {
			s.careNodes = append(s.careNodes, careHome{id: int64(n.ID), at: at, beds: float64(care.Beds)})
		}
		if kind, name := osmtags.Site(n.Tags); kind != "" && !outside {
			s.siteNodes = append(s.siteNodes, siteNode{n.ID, road.Site{Name: name, Kind: kind, Shape: at, Capacity: int64(osmtags.SiteCapacity(n.Tags))}})
		}
	}
	s.nodes.add(kept)
}

type foundWays struct {
	revisions pile[revision]
	roads     pile[roadWay]
	outlines  pile[outline]
}

func (s *survey) scanWays(ctx context.Context) (err error) {
	var found foundWays
	if err := s.file.Ways(ctx, func(w *osm.Way) { s.takeWay(w, &found) }); err != nil {
		return err
	}
	if s.wayIDs, err = oneVersionEach(osm.TypeWay, found.revisions.take()); err != nil {
		return err
	}
	if s.outlines, err = distinct(osm.TypeWay, found.outlines.take(), outline.key, outline.equal); err != nil {
		return err
	}
	s.roads, err = distinct(osm.TypeWay, found.roads.take(), roadWay.key, roadWay.equal)
	return err
}

func (w roadWay) key() int64 { return w.ID }

// findRoad searches roads that are in order of id.
func findRoad(roads []roadWay, id int64) *roadWay {
	if i, found := slices.BinarySearchFunc(roads, id, func(w roadWay, id int64) int { return cmp.Compare(w.ID, id) }); found {
		return &roads[i]
	}
	return nil
}

func (w roadWay) equal(other roadWay) bool {
	return w.Way == other.Way && slices.Equal(w.nodes, other.nodes)
}

func (s *survey) takeWay(w *osm.Way, found *foundWays) {
	s.wayCount++
	id := int64(w.ID)
	if w.Visible && !slices.ContainsFunc(w.Nodes, func(n osm.WayNode) bool { return s.nodes.find(n.ID) != noNode }) {
		return
	}
	if found.revisions.add(revision{id, int32(w.Version), !w.Visible}); !w.Visible {
		return
	}
	s.sides.hear(w.Tags)
	way, odd, usable := osmtags.Road(w.Tags)
	if usable {
		s.sides.hearRoad(&way, w.Tags)
		way.ID = id
		found.roads.add(roadWay{Way: way, nodes: s.locate(w.Nodes.NodeIDs())})
		if w.Nodes[0].ID == w.Nodes[len(w.Nodes)-1].ID && osmtags.IsSquare(&way, w.Tags) {
			s.squares = append(s.squares, square{outer: []int64{id}})
		}
	}
	s.takeObstacle(w)
	if !slices.ContainsFunc(w.Nodes, s.inArea) {
		return
	}
	if w.Nodes[0].ID == w.Nodes[len(w.Nodes)-1].ID {
		if land, more := osmtags.Outline(w.Tags); land != (osmtags.Land{}) {
			found.outlines.add(outline{id: id, Land: land, ring: w.Nodes.NodeIDs()})
			odd = append(odd, more...)
		}
	}
	if odd != nil {
		s.oddWays = append(s.oddWays, oddObject{id, odd})
	}
}

func (s *survey) inArea(n osm.WayNode) bool {
	i := s.nodes.find(n.ID)
	return i != noNode && !s.nodes.all[i].outside
}

func (s *survey) locate(ids []osm.NodeID) []nodeIndex {
	nodes := make([]nodeIndex, len(ids))
	for i, id := range ids {
		nodes[i] = s.nodes.find(id)
	}
	return nodes
}

// oneVersionEach returns the revisions in order of id, without repeats.
func oneVersionEach(kind osm.Type, all []revision) ([]revision, error) {
	slices.SortFunc(all, func(a, b revision) int { return cmp.Or(cmp.Compare(a.id, b.id), cmp.Compare(b.version, a.version)) })
	return distinct(kind, all, revision.key, func(a, b revision) bool {
		return !differ(a.version, b.version) && a.deleted == b.deleted
	})
}

func (r revision) key() int64 { return r.id }

// distinct sorts objects by id and drops the repeats, which must agree with the first.
func distinct[T any](kind osm.Type, objects []T, id func(T) int64, agree func(a, b T) bool) ([]T, error) {
	byID := func(a, b T) int { return cmp.Compare(id(a), id(b)) }
	if !slices.IsSortedFunc(objects, byID) {
		slices.SortFunc(objects, byID)
	}
	kept := objects[:0]
	for _, object := range objects {
		if len(kept) == 0 || id(kept[len(kept)-1]) != id(object) {
			kept = append(kept, object)
		} else if !agree(kept[len(kept)-1], object) {
			return nil, severalVersions(kind, id(object))
		}
	}
	return kept, nil
}

// has searches objects that are in order of id.
func has[T any](objects []T, id func(T) int64, wanted int64) bool {
	_, found := slices.BinarySearchFunc(objects, wanted, func(o T, wanted int64) int { return cmp.Compare(id(o), wanted) })
	return found
}
