package spanning

import (
	"fmt"
	"slices"
	"strings"

	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning/internal/nearby"
)

func selects(s road.Selection) bool { return s.All || len(s.IDs)+len(s.Places) > 0 }

// selectRoads marks the segments of the usable ways that a selection names, and returns the ids that are
// no such ways. Areas and lines select what they would close, and a point the whole of its way.
func (b *builder) selectRoads(flag string, s road.Selection, usable func(*road.Way) bool) (selected []bool, unknown []int64) {
	found := map[int64]bool{}
	for _, id := range s.IDs {
		found[id] = false
	}
	drawn := &builder{roads: b.roads, layout: layout{closed: closures{}}}
	if len(s.Places) > 0 {
		c, parts := closer{drawn, newSnapper(b.roads, b.frame, usable)}, nearby.Split(b.frame.shapes(s.Places))
		c.closeAreas(parts.Polygons)
		c.closeLines(parts.Lines)
		for _, p := range parts.Points {
			if d := c.all.nearest(p, closedPointM, wish{}); d.found() {
				found[b.roads.Ways[b.roads.Segments[d.segment].Way].ID] = true
			} else {
				b.warn("%s: the point %.5f,%.5f is more than %d m from any road, and selects nothing", flag, p[0], p[1], closedPointM)
			}
		}
	}
	selected = make([]bool, len(b.roads.Segments))
	for i, segment := range b.roads.Segments {
		way := &b.roads.Ways[segment.Way]
		_, named := found[way.ID]
		_, touched := drawn.closed[int32(i)]
		if selected[i] = (s.All || named || touched) && usable(way); selected[i] && named {
			found[way.ID] = true
		}
	}
	return selected, slices.DeleteFunc(slices.Clone(s.IDs), func(id int64) bool { return found[id] })
}

// selectJunctions marks the nodes that a selection names, and the rest of the large junctions that they are part of.
func (b *builder) selectJunctions(s road.Selection) ([]bool, error) {
	arms := armsOf(b.roads)
	holdsCars := func(v int32) bool { return arms[v] > 2 || arms[v] > 0 && b.roads.Nodes[v].Control != road.NoControl }
	named, unknown := b.nodesByID(s.IDs)
	parts := nearby.Split(b.frame.shapes(s.Places))
	areas, lines := nearby.NewShapes(parts.Polygons), nearby.NewShapes(parts.Lines)
	for v := range int32(len(arms)) {
		if at := b.frame.point(b.roads.Nodes[v].At); arms[v] > 0 && (s.All || areas.Contains(at) || lines.Near(at, onRoadM)) {
			named = append(named, v)
		}
	}
	for _, p := range parts.Points {
		nearest, metres := int32(-1), float64(closedPointM)
		for v := range int32(len(arms)) {
			if !holdsCars(v) {
				continue
			}
			if gap := nearby.Metres(p, b.frame.point(b.roads.Nodes[v].At)); gap < metres {
				nearest, metres = v, gap
			}
		}
		if nearest < 0 {
			b.warn("--police: the point %.5f,%.5f is more than %d m from any junction, and selects nothing", p[0], p[1], closedPointM)
		} else {
			named = append(named, nearest)
		}
	}
	return b.wholeJunctions(named), b.checkSelection("--police", "junction", "nodes", len(named) > 0, unknown)
}

// wholeJunctions marks the nodes, and those that roads no longer than a junction join to them. It
// goes twice that far, which is to the opposite corner where two divided roads cross.
func (b *builder) wholeJunctions(nodes []int32) []bool {
	size := b.Profile.Drive.Junctions.SizeM
	marked, metres := make([]bool, len(b.roads.Nodes)), make([]float64, len(b.roads.Nodes))
	for _, v := range nodes {
		marked[v] = true
	}
	for grown := true; grown; {
		grown = false
		for _, s := range b.roads.Segments {
			if s.Length > size || !carriesCars(&b.roads.Ways[s.Way]) {
				continue
			}
			for _, ends := range [...][2]int32{{s.From, s.To}, {s.To, s.From}} {
				from, to := ends[0], ends[1]
				if far := metres[from] + s.Length; marked[from] && far <= 2*size && (!marked[to] || far < metres[to]) {
					marked[to], metres[to], grown = true, far, true
				}
			}
		}
	}
	return marked
}

// nodesByID returns the indices of the nodes with the ids, and the ids that no node has.
func (b *builder) nodesByID(ids []int64) (nodes []int32, unknown []int64) {
	found := map[int64]bool{}
	for _, id := range ids {
		found[id] = false
	}
	for v := range b.roads.Nodes {
		id := b.roads.Nodes[v].ID
		if _, named := found[id]; named {
			found[id], nodes = true, append(nodes, int32(v))
		}
	}
	return nodes, slices.DeleteFunc(slices.Clone(ids), func(id int64) bool { return found[id] })
}

// checkSelection refuses a selection that has matched nothing, and else warns of its unknown ids.
func (b *builder) checkSelection(flag, thing, elements string, matched bool, unknown []int64) error {
	ids := strings.ReplaceAll(strings.Trim(fmt.Sprint(unknown), "[]"), " ", ", ")
	switch {
	case !matched && len(unknown) > 0:
		return fault.Input(fmt.Errorf("%s: no %s of this map has the id %s; give the ids of OSM %s", flag, thing, ids, elements))
	case !matched:
		return fault.Input(fmt.Errorf("%s touches no %s of this map; check its longitude and latitude", flag, thing))
	case len(unknown) > 0:
		b.warn("%s: no %s of this map has the id %s", flag, thing, ids)
	}
	return nil
}
