package ingest

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmfile"
	"wayout/ingest/internal/osmtags"
	"wayout/internal/fault"
	"wayout/road"
)

// An outline is a closed way or a multipolygon that means something to a plan.
type outline struct {
	id int64
	osmtags.Land
	ring         []osm.NodeID // of a closed way
	outer, inner []osm.WayID  // of a multipolygon
	square       *road.Way    // if a multipolygon is a pedestrian area
	water        bool
}

func (o outline) key() int64 { return o.id }

func (o outline) equal(other outline) bool {
	return o.Land == other.Land && slices.Equal(o.ring, other.ring) &&
		slices.Equal(o.outer, other.outer) && slices.Equal(o.inner, other.inner)
}

// scanRelations finds the restrictions and multipolygons that have a way in the area, and then all
// the ways of the multipolygons.
func (s *survey) scanRelations(ctx context.Context) error {
	var revisions []revision
	var found []outline
	err := s.file.Relations(ctx, func(r *osm.Relation) {
		s.sides.hearCountry(r.Tags)
		if r.Visible && !slices.ContainsFunc(r.Members, s.touchesArea) {
			return
		}
		revisions = append(revisions, revision{int64(r.ID), int32(r.Version), !r.Visible})
		s.takeRestriction(r)
		if o, ok := s.multipolygon(r); ok {
			found = append(found, o)
		}
	})
	if err != nil {
		return err
	}
	if _, err := oneVersionEach(osm.TypeRelation, revisions); err != nil {
		return err
	}
	if s.restrictions, err = distinct(osm.TypeRelation, s.restrictions, restriction.key, restriction.equal); err != nil {
		return err
	}
	if found, err = distinct(osm.TypeRelation, found, outline.key, outline.equal); err != nil || len(found) == 0 {
		return err
	}
	if err := s.scanMembers(ctx, found); err != nil {
		return err
	}
	s.addSquares(found)
	s.addShores(found)
	found = slices.DeleteFunc(found, func(o outline) bool { return !s.reachesArea(o) })
	s.addOutlines(found)
	return nil
}

func (s *survey) touchesArea(m osm.Member) bool {
	return m.Type == osm.TypeWay && has(s.wayIDs, revision.key, m.Ref)
}

// reachesArea reports whether a multipolygon says something of land that is not just in the margin.
func (s *survey) reachesArea(o outline) bool {
	return o.Land != (osmtags.Land{}) && slices.ContainsFunc(slices.Concat(o.outer, o.inner), func(way osm.WayID) bool {
		return slices.ContainsFunc(s.members[way], func(id osm.NodeID) bool { return s.inArea(osm.WayNode{ID: id}) })
	})
}

func (s *survey) multipolygon(r *osm.Relation) (outline, bool) {
	if kind := r.Tags.Find("type"); !r.Visible || kind != "multipolygon" && kind != "boundary" {
		return outline{}, false
	}
	land, odd := osmtags.Outline(r.Tags)
	o := outline{id: int64(r.ID), Land: land, water: osmtags.Obstacle(r.Tags) == road.Shore}
	if square, ok := osmtags.Square(r.Tags); ok {
		o.square = &square
	} else if land == (osmtags.Land{}) && !o.water {
		return outline{}, false
	}
	if odd != nil {
		s.oddRelations = append(s.oddRelations, oddObject{o.id, odd})
	}
	for _, m := range r.Members {
		switch role := strings.ToLower(strings.TrimSpace(m.Role)); {
		case m.Type != osm.TypeWay:
		case role == "inner":
			o.inner = append(o.inner, osm.WayID(m.Ref))
		case role == "outer", role == "":
			o.outer = append(o.outer, osm.WayID(m.Ref))
		}
	}
	slices.Sort(o.outer)
	slices.Sort(o.inner)
	o.outer, o.inner = slices.Compact(o.outer), slices.Compact(o.inner)
	return o, true
}

func (s *survey) scanMembers(ctx context.Context, multipolygons []outline) error {
	uses := map[osm.WayID]int{}
	for _, o := range multipolygons {
		for _, id := range slices.Concat(o.outer, o.inner) {
			uses[id]++
		}
	}
	s.members = make(map[osm.WayID][]osm.NodeID, len(uses))
	err := s.file.Ways(ctx, func(w *osm.Way) {
		if uses[w.ID] == 0 || !w.Visible || len(w.Nodes) < 2 {
			return
		}
		if known := s.members[w.ID]; known == nil || osmfile.MadeUp(known[0]) {
			s.members[w.ID] = w.Nodes.NodeIDs()
		}
	})
	const freeCorners, mostUses = 1_000_000, 8
	left := freeCorners
	for id, nodes := range s.members {
		left += (mostUses - uses[id]) * len(nodes)
	}
	if err == nil && left < 0 {
		return fault.Input(errors.New("the multipolygons repeat their ways far more than in any real map; check where the file came from"))
	}
	return err
}

// addOutlines lets a multipolygon replace an outer way that repeats its tags.
func (s *survey) addOutlines(multipolygons []outline) {
	whole := map[int64]osmtags.Land{}
	for _, o := range multipolygons {
		for _, id := range o.outer {
			if o.Levels > 0 || o.SiteKind != "" {
				whole[int64(id)] = o.Land
			}
		}
	}
	for i := range s.outlines {
		o := &s.outlines[i]
		land := whole[o.id]
		if land.Levels > 0 && land.IsPart() == o.IsPart() {
			o.Building = osmtags.Building{}
		}
		if land.SiteKind == o.SiteKind && land.SiteName == o.SiteName {
			o.SiteKind = ""
		}
	}
	s.outlines = append(s.outlines, multipolygons...)
}

// scanBeyond fetches the corners of the outlines that reach out of the area.
func (s *survey) scanBeyond(ctx context.Context) error {
	if s.area.polygons == nil {
		return nil
	}
	wanted := map[osm.NodeID]bool{}
	want := func(ids []osm.NodeID) {
		for _, id := range ids {
			if s.nodes.find(id) == noNode {
				wanted[id] = true
			}
		}
	}
	for _, o := range s.outlines {
		want(o.ring)
		for _, way := range slices.Concat(o.outer, o.inner) {
			want(s.members[way])
		}
	}
	for _, o := range s.obstacles {
		want(s.nearNodes(o.nodes))
	}
	if len(wanted) == 0 {
		return nil
	}
	err := s.file.Nodes(ctx, func(n *osm.Node) {
		if wanted[n.ID] {
			s.beyond.add(newNode(n))
		}
	})
	if err != nil {
		return err
	}
	return s.beyond.seal()
}
