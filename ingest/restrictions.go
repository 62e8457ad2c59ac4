package ingest

import (
	"slices"
	"strings"

	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmtags"
	"wayout/road"
)

// A restriction is a relation that restricts the turns of cars, with its members as they came.
type restriction struct {
	id                          int64
	only                        bool
	from, viaNodes, viaWays, to []int64
}

func (r restriction) key() int64 { return r.id }

func (r restriction) equal(other restriction) bool {
	return r.only == other.only && slices.Equal(r.from, other.from) && slices.Equal(r.to, other.to) &&
		slices.Equal(r.viaNodes, other.viaNodes) && slices.Equal(r.viaWays, other.viaWays)
}

func (s *survey) takeRestriction(relation *osm.Relation) {
	const mostMembers = 100
	only, binds := osmtags.Restriction(relation.Tags)
	if !binds || !relation.Visible || len(relation.Members) > mostMembers {
		return
	}
	r := restriction{id: int64(relation.ID), only: only}
	for _, m := range relation.Members {
		switch role := strings.ToLower(strings.TrimSpace(m.Role)); {
		case role == "via" && m.Type == osm.TypeNode:
			r.viaNodes = append(r.viaNodes, m.Ref)
		case m.Type != osm.TypeWay:
		case role == "via":
			r.viaWays = append(r.viaWays, m.Ref)
		case role == "from":
			r.from = append(r.from, m.Ref)
		case role == "to":
			r.to = append(r.to, m.Ref)
		}
	}
	s.restrictions = append(s.restrictions, r)
}

// resolve returns one restriction for each way that r leads from. It leaves out what does not join
// up on roads for cars, since an "only" turn into nothing would trap them.
func (r restriction) resolve(table *nodeTable, welds welds, roads []roadWay) (resolved []road.Restriction) {
	nodesOf := func(way int64) []nodeIndex {
		if w := findRoad(roads, way); w != nil && (w.Forward.Cars || w.Backward.Cars) {
			return w.nodes
		}
		return nil
	}
	for _, from := range r.from {
		one := road.Restriction{Only: r.only, From: from}
		var last []nodeIndex // those from which the ways in "to" must lead on
		switch {
		case len(r.viaWays) > 0:
			one.ViaWays, last = chainFrom(nodesOf(from), r.viaWays, nodesOf)
		case len(r.viaNodes) > 0:
			last = shared(nodesOf(from), []nodeIndex{welds.root(table.find(osm.NodeID(r.viaNodes[0])))})
		case len(r.to) > 0: // the via was forgotten, but may be plain
			last = shared(nodesOf(from), nodesOf(r.to[0]))
		}
		if len(r.viaWays) == 0 {
			if len(last) != 1 {
				continue
			}
			one.ViaNode = int64(table.all[last[0]].id)
		}
		for _, to := range r.to {
			if len(shared(last, nodesOf(to))) > 0 {
				one.To = append(one.To, to)
			}
		}
		if len(one.To) > 0 {
			resolved = append(resolved, one)
		}
	}
	return resolved
}

// chainFrom orders the ways so that each touches the one before, and returns the nodes of the last.
// If they do not join up it returns nothing.
func chainFrom(start []nodeIndex, ways []int64, nodesOf func(int64) []nodeIndex) (chain []int64, last []nodeIndex) {
	for ways, last = slices.Clone(ways), start; len(ways) > 0; {
		next := slices.IndexFunc(ways, func(way int64) bool { return len(shared(last, nodesOf(way))) > 0 })
		if next < 0 {
			return nil, nil
		}
		chain, last = append(chain, ways[next]), nodesOf(ways[next])
		ways = slices.Delete(ways, next, next+1)
	}
	return chain, last
}

// shared returns the nodes that two lists have in common, once each.
func shared(a, b []nodeIndex) (both []nodeIndex) {
	b = slices.Sorted(slices.Values(b))
	for _, n := range a {
		if _, found := slices.BinarySearch(b, n); found && n != noNode {
			both = append(both, n)
		}
	}
	slices.Sort(both)
	return slices.Compact(both)
}
